import type { Source } from "../source";

export const source: Source = {
  name: "NOAA global summary of the day",
  documents: "NOAA NCEI, readme of the Global Surface Summary of the Day",
  signatures: [["temp", "dewp", "wdsp", "mxspd", "frshtt"]],
  timeZone: 0,
  columns: {
    temp: { is: "airTemperature", unit: "°F" },
    dewp: { is: "dewPoint", unit: "°F" },
    slp: { is: "seaLevelPressure", unit: "hPa" },
    wdsp: { is: "windSpeed", unit: "knots", missing: [999.9] },
    prcp: { is: "precipitation", unit: "inch", missing: [99.99] },
    // Among them STP, which drops the thousands of a pressure.
    ".*": { is: "other" },
  },
};
