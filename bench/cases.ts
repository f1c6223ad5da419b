import type { Config } from "../src/index";

export interface Case {
  name: string;
  config: Config;
  /** Whether the plain TypeScript baseline runs it too. */
  baseline?: boolean;
}

/** A metre of ice at 6 g/kg whose top is cooled by 10 K. Every cell is mush, so that none can be skipped. */
function fullOfIce(cells: number, steps: number): Config {
  return {
    grid: { dz: 1 / cells, depth: 1 },
    time: { dt: 47, steps },
    ice: { model: "mushy", liquidus: "linear" },
    initial: { temperature: { depth: [0, 1], value: [263.15, 271.25] }, bulkSalinity: 6 },
    top: { temperature: 253.15 },
    // Only the first and last frames, since the baseline saves none.
    output: { interval: 47 * steps },
  };
}

export const CASES: Case[] = [
  { name: "quick start", config: {} },
  { name: "full of ice, 1 cm", config: fullOfIce(100, 15_000), baseline: true },
  { name: "full of ice, 1 mm", config: fullOfIce(1000, 1500), baseline: true },
  { name: "full of ice, 0.1 mm", config: fullOfIce(10_000, 1500), baseline: true },
];
