import { type Stats, statSync } from "node:fs";
import { resolve } from "node:path";
import { LineCounter, parseDocument } from "yaml";
import { InputError } from "../errors";
import { readBytes } from "./files";

const SIZE_LIMIT = 16 * 2 ** 20;
const TOO_LARGE = "is over the 16 MB limit for a config. Check that this is the config and not a data file.";
/** Characters. The YAML parser also reads JSON and gives better errors, but is slow on long tables. */
const LONG_TEXT = 100_000;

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
async function readAfresh(file: string): Promise<Record<string, unknown>> {
  const text = decode(await readBytes(file, SIZE_LIMIT, TOO_LARGE), file);
  const settings = parse(withoutDebris(text), file) ?? {};
  if (typeof settings !== "object" || Array.isArray(settings)) {
    throw new InputError('is not a config: expected keys with values, such as "grid: { dz: 1 mm }".', { file });
  }
  return settings as Record<string, unknown>;
}

const CACHE = { files: 1000, bytes: 65_536, ageMilliseconds: 100 };
const cache = new Map<string, { stamp: string; settings: Record<string, unknown> }>();

/** What is at `path`, if anything. Synchronous, since a sweep asks thousands of times. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The settings in a file. A small file is parsed again only when it has changed. */
export async function readSettings(file: string): Promise<Record<string, unknown>> {
  const status = statusOf(file);
  // A file written just now could change again within one tick of its time stamp.
  if (!status?.isFile() || status.size > CACHE.bytes || Date.now() - status.ctimeMs < CACHE.ageMilliseconds) {
    return readAfresh(file);
  }
  const [key, stamp] = [resolve(file), `${status.ino} ${status.size} ${status.ctimeMs}`];
  let entry = cache.get(key);
  if (entry?.stamp !== stamp) {
    if (cache.size >= CACHE.files) cache.clear();
    entry = { stamp, settings: await readAfresh(file) };
    cache.set(key, entry);
  }
  return structuredClone(entry.settings);
}
