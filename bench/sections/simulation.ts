import { runBaseline } from "../baseline";
import { CASES } from "../cases";
import { firstFrame, measure, perCellStep, time, twoFrames } from "../measure";
import { cost, nilas, type Section } from "../section";
import type { Row } from "../table";

export const simulation: Section = {
  name: "simulate",
  title: "cost a cell-step, with the case's own output and with two frames",
  cases: CASES.map(({ name }) => name),
  inBrowser: true,
  async run({ unit, measure, wanted }) {
    const rows: Row[] = [];
    for (const { name, config, target } of CASES.filter(({ name }) => wanted(name))) {
      const runs = [await measure(config)];
      if (runs[0].frames > 2) runs.push(await measure(twoFrames(config)));
      for (const run of runs) {
        rows.push({
          Case: name,
          Cells: run.cells,
          Steps: run.steps,
          Frames: run.frames,
          "Solves a step": run.solves / run.steps,
          "ms a run": 1e3 * run.seconds,
          "± %": run.margin.toFixed(0),
          ...cost(perCellStep(run), unit, target),
          "Fastest, units": unit && perCellStep({ ...run, seconds: run.fastest }) / unit,
        });
      }
    }
    return rows;
  },
};

export const reading: Section = {
  name: "read",
  title: "cost a cell-step when every field is then read, which fills in those that are mostly water",
  async run({ unit }) {
    const simulateAndRead: typeof nilas.simulate = async (config) => {
      const result = await nilas.simulate(config);
      return { ...result, fields: { ...result.fields } };
    };
    const rows: Row[] = [];
    for (const { name, config } of CASES.filter(({ target }) => target)) {
      const run = await measure(simulateAndRead, config);
      rows.push({ Case: name, "ms a run": 1e3 * run.seconds, ...cost(perCellStep(run), unit) });
    }
    return rows;
  },
};

export const baseline: Section = {
  name: "baseline",
  title: "the kernel against the same heat step in plain TypeScript",
  async run({ measure }) {
    const rows: Row[] = [];
    for (const { name, config } of CASES.filter((each) => each.baseline)) {
      const kernel = await measure(config);
      const result = await nilas.simulate(config);
      const start = firstFrame(result);
      const { solves } = runBaseline(result.config, start);
      const { seconds } = await time(() => runBaseline(result.config, start));
      rows.push({
        Case: name,
        "WASM solves": kernel.solves,
        "TypeScript solves": solves,
        "WASM ms": 1e3 * kernel.seconds,
        "TypeScript ms": 1e3 * seconds,
        "Speed-up": seconds / kernel.seconds,
      });
    }
    return rows;
  },
};
