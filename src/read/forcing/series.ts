// From a column of a table to a series that can drive a run.

import { InputError } from "../../errors";
import { counted, show, showDuration } from "../../schema/messages";
import { DURATION } from "../../schema/quantities";
import { readAccumulation } from "../../schema/references";
import { quantity, reader, readOrRefuse } from "../../schema/settings";
import type { Samples } from "../../schema/types";
import { findColumn } from "../columns";
import { readerWarnings } from "../notes";
import { DAY, withPeriods } from "../periods";
import { Question } from "../question";
import type { Table, TableColumn } from "../table";
import { isGap, onConfigClock, rowsInOrder, type Span, showTime, timesOf, usualStep, WHOLE_RECORD } from "./clock";
import { type Advice, adviceFor, type Measured, measure, placeOf, type ValueOptions } from "./values";

const GAP = quantity(DURATION);
const ACCUMULATION = reader(readAccumulation, {});

export interface SeriesOptions extends ValueOptions {
  /** The longest time between two values that is bridged: seconds, or text with a unit. */
  maxGap?: number | string;
  /** Gaps and bad values count only here. By default, the whole record. */
  span?: Span;
  interpolation?: "linear" | "step";
}

export type FileSeries = Samples & { interpolation?: "linear" | "step" };

/** Weather changes within a day; a snow cover or the ocean's heat over weeks. */
const defaultMaxGap = (quantity: string, step: number) =>
  Math.max(4 * step, /^(snow\.|ocean\.|light\.albedo)/.test(quantity) ? 10 * DAY : DAY);

/** Means held over their periods, so that the run receives the file's totals. */
function heldMeans(starts: number[], ends: number[], means: number[]): { time: number[]; value: number[] } {
  const [time, value]: number[][] = [[], []];
  for (const [index, start] of starts.entries()) {
    time.push(start);
    value.push(means[index]);
    const next = starts[index + 1];
    if (next === undefined || !isGap(next - start, ends[index] - start)) continue;
    time.push(ends[index]);
    value.push((means[index] + means[index + 1]) / 2);
  }
  // A step series holds its last value for as long as the one before it.
  const last = starts.length - 1;
  if (ends[last] - starts[last] !== starts[last] - time[time.length - 2]) {
    time.push((starts[last] + ends[last]) / 2);
    value.push(means[last]);
  }
  return { time, value };
}

/** Means placed at the middle of their periods. The first and last also hold to their periods' outer ends. */
function centredMeans(starts: number[], ends: number[], means: number[]): { time: number[]; value: number[] } {
  return {
    time: [starts[0], ...starts.map((start, index) => (start + ends[index]) / 2), ends[ends.length - 1]],
    value: [means[0], ...means, means[means.length - 1]],
  };
}

/** `time` is the end of each row's period, where it has one. */
function readColumn(
  table: Table,
  options: SeriesOptions,
  advice: Advice,
): { column: TableColumn; name: string; time: Float64Array; measured: Measured; rows: number[] } {
  const { accumulatedOver } = options;
  const over =
    accumulatedOver === undefined ? undefined : readOrRefuse(ACCUMULATION, accumulatedOver, "accumulatedOver");
  const column = withPeriods(timesOf(table), findColumn(table, options.column), over);
  const name = show(column.name);
  const time = column.periods?.to ?? timesOf(table);
  const measured = measure(table, column, options.quantity, options.units, advice);
  const rows = rowsInOrder(time, measured.values);
  if (rows.length > 0) return { column, name, time, measured, rows };
  const masked = table.position ? " at this place, which may be masked as land or sea" : "";
  throw new InputError(`column ${name} has no values${masked}. Choose another.`, { file: table.file });
}

/** A series that starts and ends when the column does, with a placeholder for its values. */
export function outlineOf(table: Table, options: SeriesOptions, advice: Advice): Samples {
  const { column, time, measured, rows } = readColumn(table, options, advice);
  const possible = rows.find(measured.possible);
  if (possible === undefined) throw measured.impossible(rows[0]);
  const [first, last] = [(column.periods?.from ?? time)[rows[0]], time[rows[rows.length - 1]]];
  const ends = last > first ? [first, last] : [first];
  return { ...onConfigClock(table, ends), value: ends.map(() => measured.values[possible]) };
}

/**
 * A column as a series for the config key `quantity`, in its base unit. Throws an InputError for a long gap, an
 * impossible value or two values for one time within `span`. Beyond `span` the series ends at the first such fault.
 */
