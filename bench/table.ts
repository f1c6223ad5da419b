import type { Measurement, Timing } from "./measure";

const HEADINGS = ["Case", "Code", "Cells", "Steps", "Solves a step", "ms a run", "±", "ns a cell-step", "Speed-up"];

function rows({ name, cells, steps, kernel, baseline }: Measurement): string[][] {
  const row = (code: string, { seconds, margin, solves }: Timing, speedUp: string) => [
    name,
    code,
    String(cells),
    String(steps),
    (solves / steps).toFixed(2),
    (1e3 * seconds).toFixed(2),
    `${margin.toFixed(0)} %`,
    ((1e9 * seconds) / (cells * steps)).toFixed(1),
    speedUp,
  ];
  if (!baseline) return [row("WASM", kernel, "")];
  return [row("WASM", kernel, (baseline.seconds / kernel.seconds).toFixed(2)), row("TypeScript", baseline, "")];
}

/** A Markdown table, aligned so that it also reads in a terminal. */
export function table(measurements: Measurement[]): string {
  const body = measurements.flatMap(rows);
  const widths = HEADINGS.map((heading, column) => Math.max(heading.length, ...body.map((row) => row[column].length)));
  const pad = (text: string, column: number) =>
    column < 2 ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  const rule = widths.map((width) => "-".repeat(width));
  return [HEADINGS, rule, ...body].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}
