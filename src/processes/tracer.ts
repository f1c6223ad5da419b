// A passive dye. It has no kernel code of its own: all that it does follows from this declaration.

import { CONCENTRATION } from "../schema/quantities";
import { quantity, withDefault } from "../schema/settings";
import { MILLIMOLES, type Output, type Process } from "./process";

const amountIn = (part: "ice" | "water" | "meltwater", label: string): Output => ({
  label,
  unit: "mmol/m²",
  cfUnit: "mmol m-2",
  amountOf: { array: "tracer", part },
  inSweeps: true,
  figures: { series: part === "ice" },
});

export const tracer: Process<"tracer"> = {
  section: "tracer",
  description: "A passive dye that moves with the brine, and changes nothing else. Implies `brine`.",
  optional: { needs: ["brine"] },
  keys: {
    ice: withDefault(quantity(CONCENTRATION), 0, "Dye in the initial ice, per volume of ice with its brine."),
    water: withDefault(quantity(CONCENTRATION), 1, "Dye in the water under the ice."),
    meltwater: withDefault(quantity(CONCENTRATION), 0, "Dye in the meltwater and rain that seep in or refreeze."),
  },
  physics: () => ["a tracer"],

  budgets: { tracer: { label: "Tracer", unit: "mmol/m²" } },
  arrays: {
    tracer: {
      carried: "dissolved",
      budget: "tracer",
      inWater: ({ tracer }) => tracer.water,
      inMeltwater: ({ tracer }) => tracer.meltwater,
      initial: ({ liquidFraction }, { tracer }) => (liquidFraction < 1 ? tracer.ice : tracer.water),
      output: { label: "Tracer", ...MILLIMOLES, figures: { map: true, profiles: true } },
    },
  },
  series: {
    tracerInIce: amountIn("ice", "Tracer in the ice"),
    tracerInWater: amountIn("water", "Tracer in the water"),
    tracerInMeltwater: amountIn("meltwater", "Tracer carried off by meltwater"),
  },
};
