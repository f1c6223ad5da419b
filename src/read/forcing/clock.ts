// The times of a table's rows.

import { formatDate } from "../../schema/dates";
import { showDuration } from "../../schema/messages";
import { Question } from "../question";
import type { Table } from "../table";

/** The stretch of a record that a run uses, in the seconds of `Table.time`. */
export interface Span {
  from: number;
  to: number;
}

export const WHOLE_RECORD: Span = { from: -Infinity, to: Infinity };

export function timesOf({ time, file }: Table): Float64Array {
  if (time) return time;
  throw new Question(
    "has no column of times that could be recognised. Name it with timeColumn, or give start and step.",
    { file },
    { key: "timeColumn" },
  );
}

export const showTime = ({ dated }: Table, seconds: number) =>
  dated ? formatDate(seconds * 1000) : showDuration(seconds);

/** The rows that have a time and a value, earliest first. The sort is linear for a file in either order. */
export function rowsInOrder(time: Float64Array, values: Float64Array = time): number[] {
  const rows: number[] = [];
  for (let row = 0; row < time.length; row++) if (!Number.isNaN(time[row] + values[row])) rows.push(row);
  return rows.sort((a, b) => time[a] - time[b]);
}

/** The median time between distinct stamps, s; 0 if there is only one. */
export function usualStep(time: Float64Array, rows: number[]): number {
  const steps = new Float64Array(rows.length)
    .map((_, index) => (index === 0 ? 0 : time[rows[index]] - time[rows[index - 1]]))
    .filter((step) => step > 0);
  return steps.sort()[(steps.length - 1) >> 1] ?? 0;
}

/** Longer than the usual step by more than a logger's jitter. */
export const isGap = (interval: number, step: number) => interval > 1.5 * step;

/** Times as a config holds them: dates become seconds from the first. */
export function onConfigClock({ dated }: Table, time: number[]): { start?: string; time: number[] } {
  if (!dated) return { time };
  const origin = Math.round(time[0] * 1000);
  return { start: formatDate(origin), time: time.map((at) => (Math.round(at * 1000) - origin) / 1000) };
}

/** Times for a file without them. `counts` numbers its rows from 0. */
export function countedTimes(
  counts: Float64Array,
  step: number,
  start?: string,
): { time: Float64Array; dated: boolean } {
  const origin = start === undefined ? 0 : Date.parse(start) / 1000;
  return { time: counts.map((count) => origin + count * step), dated: start !== undefined };
}
