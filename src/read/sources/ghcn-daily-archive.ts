import type { Source } from "../source";

export const source: Source = {
  name: "NOAA daily summaries in tenths",
  documents: "NOAA NCEI, readme.txt of GHCN-Daily",
  opening: /^"?STATION\W+DATE\W+LATITUDE\W+LONGITUDE\W+ELEVATION\W+NAME\W+(PRCP|SNOW|TMAX|TAVG)\W+\1_ATTRIBUTES/,
  columns: {
    tavg: { is: "airTemperature", unit: "0.1 °C" },
    tmax: { is: "maxTemperature", unit: "0.1 °C" },
    tmin: { is: "minTemperature", unit: "0.1 °C" },
    adpt: { is: "dewPoint", unit: "0.1 °C" },
    rhav: { is: "relativeHumidity", unit: "%" },
    awnd: { is: "windSpeed", unit: "0.1 m/s" },
    prcp: { is: "precipitation", unit: "0.1 mm" },
    "acmh|acsh": { is: "cloudFraction", unit: "%" },
    "snow|snwd": { is: "other", unit: "mm" },
    ".*": { is: "other" },
  },
};
