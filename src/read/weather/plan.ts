// From tables of weather to the ordinary keys of a field run. What a config gives by hand wins.

import { FROM_WEATHER } from "../../config/implications";
import { InputError } from "../../errors";
import { HUMIDITIES } from "../../processes/surface";
import { isFresh } from "../../processes/switches";
import { SALINITY, THICKNESS } from "../../schema/quantities";
import type { Weather, WeatherQuantity } from "../../schema/references";
import { isRecord, quantity, readOrRefuse } from "../../schema/settings";
import { CELSIUS_ZERO } from "../../schema/units";
import { rowsInOrder, timesOf, usualStep } from "../forcing/clock";
import { describePeriod } from "../forcing/describe";
import { measure } from "../forcing/values";
import { DAY } from "../periods";
import type { Table } from "../table";
import { type Choice, Chooser, keyOf } from "./choose";
import { Finder, withKnownUnits } from "./find";

type Settings = Record<string, unknown>;

export interface WeatherPlan {
  choices: Map<WeatherQuantity, Choice>;
  /** Dotted keys that the config lacks, with their values. */
  defaults: Settings;
  /** For each quantity, where it comes from. */
  lines: [key: string, source: string][];
  /** What was assumed in place of a measurement. */
  warnings: string[];
  /** Why the run cannot go ahead. */
  missing: string[];
}

/** A usual cloud cover over ice. */
const USUAL_CLOUD = 0.7;

function settingAt(config: Settings, key: string): unknown {
  return (
    key.split(".").reduce<unknown>((within, name) => (isRecord(within) ? within[name] : undefined), config) ?? undefined
  );
}

/** Stefan's thickness after up to three of the record's mean winters with no melt between, and some water, m. */
function deepEnough(air: Choice | undefined, start: number): number {
  if (!air) return Math.ceil(start + 3);
  const { values } = measure(air.table, air.column, "top.airTemperature", air.units);
  const time = timesOf(air.table);
  const rows = rowsInOrder(time, values);
  const step = usualStep(time, rows);
  const frost = step * rows.reduce((sum, row) => sum + Math.min(Math.max(CELSIUS_ZERO - values[row], 0), 60), 0); // K s
  const grown = (2 * 2.2 * frost * Math.min(1, (3 * 365 * DAY) / (step * rows.length))) / 3.07e8 || 0; // m²
  return Math.max(2, Math.ceil(2 * (Math.sqrt(start ** 2 + grown) + 0.5)) / 2);
}

function fieldDefaults(config: Settings, air: Choice | undefined): Settings {
  const given = (key: string): unknown => settingAt(config, key);
  const salinity = readOrRefuse(quantity(SALINITY), given("ocean.salinity") ?? 34, "ocean.salinity");
  const thickness = readOrRefuse(quantity(THICKNESS), given("initial.iceThickness") ?? 0, "initial.iceThickness");
  const isSalty = !isFresh({ salinity }) && !/^sharp$/i.test(String(given("ice.model")));
  const hasLength = ["steps", "duration", "end"].some((name) => given(`time.${name}`) !== undefined);
  return {
    "grid.depth": deepEnough(air, thickness),
    "time.dt": 3600,
    ...(!hasLength && { "time.end": "forcing" }),
    // Water whose temperature is prescribed over time is no slab.
    ...(!isRecord(given("ocean.temperature")) && FROM_WEATHER.water.sets),
    ...(isSalty && FROM_WEATHER.salt.sets),
    ...((isSalty ? config.brine !== false : Boolean(config.brine)) && FROM_WEATHER.brine.sets),
  };
}

function describe({ table, column, units, remark }: Choice, showsFile: boolean): string {
  const details = [
    units ?? column.unit,
    describePeriod(table, column),
    showsFile && `in ${table.file.split(/[\\/]/).at(-1)}`,
    remark,
  ];
  return `${column.name} (${details.filter(Boolean).join(", ")})`;
}

