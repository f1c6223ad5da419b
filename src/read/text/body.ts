import { InputError } from "../../errors";
import type { Notes } from "../notes";
import { isText, isValue, type Layout } from "./layout";
import { quote, type Row, rowsOf } from "./rows";

const SUMMARY = /^(grand |sub)?(total|sum|summe|mean|average|avg|median|min|minimum|max|maximum|std|count|rows)s?\b/i;

/** Tells data, however faulty, from the free text and the totals that end a file. */
function isData(cells: string[], key: number, width: number): boolean {
  const cell = cells[key] ?? "";
  if (/^[-+]?\d[\d.:/TZ -]*$/.test(cell) || isValue(cell)) return true;
  if (SUMMARY.test(cells.find(Boolean) ?? "")) return false;
  return cells.some(isValue) ? cells.length >= width || /^\d/.test(cell) : cells.length >= width && !cells.some(isText);
}

/** The rows of data, without comments, repeated headers and the footer. `key` is a column that all of them fill. */
export function* dataRows(text: string, layout: Layout, key: number, file: string, notes: Notes): Generator<Row> {
  const { delimiter, header } = layout;
  const width = layout.headings.length;
  const named = header ? header.findLastIndex(Boolean) + 1 : width;
  const headLines = new Set(text.slice(0, layout.start.offset).split("\n"));
  const lineAt = (offset: number) => text.slice(offset, (text.indexOf("\n", offset) + 1 || text.length + 1) - 1);
  let firstShort: number | undefined;
  let firstComment: number | undefined;
  const checked = (row: Row) => {
    if (layout.notesFrom) row.cells.length = Math.min(row.cells.length, layout.notesFrom);
    const { cells, line } = row;
    const short = cells.length < (delimiter === " " ? width : named);
    // Editors strip the tabs of empty last cells; with other delimiters a short row has lost a cell, anywhere.
    if (short && delimiter === "\t") firstShort ??= line;
    else if (short || (cells.length > width && cells.slice(width).some(Boolean))) {
      const cause = `this row, which starts with ${quote(cells[0])}, has ${cells.length} cells, but the table has ${width} columns.`;
      const remedy = short ? "Write NaN for a missing value" : "Look for a stray separator or decimal comma";
      throw new InputError(`${cause} ${remedy}, or start the line with "#" to skip it.`, { file, line });
    }
    return row;
  };
  const isCutOff = ({ cells, offset, line }: Row) =>
    cells.length < named && delimiter !== "\t" && line > layout.start.line && !text.includes("\n", offset);

  /** Rows that are a footer unless more data follow. */
  const held: Row[] = [];
  for (const row of rowsOf(text, layout.start, delimiter)) {
    if (row.comment) firstComment ??= row.line;
    else if (!/^\d/.test(row.cells[key] ?? "") && headLines.has(lineAt(row.offset))) continue;
    else if (isData(row.cells, key, named) && !isCutOff(row)) {
      if (held.length > 0) yield* held.splice(0).map(checked);
      yield checked(row);
    } else if (/[\p{L}\d]/u.test(lineAt(row.offset))) held.push(row);
  }
  if (firstShort) notes.warn(`Short rows, first on line ${firstShort}, were taken to lack their last values.`);
  if (firstComment) notes.warn(`Comments among the data, first on line ${firstComment}, were skipped.`);
  if (held.length > 0) {
    const start = quote(lineAt(held[0].offset));
    notes.warn(`Line ${held[0].line} (${start}) and any after it were left out as a footer or an unfinished row.`);
  }
}
