// The type of a config as it may be written. docs/config.md describes each key.

import type { Algae, Constants, FieldName, Top } from "./resolved";

/** A number in SI units (kelvin, g/kg, mmol/m³), or text with a unit, such as "0.1 mm" or "-10 °C". */
export type Quantity = number | string;

type List<Entry> = readonly Entry[] | Float64Array | Float32Array;
type Quantities<Keys extends string> = { [Key in Keys]?: Quantity };
/** `true` and null stand for `{}`; `false` leaves the section out. */
type Switch<Section> = Section | boolean | null;
type Scheme = "griewank-notz" | "rees-jones-worster" | "none";

interface SamplesInput {
  /** The date that times count from; the start of the run if absent. */
  start?: string | Date;
  /** Seconds, durations or dates. */
  time: List<Quantity | Date>;
  value: List<Quantity>;
  notes?: readonly string[];
}

interface DepthSamplesInput extends SamplesInput {
  depth: List<Quantity>;
  length?: List<Quantity>;
}

export type SeriesInput =
  | Quantity
  | (SamplesInput & { interpolation?: "linear" | "step"; repeat?: Quantity })
  | { mean: Quantity; amplitude: Quantity; period: Quantity; phase?: Quantity };

type ProfileInput = Quantity | { depth: List<Quantity>; value: List<Quantity> };

export interface Config {
  version?: 1;
  constants?: "real" | "debug" | Quantities<keyof Constants>;
  grid?: Quantities<"dz" | "depth">;
  time?: { dt?: Quantity; start?: string | Date; steps?: number; duration?: Quantity; end?: string | Date };
  ice?: { model?: "sharp" | "mushy"; liquidus?: "linear" | "poly3" | "nacl" | "frezchem" | { slope: Quantity } };
  initial?: Quantities<"iceThickness" | "iceSalinity" | "surfaceTemperature"> & {
    temperature?: ProfileInput;
    bulkSalinity?: ProfileInput;
  };
  top?: {
    type?: Top["type"];
    temperature?: SeriesInput;
    heatFlux?: SeriesInput;
    airTemperature?: SeriesInput;
    longwave?: SeriesInput;
    windSpeed?: SeriesInput;
    relativeHumidity?: SeriesInput;
  };
  snow?: { depth?: SeriesInput } & Quantities<"conductivity" | "albedo" | "extinction">;
  ocean?: { salinity?: Quantity; mixing?: "still" | "mixed"; temperature?: SeriesInput; heatFlux?: SeriesInput };
  brine?: Switch<{
    diffusion?: boolean;
    expulsion?: boolean;
    drainage?: Scheme | { scheme?: Scheme; alpha?: number; criticalRayleigh?: number };
  }>;
  light?: Switch<{ shortwave?: SeriesInput; albedo?: SeriesInput } & Quantities<"transmission" | "extinction">>;
  algae?: Switch<{ layers?: Algae["layers"] } & Quantities<Exclude<keyof Algae, "layers">>>;
  solver?: { tolerance?: Quantity; maxIterations?: number };
  output?: { interval?: Quantity; fields?: readonly FieldName[]; trace?: boolean };
  observations?: {
    thickness?: SamplesInput;
    surfaceTemperature?: SamplesInput;
    temperature?: DepthSamplesInput;
    bulkSalinity?: DepthSamplesInput;
  };
}
