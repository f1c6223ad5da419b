import { InputError } from "../../errors";
import { looksLikeDate } from "./dates";
import { isText, isValue, type Layout } from "./layout";
import { quote, type Row, rowsOf } from "./rows";

/** The rows of data, without comments, repeated headers and the footer. `key` is a column that all of them fill. */
export function* dataRows(text: string, layout: Layout, key: number, file: string, notes: string[]): Generator<Row> {
  const { delimiter, header } = layout;
  const width = layout.headings.length;
  const dated = looksLikeDate(layout.sample[0]?.[key] ?? "");
  const headLines = new Set(text.slice(0, layout.start.offset).split("\n"));
  const lineAt = (offset: number) => text.slice(offset, (text.indexOf("\n", offset) + 1 || text.length + 1) - 1);
  // Editors strip the tabs of empty last cells; with other delimiters a short row has lost a cell, anywhere.
  const fewest = delimiter === "\t" ? 1 : Math.min(width, header ? header.findLastIndex(Boolean) + 1 : width);
  const checked = (row: Row) => {
    const { cells, line } = row;
    if (cells.length < fewest || (cells.length > width && cells.slice(width).some(Boolean))) {
      const remedy =
        cells.length > width ? "Look for a stray separator or decimal comma" : "Write NaN for a missing value";
      const cause = `this row, which starts with ${quote(cells[0])}, has ${cells.length} cells, but the table has ${width} columns.`;
      throw new InputError(`${cause} ${remedy}, or start the line with "#" to skip it.`, { file, line });
    }
    return row;
  };
  /** Rows that are a footer unless more data follow. */
  let held: Row[] = [];
  for (const row of rowsOf(text, layout.start, delimiter)) {
    const { cells } = row;
    if (row.comment) continue;
    const cell = cells[key] ?? "";
    const whole = cells.length >= width;
    const labelled = key > 0 && cell === "" && isText(cells[0]);
    const alone = !dated && width > 1 && !cells.slice(1).some(Boolean);
    if (
      !labelled &&
      (/^[-+]?\d/.test(cell)
        ? !(alone || /^\d+ [a-z]+$/i.test(cell)) || isValue(cell)
        : !isText(cell) && (cell !== "" || whole))
    ) {
      if (cells.length < fewest && !text.includes("\n", row.offset) && row.line > layout.start.line) {
        held.push(row);
        break;
      }
      for (const earlier of held) yield checked(earlier);
      held = [];
      yield checked(row);
    } else if (!headLines.has(lineAt(row.offset)) && !cells.every((each) => /^[-=_+:]*$/.test(each))) held.push(row);
  }
  if (held.length > 0) {
    notes.push(
      `From line ${held[0].line} on (${quote(lineAt(held[0].offset))}) the file was taken for a footer, and left out.`,
    );
  }
}
