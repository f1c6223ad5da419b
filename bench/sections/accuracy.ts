import type { Config } from "../../src/index";
import { time, twoFrames } from "../measure";
import { nilas, type Section } from "../section";
import type { Row } from "../table";

const DURATION = 70_500; // s

/** Water freezing under a top at 265 K. A has Neumann's solution, and C the mushy-layer similarity solution. */
const PROBLEMS: Record<string, Config> = {
  "A, sharp": { ice: { model: "sharp" }, initial: { temperature: 271.25 }, ocean: { temperature: 271.25 } },
  "C, mushy": {
    ice: { model: "mushy", liquidus: "linear" },
    initial: { temperature: 272.15 },
    ocean: { temperature: 272.15 },
  },
};
const CELL_SIZES = [10, 1, 0.1]; // mm
const TIME_STEPS = [470, 47, 4.7]; // s

/** At the end of the run: the relative error in solid thickness, and the largest error in temperature, K. */
async function errorsOf(config: Config): Promise<Row> {
  const exact = nilas.exactSolution(config);
  if (!exact) throw new Error(`There is no exact solution for ${JSON.stringify(config)}.`);
  const { depth, fields, series } = await nilas.simulate(config);
  const thickness = series.solidThickness[series.solidThickness.length - 1] / exact.solidThickness(DURATION) - 1;
  const temperature = fields.temperature
    .subarray(-depth.length)
    .reduce((worst, value, cell) => Math.max(worst, Math.abs(value - exact.temperature(depth[cell], DURATION))), 0);
  return {
    "Solid thickness error": Math.abs(thickness).toExponential(1),
    "Largest error, K": temperature.toExponential(1),
  };
}

export const accuracy: Section = {
  name: "accuracy",
  title: `error against run time, after ${DURATION} s of freezing (two frames)`,
  async run() {
    const rows: Row[] = [];
    for (const [name, problem] of Object.entries(PROBLEMS)) {
      for (const dz of CELL_SIZES) {
        for (const dt of TIME_STEPS) {
          const setting = { grid: { dz: dz / 1000, depth: 1 }, time: { dt, duration: DURATION } };
          const config = twoFrames({ ...problem, ...setting, top: { temperature: 265 } });
          const errors = await errorsOf(config);
          const { seconds } = await time(() => nilas.simulate(config), 0);
          rows.push({ Case: name, "dz, mm": String(dz), "dt, s": String(dt), "ms a run": 1e3 * seconds, ...errors });
        }
      }
    }
    return rows;
  },
};
