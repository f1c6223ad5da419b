// The size of a run and of its result, and the limits on both.

import { MAX_STEPS, type Written } from "./keys";
import { refuse, showDuration } from "./messages";
import { DURATION } from "./quantities";
import type { ResolvedConfig } from "./resolved";
import { cellCount, countToCover, schedule } from "./schedule";
import { firstCommonDate } from "./timeline";
import { FIELDS, namesFor, SERIES } from "./variables";

const MAX_CELLS = 4_000_000;
const MAX_RESULT_BYTES = 2e9;
const DEFAULT_FRAMES = 500;
const DEFAULT_FIELD_BYTES = 64e6;
const STEP_BYTES = 12; // an iteration count and a residual
const TRACE_BYTES = 88; // per iteration, and a step has at least one

const grouped = (count: number) => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export function checkGrid(grid: ResolvedConfig["grid"]): void {
  const cells = cellCount(grid);
  if (cells <= MAX_CELLS) return;
  refuse(
    "grid.dz",
    `is ${grid.dz} m, which makes ${grouped(cells)} cells of grid.depth ${grid.depth} m. The limit is ${grouped(MAX_CELLS)}: raise grid.dz or lower grid.depth.`,
  );
}

export function resolveTime(written: Written): ResolvedConfig["time"] {
  const given = (["steps", "duration", "end"] as const).filter((name) => written.time[name] !== undefined);
  if (given.length > 1) refuse(`time.${given[1]}`, `and time.${given[0]} both set the length of the run. Keep one.`);
  const { dt, start: writtenStart, ...length } = written.time;
  const forcing = [written.top, written.snow, written.ocean, written.light ?? {}].flatMap(Object.values);
  const start = writtenStart ?? firstCommonDate(forcing);
  const time: ResolvedConfig["time"] = { dt, ...(start && { start }), ...(given.length ? length : { steps: 1500 }) };
  if (time.end !== undefined && start === undefined) {
    refuse("time.end", `is ${time.end}, but time.start is missing. Give it, or use time.duration.`);
  }
  const { steps, duration } = schedule(time);
  if (!(duration > 0)) refuse("time.end", `is ${time.end}, but must be later than time.start, ${start}.`);
  if (duration > DURATION.max)
    refuse("time.steps", `is ${steps}, which with time.dt ${dt} s is over 3 million years. Lower either.`);
  if (steps > MAX_STEPS) {
    refuse(
      "time.dt",
      `is ${dt} s, which makes ${grouped(steps)} steps in ${showDuration(duration)}. The limit is ${grouped(MAX_STEPS)}: raise time.dt or shorten the run (time.${given[0]}).`,
    );
  }
  return time;
}

export function resolveOutput(written: Written, time: ResolvedConfig["time"]): ResolvedConfig["output"] {
  const available = namesFor(FIELDS, written);
  const { fields = available, trace } = written.output;
  for (const name of fields) {
    if (available.includes(name)) continue;
    refuse("output.fields", `has ${name}, which needs the section ${FIELDS[name].needs}. Add that, or drop the field.`);
  }
  const { steps, duration } = schedule(time);
  const fieldBytes = 8 * cellCount(written.grid) * fields.length;
  const defaultFrames = Math.max(2, Math.min(DEFAULT_FRAMES, Math.floor(DEFAULT_FIELD_BYTES / fieldBytes)));
  const interval = written.output.interval ?? Math.ceil(steps / (defaultFrames - 1)) * time.dt;

  const frames = 1 + Math.min(steps, countToCover(duration, interval));
  const frameBytes = frames * (fieldBytes + 8 * (1 + namesFor(SERIES, written).length));
  const traceBytes = trace ? steps * TRACE_BYTES : 0;
  const bytes = frameBytes + traceBytes + steps * STEP_BYTES;
  if (bytes <= MAX_RESULT_BYTES) return { interval, fields, trace };
  const excess = `a result of ${(bytes / 1e9).toFixed(1)} GB. The limit is 2 GB`;
  if (traceBytes > frameBytes) {
    refuse("output.trace", `over ${grouped(steps)} steps makes ${excess}: turn it off or take fewer steps.`);
  }
  refuse(
    "output.interval",
    `is ${showDuration(interval)}, which makes ${grouped(frames)} frames and ${excess}: raise output.interval or grid.dz, or list fewer output.fields.`,
  );
}
