import type { Source } from "../source";

export const source: Source = {
  name: "Daymet",
  documents: "ORNL DAAC, Daymet: Daily Surface Weather Data, version 4, user guide",
  signatures: [
    ["dayl.*", "srad.*"],
    ["yday", "tmax.*", "vp(pa)?"],
  ],
  // Its years have 365 days, so a leap year lacks 31 December. R writes the units into the names.
  columns: {
    "tmax(degc)?": { is: "maxTemperature", unit: "°C", height: 2 },
    "tmin(degc)?": { is: "minTemperature", unit: "°C", height: 2 },
    "vp(pa)?": { is: "vapourPressure", unit: "Pa" },
    "srad(wm2)?": { is: "shortwave", unit: "W/m2", during: "dayls?" },
    "prcp(mmday)?": { is: "precipitation", unit: "mm/d" },
    "swe.*|dayls?": { is: "other" },
  },
};
