import type { Source } from "../source";

export const source: Source = {
  name: "PROMICE",
  documents: "Fausto et al. 2021, PROMICE automatic weather station data, doi:10.5194/essd-13-3819-2021",
  signatures: [
    ["monthofyear", "dayofcentury"],
    ["tu", "pu", "rhu", "wspdu"],
  ],
  timeZone: 0,
  // Means of the hour or day that starts at the stamp. The boom stands about 2.7 m above bare ice.
  everyColumn: { period: "after" },
  columns: {
    "airtemperature|tu": { is: "airTemperature", unit: "°C", height: 2.7 },
    "relativehumiditywrtwater|rhu": { is: "relativeHumidity", unit: "%" },
    "relativehumidity|rhucor|rhuwrticeorwater": { is: "relativeHumidity", unit: "%", overIce: true },
    "windspeed|wspdu": { is: "windSpeed", unit: "m/s", height: 3.1 },
    "airpressure|pu": { is: "airPressure", unit: "hPa" },
    "longwaveradiationdown|dlr": { is: "longwave", unit: "W/m2" },
    // The one that is corrected for tilt has gaps wherever the sun is low.
    "shortwaveradiationdown|dsr": { is: "shortwave", unit: "W/m2" },
    "shortwaveradiationdowncor|dsrcor": { is: "shortwave", unit: "W/m2" },
    "cloudcover|cc": { is: "cloudFraction", unit: "1" },
    // Among them the gauge's running total, which misses most of the snow.
    ".*": { is: "other" },
  },
};
