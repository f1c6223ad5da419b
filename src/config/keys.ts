// Every key of a config, with its range, default and description.

import { show } from "./messages";
import {
  between,
  CONCENTRATION,
  count,
  DURATION,
  FRACTION,
  HEAT_FLUX,
  Problem,
  positive,
  RADIATION,
  readList,
  SALINITY,
  TEMPERATURE,
  THICKNESS,
} from "./quantities";
import type { FieldName } from "./resolved";
import {
  date,
  flag,
  oneOf,
  optional,
  quantity,
  reader,
  readWord,
  required,
  type Schema,
  section,
  withDefault,
  wordOr,
} from "./settings";
import { suggestKey } from "./suggest";
import { depthSamples, profile, samples, series } from "./tables";
import { FIELDS } from "./variables";

export const MAX_STEPS = 100_000_000;
/** The sections that turn a process on by being present. */
export const SWITCHES = ["brine", "light", "algae"];
const EXTINCTION = quantity(between(0, 1e4, "extinction"));
const RATE = quantity(between(0, 1e-3, "rate", "/d"));
const TRACER = quantity(CONCENTRATION);
const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** A section whose unknown keys are also looked for in the other sections. */
function group<Keys extends Record<string, Schema>>(shape: Keys): ReturnType<typeof section<Keys>> {
  return section(shape, (key): string | undefined => suggestKey(key, Object.keys(shape), CONFIG));
}

function readVersion(input: unknown): 1 {
  if (input === 1) return 1;
  const remedy = typeof input === "number" && input > 1 ? "Update Nilas to read this config" : "Give 1 or leave it out";
  throw new Problem(`is ${show(input)}, but this Nilas reads version 1 of the config format. ${remedy}.`);
}

function readFields(input: unknown): FieldName[] {
  if (Array.isArray(input) && input.length === 0) return [];
  if (typeof input === "string") return [readWord(input, FIELD_NAMES)];
  return [...new Set(readList(input, (name) => readWord(name, FIELD_NAMES)))];
}

export const CONSTANTS = group({
  iceDensity: withDefault(quantity(positive(1e5, "density")), 917, "Density of pure ice."),
  iceHeatCapacity: withDefault(quantity(positive(1e6, "heatCapacity")), 2000, "Specific heat of pure ice."),
  iceConductivity: withDefault(quantity(positive(1e4, "conductivity")), 2, "Thermal conductivity of pure ice."),
  brineDensity: withDefault(quantity(positive(1e5, "density")), 1028, "Density of brine and sea water."),
  brineHeatCapacity: withDefault(quantity(positive(1e6, "heatCapacity")), 3985, "Specific heat of brine."),
  brineConductivity: withDefault(quantity(positive(1e4, "conductivity")), 0.6, "Thermal conductivity of brine."),
  latentHeat: withDefault(quantity(positive(1e10, "latentHeat")), 334774, "Latent heat of fusion."),
  saltDiffusivity: withDefault(quantity(between(0, 1e3, "diffusivity")), 2e-9, "Diffusivity of salt in brine."),
});

const grid = group({
  dz: withDefault(quantity(between(1e-9, 1e4, "length", "mm")), 0.01, "Cell size."),
  depth: withDefault(quantity(positive(1e4, "length", "cm")), 1, "Depth of the column, rounded up to whole cells."),
});

const time = group({
  dt: withDefault(
    quantity(between(1e-12, 1e12, "time", "h")),
    47,
    "Time step. A last, shorter step ends the run on time.",
  ),
  start: optional(date, "ISO date, UTC unless it has an offset.", "the first common time of dated forcing"),
  steps: optional(quantity(count(MAX_STEPS)), "Give one of `steps`, `duration` and `end`.", "1500"),
  duration: optional(quantity(DURATION), "Length of the run."),
  end: optional(date, "ISO date at which the run ends."),
});

