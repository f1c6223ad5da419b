import cliProgress from "cli-progress";

const QUIET_TIME = 1000; // ms: a shorter run shows no bar
const LOG_INTERVAL = 10_000; // ms between lines when standard error is a file or a pipe

/** A progress bar on standard error that appears once a run turns out to be long. A resumed run gives its `firstStep`. */
export function createProgress(firstStep = 0): {
  update(progress: { step: number; steps: number }): void;
  stop(): void;
} {
  const started = performance.now();
  let bar: cliProgress.SingleBar | undefined;
  return {
    update({ step, steps }: { step: number; steps: number }): void {
      const elapsed = performance.now() - started;
      if (!bar && (elapsed < QUIET_TIME || step === steps)) return;
      const payload = { left: Math.ceil(((elapsed / 1000) * (steps - step)) / Math.max(1, step - firstStep)) };
      if (bar) {
        bar.update(step, payload);
        return;
      }
      bar = new cliProgress.SingleBar({
        format: "[{bar}] {percentage}%  step {value} of {total}, {left} s left",
        barsize: 24,
        stream: process.stderr,
        clearOnComplete: process.stderr.isTTY,
        linewrap: true, // Leaves the terminal's settings alone, so that Ctrl-C needs no clean-up.
        noTTYOutput: true,
        notTTYSchedule: LOG_INTERVAL,
      });
      bar.start(steps, step, payload);
    },
    stop: (): void => bar?.stop(),
  };
}
