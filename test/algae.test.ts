import { expect, test } from "vitest";
import { simulate } from "../src";
import { expectBudgetsToClose, frame, largest, relativeError, smallest, sum } from "./support";

test.each(["still", "mixed"])("light follows Beer's law under snow: %s", async (mixing) => {
  const result = await simulate({
    initial: { iceThickness: 0.5 },
    ocean: { mixing },
    snow: { depth: 0.02 },
    light: { shortwave: 200 },
    time: { steps: 10 },
  });
  const entering = 0.17 * (1 - 0.8) * 200 * Math.exp(-15 * 0.02);
  expect(
    largest(frame(result, "irradiance").map((I, i) => relativeError(I, entering * Math.exp(-1.5 * result.depth[i])))),
  ).toBeLessThan(1e-12);
  expect(relativeError(sum(frame(result, "radiativeHeating")) * 0.01, entering * (1 - Math.exp(-1.5)))).toBeLessThan(
    1e-12,
  );
});

test("absorbed light heats the column", async () => {
  const { budgets } = await simulate({
    grid: { depth: 20 },
    top: { type: "flux", heatFlux: 0 },
    light: { shortwave: 100 },
  });
  expect(relativeError(budgets.energy.final - budgets.energy.initial, 0.17 * 0.42 * 100 * 70500)).toBeLessThan(1e-9);
});

/** Ice at −3 °C throughout, under light that it does not absorb, with no brine flow. */
const FIXED = {
  grid: { depth: 0.2 },
  time: { dt: "6 h", duration: "5 d" },
  top: { temperature: 270.15 },
  ocean: { temperature: 270.15 },
  brine: { diffusion: false, expulsion: false, drainage: "none" },
  light: { shortwave: 5, extinction: 0 },
};

test("algae in fixed conditions grow exponentially", async () => {
  const result = await simulate({ ...FIXED, algae: { absorption: 0, nutrientToCarbon: 0 } });
  const S = (3 * 34) / 1.9;
  const nutrientLimit = 15 / (1.6 + 15);
  const salinityLimit = Math.exp(-((2.16 - 8.3e-5 * S ** 2.11 - 0.55 * Math.log(S)) ** 2));
  const saturated = (0.86 / 86400) * salinityLimit * Math.exp(-3 * 0.0633) * nutrientLimit;
  const light = 4.91 * 0.17 * 0.42 * 5;
  const rate = saturated * Math.tanh((light * 0.05 * 1e-4) / saturated);
  const carbon = 0.01 * Math.exp((rate - 0.15 / 86400) * 5 * 86400);
  expect(relativeError(frame(result, "growthRate")[3], rate)).toBeLessThan(1e-10);
  expect(relativeError(frame(result, "algalCarbon")[3], carbon)).toBeLessThan(1e-10);
  expect(relativeError(frame(result, "chlorophyll")[3], 12 * carbon * (0.05 - 0.04 * nutrientLimit))).toBeLessThan(
    1e-10,
  );
});

test("algae shade the ice below them, and take what they absorb as heat", async () => {
  const result = await simulate({
    ...FIXED,
    time: { dt: 1, steps: 3 },
    algae: { iceCarbon: 500, maxGrowthRate: 0, lossRate: 0 },
  });
  const depth = sum(frame(result, "chlorophyll")) * 0.01 * 0.008;
  expect(
    relativeError(sum(frame(result, "algalHeating")) * 0.01, 0.17 * 0.42 * 5 * (1 - Math.exp(-depth))),
  ).toBeLessThan(1e-6);
});

test("a nutrient that algae do not touch stays proportional to salt", async () => {
  const result = await simulate({
    grid: { dz: 2e-3 },
    ocean: { mixing: "mixed", heatFlux: 10 },
    algae: { maxGrowthRate: 0, lossRate: 0 },
  });
  const salinity = frame(result, "brineSalinity");
  expect(salinity[0]).toBeGreaterThan(100);
  expect(largest(frame(result, "nutrient").map((N, i) => relativeError(N / salinity[i], 40 / 34)))).toBeLessThan(1e-9);
});

test("bottom algae grow in the lowest 5 cm alone", async () => {
  const result = await simulate({
    initial: { iceThickness: 0.4 },
    light: { shortwave: 100 },
    algae: { layers: "bottom" },
  });
  const growing = result.depth.filter((_, i) => frame(result, "growthRate")[i] > 0);
  expect(Math.abs(growing[0] - (result.series.thickness.at(-1) - 0.05))).toBeLessThanOrEqual(0.005);
  expect(Math.abs(growing.at(-1) - result.series.thickness.at(-1))).toBeLessThan(0.01);
});

test("nothing goes negative in steps of 30 days", async () => {
  const { fields, budgets } = await simulate({
    time: { dt: "30 d", steps: 6 },
    grid: { depth: 2 },
    light: { shortwave: 100 },
    algae: { iceCarbon: 50, oceanCarbon: 50 },
  });
  for (const name of ["nutrient", "algalCarbon", "chlorophyll", "bulkSalinity"])
    expect(smallest(fields[name])).toBeGreaterThanOrEqual(0);
  expectBudgetsToClose(budgets);
});
