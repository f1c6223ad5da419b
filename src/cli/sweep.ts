import { join, parse } from "node:path";
import { OBSERVED } from "../analysis/observations";
import { ConfigError } from "../errors";
import { isFolder } from "../node/files";
import { expandSweepArguments, sweeperOverrides } from "../node/hydra";
import { assembleWithNotices } from "../node/load-config";
import { announce } from "../node/notices";
import { FIRST_VERSION, fingerprint, TABLE } from "../node/sweep/folder";
import { type SweepRow, WINTERS } from "../node/sweep/outcome";
import { preparePlan } from "../node/sweep/prepare";
import { previewScript, runOnSlurm } from "../node/sweep/slurm";
import type { SlurmOptions } from "../node/sweep/slurm-script";
import { runPlan, type SweepProgress } from "../node/sweep/sweep";
import { bestRun, keysAtEdge, observedNames, showValue, winterNames } from "../node/sweep/table";
import { isSwept } from "../node/sweep/values";
import { extent } from "../plot/axes";
import { refuse, show } from "../schema/messages";
import { SWEEPER_NOTICE } from "../translate/settings";
import { VERSION } from "../version";
import { readCount, splitArguments } from "./arguments";
import { createProgress } from "./progress";

interface CommandOptions extends SlurmOptions {
  out?: string;
  workers?: string;
  tasks?: string;
  saveResults?: boolean;
  force?: boolean;
  json?: boolean;
  slurm?: boolean;
  dryRun?: boolean;
}

const FORMAT_VERSION = 1;
const MOST_LISTED = 5;

async function readArguments(
  words: string[],
): Promise<{ path?: string; fixed: string[]; parameters: Record<string, string> }> {
  const { paths, overrides } = await splitArguments(words);
  if (paths.length > 1) {
    throw new ConfigError(
      `Expected one config, but got ${paths.map(show).join(" and ")}. Write lists with no spaces, as in ocean.salinity=5,34.`,
    );
  }
  const path = paths.at(0);
  const inConfig = await sweeperOverrides(path, overrides);
  if (inConfig.length > 0) announce([`hydra.sweeper.params adds ${inConfig.join(" ")} to this sweep.`]);
  const fixed: string[] = [];
  const swept = new Map<string, string>();
  const seen = new Set<string>();
  for (const setting of await expandSweepArguments(path, [...inConfig, ...overrides])) {
    const at = setting.indexOf("=");
    const [key, text] = [setting.slice(0, at).trim(), setting.slice(at + 1)];
    if (isSwept(key, text) ? seen.has(key) : swept.has(key)) refuse(key, "is given twice. Put its values in one list.");
    seen.add(key);
    if (isSwept(key, text)) swept.set(key, text);
    else fixed.push(setting);
  }
  return { path, fixed, parameters: Object.fromEntries(swept) };
}

function nameOf({ run, parameters }: SweepRow): string {
  const settings = Object.entries(parameters).map(([key, value]) => `${key}=${showValue(value)}`);
  return settings.length > 0 ? `run ${run} (${settings.join(", ")})` : `run ${run}`;
}

