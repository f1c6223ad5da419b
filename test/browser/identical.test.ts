import { afterAll, expect, test } from "vitest";
import type { Config, Result } from "../../src/index";
import { openPage, ROOT } from "./support";

type Nilas = typeof import("../../src/index");

const PAGE = `<!doctype html>
<script type="module">
  import { simulate } from "./dist/index.js";
  window.simulate = simulate;
</script>`;

const daily = (mean: number, amplitude: number) => ({ mean, amplitude, period: "1 d" });
const COMMON: Config = {
  grid: { dz: "2 mm", depth: 0.5 },
  time: { dt: 300, duration: "2 d" },
  output: { interval: "3 h" },
};
const RUNS: Record<string, Config> = {
  sharp: { ...COMMON, ice: { model: "sharp" }, top: { temperature: daily(260, 5) } },
  brine: { ...COMMON, brine: {}, top: { temperature: daily(260, 5) } },
  "energy balance with algae": {
    ...COMMON,
    ice: { liquidus: "poly3" },
    initial: { iceThickness: 0.3 },
    top: { type: "energyBalance", airTemperature: daily(258, 6), longwave: daily(220, 30) },
    brine: {},
    light: { shortwave: daily(100, 100) },
    algae: {},
  },
};

const { simulate }: Nilas = await import(new URL("../../dist/index.js", import.meta.url).href);
const { page, errors, close } = await openPage(ROOT, { "/index.html": PAGE });
afterAll(close);

const arraysOf = ({ time, depth, fields, series, convergence }: Result) =>
  Object.entries({ time, depth, ...fields, ...series, ...convergence });

test.each(Object.entries(RUNS))("Chromium and Node agree bit for bit: %s", async (_, config) => {
  const inNode = await simulate(config);
  // Playwright carries typed arrays across as their bytes.
  const inChromium = await page.evaluate((given) => (window as unknown as Nilas).simulate(given), config as object);

  expect(errors).toEqual([]);
  expect(inNode.series.thickness.at(-1)).toBeGreaterThan(0.05);
  // Object.is tells any two different numbers apart, 0 and −0 too.
  const theirs = Object.fromEntries(arraysOf(inChromium));
  const differing = arraysOf(inNode).filter(
    ([name, ours]) => ours.length !== theirs[name].length || ours.some((x, i) => !Object.is(x, theirs[name][i])),
  );
  expect(differing.map(([name]) => name)).toEqual([]);
  expect(inChromium.budgets).toEqual(inNode.budgets);
});
