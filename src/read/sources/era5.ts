import type { Source } from "../source";
import { ecmwfTiming } from "./parts/ecmwf-periods";

export const source: Source = {
  name: "ERA5",
  documents: "ECMWF, ERA5 data documentation, and the user guides of the time series and the daily statistics",
  signatures: [["validtime", "t2m|d2m|u10|v10|u100|sp|msl|ssrd|strd|tp|sf|tcc|skt"]],
  timeZone: 0,
  timingOf: ecmwfTiming,
  namesTravel: true,
  // In the time series, ERA5-Land's totals too are of one hour.
  columns: {
    "t2m|2t": { is: "airTemperature", unit: "K", height: 2 },
    mx2t: { is: "maxTemperature", unit: "K", height: 2 },
    mn2t: { is: "minTemperature", unit: "K", height: 2 },
    "d2m|2d": { is: "dewPoint", unit: "K" },
    sh2: { is: "specificHumidity", unit: "kg/kg" },
    r2: { is: "relativeHumidity", unit: "%" },
    si10: { is: "windSpeed", unit: "m/s", height: 10 },
    "u10|10u": { is: "eastWind", unit: "m/s", height: 10 },
    "v10|10v": { is: "northWind", unit: "m/s", height: 10 },
    "u100|100u": { is: "eastWind", unit: "m/s", height: 100 },
    "v100|100v": { is: "northWind", unit: "m/s", height: 100 },
    sp: { is: "airPressure", unit: "Pa" },
    msl: { is: "seaLevelPressure", unit: "Pa" },
    strd: { is: "longwave", unit: "J/m2", over: 3600 },
    ssrd: { is: "shortwave", unit: "J/m2", over: 3600 },
    "avgsdlwrf|msdwlwrf": { is: "longwave", unit: "W/m2", over: 3600 },
    "avgsdswrf|msdwswrf": { is: "shortwave", unit: "W/m2", over: 3600 },
    tcc: { is: "cloudFraction", unit: "1" },
    tp: { is: "precipitation", unit: "m", over: 3600 },
    sf: { is: "snowfall", unit: "m of water equivalent", over: 3600 },
    "avgtprate|mtpr": { is: "precipitation", unit: "kg/m2/s", over: 3600 },
    "avgtsrwe|msr": { is: "snowfall", unit: "kg/m2/s", over: 3600 },
    "skt|sst|stl\\d|istl\\d|lmlt|lblt": { is: "other", unit: "K" },
    "ssr|str|ssrc|strc|ssrdc|strdc|fdir|tisr|tsr|ttr|slhf|sshf|cp|lsp|csf|lsf|e|ro|sd|sde|fg10|i10fg": { is: "other" },
  },
};
