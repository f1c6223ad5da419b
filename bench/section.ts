import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Config } from "../src/index";
import type { Measurement } from "./measure";
import { against, type Row } from "./table";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The built package, which is what users run. */
export const nilas: typeof import("../src/index") = await import(new URL("../dist/index.js", import.meta.url).href);

export interface Context {
  /** Seconds for one row of LAPACK's dptsv, where that could be timed. */
  unit?: number;
  /** Times `simulate`, in Node or in Chromium. */
  measure(config: Config): Promise<Measurement>;
  /** Whether the filter selects this case of the section. */
  wanted(name: string): boolean;
}

/** One table of the report. To add one, write it in sections/ and list it in main.ts. */
export interface Section {
  name: string;
  title: string;
  /** Names by which the filter can select single rows. */
  cases?: string[];
  /** Whether it times only through `context.measure`, and so runs in Chromium too. */
  inBrowser?: boolean;
  run(context: Context): Promise<Row[]>;
}

/** The columns for the cost of one row or cell-step, given in seconds. */
export function cost(seconds: number, unit: number | undefined, target?: number): Row {
  const units = unit && seconds / unit;
  return { ns: 1e9 * seconds, Units: units, ...against(units, target) };
}

/** Runs a module in a new process, where "nilas" is the built package, and returns what it prints. */
export function runInNode(source: string): string {
  return execFileSync(process.execPath, ["--input-type=module", "--eval", source], { cwd: ROOT, encoding: "utf8" });
}
