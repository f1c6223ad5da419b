// How many steps and cells a config stands for.

import type { ResolvedConfig } from "./types";

type Time = ResolvedConfig["time"];

/** How many parts cover the whole, forgiving rounding error: 0.07 / 0.01 is 7, not 8. */
export function countToCover(whole: number, part: number): number {
  return Math.max(1, Math.ceil((whole / part) * (1 - 1e-13)));
}

/** The start of the run in seconds since 1970, if it has a date. */
export function startSeconds(time: Pick<Time, "start">): number | undefined {
  return time.start === undefined ? undefined : Date.parse(time.start) / 1000;
}

/** The number of steps and the length of the run, s. The last step may be shorter than `dt`. */
export function schedule(time: Time): { steps: number; duration: number } {
  if (time.steps !== undefined) return { steps: time.steps, duration: time.steps * time.dt };
  const duration = time.duration ?? (Date.parse(time.end ?? "") - Date.parse(time.start ?? "")) / 1000;
  return { steps: countToCover(duration, time.dt), duration };
}

/** The depth of the column in units of `dz`: the number of cells, if they are equal. */
export function cellCount(grid: ResolvedConfig["grid"]): number {
  return countToCover(grid.depth, grid.dz);
}

/** The depth axis of a result's frames: its spacing in m, and its length. */
export function frameAxis({ grid, output }: { grid: ResolvedConfig["grid"]; output: { dz?: number } }): {
  dz: number;
  count: number;
} {
  if (output.dz === undefined) return { dz: grid.dz, count: cellCount(grid) };
  return { dz: output.dz, count: countToCover(cellCount(grid) * grid.dz, output.dz) };
}

/** The water that `output.baseWindow` takes in, over its ice. */
const WINDOW_WATER = 0.25;

/** The layers of `grid.dz` in the window at the base: how many lie above the base, and how many there are. */
export function windowAxis({ grid, output }: { grid: ResolvedConfig["grid"]; output: { baseWindow?: number } }): {
  above: number;
  count: number;
} {
  const above = output.baseWindow ? countToCover(output.baseWindow, grid.dz) : 0;
  return { above, count: above + Math.ceil(WINDOW_WATER * above) };
}
