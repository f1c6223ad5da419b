// One run of a sweep, boiled down to its row.

import { join } from "node:path";
import { type Analysis, analyse } from "../../analysis/analyse";
import { winterStatistics, wintersOf } from "../../analysis/winter-statistics";
import { DAY } from "../../analysis/winters";
import { SERIES, type SeriesName } from "../../config/variables";
import { Recorder } from "../../model/recorder";
import type { Budgets, Result } from "../../model/result";
import { completeRun } from "../../model/simulate";
import { Stepper } from "../../model/stepper";
import { schedule } from "../../schema/schedule";
import type { ResolvedConfig } from "../../schema/types";
import { configOf, type Plan, runCount } from "./plan";

export const RUNS_FOLDER = "runs";
/** The series whose last values are in a row. */
export const OUTCOMES = (Object.keys(SERIES) as SeriesName[]).filter((name) => SERIES[name].inSweeps);

/** Means over a run's winters. Dates are in days from the winter's 1 January, or without dates from each year's start. */
export const WINTERS = {
  freezeUp: { label: "Mean freeze-up", unit: "d" },
  breakUp: { label: "Mean break-up", unit: "d" },
  greatestThickness: { label: "Mean greatest thickness", unit: "m" },
};

/** A shorter run has no winters to tell of, s. */
const SEASON = 20 * DAY;

/** The numbers are those at the end of the run, in SI units. A failed run has none. */
export interface Outcome extends Partial<Record<SeriesName | keyof typeof WINTERS, number>> {
  /** Counts from 1. */
  run: number;
  status: "ok" | "failed";
  error?: string;
  budgets?: Budgets;
  observations?: Analysis["observations"];
  warnings: string[];
  /** The folder of the full result, relative to the sweep's, if that was saved. */
  folder?: string;
}

export interface SweepRow extends Outcome {
  /** The swept keys, with this run's values as they were given. */
  parameters: Record<string, unknown>;
  /** The same, with quantities as bare numbers: SI, kelvin and g/kg. */
  siParameters: Record<string, unknown>;
}

export interface Work {
  plan: Plan;
  /** The sweep's folder, if full results are to be saved. */
  saveIn?: string;
}

/** Misfits and the warning about a flux top are read from the frames, so those keep the frames of a single run. Winters need days. */
function withLeastOutput(config: ResolvedConfig): ResolvedConfig {
  const { observations, output, time, top } = config;
  const { duration } = schedule(time);
  const least = duration < SEASON ? Math.max(output.interval, duration) : Math.min(output.interval, DAY);
  const interval = observations || top.type === "flux" ? output.interval : least;
  const fields = output.fields.filter((name) => name in (observations ?? {}));
  return { ...config, output: { ...output, interval, fields, trace: false } };
}

function winterMeans(result: Result): Partial<Record<keyof typeof WINTERS, number>> {
  const winters = schedule(result.config.time).duration < SEASON ? [] : wintersOf(result);
  // Ice that simply grows from the start has no date worth a column.
  if (
    winters.every(({ freezeUp = 0, breakUp }) => breakUp === undefined && freezeUp <= result.time[1]) &&
    winters.length < 2
  )
    return {};
  const { freezeUp, breakUp, thickness } = winterStatistics(result, winters);
  const means = { freezeUp: freezeUp?.mean, breakUp: breakUp?.mean, greatestThickness: thickness?.mean };
  return Object.fromEntries(Object.entries(means).filter(([, mean]) => mean !== undefined));
}

function describe(run: number, result: Result): Outcome {
  const { series, budgets, warnings, config } = result;
  return {
    run,
    status: "ok",
    ...Object.fromEntries(OUTCOMES.filter((name) => name in series).map((name) => [name, series[name].at(-1)])),
    ...winterMeans(result),
    budgets,
    ...(config.observations && { observations: analyse(result).observations }),
    warnings,
  };
}

/** A run that fails is an outcome. A result that cannot be saved is an error, so that a repeat tries it again. */
export async function performRun({ plan, saveIn }: Work, run: number): Promise<Outcome> {
  let result: Result;
  let outcome: Outcome;
  try {
    const config = configOf(plan, run - 1);
    result = await completeRun(new Recorder(await Stepper.create(saveIn ? config : withLeastOutput(config))), {});
    outcome = describe(run, result);
    if (plan.begunBy) {
      outcome.warnings.push(
        `Nilas ${plan.begunBy} made other runs of this sweep, with slightly other numerics. Add --force to repeat them all.`,
      );
    }
  } catch (error) {
    return { run, status: "failed", error: (error as Error).message, warnings: [] };
  }
  if (!saveIn) return outcome;
  const folder = `${RUNS_FOLDER}/${String(run).padStart(String(runCount(plan.axes)).length, "0")}`;
  const { saveResult } = await import("../results");
  await saveResult(result, join(saveIn, folder), { force: true });
  return { ...outcome, folder };
}
