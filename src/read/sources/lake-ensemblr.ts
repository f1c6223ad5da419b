import type { ColumnFacts } from "../measures";
import type { Source } from "../source";

function rates(name: string, is: ColumnFacts["is"]): Record<string, ColumnFacts> {
  const units = { millimeterperday: "mm/d", millimeterperhour: "mm/h", meterpersecond: "m/s", meterperday: "m/d" };
  return Object.fromEntries(Object.entries(units).map(([ending, unit]) => [name + ending, { is, unit }]));
}

export const source: Source = {
  name: "LakeEnsemblR",
  documents: "Moore et al. 2021, LakeEnsemblR, doi:10.1016/j.envsoft.2021.105101, and its table of standard names",
  signatures: [["airtemperaturecelsius"], ["tenmeter.*meterpersecond"], [".*wattpermetersquared"]],
  columns: {
    airtemperaturecelsius: { is: "airTemperature", unit: "°C" },
    "dewpoint(air)?temperaturecelsius": { is: "dewPoint", unit: "°C" },
    relativehumiditypercent: { is: "relativeHumidity", unit: "%" },
    "vapou?rpressuremillibar": { is: "vapourPressure", unit: "hPa" },
    tenmeterelevationwindspeedmeterpersecond: { is: "windSpeed", unit: "m/s", height: 10 },
    tenmeteruwindvectormeterpersecond: { is: "eastWind", unit: "m/s", height: 10 },
    tenmetervwindvectormeterpersecond: { is: "northWind", unit: "m/s", height: 10 },
    surfacelevelbarometricpressurepascal: { is: "airPressure", unit: "Pa" },
    sealevelbarometricpressurepascal: { is: "seaLevelPressure", unit: "Pa" },
    shortwaveradiationdownwellingwattpermetersquared: { is: "shortwave", unit: "W/m2" },
    longwaveradiationdownwellingwattpermetersquared: { is: "longwave", unit: "W/m2" },
    cloudcoverdecimalfraction: { is: "cloudFraction", unit: "1" },
    ...rates("precipitation", "precipitation"),
    ...rates("rainfall", "rain"),
    ...rates("snowfall", "snowfall"),
  },
};
