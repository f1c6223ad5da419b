// The salinity bias against each core, where in the ice it lies, and what it responds to.

import { parseConfig, type ResolvedConfig, type Result } from "../src/index";
import { profiles } from "../src/plot/index";
import { biasOf, type Core, compareCores, meanOf, PARTS, sum } from "./cores";
import { draw, type Report, runCase, signed } from "./report";

const SCHEMES = [
  { scheme: "griewank-notz", label: "Griewank–Notz" },
  { scheme: "rees-jones-worster", label: "Rees Jones–Worster" },
] as const;
const LABELS = SCHEMES.map(({ label }) => label);
const BOUND = 2.8; // g/kg
const BOUND_FROM = "2020-02";

const midwinter = (cores: Core[]) =>
  cores.filter(({ date }) => date.startsWith("2020-02")).flatMap(({ sections }) => sections);

/** The salinity of the earliest core, taken a day before the run starts, with sea water under the slab. */
function firstCore({ observations, initial, ocean }: ResolvedConfig) {
  const { time = [], depth = [], value = [] } = observations?.bulkSalinity ?? {};
  const rows = [...time.keys()].filter((row) => time[row] === time[0]);
  const values = rows.map((row) => value[row]);
  return {
    depth: [...rows.map((row) => depth[row]), initial.iceThickness, initial.iceThickness + 1e-6],
    value: [...values, values.at(-1), ocean.salinity],
  };
}

/** Changes to the set-up, one at a time. They explain the bias; none is adopted. */
function variants(config: ResolvedConfig, scheme: (typeof SCHEMES)[number]["scheme"]): Record<string, string[]> {
  const drainage = parseConfig({ brine: { drainage: scheme } }).brine?.drainage;
  if (typeof drainage !== "object") throw new Error(`${scheme} has no parameters.`);
  const scaled = (alpha: number, critical: number) => [
    `brine.drainage=${JSON.stringify({ scheme, alpha: drainage.alpha * alpha, criticalRayleigh: drainage.criticalRayleigh * critical })}`,
  ];
  return {
    "cells of 5 mm": ["grid.dz=5mm"],
    "cells of 2.5 mm": ["grid.dz=2.5mm"],
    "steps of 5 min": ["time.dt=5min"],
    "slab of 4 g/kg": ["initial.iceSalinity=4"],
    "slab of 8 g/kg": ["initial.iceSalinity=8"],
    "slab salted as the first core": [`initial.bulkSalinity=${JSON.stringify(firstCore(config))}`],
    "slab of 0.32 m": ["initial.iceThickness=0.32"],
    "slab of 0.52 m": ["initial.iceThickness=0.52"],
    "ocean heat flux of 5 W/m²": ["ocean.heatFlux=5"],
    "drainage rate α × 2": scaled(2, 1),
    "critical Rayleigh number ÷ 2": scaled(1, 1 / 2),
    // Ra is proportional to permeability, and α (f Ra − Ra_c) = f α (Ra − Ra_c / f).
    "permeability × 2": scaled(2, 1 / 2),
    "permeability × 5": scaled(5, 1 / 5),
  };
}

export async function validateSalinity(data: string, report: Report): Promise<void> {
  const run = (scheme: string, overrides: string[] = []) =>
    runCase("cores", data, [`brine.drainage=${scheme}`, ...overrides]);
  const results: Result[] = [];
  for (const { scheme } of SCHEMES) results.push(await run(scheme));
  const compared = results.map(compareCores);
  if (!compared[0].some(({ date }) => date >= BOUND_FROM))
    throw new Error("No core from February on falls within the run.");

  const biases = [["Core", ...LABELS, "Bound"]];
  for (const [index, { date, time }] of compared[0].entries()) {
    const name = date.slice(0, 16).replace("T", " ");
    const values = compared.map((cores) => biasOf(cores[index].sections));
    const verdict =
      date < BOUND_FROM ? "" : report.check(`The salinity bias on ${name}`, Math.max(...values.map(Math.abs)), BOUND);
    biases.push([name, ...values.map((value) => signed(value)), verdict]);
    const options = { title: `Core of ${name}`, labels: LABELS, times: [time] };
    await draw(
      `core-${name.replace(/[ :]/g, "-")}`,
      profiles(results, { ...options, field: "bulkSalinity", range: [0, 15] }),
    );
  }
  report.table("Mean salinity, model − core (g/kg)", biases);

  const parts = PARTS.map((name) => {
    const cells = compared.map(midwinter).map((all) => {
      const sections = all.filter(({ part }) => part === name);
      const share = sum(sections.map(({ weight }) => weight)) / sum(all.map(({ weight }) => weight));
      const [observed, bias] = [meanOf(sections, (section) => section.observed), biasOf(sections)];
      return {
        shared: [`${(100 * share).toFixed(0)} %`, observed.toFixed(1)],
        own: [signed(bias), signed(share * bias)],
      };
    });
    return [name, ...cells[0].shared, ...cells.flatMap(({ own }) => own)];
  });
  const partHeader = ["Part", "Length", "Cores", ...LABELS.flatMap((label) => [`${label}: bias`, "adds"])];
  report.table("Where February's bias lies (g/kg)", [partHeader, ...parts]);

  const summary = (cores: Core[]) => {
    const sections = midwinter(cores);
    return [sections, sections.filter(({ part }) => part === "interior")].map((some) => signed(biasOf(some)));
  };
  const rows = new Map([["none", compared.flatMap(summary)]]);
  for (const { scheme } of SCHEMES) {
    for (const [change, overrides] of Object.entries(variants(results[0].config, scheme))) {
      const cores = compareCores(await run(scheme, ["time.end=2020-02-11", "grid.depth=1.8", ...overrides]));
      rows.set(change, [...(rows.get(change) ?? []), ...summary(cores)]);
    }
  }
  report.table("What February's bias responds to (g/kg)", [
    ["Change", ...LABELS.flatMap((label) => [`${label}: core`, "interior"])],
    ...[...rows].map(([change, cells]) => [change, ...cells]),
  ]);
}
