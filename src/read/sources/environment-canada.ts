import type { Source } from "../source";

export const source: Source = {
  name: "Environment Canada",
  documents:
    "Environment and Climate Change Canada, Historical Climate Data: glossary, and the GeoMet climate collections",
  signatures: [
    ["climateid", "datetime"],
    ["climateidentifier", "localdate"],
  ],
  // Local standard time, unless the table has UTC_DATE.
  timeZone: "local",
  columns: {
    "temp|meantemp(erature)?": { is: "airTemperature", unit: "°C" },
    "maxtemp(erature)?": { is: "maxTemperature", unit: "°C" },
    "mintemp(erature)?": { is: "minTemperature", unit: "°C" },
    dewpointtemp: { is: "dewPoint", unit: "°C" },
    "relhum|relativehumidity": { is: "relativeHumidity", unit: "%" },
    "windspd|windspeed": { is: "windSpeed", unit: "km/h", height: 10 },
    "stnpress|stationpressure": { is: "airPressure", unit: "kPa" },
    "precipamount|totalprecip(itation)?": { is: "precipitation", unit: "mm" },
    totalrain: { is: "rain", unit: "mm" },
    totalsnow: { is: "snowfall", unit: "cm", snowRatio: 10 },
    "(heat|cool).*|.*gust|snowon.*|m(in|ax)relhumidity|hmdx|humidex|windchill": { is: "other" },
  },
};
