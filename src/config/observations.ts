import type { Process } from "../processes/process";
import { between, SALINITY, TEMPERATURE, THICKNESS } from "../schema/quantities";
import { optional } from "../schema/settings";
import { depthSamples, samples } from "../schema/tables";

export const observations: Process<"observations"> = {
  section: "observations",
  description: "Measurements that `analyse` compares the run with, in any order.",
  mayBeAbsent: true,
  keys: {
    thickness: optional(samples(THICKNESS), "Ice thickness."),
    blackIce: optional(samples(THICKNESS), "Ice that has grown from the water."),
    whiteIce: optional(samples(THICKNESS), "Ice from snow or meltwater."),
    snowDepth: optional(samples(between(0, 10, "length", "cm")), "Snow depth."),
    surfaceTemperature: optional(samples(TEMPERATURE), "Surface temperature."),
    temperature: optional(depthSamples(TEMPERATURE), "Temperature at depths below the top of the ice."),
    bulkSalinity: optional(depthSamples(SALINITY), "Bulk salinity; `length` gives each core section's length."),
  },
};
