// JSON as a table: a list of records, or an object of columns, at any depth. Weather services' interfaces give both.

import { InputError } from "../errors";
import { isRecord } from "../schema/settings";

type Fields = Record<string, unknown>;
const DEEPEST = 4;

export const isJson = (text: string): boolean => /^\s*(\[\s*)?\{\s*"/.test(text.slice(0, 200));

/** Nested fields get joined names, except those of GeoJSON's `properties`. */
function flattened(record: Fields, prefix = "", depth = 0): [string, unknown][] {
  return Object.entries(record).flatMap(([name, value]): [string, unknown][] => {
    if (Array.isArray(value) || (isRecord(value) && depth >= DEEPEST)) return [];
    return isRecord(value)
      ? flattened(value, name === "properties" ? prefix : `${prefix}${name} `, depth + 1)
      : [[prefix + name, value]];
  });
}

/** Every table within `value`, as its records. `units` are those of an object beside it, as `hourly_units` is of `hourly`. */
function tablesIn(value: unknown, units: unknown, depth: number): Fields[][] {
  if (depth > DEEPEST || typeof value !== "object" || value === null) return [];
  if (Array.isArray(value)) return value.length > 1 ? [value.filter(isRecord)] : tablesIn(value[0], units, depth + 1);
  const fields = value as Fields;
  const columns = Object.entries(fields).flatMap(([name, cells]) =>
    Array.isArray(cells) && !cells.some(isRecord)
      ? [{ cells, name: isRecord(units) && units[name] ? `${name} [${units[name]}]` : name }]
      : [],
  );
  const own =
    columns.length > 1
      ? [columns[0].cells.map((_, row) => Object.fromEntries(columns.map(({ name, cells }) => [name, cells[row]])))]
      : [];
  return [
    ...own,
    ...Object.entries(fields).flatMap(([name, inner]) => tablesIn(inner, fields[`${name}_units`], depth + 1)),
  ];
}

const cell = (value: unknown): string =>
  `"${String(value ?? "")
    .replace(/\s+/g, " ")
    .replaceAll('"', '""')}"`;

/** The longest table as CSV. The position and the clock's offset, if the file has them at its top, become comments. */
export function recordsAsText(text: string, file: string): string {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw new InputError("starts as JSON, but is not valid JSON. Is it cut short?", { file });
  }
  const [records = []] = tablesIn(parsed, undefined, 0).sort((first, second) => second.length - first.length);
  if (records.length === 0)
    throw new InputError("is JSON without a list of records. Save the values as CSV.", { file });
  const rows = records.map((record) => new Map(flattened(record)));
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const { latitude, longitude, utc_offset_seconds: offset } = isRecord(parsed) ? parsed : ({} as Fields);
  return [
    ...(typeof latitude === "number" && typeof longitude === "number"
      ? [`# Latitude: ${latitude} Longitude: ${longitude}`]
      : []),
    ...(typeof offset === "number" ? [`# Time zone: ${offset / 3600}`] : []),
    names.map(cell).join(),
    ...rows.map((row) => names.map((name) => cell(row.get(name))).join()),
    "",
  ].join("\n");
}