export function planWeather(tables: Table[], weather: Partial<Weather>, config: Settings): WeatherPlan {
  const finder = new Finder(tables.map(withKnownUnits));
  const chooser = new Chooser(finder, weather);
  const plan: WeatherPlan = { choices: new Map(), defaults: {}, lines: [], warnings: [], missing: [] };
  const given = (key: string): unknown => settingAt(config, key);
  const byHand = (name: WeatherQuantity): boolean => given(keyOf(name)) !== undefined;
  const has = (name: WeatherQuantity): boolean => byHand(name) || plan.choices.has(name);
  const take = (name: WeatherQuantity, choose: () => Choice | undefined = () => chooser.choose(name)): boolean => {
    const choice = byHand(name) ? undefined : choose();
    if (choice) plan.choices.set(name, choice);
    if (has(name)) plan.lines.push([keyOf(name), choice ? describe(choice, tables.length > 1) : "given by hand"]);
    return has(name);
  };
  const need = (name: WeatherQuantity): boolean => take(name, () => chooser.chooseOrAsk(name));
  const estimate = (key: string, how: string, warning?: string): void => {
    plan.lines.push([key, `not in the file: ${how}`]);
    if (warning) plan.warnings.push(`${finder.file}: ${warning}`);
  };
  const lack = (key: string, remedy: string): void => {
    plan.lines.push([key, "missing"]);
    plan.missing.push(remedy);
  };

  const isBalance =
    (given("top.type") ?? "energyBalance") === "energyBalance" &&
    (given("top.temperature") ?? given("top.heatFlux")) === undefined;
  if (isBalance) {
    Object.assign(plan.defaults, FROM_WEATHER.balance.sets);
    if (!need("airTemperature"))
      lack("top.airTemperature", "No column is the air temperature: name it as weather.columns.airTemperature.");
    if (!take("windSpeed"))
      estimate("top.windSpeed", "5 m/s", "there is no wind, so 5 m/s is assumed; top.windSpeed sets it.");
    const named = HUMIDITIES.filter((name) => byHand(name) || weather.columns?.[name]);
    const humidities =
      named.length > 0 ? named.slice(0, 1) : (["dewPoint", "specificHumidity", "relativeHumidity"] as const);
    const humidity = humidities.find((name) => (name === "relativeHumidity" ? need(name) : take(name)));
    if (!humidity)
      estimate(
        "top.relativeHumidity",
        "90 % over ice",
        "there is no humidity, so 90 % is assumed; top.relativeHumidity sets it.",
      );
    else if (!byHand(humidity)) plan.defaults["top.humidityOver"] = "water";
    take("airPressure");
  }

  const isLit = config.light !== false;
  const { position } = tables.find((table) => table.position) ?? {};
  const canFindSun =
    (position ?? given("site.latitude")) !== undefined && (tables[0].dated || given("time.start") !== undefined);
  const hasShortwave = isLit && need("shortwave");
  const usesSun = isLit && (hasShortwave ? given("light.shortwave") === "sun" : canFindSun);
  const hasLongwave = !isBalance || ((byHand("longwave") || usesSun || !byHand("cloudFraction")) && take("longwave"));
  const hasCloud = (usesSun || !hasLongwave) && take("cloudFraction");
  if (!hasLongwave && hasCloud) estimate("top.longwave", "estimated from the cloud and the air");
  else if (!hasLongwave && !need("longwave")) {
    lack(
      "top.longwave",
      `No column is the downward longwave or the cloud: name one in weather.columns, or assume a cloud cover, as in top.cloudFraction=${USUAL_CLOUD}.`,
    );
  }
  if (usesSun && position && given("site.latitude") === undefined) plan.defaults.site = position;
  if (usesSun && !hasShortwave) {
    plan.defaults["light.shortwave"] = "sun";
    if (!hasCloud) plan.defaults["top.cloudFraction"] = USUAL_CLOUD;
    const assumed = `there is neither sunlight nor cloud, so a cloud cover of ${USUAL_CLOUD} is assumed; top.cloudFraction sets it.`;
    estimate("light.shortwave", "estimated from the sun's height and the cloud", hasCloud ? undefined : assumed);
  } else if (isLit && !hasShortwave) {
    plan.defaults["light.shortwave"] = 0;
    estimate(
      "light.shortwave",
      "darkness",
      "there is no sunlight, so it stays dark; give site.latitude and site.longitude to have it estimated.",
    );
  }

  const isPrescribed =
    given("snow.model") === "prescribed" || (given("snow.depth") !== undefined && given("snow.model") === undefined);
  if (!isPrescribed) {
    const { precipitation, snowfall, unused } = byHand("precipitation")
      ? { precipitation: undefined, snowfall: undefined, unused: undefined }
      : chooser.choosePrecipitation();
    const found = [take("precipitation", () => precipitation), take("snowfall", () => snowfall)];
    if (!found.includes(true))
      estimate(
        "top.precipitation",
        "no snow falls",
        "there is no precipitation, so no snow falls; top.precipitation or snow.depth gives some.",
      );
    else if (!found[1])
      plan.lines.push(["top.snowfall", unused ?? "the part of the precipitation that falls in cold air"]);
  }
  Object.assign(plan.defaults, fieldDefaults(config, plan.choices.get("airTemperature")));
  for (const key of Object.keys(plan.defaults)) {
    if (given(key) !== undefined) delete plan.defaults[key];
  }
  return plan;
}

/** Throws unless the plan has all that a run needs. */
export function assertComplete({ missing }: WeatherPlan, tables: Table[]): void {
  if (missing.length === 0) return;
  const finder = new Finder(tables);
  const levels = tables.flatMap(({ notes }) => notes.filter((note) => note.startsWith("Also there")));
  const hint = levels.length > 0 ? ` ${levels[0]} Choose one with weather.level, as in number=0.` : "";
  throw new InputError(`${missing.join(" ")} Its columns are: ${finder.listing}.${hint}`, { file: finder.file });
}
