import type { Source } from "../source";

export const source: Source = {
  name: "FSM",
  documents: "Essery 2015, A factorial snowpack model, doi:10.5194/gmd-8-3867-2015, and its README",
  // It has no names: twelve numbers, with kelvins in the ninth place and pascals in the last.
  opening: /^\d{4}(\s+\d\d?){2}(\s+[-+.\dEe]+){5}\s+[23]\d\d\.\d*(\s+[.\d]+){2}\s+\d{5,6}\.?\d*[ \t]*\n/,
  header: () => ["year", "month", "day", "hour", "SW", "LW", "Sf", "Rf", "Ta", "RH", "Ua", "Ps"],
  signatures: [["sf", "rf", "ta", "ua", "ps"]],
  columns: {
    sw: { is: "shortwave", unit: "W/m2" },
    lw: { is: "longwave", unit: "W/m2" },
    sf: { is: "snowfall", unit: "kg/m2/s" },
    rf: { is: "rain", unit: "kg/m2/s" },
    ta: { is: "airTemperature", unit: "K" },
    rh: { is: "relativeHumidity", unit: "%" },
    ua: { is: "windSpeed", unit: "m/s" },
    ps: { is: "airPressure", unit: "Pa" },
  },
};
