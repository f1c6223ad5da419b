// The one table of what a run gives: names, units and labels, for every writer and figure.

import type { FieldName } from "./resolved";

export type SeriesName =
  "thickness" | "solidThickness" | "meanSalinity" | "surfaceTemperature" | "surfaceHeatFlux" | "integratedChlorophyll";

export interface Variable {
  label: string;
  /** As people read it; "" for a pure number. */
  unit: string;
  /** As UDUNITS reads it. */
  cfUnit: string;
  /** Set only where the CF table has a name that fits. */
  standardName?: string;
  /** The config section that a run needs to have it. */
  needs?: "brine" | "light" | "algae";
}

const KELVIN = { unit: "K", cfUnit: "K" };
const METRES = { unit: "m", cfUnit: "m" };
const SALINITY = { unit: "g/kg", cfUnit: "g kg-1" };
const NUMBER = { unit: "", cfUnit: "1" };
const FLUX = { unit: "W/m²", cfUnit: "W m-2" };
const HEATING = { unit: "W/m³", cfUnit: "W m-3" };
const TRACER = { unit: "mmol/m³", cfUnit: "mmol m-3" };

export const FIELDS: Readonly<Record<FieldName, Variable>> = {
  temperature: { label: "Temperature", ...KELVIN, standardName: "sea_ice_temperature" },
  liquidFraction: { label: "Liquid fraction", ...NUMBER },
  enthalpy: { label: "Enthalpy", unit: "J/m³", cfUnit: "J m-3" },
  brineSalinity: { label: "Brine salinity", ...SALINITY },
  bulkSalinity: { label: "Bulk salinity", ...SALINITY, standardName: "sea_ice_salinity" },
  brineVelocity: { label: "Downward brine flux", unit: "m/s", cfUnit: "m s-1", needs: "brine" },
  rayleighNumber: { label: "Rayleigh number", ...NUMBER, needs: "brine" },
  saltSource: { label: "Salt source from drainage", unit: "g/kg/s", cfUnit: "g kg-1 s-1", needs: "brine" },
  irradiance: { label: "Irradiance", ...FLUX, needs: "light" },
  radiativeHeating: { label: "Radiative heating", ...HEATING, needs: "light" },
  nutrient: { label: "Nutrient in brine", ...TRACER, needs: "algae" },
  algalCarbon: { label: "Algal carbon", ...TRACER, needs: "algae" },
  chlorophyll: { label: "Chlorophyll", unit: "mg/m³", cfUnit: "mg m-3", needs: "algae" },
  growthRate: { label: "Algal growth rate", unit: "1/s", cfUnit: "s-1", needs: "algae" },
  algalHeating: { label: "Heating by algae", ...HEATING, needs: "algae" },
};

export const SERIES: Readonly<Record<SeriesName, Variable>> = {
  thickness: { label: "Ice thickness", ...METRES, standardName: "sea_ice_thickness" },
  solidThickness: { label: "Solid thickness", ...METRES },
  meanSalinity: { label: "Mean ice salinity", ...SALINITY, standardName: "sea_ice_salinity" },
  surfaceTemperature: { label: "Surface temperature", ...KELVIN, standardName: "surface_temperature" },
  surfaceHeatFlux: {
    label: "Heat flux into the ice",
    ...FLUX,
    standardName: "surface_downward_heat_flux_in_sea_ice",
  },
  integratedChlorophyll: { label: "Integrated chlorophyll", unit: "mg/m²", cfUnit: "mg m-2", needs: "algae" },
};

/** The names in `table` that a run with these sections has. */
export function namesFor<Name extends string>(
  table: Readonly<Record<Name, Variable>>,
  sections: { brine?: unknown; light?: unknown; algae?: unknown },
): Name[] {
  return (Object.keys(table) as Name[]).filter((name) => {
    const { needs } = table[name];
    return needs === undefined || sections[needs] !== undefined;
  });
}
