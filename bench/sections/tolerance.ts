import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Config } from "../../src/index";
import { loadConfig } from "../../src/node/index";
import { toPng, xyPlot } from "../../src/plot/index";
import { measure } from "../measure";
import { nilas, ROOT, type Section } from "../section";
import type { Row } from "../table";

const DURATION = 70_500; // s
const CASE_C: Config = { ice: { model: "mushy" }, ocean: { temperature: 272.15 } };
/** Each level has finer cells, and a shorter fixed step or a tighter tolerance. */
const LEVELS = [
  { dz: 4e-3, dt: 1410, tolerance: 1e-2 },
  { dz: 1e-3, dt: 141, tolerance: 1e-3 },
  { dz: 4e-4, dt: 23.5, tolerance: 1e-4 },
  { dz: 2e-4, dt: 9.4, tolerance: 3e-5 },
  { dz: 1e-4, dt: 4.7, tolerance: 1e-5 },
];

export const tolerance: Section = {
  name: "tolerance",
  title: "error against run time, with and without each adaptivity; draws docs/error-time.png",
  async run({ unit }) {
    const rows: Row[] = [];
    const record = async (name: string, config: Config, error: number): Promise<number> => {
      const { seconds } = await measure(nilas.simulate, config, 0.7);
      rows.push({
        Case: name,
        Error: error.toExponential(1),
        ms: 1e3 * seconds,
        ...(unit && { "Million units": seconds / unit / 1e6 }),
      });
      return 1e3 * seconds;
    };
    const lines = [];
    for (const [label, adaptive, isDivided] of [
      ["Neither", false, false],
      ["Adaptive grid", true, false],
      ["Tolerance", false, true],
      ["Both", true, true],
    ] as const) {
      const line = { x: [] as number[], y: [] as number[], label };
      for (const { dz, dt, tolerance } of LEVELS) {
        const time = { duration: DURATION, ...(isDivided ? { dt: DURATION / 50, tolerance } : { dt }) };
        const config = { ...CASE_C, grid: { dz, adaptive }, time };
        const solid = (await nilas.simulate(config)).series.solidThickness.at(-1) ?? Number.NaN;
        const error = Math.abs(solid / (nilas.exactSolution(config)?.solidThickness(DURATION) ?? Number.NaN) - 1);
        line.x.push(await record(`C, ${label}, ${1000 * dz} mm`, config, error));
        line.y.push(error);
      }
      lines.push(line);
    }
    const axes = {
      x: { label: "Run time", unit: "ms", log: true },
      y: { label: "Relative error of the solid thickness", log: true },
    };
    await writeFile(
      join(ROOT, "docs/error-time.png"),
      await toPng(xyPlot(lines, { ...axes, title: "Case C" }), { scale: 1 }),
    );

    const tank = (...settings: string[]): Promise<Config> => loadConfig(join(ROOT, "examples/tank.yaml"), settings);
    const salinity = async (config: Config): Promise<number> =>
      (await nilas.simulate(config)).series.meanSalinity.at(-1) ?? Number.NaN;
    const converged = await salinity(
      await tank("grid.dz=0.1mm", "grid.adaptive.growth=0.01", "time.dt=5", "output.fields=[]"),
    );
    for (const [dz, tolerance, ...more] of [
      ["2mm", "2e-3"],
      ["1mm", "2e-3"],
      ["0.5mm", "2e-3"],
      ["0.1mm", "2e-3", "grid.adaptive.growth=0.05"],
      ["0.1mm", "7e-4", "grid.adaptive.growth=0.05"],
      ["0.1mm", "1e-4", "grid.adaptive.growth=0.05"],
    ]) {
      const config = await tank(`grid.dz=${dz}`, "time.dt=3h", `time.tolerance=${tolerance}`, ...more);
      const error = Math.abs((await salinity(config)) / converged - 1);
      await record(`Tank's salinity, ${dz}, ${tolerance}`, config, error);
    }
    return rows;
  },
};
