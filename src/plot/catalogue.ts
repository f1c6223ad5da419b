// Figures by name, and the choice of those that suit a run.

import { exactSolution } from "../analysis/exact";
import type { FieldName } from "../config/resolved";
import { FIELDS, SERIES, type SeriesName } from "../config/variables";
import { InputError } from "../errors";
import type { Result, TraceName } from "../model/result";
import type { FigureOptions } from "./chart";
import { errorNorms, iterationHistory, traceLabel } from "./convergence";
import { heatMap } from "./heat-map";
import { profiles } from "./profiles";
import { timeSeries } from "./time-series";

export interface Figure {
  /** Safe as a file name. */
  name: string;
  title: string;
  svg: string;
}

interface Entry {
  title: string;
  /** Whether `standardFigures` includes it. */
  standard: boolean;
  draw(options: FigureOptions): string;
}

function hyphenate(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function catalogue(result: Result): Map<string, Entry> {
  const { ice, brine, top, observations } = result.config;
  const entries = new Map<string, Entry>();
  const add = (name: string, title: string, standard: boolean, draw: Entry["draw"]) =>
    entries.set(hyphenate(name), { title, standard, draw });

  const fields = (Object.keys(FIELDS) as FieldName[]).filter((name) => name in result.fields);
  const mapped: FieldName[] = ["temperature", "irradiance", "nutrient", "chlorophyll"];
  const profiled: FieldName[] = ["temperature", "chlorophyll"];
  if (ice.model === "mushy") mapped.push("liquidFraction");
  if (brine) mapped.push("bulkSalinity");
  if (brine || observations?.bulkSalinity) profiled.push("bulkSalinity");
  // A run that saved only other fields is shown by those.
  const fallback = !fields.some((field) => mapped.includes(field));
  for (const field of fields) {
    const { label } = FIELDS[field];
    add(`${field}-heatmap`, `${label} over time and depth`, fallback || mapped.includes(field), (options) =>
      heatMap(result, { ...options, field }),
    );
    add(`${field}-profiles`, `${label} profiles`, profiled.includes(field), (options) =>
      profiles(result, { ...options, field }),
    );
    add(`${field}-at-base`, `${label} at the ice base`, false, (options) =>
      timeSeries(result, { ...options, variable: field }),
    );
  }

  const followed: SeriesName[] = ["thickness", "integratedChlorophyll"];
  if (brine) followed.push("meanSalinity");
  if (top.type !== "temperature" || observations?.surfaceTemperature) followed.push("surfaceTemperature");
  for (const variable of (Object.keys(SERIES) as SeriesName[]).filter((name) => name in result.series)) {
    add(variable, SERIES[variable].label, followed.includes(variable), (options) =>
      timeSeries(result, { ...options, variable }),
    );
  }
  if (fields.includes("temperature") && exactSolution(result.config)) {
    add("error-norms", "Temperature error against the exact solution", true, (options) => errorNorms(result, options));
  }
  add("iterations", "Iterations per step", false, (options) => iterationHistory(result, options));
  for (const variable of Object.keys(result.trace ?? {}) as TraceName[]) {
    add(`trace-${variable}`, `${traceLabel(variable)} in each iteration`, variable === "residual", (options) =>
      iterationHistory(result, { ...options, variable }),
    );
  }
  return entries;
}

/** Every name that `figure` accepts for this result. */
export function figureNames(result: Result): string[] {
  return [...catalogue(result).keys()];
}

/** One figure by its name, such as "bulk-salinity-heatmap". */
export function figure(result: Result, name: string, options: FigureOptions = {}): Figure {
  const entry = catalogue(result).get(name);
  if (!entry) {
    throw new InputError(`This result has no figure "${name}". Choose from: ${figureNames(result).join(", ")}.`);
  }
  return { name, title: entry.title, svg: entry.draw(options) };
}

/** The figures that suit the run's physics and saved fields. */
export function standardFigures(result: Result, options: FigureOptions = {}): Figure[] {
  return [...catalogue(result)]
    .filter(([, { standard }]) => standard)
    .map(([name, { title, draw }]) => ({ name, title, svg: draw(options) }));
}
