// Times the cases. Nothing here needs Node, and the caller hands in the build to be measured.

import Benchmark from "benchmark";
import type { Config, Result, simulate } from "../src/index";
import type { BaselineStart } from "./baseline";

export interface Timing {
  /** The median time of a whole run, set-up included. */
  seconds: number;
  /** The shortest, which shows how much other work on the machine has added. */
  fastest: number;
  /** Half of the mean's 95 % confidence interval, in per cent. */
  margin: number;
}

export interface Measurement extends Timing {
  cells: number;
  steps: number;
  frames: number;
  solves: number;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Takes three samples, and more for `extraSeconds`. */
export function time(run: () => unknown, extraSeconds = 1.5): Promise<Timing> {
  return new Promise((resolve, reject) => {
    const benchmark = new Benchmark({
      defer: true,
      minSamples: 3,
      maxTime: extraSeconds,
      fn: (deferred: Benchmark.Deferred) => {
        Promise.resolve()
          .then(run)
          .then(() => deferred.resolve(), reject);
      },
      onError: () => reject(benchmark.error),
      onComplete: () => {
        const { sample, rme } = benchmark.stats;
        resolve({ seconds: median(sample), fastest: Math.min(...sample), margin: rme });
      },
    });
    benchmark.run();
  });
}

export function firstFrame({ fields, depth }: Result): BaselineStart {
  return {
    temperature: fields.temperature.slice(0, depth.length),
    bulkSalinity: fields.bulkSalinity.slice(0, depth.length),
  };
}

/** The same run, saving only its first and last frames. */
export function twoFrames(config: Config): Config {
  return { ...config, output: { ...config.output, interval: "36500 d" } };
}

function workOf({ depth, time, convergence: { iterations } }: Result) {
  const solves = iterations.reduce((sum, count) => sum + count, 0);
  return { cells: depth.length, steps: iterations.length, frames: time.length, solves };
}

/** One untimed run warms the code up and counts the work. */
export async function measure(run: typeof simulate, config: Config, extraSeconds?: number): Promise<Measurement> {
  const work = workOf(await run(config));
  return { ...work, ...(await time(() => run(config), extraSeconds)) };
}

export const perCellStep = ({ seconds, cells, steps }: Measurement): number => seconds / (cells * steps);
