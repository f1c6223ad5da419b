// A config with every default filled in: plain JSON data, in SI units with kelvin, g/kg and mmol/m³.

export interface Constants {
  iceDensity: number; // kg/m³
  iceHeatCapacity: number; // J/kg/K
  iceConductivity: number; // W/m/K
  brineDensity: number; // kg/m³
  brineHeatCapacity: number; // J/kg/K
  brineConductivity: number; // W/m/K
  latentHeat: number; // J/kg
  saltDiffusivity: number; // m²/s
}

export type Liquidus = "linear" | "poly3" | "nacl" | "frezchem" | { slope: number };

/** Values at increasing times. */
export interface Samples {
  /** The ISO date that `time` counts from; the start of the run if absent. */
  start?: string;
  time: number[]; // s
  value: number[];
  /** What reading the values from a file had to report. They become warnings of the run. */
  notes?: string[];
}

export interface TableSeries extends Samples {
  /** `step` holds each value until the next time. */
  interpolation: "linear" | "step";
  repeat?: number; // s
}

/** mean + amplitude sin(2π (t + phase) / period). */
export interface SineSeries {
  mean: number;
  amplitude: number;
  period: number; // s
  phase: number; // s
}

export type Series = number | TableSeries | SineSeries;

/** A constant, or values at increasing depths (m), joined by lines and held beyond the ends. */
export type Profile = number | { depth: number[]; value: number[] };

/** One measurement per entry, in any order. */
export interface DepthSamples extends Samples {
  depth: number[]; // m below the top of the ice
  /** The length of the section that each value is the mean of, m, centred on its depth. */
  length?: number[];
}

export type Top =
  | { type: "temperature"; temperature: Series }
  | { type: "flux"; heatFlux: Series }
  | { type: "energyBalance"; airTemperature: Series; longwave: Series; windSpeed: Series; relativeHumidity: Series };

export type Drainage =
  "none" | { scheme: "griewank-notz" | "rees-jones-worster"; alpha: number; criticalRayleigh: number };

export interface Algae {
  layers: "all" | "bottom";
  maxGrowthRate: number; // 1/s
  lossRate: number; // 1/s
  halfSaturation: number; // mmol/m³
  nutrientToCarbon: number;
  photosyntheticEfficiency: number; // gC/gChl/s per µE/m²/s
  absorption: number; // m²/mg
  oceanNutrient: number; // mmol/m³
  oceanCarbon: number; // mmol/m³
  iceNutrient: number; // mmol/m³
  iceCarbon: number; // mmol/m³
}

export type FieldName =
  | "temperature"
  | "liquidFraction"
  | "enthalpy"
  | "brineSalinity"
  | "bulkSalinity"
  | "brineVelocity"
  | "rayleighNumber"
  | "saltSource"
  | "irradiance"
  | "radiativeHeating"
  | "nutrient"
  | "algalCarbon"
  | "chlorophyll"
  | "growthRate"
  | "algalHeating";

export interface ResolvedConfig {
  /** The version of the config format. */
  version: 1;
  constants: Constants;
  grid: { dz: number; depth: number };
  /** Exactly one of `steps`, `duration` and `end` is set. Dates are ISO, in UTC. */
  time: { dt: number; start?: string; steps?: number; duration?: number; end?: string };
  ice: { model: "sharp" | "mushy"; liquidus: Liquidus };
  initial: {
    iceThickness: number;
    iceSalinity: number;
    surfaceTemperature: number;
    temperature?: Profile;
    bulkSalinity?: Profile;
  };
  top: Top;
  snow: { depth: Series; conductivity: number; albedo: number; extinction: number };
  /** `temperature` is set for a still ocean. */
  ocean: { salinity: number; mixing: "still" | "mixed"; temperature?: Series; heatFlux: Series };
  brine?: { diffusion: boolean; expulsion: boolean; drainage: Drainage };
  light?: { shortwave: Series; albedo: Series; transmission: number; extinction: number };
  algae?: Algae;
  solver: { tolerance: number; maxIterations: number };
  output: { interval: number; fields: FieldName[]; trace: boolean };
  observations?: {
    thickness?: Samples;
    surfaceTemperature?: Samples;
    temperature?: DepthSamples;
    bulkSalinity?: DepthSamples;
  };
}
