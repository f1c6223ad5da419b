import type { Source } from "../source";

export const source: Source = {
  name: "NOAA daily summaries",
  documents: "NOAA NCEI, GHCN-Daily documentation for Climate Data Online",
  signatures: [["station", "date", "tmax|tavg|tobs", "prcp|tmin"]],
  // An order is in metric or in US units, and the file does not say which.
  columns: {
    tavg: { is: "airTemperature" },
    tmax: { is: "maxTemperature" },
    tmin: { is: "minTemperature" },
    awnd: { is: "windSpeed" },
    prcp: { is: "precipitation" },
    rhav: { is: "relativeHumidity", unit: "%" },
    "acmh|acsh": { is: "cloudFraction", unit: "%" },
    // Snowfall as a depth, snow on the ground, the temperature at the observer's visit, and weather types
    "snow|snwd|wes[df]|tobs|w[stdv].*|dapr|mdpr|[pt]sun|pgtm|fmtm|.*attributes": { is: "other" },
  },
};
