import { expect, test } from "vitest";
import { simulate } from "../src/index";
import { runBaseline } from "./baseline";
import { CASES } from "./cases";
import { firstFrame } from "./measure";

test.each(CASES.filter(({ baseline }) => baseline))(
  "the baseline gets the kernel's answer with the same work: $name",
  async ({ config }) => {
    const result = await simulate(config);
    const { temperature, solves } = runBaseline(result.config, firstFrame(result));

    const last = result.fields.temperature.slice(-result.depth.length);
    const gap = last.reduce((worst, value, cell) => Math.max(worst, Math.abs(value - temperature[cell])), 0);
    expect(gap).toBeLessThan(result.config.solver.tolerance);
    const kernelSolves = result.convergence.iterations.reduce((sum, count) => sum + count, 0);
    expect(Math.abs(solves / kernelSolves - 1)).toBeLessThan(0.02);
    expect(result.fields.liquidFraction.every((fraction) => fraction < 0.5)).toBe(true);
  },
);
