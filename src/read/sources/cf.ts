import type { Source } from "../source";

export const source: Source = {
  name: "CF and CMIP",
  documents: "The CF standard name table, and the CMIP6 data request",
  namesTravel: true,
  columns: {
    tas: { is: "airTemperature" },
    airtemperature: { is: "airTemperature" },
    tasmax: { is: "maxTemperature" },
    tasmin: { is: "minTemperature" },
    sfcwind: { is: "windSpeed" },
    windspeed: { is: "windSpeed" },
    // The speed is the same however a grid is turned.
    "uas|eastwardwind|xwind(10m)?": { is: "eastWind" },
    "vas|northwardwind|ywind(10m)?": { is: "northWind" },
    "tdps|dewpointtemperature": { is: "dewPoint" },
    "huss|specifichumidity": { is: "specificHumidity" },
    hurs: { is: "relativeHumidity", overIce: true },
    relativehumidity: { is: "relativeHumidity" },
    "ps|surfaceairpressure": { is: "airPressure" },
    airpressure: { is: "airPressure" },
    "psl|airpressureat(mean)?sealevel": { is: "seaLevelPressure" },
    "rlds|(integralwrttimeof)?surfacedownwellinglongwavefluxinair": { is: "longwave" },
    "rsds|(integralwrttimeof)?surfacedownwellingshortwavefluxinair": { is: "shortwave" },
    "clt|cloudareafraction": { is: "cloudFraction" },
    "pr|precipitationflux": { is: "precipitation" },
    "(lwethicknessof)?precipitationamount|lweprecipitationrate": { is: "precipitation" },
    "prra|rainfall(flux|amount)": { is: "rain" },
    "prsn|snowfallflux": { is: "snowfall" },
    "(lwethicknessof)?snowfallamount|lwesnowfallrate": { is: "snowfall" },
  },
};