const slope = section({
  slope: required(quantity(between(1e-6, 1, "liquidusSlope")), "Fall of the freezing point per salinity."),
});
const ice = group({
  model: optional(
    oneOf("sharp", "mushy"),
    "`sharp` is the Stefan problem; `mushy` ice holds brine.",
    "`sharp`; `mushy` with `brine` or `algae`",
  ),
  liquidus: withDefault(
    wordOr(["linear", "poly3", "nacl", "frezchem"], slope),
    "linear",
    "Freezing point against salinity. `{ slope }` gives another linear one.",
  ),
});

const initial = group({
  iceThickness: withDefault(quantity(THICKNESS), 0, "A slab to start from, its temperature linear down to freezing."),
  iceSalinity: optional(quantity(SALINITY), "Bulk salinity of the slab.", "6, or the ocean's if lower"),
  surfaceTemperature: optional(
    quantity(TEMPERATURE),
    "Temperature at the top of the slab.",
    "the top's or the air's, else 263.15; at most the ocean's freezing point",
  ),
  temperature: optional(profile(TEMPERATURE), "Temperature of the column.", "from the slab and the ocean"),
  bulkSalinity: optional(
    profile(SALINITY),
    "Bulk salinity of the column. Needs `mushy`.",
    "from the slab and the ocean",
  ),
});

const top = group({
  type: optional(
    oneOf("temperature", "flux", "energyBalance"),
    "What is prescribed at the top.",
    "follows from the keys given, else `temperature`",
  ),
  temperature: optional(series(TEMPERATURE), "For `temperature`: at the surface of the snow, if there is any.", "265"),
  heatFlux: optional(series(HEAT_FLUX), "Needed for `flux`: positive into the ice."),
  airTemperature: optional(series(TEMPERATURE), "Needed for `energyBalance`."),
  longwave: optional(series(RADIATION), "Needed for `energyBalance`: downward longwave radiation."),
  windSpeed: optional(series(between(0, 150, "speed", "knots")), "For `energyBalance`.", "5"),
  relativeHumidity: optional(
    series({ ...FRACTION, max: 2 }),
    "For `energyBalance`: over ice; above 1 counts as 1.",
    "0.9",
  ),
});

const snow = group({
  depth: withDefault(series(between(0, 10, "length", "cm")), 0, "Prescribed depth of snow."),
  conductivity: withDefault(quantity(positive(1e4, "conductivity")), 0.31, "Thermal conductivity."),
  albedo: withDefault(quantity(FRACTION), 0.8, "Albedo of snow."),
  extinction: withDefault(EXTINCTION, 15, "Extinction coefficient for light."),
});

const ocean = group({
  salinity: withDefault(quantity(SALINITY), 34, "Salinity of the water."),
  mixing: withDefault(
    oneOf("still", "mixed"),
    "still",
    "`still` water conducts; `mixed` water stays at the ocean's salinity and freezing point.",
  ),
  temperature: optional(
    series(TEMPERATURE),
    "For `still`: the initial water and the bottom face.",
    "the freezing point",
  ),
  heatFlux: withDefault(series(HEAT_FLUX), 0, "Heat flux into the base of the ice."),
});

const SCHEMES = ["griewank-notz", "rees-jones-worster", "none"] as const;
const drainage = section({
  scheme: withDefault(oneOf(...SCHEMES), "griewank-notz", "The scheme to adjust."),
  alpha: optional(
    quantity(between(0, 1e3)),
    "Strength: in kg/m³/s for `griewank-notz`, a pure number for `rees-jones-worster`.",
    "5.84e-4 or 0.13",
  ),
  criticalRayleigh: optional(quantity(between(0, 1e9)), "Rayleigh number above which brine drains.", "4.89 or 2.9"),
});
const brine = group({
  diffusion: withDefault(flag, true, "Salt diffuses through the brine."),
  expulsion: withDefault(flag, true, "Freezing pushes brine downward."),
  drainage: withDefault(wordOr([...SCHEMES], drainage), "griewank-notz", "Gravity drainage."),
});

const light = group({
  shortwave: withDefault(series(RADIATION), 5, "Downward shortwave radiation."),
  albedo: withDefault(series(FRACTION), 0.58, "Albedo of bare ice."),
  transmission: withDefault(quantity(FRACTION), 0.17, "The part of the absorbed light that passes the surface."),
  extinction: withDefault(EXTINCTION, 1.5, "Extinction coefficient of ice."),
});

