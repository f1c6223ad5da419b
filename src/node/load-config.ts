import { dirname } from "node:path";
import { LineCounter, parseDocument } from "yaml";
import { applyOverrides } from "../config/overrides";
import type { Config } from "../config/schema";
import { InputError } from "../errors";
import { readBytes } from "./files";
import { anchorReferences, resolveReferences } from "./references";

const SIZE_LIMIT = 16 * 2 ** 20;
const TOO_LARGE = "is over the 16 MB limit for a config. Check that this is the config and not a data file.";
/** Characters. The YAML parser also reads JSON and gives better errors, but is slow on long tables. */
const LONG_TEXT = 100_000;

/** `["grid.dz=1mm"]` or `{ "grid.dz": "1 mm" }`. */
export type Overrides = Parameters<typeof applyOverrides>[1];

/** UTF-8, UTF-16 or Latin-1. As in YAML 1.2, the byte order shows in the byte order mark or in the first character's zero byte. */
function decode(bytes: Uint8Array, file: string): string {
  const [first, second] = bytes;
  let encoding = "utf-8";
  if ((first === 0xff && second === 0xfe) || second === 0) encoding = "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) encoding = "utf-16be";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Older Windows editors save "°C" in Latin-1. Other code pages and binary data have runs of bytes beyond ASCII.
    const text = Buffer.from(bytes).toString("latin1");
    if (!/[^\t\n\r -~\xa0-\xff]|[\xa0-\xff]{2}/.test(text)) return text;
  }
  throw new InputError("is not UTF-8 or UTF-16 text. Give a YAML or JSON config, saved as UTF-8.", { file });
}

/** Takes out what editors and pasting from a page leave in a config. Every line keeps its number. */
function withoutDebris(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \u00a0]+|[:,-]\u00a0/gm, (spacing) => spacing.replaceAll("\u00a0", " "))
    .replace(/^(```\w*[ \t]*| *\/\/ .*)$/gm, "");
}

function parse(text: string, file: string): unknown {
  if (text.length > LONG_TEXT) {
    try {
      return JSON.parse(text);
    } catch {
      // It is YAML, or has an error whose line the YAML parser finds.
    }
  }
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    const { line, col } = lineCounter.linePos(problem.pos[0]);
    const cause = problem.code === "MULTIPLE_DOCS" ? "A second document starts here" : problem.message;
    throw new InputError(`${cause} (column ${col}). Correct the YAML or JSON syntax there.`, { file, line });
  }
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`${(error as Error).message}. Correct the YAML aliases.`, { file });
  }
}

/** The settings in a YAML or JSON file, unchecked. An empty file has none. */
async function readSettings(file: string): Promise<Record<string, unknown>> {
  const text = decode(await readBytes(file, SIZE_LIMIT, TOO_LARGE), file);
  const settings = parse(withoutDebris(text), file) ?? {};
  if (typeof settings !== "object" || Array.isArray(settings)) {
    throw new InputError('is not a config: expected keys with values, such as "grid: { dz: 1 mm }".', { file });
  }
  return settings as Record<string, unknown>;
}

/** Like `loadConfig`, but without a path it starts from the defaults. */
export async function assembleConfig(path: string | undefined, overrides: Overrides = []): Promise<Config> {
  const settings = path === undefined ? {} : anchorReferences(await readSettings(path), dirname(path));
  // Every config from a file or the command line passes here, with its overrides in place.
  return (await resolveReferences(applyOverrides(settings, overrides))) as Config;
}

/** Reads a YAML or JSON config, applies `overrides` and reads the files that it names. `simulate` and `parseConfig` check the settings. */
export function loadConfig(path: string, overrides?: Overrides): Promise<Config> {
  return assembleConfig(path, overrides);
}
