import { freezingPoint } from "../material/liquidus";
import { thetaOf } from "../material/material";
import { refuse } from "../schema/messages";
import { between, HEAT_FLUX, SALINITY, TEMPERATURE } from "../schema/quantities";
import { oneOf, optional, quantity, withDefault } from "../schema/settings";
import { series } from "../schema/tables";
import { startingValue } from "../schema/timeline";
import { CELSIUS_ZERO } from "../schema/units";
import { FLUX, KELVIN, type Process, type Run } from "./process";
import { isFresh } from "./switches";

// docs/physics.md has the sources.
/** The heat transfer coefficient under sea ice times a typical friction velocity, m/s. */
const STIRRING = 0.006 * 0.005;
const UNDER_LAKE_ICE = 5; // W/m²/K
const DENSEST = CELSIUS_ZERO + 3.98; // K
const DEPTH = quantity(between(0.01, 1e4, "length"));

/** θ of the column's water at the start, K. */
export function oceanTheta({ ocean, time, material }: Run): number {
  if (ocean.mixing !== "still" || ocean.temperature === undefined) return material.oceanFreezing;
  return thetaOf(material, startingValue(ocean.temperature, time));
}

/** u of undisturbed water, K. */
export function oceanPotential(run: Run): number {
  const theta = oceanTheta(run);
  return theta > 0 ? theta * run.material.warmScale : theta;
}

const freezingOf = ({ material }: Run): number => material.meltingPoint + material.oceanFreezing;

/** The mixed layer's two layers, m. Sea water has only the upper. */
const upperDepth = ({ ocean: { depth = 0, stratifiedDepth = depth } }: Run): number => Math.min(depth, stratifiedDepth);
const upperCapacity = (run: Run): number => run.material.liquidCapacity * upperDepth(run);
const deepCapacity = (run: Run): number => run.material.liquidCapacity * ((run.ocean.depth ?? 0) - upperDepth(run));

/** How far the mixed layer starts above its freezing point, K. */
function startingWarmth(run: Run): number {
  const { temperature = 0 } = run.ocean;
  return Math.max(startingValue(temperature, run.time) - freezingOf(run), 0);
}

export const ocean: Process<"ocean"> = {
  section: "ocean",
  description: "The water under the ice.",
  keys: {
    salinity: withDefault(quantity(SALINITY), 34, "Salinity of the water."),
    mixing: withDefault(
      oneOf("still", "mixed", "slab"),
      "still",
      "`still` water conducts. `mixed` water stays at the ocean's salinity and freezing point. A `slab` is mixed, and stores heat.",
    ),
    temperature: optional(
      series(TEMPERATURE),
      "For `still`: the initial water and the bottom face. For `slab`: its temperature at the start.",
      "the freezing point",
    ),
    heatFlux: withDefault(series(HEAT_FLUX), 0, "Heat flux into the base of the ice, or from below into a slab."),
    depth: optional(DEPTH, "For `slab`: the depth of the mixed layer, or the mean depth of a lake.", "20"),
    stratifiedDepth: optional(
      DEPTH,
      "For a `slab` of fresh water: the upper layer, which alone cools below 4 °C.",
      "7",
    ),
  },
  resolve({ ocean: { salinity, mixing, temperature, heatFlux, ...slab } }, { ice }) {
    const freezing = freezingPoint(ice.liquidus, salinity);
    if (!(freezing >= TEMPERATURE.min)) {
      refuse(
        "ocean.salinity",
        `is ${salinity} g/kg, which freezes below ${TEMPERATURE.min} K with this ice.liquidus. Lower it or the slope.`,
      );
    }
    if (mixing === "slab") {
      if (typeof temperature === "object") {
        refuse(
          "ocean.temperature",
          "is a series, but a slab finds its own temperature. Give the one that it starts with.",
        );
      }
      if (slab.stratifiedDepth !== undefined && !isFresh({ salinity })) {
        refuse("ocean.stratifiedDepth", "is for fresh water, and sea water does not stratify. Remove it.");
      }
      const layers = { depth: 20, ...(isFresh({ salinity }) && { stratifiedDepth: 7 }), ...slab };
      return { salinity, mixing, temperature: temperature ?? freezing, heatFlux, ...layers };
    }
    const [stray] = Object.keys(slab);
    if (stray)
      refuse(
        `ocean.${stray}`,
        `is for a slab, but ocean.mixing is ${mixing}. Set that to slab; the column's depth is grid.depth.`,
      );
    if (mixing === "still") return { salinity, mixing, temperature: temperature ?? freezing, heatFlux };
    if (temperature === undefined) return { salinity, mixing, heatFlux };
    refuse(
      "ocean.temperature",
      "is given, but ocean.mixing is mixed, which keeps the water at its freezing point. Use ocean.heatFlux, or set ocean.mixing to still or slab.",
    );
  },
  physics: ({ ocean }) => [
    `${ocean.mixing === "slab" ? "a slab of" : ocean.mixing} ${isFresh(ocean) ? "fresh" : "salt"} water`,
  ],

  parameters: {
    mixedOcean: ({ ocean }) => ocean.mixing !== "still",
    mixedLayer: ({ ocean }) => ocean.mixing === "slab",
    oceanSalinity: ({ material }) => material.oceanSalinity, // g/kg; 0 for `sharp`
    waterSalinity: ({ ocean }) => ocean.salinity,
    oceanPotential,
    freezingPoint: freezingOf, // K
    upperDepth,
    upperCapacity, // J/m²/K
    deepCapacity,
    densestWarmth: (run) => (isFresh(run.ocean) ? DENSEST - freezingOf(run) : 0), // K
    layerTransfer: ({ ocean, material }) => (isFresh(ocean) ? UNDER_LAKE_ICE : STIRRING * material.liquidCapacity), // W/m²/K
    surfaceTransfer: ({ material }) => STIRRING * material.liquidCapacity, // from a top of given temperature
  },
  forcing: {
    oceanTemperature: ({ ocean, ice }) =>
      (ocean.mixing === "still" && ocean.temperature) || freezingPoint(ice.liquidus, ocean.salinity),
    oceanHeatFlux: ({ ocean }) => ocean.heatFlux,
  },
  state: {
    activeCells: {}, // cells below these are undisturbed water, and are skipped
    disturbedDepth: { storedAs: "disturbedCells" }, // the depth of the disturbed water, over dz
    // J/m² above the freezing point
    upperWaterHeat: { budget: "energy", initial: (run) => upperCapacity(run) * startingWarmth(run) },
    deepWaterHeat: { budget: "energy", initial: (run) => deepCapacity(run) * startingWarmth(run) },
  },
  series: {
    waterTemperature: {
      label: "Water temperature",
      ...KELVIN,
      figures: { series: ({ ocean }) => ocean.mixing === "slab" },
    },
    basalHeatFlux: { label: "Heat flux from the water", ...FLUX, mean: true },
    saltFlux: { label: "Net salt flux to the ocean", unit: "kg/m²/s", cfUnit: "kg m-2 s-1", mean: true },
  },
};
