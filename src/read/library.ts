// The files that one config names. Each is unpacked once, and a text file is parsed once for each way of reading it.

import { InputError } from "../errors";
import { READING, type Reference } from "../schema/references";
import { noteOf } from "../schema/settings";
import { findColumn } from "./columns";
import { speedOf } from "./combine";
import { type Located, locate } from "./forcing/depths";
import { isNetcdf } from "./signature";
import type { Table } from "./table";
import { type ReadOptions, readSources, type Source, tableAmong, unpack } from "./table-file";

function remembered<Value>(make: () => Value, store: Map<string, Value>, key: string): Value {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as Value;
}

/** The keys of a reference that apply to the file as a whole. */
function readingOf(reference: ReadOptions): ReadOptions {
  const keys = ["file", "anyPoint", ...Object.keys(noteOf(READING).shape ?? {})] as (keyof ReadOptions)[];
  return Object.fromEntries(keys.map((key) => [key, reference[key]]));
}

export class Library {
  readonly #bytes = new Map<string, Promise<Uint8Array>>();
  readonly #sources = new Map<string, Promise<Source[]>>();
  readonly #tables = new Map<string, Promise<Table>>();
  #latest?: { key: string; tables: Promise<Table[]> };

  constructor(readonly readFile: (file: string) => Promise<Uint8Array>) {}

  bytesOf(file: string): Promise<Uint8Array> {
    return remembered(() => this.readFile(file), this.#bytes, file);
  }

  /** Every table in these files. They are read again only if the way of reading them changes. */
  allTables(files: readonly string[], options: ReadOptions): Promise<Table[]> {
    const key = JSON.stringify([files, readingOf(options)]);
    if (this.#latest?.key !== key) this.#latest = { key, tables: this.#readAll(files, options) };
    return this.#latest.tables;
  }

  /** Only one file's bytes are held at a time. */
  async #readAll(files: readonly string[], options: ReadOptions): Promise<Table[]> {
    const tables: Table[] = [];
    for (const file of files)
      tables.push(
        ...(await readSources(await unpack(await this.readFile(file), file, options.member), readingOf(options))),
      );
    return tables;
  }

  /** A table that has the `wanted` columns. */
  async tableOf(reference: Reference, wanted: (string | undefined)[]): Promise<Table> {
    const sources = await this.#sourcesOf(reference);
    const named = wanted.filter((name) => name !== undefined);
    const choosesColumns = named.length > 0 && (sources.length > 1 || isNetcdf(sources[0].bytes));
    const options = { ...readingOf(reference), columns: choosesColumns ? named : undefined };
    return remembered(() => tableAmong(sources, options), this.#tables, JSON.stringify(options));
  }

  /** The table and the name of the column that a series or a list of samples comes from. */
  async columnOf(reference: Reference, quantity: string): Promise<{ table: Table; column?: string }> {
    const { column } = reference;
    const table = await this.tableOf(reference, [column].flat());
    if (!Array.isArray(column)) return { table, column };
    if (quantity !== "top.windSpeed") {
      throw new InputError(`two columns are the components of a wind, but this is ${quantity}. Give one.`, {
        file: reference.file,
      });
    }
    const [east, north] = column.map((name) => ({ table, column: findColumn(table, name) }));
    return { table: speedOf(east, north).table };
  }

  async locatedOf(given: Reference): Promise<Located> {
    const reference = { ...given, column: [given.column].flat()[0] };
    const { column, depthColumn, surfaceColumn, baseColumn } = reference;
    const [source, ...more] = await this.#sourcesOf(reference);
    if (more.length > 0 || !isNetcdf(source.bytes) || column === undefined || Array.isArray(depthColumn)) {
      return locate(await this.tableOf(reference, []), reference);
    }
    const { readNetcdfSamples } = await import("./gridded/read");
    const table = await readNetcdfSamples(source.bytes, { ...reference, file: source.file, column, depthColumn });
    const [variable, axis] = table.columns.map(({ name }) => name);
    const interfaces =
      (surfaceColumn ?? baseColumn) ? await this.tableOf(reference, [surfaceColumn, baseColumn]) : table;
    return locate(table, { ...reference, column: variable, depthColumn: axis }, interfaces);
  }

  #sourcesOf({ file, member }: Reference): Promise<Source[]> {
    return remembered(
      async () => unpack(await this.bytesOf(file), file, member),
      this.#sources,
      JSON.stringify([file, member]),
    );
  }
}
