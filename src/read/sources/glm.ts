import type { Source } from "../source";

export const source: Source = {
  name: "GLM",
  documents: "Hipsey et al. 2019, A General Lake Model (GLM 3.0), doi:10.5194/gmd-12-473-2019",
  signatures: [["airtemp", "relhum", "windspeed"]],
  columns: {
    airtemp: { is: "airTemperature", unit: "°C" },
    relhum: { is: "relativeHumidity", unit: "%" },
    windspeed: { is: "windSpeed", unit: "m/s" },
    shortwave: { is: "shortwave", unit: "W/m2" },
    longwave: { is: "longwave", unit: "W/m2" },
    cloud: { is: "cloudFraction", unit: "1" },
    rain: { is: "rain", unit: "m/d", mayHoldSnow: true },
    snow: { is: "snowfall", unit: "m/d", snowRatio: 10 },
  },
};
