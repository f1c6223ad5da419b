// sweep.csv. It holds no timings, so it is the same however the runs were shared out.

import { OBSERVED, type ObservedName } from "../../analysis/observations";
import { declared } from "../../config/declared";
import { SWITCHES } from "../../config/keys";
import { SERIES, type SeriesName } from "../../config/variables";
import { type CsvCell, toCsv } from "../../formats/csv";
import type { BudgetName } from "../../schema/types";
import { parseQuantity } from "../../schema/units";
import { OUTCOMES, type SweepRow, WINTERS } from "./outcome";
import { dimensionOf } from "./values";

type Column = [heading: string, cell: (row: SweepRow) => CsvCell];

const isAlwaysOn = (section: string): boolean => !SWITCHES.includes(section);

/** The series that every run has, and those that some of these runs have. */
export function outcomeNames(rows: SweepRow[]): SeriesName[] {
  return OUTCOMES.filter((name) => isAlwaysOn(SERIES[name].section) || rows.some((row) => row[name] !== undefined));
}

/** The means over the winters that some of these runs have. */
export function winterNames(rows: SweepRow[]): (keyof typeof WINTERS)[] {
  return (Object.keys(WINTERS) as (keyof typeof WINTERS)[]).filter((name) =>
    rows.some((row) => row[name] !== undefined),
  );
}

/** The same for budgets. */
export function keptBudgets(rows: SweepRow[]): BudgetName[] {
  const kept = declared("budgets").filter(
    ([name, { when }, section]) =>
      (isAlwaysOn(section) && !when) || rows.some((row) => row.budgets?.[name as BudgetName]),
  );
  return kept.map(([name]) => name as BudgetName);
}

export const showValue = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));

/** A swept value as the bare number that it stands for, where it has one. */
export function inBaseUnit(key: string, value: unknown): number | undefined {
  if (typeof value !== "string") return typeof value === "number" ? value : undefined;
  const dimension = dimensionOf(key);
  return dimension && parseQuantity(value, dimension);
}

export function inBaseUnits(parameters: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(parameters).map(([key, value]) => [key, inBaseUnit(key, value) ?? value]));
}

export function observedNames(rows: SweepRow[]): ObservedName[] {
  return (Object.keys(OBSERVED) as ObservedName[]).filter((name) => rows.some((row) => row.observations?.[name]));
}

/** The least RMSE among the runs that cover the most observations; the earliest, if several tie. */
export function bestRun(rows: SweepRow[], name: ObservedName): SweepRow {
  return rows.reduce((best, row) => {
    const [ours, theirs] = [row.observations?.[name], best.observations?.[name]];
    if (!ours || !theirs) return ours ? row : best;
    return (theirs.count - ours.count || ours.rmse - theirs.rmse) < 0 ? row : best;
  });
}

/** The numeric keys for which `best` has the least or greatest value that ran: a better fit may lie beyond. */
export function keysAtEdge(rows: SweepRow[], best: SweepRow): string[] {
  const good = rows.filter((row) => row.status === "ok");
  return Object.entries(best.siParameters).flatMap(([key, value]) => {
    const values = good.map((row) => row.siParameters[key]).filter((other) => typeof other === "number");
    if (typeof value !== "number") return [];
    return values.some((other) => other < value) === values.some((other) => other > value) ? [] : [key];
  });
}

export function toSweepCsv(rows: SweepRow[]): string {
  const optional = (column: Column): Column[] => (rows.some((row) => column[1](row) !== undefined) ? [column] : []);
  const [ranked] = observedNames(rows);
  const best = ranked && bestRun(rows, ranked);
  const columns: Column[] = [
    ["run", (row) => row.run],
    ...Object.keys(rows[0].parameters).map(
      (key): Column => [key, ({ parameters }) => inBaseUnit(key, parameters[key]) ?? showValue(parameters[key])],
    ),
    ...outcomeNames(rows).map((name): Column => [`${name} [${SERIES[name].cfUnit}]`, (row) => row[name]]),
    ...winterNames(rows).map((name): Column => [`${name} [${WINTERS[name].unit}]`, (row) => row[name]]),
    ...keptBudgets(rows).map((name): Column => [`${name}BudgetError`, (row) => row.budgets?.[name]?.relativeError]),
    ...observedNames(rows).flatMap((name): Column[] => [
      [`${name}Rmse [${OBSERVED[name].cfUnit}]`, (row) => row.observations?.[name]?.rmse],
      [`${name}Bias [${OBSERVED[name].cfUnit}]`, (row) => row.observations?.[name]?.bias],
      [`${name}Count`, (row) => row.observations?.[name]?.count],
    ]),
    ...optional(["best", (row) => best && row === best]),
    ["status", (row) => row.status],
    ["error", (row) => row.error],
    ["warnings", (row) => row.warnings.join(" ")],
    ...optional(["folder", (row) => row.folder]),
    ...optional(["bestAtEdge", (row) => best && (row === best ? keysAtEdge(rows, best).join(" ") : "")]),
  ];
  const lines = function* () {
    yield columns.map(([heading]) => heading);
    for (const row of rows) yield columns.map(([, cell]) => cell(row));
  };
  return toCsv(lines());
}