function print(rows: SweepRow[], folder: string, json?: boolean): void {
  const failed = rows.filter((row) => row.status === "failed");
  const warned = rows.filter((row) => row.warnings.length > 0);
  for (const row of failed.slice(0, MOST_LISTED)) console.error(`warning: ${nameOf(row)} failed: ${row.error}`);
  if (failed.length > MOST_LISTED) console.error(`warning: ${failed.length - MOST_LISTED} more failed; see ${TABLE}.`);
  if (warned.length > 0) {
    const [first] = warned;
    console.error(`warning: ${nameOf(first)}: ${first.warnings.join(" ")}`);
    if (warned.length > 1) console.error(`warning: ${warned.length} runs have warnings; see ${TABLE}.`);
  }
  const names = observedNames(rows);
  for (const name of names) {
    const keys = keysAtEdge(rows, bestRun(rows, name)).join(" and ");
    const fit = `The best fit to ${OBSERVED[name].label.toLowerCase()}`;
    if (keys)
      console.error(
        `warning: ${fit} is at the edge of the range of ${keys}. A better one may lie beyond: widen the range.`,
      );
  }
  if (json) {
    const best = names.length > 0 ? bestRun(rows, names[0]) : undefined;
    const bestAtEdge = best && keysAtEdge(rows, best);
    const head = { formatVersion: FORMAT_VERSION, nilasVersion: VERSION, folder };
    console.log(JSON.stringify({ ...head, runs: rows.length, failed: failed.length, best, rows, bestAtEdge }, null, 2));
    return;
  }
  const lines = [["Runs", `${rows.length - failed.length} ok, ${failed.length} failed`]];
  const thickness = rows.flatMap((row) => row.thickness ?? []).sort((first, second) => first - second);
  const seasonal = winterNames(rows);
  if (thickness.length > 0 && (thickness.at(-1) || seasonal.length === 0)) {
    lines.push(["Ice thickness", `${thickness[0].toPrecision(5)} to ${thickness.at(-1)?.toPrecision(5)} m`]);
  }
  for (const name of seasonal) {
    const { label, unit } = WINTERS[name];
    const ends = extent([rows.flatMap((row) => row[name] ?? [])]).map((value) => value.toFixed(unit === "d" ? 1 : 3));
    lines.push([label, unit === "d" ? `day ${ends.join(" to ")}` : `${ends.join(" to ")} m`]);
  }
  for (const name of names) {
    const best = bestRun(rows, name);
    const misfit = `RMSE ${best.observations?.[name]?.rmse.toPrecision(3)} ${OBSERVED[name].unit}`;
    const edge = keysAtEdge(rows, best).length > 0 ? ", at the edge of the range" : "";
    lines.push(["Best fit", `${nameOf(best)}: ${OBSERVED[name].label.toLowerCase()} ${misfit}${edge}`]);
  }
  lines.push(["Table", join(folder, TABLE)]);
  const width = Math.max(15, ...lines.map(([label]) => label.length + 2));
  console.log(lines.map(([label, text]) => label.padEnd(width) + text).join("\n"));
}

export async function sweep(words: string[], given: CommandOptions): Promise<void> {
  const slurmOnly = (["dryRun", "partition", "time", "account", "mem", "sbatch", "tasks"] as const).find(
    (name) => given[name] !== undefined,
  );
  if (slurmOnly && !given.slurm) {
    throw new ConfigError(`--${slurmOnly.replace("R", "-r")} is for a sweep on Slurm. Add --slurm, or leave it out.`);
  }
  const counts = { workers: readCount("workers", given.workers), tasks: readCount("tasks", given.tasks) };
  const { path, fixed, parameters } = await readArguments(words);
  const plan = await preparePlan(async (overrides) => {
    const settings = Object.entries(overrides).map(([key, value]) => `${key}=${showValue(value)}`);
    const { config, notices } = await assembleWithNotices(path, [...fixed, ...settings]);
    announce(notices.filter((notice) => notice !== SWEEPER_NOTICE));
    return config;
  }, parameters);
  // Named after its contents, so that the same command finds the folder again.
  const [present, earlier] = [VERSION, FIRST_VERSION].map((version) =>
    join("output", `${path ? `${parse(path).name}-` : ""}sweep-${fingerprint(plan, version).slice(0, 8)}`),
  );
  const progress = createProgress("{value} of {total} runs");
  let first = true;
  const onProgress = ({ done, total }: SweepProgress): void => {
    if (first && done > 0) console.error(`${done} of ${total} runs are done already.`);
    first = false;
    progress.update(done, total);
  };
  const options = {
    ...given,
    ...counts,
    out: given.out ?? ((await isFolder(earlier)) ? earlier : present),
    onProgress,
  };

  if (given.dryRun) {
    const script = await previewScript(plan, options);
    if (script) process.stdout.write(script);
    else console.error(`The sweep in ${options.out} is complete, so there is nothing to submit.`);
    return;
  }
  const running = given.slurm ? runOnSlurm(plan, options, console.error) : runPlan(plan, options);
  const rows = await running.finally(progress.stop);
  print(rows, options.out, given.json);
  if (rows.every((row) => row.status === "failed")) process.exitCode = 1;
}
