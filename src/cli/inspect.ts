import { applyOverrides } from "../config/overrides";
import { InputError } from "../errors";
import { readDataFile } from "../node/references";
import { type Description, describeTable } from "../read/forcing/describe";
import { Library } from "../read/library";
import type { Table } from "../read/table";
import { askAtOnce } from "../read/weather/ask";
import type { Settings } from "../read/weather/defaults";
import { Finder } from "../read/weather/find";
import { planFiles, type WeatherPlan } from "../read/weather/plan";
import { showDuration } from "../schema/messages";
import { READING, WEATHER } from "../schema/references";
import { readOrRefuse } from "../schema/settings";
import { alignedText, printable } from "./text";

type Reading = ReturnType<typeof READING.read>;
type Spacing = NonNullable<Description["time"]>;

const showStamp = (stamp: string | number) => (typeof stamp === "string" ? stamp : showDuration(stamp));
const showNumber = (value?: number) => (value === undefined ? "" : String(Number(value.toPrecision(6))));

function showGaps({ gaps, longestGap }: Spacing): string {
  if (!longestGap) return "none";
  return `${gaps}, up to ${showDuration(longestGap.duration)} from ${showStamp(longestGap.from)}`;
}

function asText({ file, format, rows, time, columns, notes }: Description): string {
  const span = time
    ? `${showStamp(time.start)} to ${showStamp(time.end)}`
    : "none found (name it with timeColumn=NAME)";
  const head = [
    ["file", file],
    ["format", format],
    ["rows", String(rows)],
    ["time", span],
  ];
  if (time) head.push(["step", showDuration(time.step)], ["gaps", showGaps(time)]);
  const table = columns.map(({ name, unit = "", accumulatedOver, period, min, max, missing, time, problem }) => {
    const summed = accumulatedOver ? ` over ${showDuration(accumulatedOver)}` : period ? ` ${period}` : "";
    if (problem) return [name, unit, "", "", "", "cannot be used: see below"];
    return [name, unit + summed, showNumber(min), showNumber(max), String(missing), time ? showGaps(time) : ""];
  });
  const remarks = [...columns.flatMap(({ problem }) => problem ?? []), ...notes];
  return [
    alignedText(head),
    alignedText([["column", "unit", "min", "max", "missing", "gaps"], ...table]),
    ...(remarks.length > 0 ? [remarks.map((remark) => printable(`note: ${remark}`)).join("\n")] : []),
  ].join("\n\n");
}

/** What `weather` would make of these tables, and what it would ask. Nothing if they hold no weather. */
async function asWeather(
  tables: Table[],
  library: Library,
  { latitude, longitude, ...reading }: Reading & { file: string },
): Promise<{ sources: string[][]; problems: string[] } | undefined> {
  if (new Finder(tables).measures.size === 0) return undefined;
  const place = latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
  const weather = Object.fromEntries(Object.entries(reading).filter(([, value]) => value !== undefined));
  let sources: string[][] = [];
  const attempt = async (trial: Settings): Promise<WeatherPlan> => {
    const given = readOrRefuse(WEATHER, trial.weather, "weather");
    const plan = await planFiles(library, given, trial, { ...place, anyPoint: true });
    sources = plan.lines;
    return plan;
  };
  try {
    await askAtOnce({ weather, ...(place && { site: place }) }, attempt, ({ doubts }) => doubts);
    return { sources, problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { sources, problems: [error.message] };
  }
}

export async function inspect(file: string, settings: string[], options: { json?: boolean }): Promise<void> {
  const reading = readOrRefuse(
    READING,
    applyOverrides(
      {},
      settings.map((setting) => setting.replace(/^(site|weather)\./, "")),
    ),
  );
  const library = new Library(readDataFile);
  const tables = await library.allTables([file], { ...reading, anyPoint: true });
  const descriptions = tables.map(describeTable);
  const weather = await asWeather(tables, library, { file, ...reading });
  if (options.json) {
    const whole =
      descriptions.length === 1 ? descriptions[0] : { version: descriptions[0].version, file, members: descriptions };
    console.log(JSON.stringify({ ...whole, weather }, null, 2));
    return;
  }
  const parts = descriptions.map(asText);
  if (weather) {
    const sources = weather.sources.length > 0 ? [alignedText(weather.sources)] : [];
    parts.push(
      [
        weather.problems.length > 0 && sources.length > 0 ? "As weather, with the guesses below:" : "As weather:",
        ...sources,
        ...weather.problems.flatMap((problem) => ["", ...problem.split("\n").map(printable)]),
      ].join("\n"),
    );
  }
  console.log(parts.join("\n\n"));
}
