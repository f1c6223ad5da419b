import { runInNode, type Section } from "../section";
import { against } from "../table";

const LONG_RUN = { grid: { dz: "0.2 mm" }, time: { steps: 10_000 }, initial: { iceThickness: 0.8 }, brine: {} };

/** In a new process, so that the time includes starting the workers and the peak memory is this sweep's own. */
function measure(config: object, runs: number, workers?: number): { seconds: number; megabytes: number } {
  return JSON.parse(
    runInNode(`
      import { sweep } from "nilas/node";
      const temperatures = Array.from({ length: ${runs} }, (_, run) => 264.5 + run / ${runs});
      const started = performance.now();
      const rows = await sweep(${JSON.stringify(config)}, { "top.temperature": temperatures }, { workers: ${workers} });
      const seconds = (performance.now() - started) / 1000;
      for (const { error } of rows) if (error) throw new Error(error);
      console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));`),
  );
}

export const sweep: Section = {
  name: "sweep",
  title: "many runs on a pool of workers",
  cases: ["1,000 quick starts", "10,000 quick starts", "8 long runs"],
  async run({ wanted }) {
    const row = (Case: string, { seconds, megabytes }: ReturnType<typeof measure>) => ({
      Case,
      Seconds: seconds,
      "Peak MB": megabytes,
    });
    const rows = [];
    if (wanted("1,000 quick starts")) {
      const small = measure({}, 1000);
      rows.push({ ...row("1,000 quick starts", small), ...against(small.seconds, 3) });
    }
    if (wanted("10,000 quick starts")) rows.push(row("10,000 quick starts", measure({}, 10_000)));
    if (wanted("8 long runs")) {
      const [one, two] = [1, 2].map((workers) => measure(LONG_RUN, 8, workers));
      const speedUp = one.seconds / two.seconds;
      rows.push(row("8 long runs, one worker", one), {
        ...row("8 long runs, two workers", two),
        "Speed-up": speedUp,
        "At least": "1.7",
        Met: speedUp >= 1.7 ? "yes" : "NO",
      });
    }
    return rows;
  },
};
