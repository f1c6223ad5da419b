// Shares runs out among worker threads.

import { startThreads } from "../threads";
import type { Outcome, Work } from "./outcome";

const LARGEST_BATCH = 64;

export async function runInPool(
  work: Work,
  runs: number[],
  record: (outcomes: Outcome[]) => void,
  { workers, signal }: { workers: number; signal?: AbortSignal },
): Promise<void> {
  if (runs.length === 0) return;
  const threads = Math.min(workers, runs.length);
  const pool = await startThreads("sweep-worker.js", threads, work);
  const waiting = runs.toReversed();
  let stopped = false;

  // Batches grow while runs are quick, and shrink towards the end so that the threads finish together.
  const feed = async (): Promise<void> => {
    for (let size = 1; waiting.length > 0; ) {
      const batch = waiting.splice(-Math.min(size, Math.ceil(waiting.length / (2 * threads)))).reverse();
      const outcomes: Outcome[] = await pool.run(batch);
      if (stopped || signal?.aborted) return;
      record(outcomes);
      waiting.push(...batch.slice(outcomes.length).reverse());
      size = Math.min(LARGEST_BATCH, 2 * outcomes.length);
    }
  };

  let abort = () => {};
  try {
    await new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      Promise.all(Array.from({ length: threads }, feed)).then(resolve, reject);
    });
  } finally {
    stopped = true;
    signal?.removeEventListener("abort", abort);
    await pool.destroy();
  }
}
