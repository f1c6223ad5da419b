// Puts a finished run into words, and chooses the variables that its figures open on.

import { describeKinds } from "../analysis/kinds";
import { FIELDS, SERIES, type Variable } from "../config/variables";
import { formatLength, formatNumber, formatTime } from "../plot/axes";
import { byId, create } from "./dom";
import type { Finished } from "./outcome";

/** Across the ice. With fewer, the grid shows in the figures. */
const FEW_CELLS = 15;

let areVariablesStale = true;

function offer(id: string, names: string[], table: Record<string, Variable>, fallback: string): void {
  const select = byId<HTMLSelectElement>(id);
  if (Array.from(select.options, ({ value }) => value).join() === names.join()) return;
  const chosen = names.includes(select.value) ? select.value : fallback;
  select.replaceChildren(...names.map((value) => create("option", { value }, table[value].label)));
  select.value = chosen;
}

/** So that the next run opens on the variables that show it best. Until it ends, the menus serve the last run. */
export function forgetVariables(): void {
  areVariablesStale = true;
}

export function offerVariables({ fields, series, thickestMoment, isSeasonal, observed }: Finished): void {
  if (areVariablesStale) {
    for (const id of ["field", "variable"]) byId(id).replaceChildren();
    byId<HTMLInputElement>("moment").valueAsNumber = thickestMoment;
    areVariablesStale = false;
  }
  const [hasAlgae, hasBrine] = ["chlorophyll", "saltSource"].map((name) => fields.includes(name));
  const field = hasAlgae ? "chlorophyll" : hasBrine && !isSeasonal ? "bulkSalinity" : fields[0];
  const usual = hasAlgae
    ? "integratedChlorophyll"
    : isSeasonal
      ? "snowDepth"
      : hasBrine
        ? "meanSalinity"
        : "surfaceHeatFlux";
  const others = series.filter((name) => name !== "thickness");
  offer("field", fields, FIELDS, fields.find((name) => observed[name]) ?? field);
  offer("variable", others, SERIES, others.find((name) => observed[name]) ?? usual);
}

export function headlineOf(run: Finished): [summary: string, detail: string] {
  const { thickness, thickest, exact, duration, iceDays } = run;
  const length = formatTime(duration, duration, undefined);
  if (run.isSeasonal && thickest > 0) {
    return [`${formatLength(thickest)} of ice at its thickest`, `Ice for ${formatNumber(iceDays)} d of ${length}`];
  }
  const ice = thickness > 0 ? `${formatLength(thickness)} of ice` : "No ice";
  const peak = thickest > 1.01 * thickness ? `${formatLength(thickest)} at its thickest` : "";
  if (run.kinds) return [`${ice} after ${length}`, [describeKinds(run.kinds), peak].filter(Boolean).join("; ")];
  return [`${ice} after ${length}`, exact ? `Exact: ${formatLength(exact.thickness)} (${exact.name})` : peak];
}

export function showHeadline(run: Finished): void {
  [byId("summary").textContent, byId("exact").textContent] = headlineOf(run);
  const isCoarse = run.thickest > 0 && run.thickest < FEW_CELLS * run.dz;
  byId("hint").textContent = isCoarse ? "Few cells span the ice, so the curves have steps. Try a smaller dz." : "";
  byId("warnings").replaceChildren(...run.warnings.map((warning) => create("li", {}, warning)));
}

export function describeWork({ cells, steps, milliseconds }: Finished): string {
  const time = milliseconds < 1000 ? `${formatNumber(milliseconds, 2)} ms` : `${formatNumber(milliseconds / 1000)} s`;
  return `${cells.toLocaleString("en")} cells × ${steps.toLocaleString("en")} steps in ${time}`;
}
