// A saved config keeps its long tables in JSON files beside it, so that it stays readable and under the size limit.

import { InputError } from "../errors";
import { isRecord } from "../schema/settings";
import type { Files } from "./files";

const VERSION = 1;
const MOST_INLINE = 1000; // entries

/** The config with `{ file }` in place of each long table, and those files. */
export function splitLongTables(config: object): { settings: object; tables: Files } {
  const tables: Files = {};
  const settings: Record<string, unknown> = { ...config };
  for (const [section, keys] of Object.entries(settings)) {
    for (const [name, table] of isRecord(keys) ? Object.entries(keys) : []) {
      if (!isRecord(table) || !Array.isArray(table.value) || table.value.length <= MOST_INLINE) continue;
      const file = `config.${section}.${name}.json`;
      tables[file] = `${JSON.stringify({ nilasTable: VERSION, ...table })}\n`;
      settings[section] = { ...(settings[section] as object), [name]: { file } };
    }
  }
  return { settings, tables };
}

/** The table in a file that `splitLongTables` made; undefined for any other file. */
export function readSavedTable(bytes: Uint8Array, file: string): object | undefined {
  const decoder = new TextDecoder();
  if (!/^\s*\{\s*"nilasTable"/.test(decoder.decode(bytes.subarray(0, 64)))) return undefined;
  let saved: Record<string, unknown>;
  try {
    saved = JSON.parse(decoder.decode(bytes));
  } catch {
    throw new InputError("is cut short or damaged. Copy it again from the folder of its run.", { file });
  }
  const { nilasTable, ...table } = saved;
  if (nilasTable === VERSION) return table;
  throw new InputError(`is a table of format ${nilasTable}, but this Nilas reads ${VERSION}. Update Nilas.`, { file });
}
