// Asks everything at once. Each question is answered by its guess, so that reading can go on to the next.

import { applyOverrides } from "../../config/overrides";
import { ConfigError, InputError } from "../../errors";
import { counted } from "../../schema/messages";
import { isRecord } from "../../schema/settings";
import { type OpenPoint, OpenPoints, Question } from "../question";
import { type Settings, settingAt } from "./defaults";

/** More than any file has. */
const MOST_POINTS = 40;

/** What lets the reading go on past a question that has no guess. */
const STAND_INS: Record<string, Settings> = {
  "weather.timeZone": { "weather.timeZone": 0 },
  "weather.timeUnits": { "weather.start": "2001-01-01", "weather.step": 3600 },
  "weather.timeColumn": { "weather.start": "2001-01-01", "weather.step": 3600 },
  "weather.columns.airTemperature": { "top.airTemperature": 260 },
};

const TOPICS: Record<string, string> = {
  timeZone: "the time zone",
  timeUnits: "the unit of the times",
  timeColumn: "the times",
  dateOrder: "the order of day and month",
  where: "the station",
  maxGap: "a gap",
  missing: "a code for missing values",
  accumulatedOver: "the period of the totals",
};

function topicOf({ key }: OpenPoint): string {
  const [, name, quantity] = key.split(".");
  const words = quantity?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return quantity ? `the ${name === "units" ? "unit of the " : ""}${words}` : (TOPICS[name] ?? name);
}

/** As YAML. Text is quoted unless it is plainly a word. */
function written(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
  if (isRecord(value))
    return `{ ${Object.entries(value)
      .map(([key, each]) => `${written(key)}: ${written(each)}`)
      .join(", ")} }`;
  const isPlain =
    typeof value === "string" &&
    /^[\p{L}°][\p{L}\w./-]*$/u.test(value) &&
    !/^(true|false|null|y|n|yes|no|on|off)$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

/** The lines of a section: what it has already, and each open point with its guess. */
function yamlLines(key: string, value: unknown, points: OpenPoint[], depth = 0): string[] {
  const [indent, name] = ["  ".repeat(depth), key.split(".").at(-1)];
  const point = points.find((each) => each.key === key);
  if (point?.guess !== undefined) return [`${indent}${name}: ${written(point.guess)} # guess`];
  if (point) return [`${indent}# ${name}: ... # no guess: fill it in, and take out the first #`];
  const inner = points.filter((each) => each.key.startsWith(`${key}.`)).map((each) => each.key.split(".")[depth + 1]);
  if (inner.length === 0) return value === undefined || value === null ? [] : [`${indent}${name}: ${written(value)}`];
  const own = isRecord(value) ? value : {};
  const names = new Set([...Object.keys(own), ...inner]);
  return [
    `${indent}${name}:`,
    ...[...names].flatMap((each) => yamlLines(`${key}.${each}`, own[each], points, depth + 1)),
  ];
}

/** For a shell, which would split or expand anything else. */
const quoted = (word: string): string =>
  /^[\p{L}\w.,=/°%+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

function message(points: OpenPoint[], weather: Settings, last?: string): string {
  const texts = [...points.map(({ text }) => text), ...(last ? [last] : [])];
  // One list of the columns is enough.
  const lastListing = texts.findLastIndex((text) => text.includes(" Its columns are: "));
  const items = texts.map(
    (text, index) => `${index + 1}. ${index < lastListing ? text.split(" Its columns are: ")[0] : text}`,
  );
  const topics = [...points.map(topicOf), ...(last ? ["a fault in the file"] : [])].join(", ");
  const words = points
    .filter(({ guess }) => guess !== undefined)
    .map(({ key, guess }) => quoted(`${key}=${typeof guess === "string" ? guess : JSON.stringify(guess)}`));
  const block = yamlLines("weather", weather, points);
  return [
    ...(texts.length === 1 ? texts : [`${counted(texts.length, "point")} are open: ${topics}.`, ...items]),
    "",
    ...(words.length > 0 ? ["Check each guess. Then add these words to the command:", `  ${words.join(" ")}`] : []),
    `${words.length > 0 ? "or put" : "Put"} this in the config:`,
    "",
    ...block,
  ].join("\n");
}

/** The key of a question, as `weather` has it. Undefined for a question about another file. */
function pointOf({ text, line, answer: { key, guess } }: Question): OpenPoint | undefined {
  if (!key.startsWith("weather.")) return undefined;
  return { text: line === undefined ? text : `Line ${line}: ${text}`, key, guess };
}

/** `attempt` throws a Question at the first open point. `doubtsOf` gives those that are worth asking only beside others. */
export async function askAtOnce<Outcome>(
  settings: Settings,
  attempt: (settings: Settings) => Promise<Outcome>,
  doubtsOf: (outcome: Outcome) => Question[],
): Promise<Outcome> {
  const points = new Map<string, OpenPoint>();
  let first: Question | undefined;
  let last: string | undefined;
  let trial = settings;
  for (let round = 0; round < MOST_POINTS; round++) {
    try {
      const outcome = await attempt(trial);
      if (!first) return outcome;
      const [doubt] = doubtsOf(outcome);
      if (!doubt) break;
      throw doubt;
    } catch (error) {
      const point = error instanceof Question ? pointOf(error) : undefined;
      if (!point) {
        if (!first || !(error instanceof InputError || error instanceof ConfigError)) throw error;
        // A fault that only a stand-in has caused would mislead.
        if ([...points.values()].every(({ guess }) => guess !== undefined))
          last = `With these guesses: ${error.message}`;
        break;
      }
      first ??= error as Question;
      const earlier = settingAt(trial, point.key);
      if (point.key === "weather.missing") point.guess = [...new Set([earlier ?? [], point.guess].flat())];
      const answers = point.guess === undefined ? STAND_INS[point.key] : { [point.key]: point.guess };
      const isRepeated = points.has(point.key) && JSON.stringify(earlier) === JSON.stringify(point.guess);
      points.set(point.key, point);
      if (!answers || isRepeated) break;
      // As JSON, so that the name of a column stays text.
      trial = applyOverrides(
        trial,
        Object.fromEntries(Object.entries(answers).map(([key, value]) => [key, JSON.stringify(value)])),
      );
    }
  }
  const all = [...points.values()];
  const isOne = all.length === 1 && !last && first;
  const shown = isOne ? [{ ...all[0], text: all[0].text.replace(/^Line \d+: /, "") }] : all;
  const place = {
    file: first?.file,
    line: isOne ? Number(/^Line (\d+): /.exec(all[0].text)?.[1]) || undefined : undefined,
  };
  throw new OpenPoints(message(shown, settings.weather as Settings, last), place, all);
}
