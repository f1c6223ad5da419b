import type { Source } from "../source";

export const source: Source = {
  name: "Meteostat",
  documents: "Meteostat Developers, Formats and Units",
  signatures: [["tavg|temp", "prcp", "wspd", "wpgt|coco|tsun|cldc", "pres"]],
  timeZone: 0,
  columns: {
    "tavg|temp": { is: "airTemperature", unit: "°C" },
    tmax: { is: "maxTemperature", unit: "°C" },
    tmin: { is: "minTemperature", unit: "°C" },
    dwpt: { is: "dewPoint", unit: "°C" },
    rhum: { is: "relativeHumidity", unit: "%" },
    wspd: { is: "windSpeed", unit: "km/h" },
    pres: { is: "seaLevelPressure", unit: "hPa" },
    cldc: { is: "cloudFraction", unit: "okta", codes: { 9: 8 } },
    prcp: { is: "precipitation", unit: "mm" },
    // The depth on the ground
    snow: { is: "other", unit: "mm" },
    "snwd|wdir|wpgt|tsun|coco": { is: "other" },
  },
};
