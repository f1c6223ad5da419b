import type { Source } from "../source";

export const source: Source = {
  name: "Simstrat",
  documents: "Eawag, Simstrat user manual: the forcing file",
  signatures: [["(wind)?u", "(wind)?v", "tair|temp", "f?sol(ar)?", "vap"]],
  columns: {
    // Since the start of a year that only the model's settings give
    "t|time": { unit: "d" },
    "(wind)?u": { is: "eastWind", unit: "m/s", height: 10 },
    "(wind)?v": { is: "northWind", unit: "m/s", height: 10 },
    "tair|temp": { is: "airTemperature", unit: "°C" },
    "f?sol(ar)?": { is: "shortwave", unit: "W/m2" },
    vap: { is: "vapourPressure", unit: "hPa" },
    "cloud(coverage)?": { is: "cloudFraction", unit: "1" },
    ilwr: { is: "longwave", unit: "W/m2" },
    "rain|precipitation": { is: "precipitation", unit: "m/h" },
  },
};
