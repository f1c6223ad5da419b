// Times the cases. Nothing here needs Node, and the caller hands in the build to be measured.

import Benchmark from "benchmark";
import type { Result, simulate } from "../src/index";
import { type BaselineStart, runBaseline } from "./baseline";
import type { Case } from "./cases";

export interface Timing {
  /** The mean time of a whole run, set-up included. */
  seconds: number;
  /** Half of the mean's 95 % confidence interval, in per cent. */
  margin: number;
  solves: number;
}

export interface Measurement {
  name: string;
  cells: number;
  steps: number;
  kernel: Timing;
  baseline?: Timing;
}

/** Seconds of sampling for each timing. */
const SAMPLING_TIME = 2;

function time(run: () => unknown): Promise<Omit<Timing, "solves">> {
  return new Promise((resolve, reject) => {
    const benchmark = new Benchmark({
      defer: true,
      maxTime: SAMPLING_TIME,
      fn: (deferred: Benchmark.Deferred) => {
        Promise.resolve()
          .then(run)
          .then(() => deferred.resolve(), reject);
      },
      onError: () => reject(benchmark.error),
      onComplete: () => resolve({ seconds: benchmark.stats.mean, margin: benchmark.stats.rme }),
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

/** Each side runs once untimed, which warms it up and counts its solves. */
export async function measure(run: typeof simulate, { name, config, baseline }: Case): Promise<Measurement> {
  const result = await run(config);
  const { iterations } = result.convergence;
  const kernel = { ...(await time(() => run(config))), solves: iterations.reduce((sum, count) => sum + count, 0) };
  const measurement = { name, cells: result.depth.length, steps: iterations.length, kernel };
  if (!baseline) return measurement;

  const start = firstFrame(result);
  const { solves } = runBaseline(result.config, start);
  return { ...measurement, baseline: { ...(await time(() => runBaseline(result.config, start))), solves } };
}
