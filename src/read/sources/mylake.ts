import type { Source } from "../source";

export const source: Source = {
  name: "MyLake",
  documents: "Saloranta and Andersen 2007, MyLake, doi:10.1016/j.ecolmodel.2007.03.018, and its input sheets",
  signatures: [["globalrad(iation)?", "cloudcov(er)?", "airtemp(erature)?", "inflow.*"]],
  columns: {
    "globalrad(iation)?": { is: "shortwave", unit: "MJ/m2" },
    "cloudcov(er)?": { is: "cloudFraction", unit: "1" },
    "airtemp(erature)?": { is: "airTemperature", unit: "°C", height: 2 },
    "relat(ive)?hum(idity)?": { is: "relativeHumidity", unit: "%" },
    "airpress(ure)?": { is: "airPressure", unit: "hPa" },
    windspeed: { is: "windSpeed", unit: "m/s", height: 10 },
    precipitation: { is: "precipitation", unit: "mm/d" },
    ".*": { is: "other" },
  },
};
