/** One row of a table, by column heading. A row may leave columns out. */
export type Row = Record<string, string | number | undefined>;

/** Whole numbers in full, others to three digits. */
function format(value: Row[string]): string {
  if (typeof value !== "number") return value ?? "";
  return Number.isInteger(value) || Math.abs(value) >= 999.5 ? value.toFixed(0) : value.toPrecision(3);
}

/** The columns that set a measured value beside the most that it should be. */
export function against(value: number | undefined, target: number | undefined): Row {
  const known = value !== undefined && target !== undefined;
  return { "At most": target?.toString(), Met: known ? (value <= target ? "yes" : "NO") : undefined };
}

/** A Markdown table, aligned so that it also reads in a terminal. Empty columns are left out. */
export function table(rows: Row[]): string {
  const headings = [...new Set(rows.flatMap(Object.keys))].filter((name) => rows.some((row) => format(row[name])));
  const body = rows.map((row) => headings.map((name) => format(row[name])));
  const widths = headings.map((heading, column) => Math.max(heading.length, ...body.map((row) => row[column].length)));
  const pad = (text: string, column: number) =>
    column === 0 ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  const rule = widths.map((width) => "-".repeat(width));
  return [headings, rule, ...body].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}