export function tableSeries(table: Table, options: SeriesOptions): FileSeries {
  return advisedSeries(table, options, adviceFor(options.quantity));
}

/** The same, with messages that name other keys. */
export function advisedSeries(table: Table, options: SeriesOptions, advice: Advice): FileSeries {
  const { quantity, span = WHOLE_RECORD } = options;
  const { column, name, time, measured, rows } = readColumn(table, options, advice);
  const { values } = measured;
  const step = usualStep(time, rows.length > 2 ? rows : rowsInOrder(time));
  const maxGap =
    options.maxGap === undefined
      ? defaultMaxGap(quantity, step) + (table.skipsDays ? DAY : 0)
      : readOrRefuse(GAP, options.maxGap, "maxGap");

  // The run reads from the last value at or before its start to the first at or after its end.
  const before = rows.filter((row) => time[row] <= span.from);
  const from = before.length > 0 ? time[before[before.length - 1]] : -Infinity;
  const to = time[rows.find((row) => time[row] >= span.to) ?? -1] ?? Infinity;
  const used = (row: number) => time[row] >= from && time[row] <= to;

  let kept: number[] = [];
  let [gaps, longest, longestFrom] = [0, 0, 0];
  for (const row of rows) {
    const last: number | undefined = kept[kept.length - 1];
    const interval = last === undefined ? undefined : time[row] - time[last];
    const clash = interval === 0 && values[row] !== values[last];
    const covered = column.periods !== undefined && column.periods.from[row] <= time[last];
    const tooLong = interval !== undefined && !covered && interval > maxGap * (1 + 1e-9);
    if (!measured.possible(row) || clash) {
      if (used(row) && !measured.possible(row)) throw measured.impossible(row);
      if (used(row)) {
        const other = table.lines ? ` (see line ${table.lines[last]})` : "";
        const cause = `${name} has two values for ${showTime(table, time[row])}, ${column.values[row]} and ${column.values[last]}${other}. Remove one of the rows${Math.abs(row - last) <= 60 && table.dated ? ", or set timeZone if the clocks were put back then" : ""}.`;
        throw new InputError(cause, placeOf(table, row));
      }
      if (time[row] > to) break;
      kept = [];
      continue;
    }
    if (interval === 0) continue;
    const crossed = interval !== undefined && used(last) && used(row);
    if (tooLong && crossed) {
      const cause = `${name} has a gap of ${showDuration(interval)}, from ${showTime(table, time[last])} to ${showTime(table, time[row])}, but maxGap is ${showDuration(maxGap)}. Raise ${advice.maxGap} to bridge it, or keep the run to one side (time.start, time.end).`;
      throw new Question(cause, placeOf(table, row), { key: advice.maxGap, guess: `${Math.ceil(interval / DAY)} d` });
    }
    if (tooLong && time[row] > to) break;
    if (tooLong) kept = [];
    else if (crossed && !covered && (isGap(interval, step) || skipsRows(time, last, row))) {
      gaps++;
      if (interval > longest) [longest, longestFrom] = [interval, time[last]];
    }
    kept.push(row);
  }

  const notes = [...readerWarnings(table, column), ...measured.noise(kept.filter(used))];
  if (gaps > 0) {
    notes.push(
      `${table.file}: bridged ${counted(gaps, "gap")} in ${name}, the longest of ${showDuration(longest)} from ${showTime(table, longestFrom)}.`,
    );
  }
  let { interpolation } = options;
  let knots = { time: kept.map((row) => time[row]), value: kept.map((row) => values[row]) };
  if (column.periods && kept.length > 0) {
    const { from: starts } = column.periods;
    const middle = kept[kept.length >> 1];
    const length = time[middle] - starts[middle];
    const adjoin = !isGap(step, length) && !isGap(length, step || length);
    interpolation ??= adjoin ? "step" : "linear";
    knots = (interpolation === "step" ? heldMeans : centredMeans)(
      kept.map((row) => starts[row]),
      knots.time,
      knots.value,
    );
  }
  return { ...onConfigClock(table, knots.time), value: knots.value, notes, ...(interpolation && { interpolation }) };
}

/** Whether the file has a row without a value between these two. */
function skipsRows(time: Float64Array, earlier: number, later: number): boolean {
  const between = time[later + Math.sign(earlier - later)];
  return between > time[earlier] && between < time[later];
}
