// The entry of a pool's threads, built as dist/sweep-worker.js.

import { workerData } from "node:worker_threads";
import { type Outcome, performRun, type Work } from "./outcome";

/** After this long a batch is handed back unfinished, so that a kill loses little, ms. */
const BATCH_TIME = 100;

// Tinypool puts its own data first.
const work: Work = workerData[1];

export default async function performBatch(runs: number[]): Promise<Outcome[]> {
  const due = performance.now() + BATCH_TIME;
  const outcomes: Outcome[] = [];
  for (const run of runs) {
    outcomes.push(await performRun(work, run));
    if (performance.now() >= due) break;
  }
  return outcomes;
}