const algae = group({
  layers: withDefault(oneOf("all", "bottom"), "all", "Algae grow in all ice, or in its lowest 5 cm."),
  maxGrowthRate: withDefault(RATE, "0.86 /d", "Growth rate at 0 °C when nothing limits it."),
  lossRate: withDefault(RATE, "0.15 /d", "Loss rate."),
  halfSaturation: withDefault(
    quantity({ ...CONCENTRATION, positive: true }),
    1.6,
    "Nutrient concentration that halves growth.",
  ),
  nutrientToCarbon: withDefault(quantity(between(0, 100)), 0.12, "Moles of nutrient per mole of algal carbon."),
  photosyntheticEfficiency: withDefault(quantity(positive(1)), 1e-4, "In gC/gChl/s per µE/m²/s."),
  absorption: withDefault(quantity(between(0, 10, "absorption")), 0.008, "Light absorbed per chlorophyll."),
  oceanNutrient: withDefault(TRACER, 40, "Nutrient in the ocean."),
  oceanCarbon: withDefault(TRACER, 0.05, "Algal carbon in the ocean, which seeds new ice."),
  iceNutrient: withDefault(TRACER, 15, "Nutrient in the initial ice."),
  iceCarbon: withDefault(TRACER, 0.01, "Algal carbon in the initial ice."),
});

const solver = group({
  tolerance: withDefault(
    quantity(positive(10, "temperatureDifference")),
    1e-6,
    "Residual at which a step has converged.",
  ),
  maxIterations: withDefault(quantity(count(10_000)), 500, "Most iterations in one step."),
});

const output = group({
  interval: optional(
    quantity(DURATION),
    "Model time between frames. The first and last are always saved.",
    "whole steps, for at most 500 frames and 64 MB",
  ),
  fields: optional(
    reader(readFields, { type: "list", words: FIELD_NAMES }),
    "The fields to save.",
    "all that the run has",
  ),
  trace: withDefault(flag, false, "Keep each iteration's residual and the state of the top, front and bottom cells."),
});

const observations = group({
  thickness: optional(samples(THICKNESS), "Ice thickness."),
  surfaceTemperature: optional(samples(TEMPERATURE), "Surface temperature."),
  temperature: optional(depthSamples(TEMPERATURE), "Temperature at depths below the top of the ice."),
  bulkSalinity: optional(depthSamples(SALINITY), "Bulk salinity; `length` gives each core section's length."),
});

const SECTIONS = {
  version: withDefault(reader(readVersion, {}), 1, "The version of the config format."),
  constants: withDefault(
    wordOr(["real", "debug"], CONSTANTS),
    "real",
    "Material properties: `real`, `debug` (every one is 1), or an object that overrides real ones.",
  ),
  grid: withDefault(grid, {}, "Equal cells, from the top of the ice downward."),
  time: withDefault(time, {}, "The step and the span of the run."),
  ice: withDefault(ice, {}, "How water freezes."),
  initial: withDefault(initial, {}, "The state at the start."),
  top: withDefault(top, {}, "The upper boundary."),
  snow: withDefault(snow, {}, "A thermal resistance and an optical layer on top of the ice."),
  ocean: withDefault(ocean, {}, "The water under the ice."),
  brine: optional(brine, "Salt transport. Without this section salt stays where it is."),
  light: optional(light, "Sunlight. Without this section it is dark."),
  algae: optional(algae, "Ice algae and their nutrient. Implies `brine` and `light`."),
  solver: withDefault(solver, {}, "The iteration for heat and phase change."),
  output: withDefault(output, {}, "What a result keeps."),
  observations: optional(observations, "Measurements that `analyse` compares the run with, in any order."),
};

export const CONFIG = group(SECTIONS);

/** A config whose keys are each valid, before the defaults that depend on other keys. */
export type Written = ReturnType<typeof CONFIG.parse>;
