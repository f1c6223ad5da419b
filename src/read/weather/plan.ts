// From tables of weather to the ordinary keys of a field run. What a config gives by hand wins.

import { FROM_WEATHER } from "../../config/implications";
import { HUMIDITIES } from "../../processes/surface";
import type { Weather, WeatherQuantity } from "../../schema/references";
import { timesOf } from "../forcing/clock";
import type { Library } from "../library";
import { Question, underWeather } from "../question";
import type { Table } from "../table";
import type { ReadOptions } from "../table-file";
import { closingLines, describeChoice, type Line, shortColumns } from "./account";
import { Chooser } from "./choose";
import { fieldDefaults, type Settings, settingAt } from "./defaults";
import { Finder, type Found, wellFilled } from "./find";
import { choosePrecipitation, type Falling } from "./precipitation";
import { applyAccumulation, type Choice, keyOf } from "./prepare";

export interface WeatherPlan {
  choices: Map<WeatherQuantity, Choice>;
  /** Dotted keys that the config lacks, with their values. */
  defaults: Settings;
  /** For each quantity, where it comes from. */
  lines: Line[];
  /** What was assumed in place of a measurement. */
  warnings: string[];
  /** Columns that may be what was not found. They are asked about only beside other questions. */
  doubts: Question[];
}

/** A usual cloud cover over ice. */
const USUAL_CLOUD = 0.7;

class Planner {
  readonly choices = new Map<WeatherQuantity, Choice>();
  readonly defaults: Settings = {};
  readonly warnings: string[] = [];
  /** For each key in turn: how it is estimated, or nothing if it is chosen or given. */
  readonly origins = new Map<string, string | undefined>();

  constructor(
    readonly chooser: Chooser,
    readonly config: Settings,
  ) {}

  given = (key: string): unknown => settingAt(this.config, key);
  byHand = (name: WeatherQuantity): boolean => this.given(keyOf(name)) !== undefined;

  take(name: WeatherQuantity, choose: () => Choice | undefined = () => this.chooser.choose(name)): boolean {
    const choice = this.byHand(name) ? undefined : choose();
    if (choice) this.choices.set(name, choice);
    if (choice || this.byHand(name)) this.origins.set(keyOf(name), undefined);
    return choice !== undefined || this.byHand(name);
  }

  need(name: WeatherQuantity): boolean {
    return this.take(name, () => this.chooser.chooseOrAsk(name));
  }

  /** `assumed` says what is done in its place, where that deserves a warning. */
  estimate(name: WeatherQuantity, how: string, what?: string, assumed?: string): void {
    const { finder, doubts, weather } = this.chooser;
    const doubt = doubts.find(({ answer }) => answer.key.endsWith(`.${name}`));
    const isLeftOut = weather.columns?.[name] === false;
    this.origins.set(keyOf(name), `${isLeftOut ? "left out" : "not found"}: ${how}`);
    const cause = isLeftOut ? `the ${what} is left out` : `no column is known to be the ${what}`;
    if (assumed) this.warnings.push(`${finder.file}: ${cause}, so ${assumed}.${doubt ? ` But ${doubt.text}` : ""}`);
  }

  /** Asks for a column that the run cannot do without. `otherwise` is the answer if no column could be it. */
  lack(name: WeatherQuantity, text: string, otherwise: Question["answer"]): Question {
    const { finder, doubts } = this.chooser;
    const levels = finder.tables.flatMap(({ notes }) => notes.filter((note) => note.startsWith("Also there")));
    const hint = levels.length > 0 ? ` ${levels[0]} Choose one with weather.level, as in number=0.` : "";
    const answer =
      doubts.find((doubt) => doubt.answer.key.endsWith(`.${name}`) && doubt.answer.guess)?.answer ?? otherwise;
    return new Question(`${text} Its columns are: ${finder.listing}.${hint}`, { file: finder.file }, answer);
  }

  air(): void {
    Object.assign(this.defaults, FROM_WEATHER.balance.sets);
    if (!this.need("airTemperature")) {
      const text = "No column is known to be the air temperature: name it as weather.columns.airTemperature.";
      throw this.lack("airTemperature", text, { key: "weather.columns.airTemperature" });
    }
    if (!this.need("windSpeed")) this.estimate("windSpeed", "5 m/s", "wind", "5 m/s is assumed; top.windSpeed sets it");
    this.humidity();
    this.take("airPressure");
  }

  humidity(): void {
    const { chooser } = this;
    const { columns, units } = chooser.weather;
    const named = HUMIDITIES.find((name) => this.byHand(name) || columns?.[name]);
    if (named) this.take(named);
    else {
      const order = ["dewPoint", "specificHumidity", "relativeHumidity"] as const;
      const located: [WeatherQuantity, Found][] = [];
      for (const name of [...order].sort((first, second) => Number(!units?.[first]) - Number(!units?.[second]))) {
        const found = chooser.locate(name);
        if (found) located.push([name, found]);
        if (found && !found.column.values.some(Number.isNaN)) break;
      }
      if (located.every(([, { column }]) => column.values.some(Number.isNaN))) located.push(...chooser.fromVapour());
      const [best] = wellFilled(located.map(([name, found]) => ({ ...found, name })));
      if (best) this.take(best.name, () => chooser.settle(best.name, best));
      else if (!this.take("dewPoint") && !this.take("specificHumidity") && !this.need("relativeHumidity"))
        this.estimate("relativeHumidity", "90 % over ice", "humidity", "90 % is assumed; top.relativeHumidity sets it");
    }
    const chosen = HUMIDITIES.find((name) => this.choices.has(name));
    if (chosen) this.defaults["top.humidityOver"] = this.choices.get(chosen)?.reading.overIce ? "iceOrWater" : "water";
  }

  radiation(isBalance: boolean): void {
    const { given, byHand, defaults } = this;
    const { tables } = this.chooser.finder;
    const isLit = this.config.light !== false;
    const { position } = tables.find((table) => table.position) ?? {};
    const canFindSun =
      (position ?? given("site.latitude")) !== undefined && (tables[0].dated || given("time.start") !== undefined);
    const hasShortwave = isLit && this.need("shortwave");
    const usesSun = isLit && (hasShortwave ? given("light.shortwave") === "sun" : canFindSun);
    const hasLongwave =
      !isBalance || ((byHand("longwave") || usesSun || !byHand("cloudFraction")) && this.take("longwave"));
    const hasCloud = (usesSun || !hasLongwave) && this.take("cloudFraction");
    if (!hasLongwave && hasCloud) this.estimate("longwave", "estimated from the cloud and the air");
    else if (!hasLongwave && !this.need("longwave")) {
      const text = `No column is known to be the downward longwave or the cloud: name one in weather.columns, or assume a cloud cover, as in top.cloudFraction=${USUAL_CLOUD}.`;
      throw this.lack("longwave", text, { key: "top.cloudFraction", guess: USUAL_CLOUD });
    }
    if (usesSun && position && given("site.latitude") === undefined) defaults.site = position;
    if (usesSun && !hasShortwave) {
      defaults["light.shortwave"] = "sun";
      if (!hasCloud) defaults["top.cloudFraction"] = USUAL_CLOUD;
      const assumed = `a cloud cover of ${USUAL_CLOUD} is assumed; top.cloudFraction sets it`;
      this.estimate(
        "shortwave",
        "estimated from the sun's height and the cloud",
        "sunlight or the cloud",
        hasCloud ? undefined : assumed,
      );
    } else if (isLit && !hasShortwave) {
      defaults["light.shortwave"] = 0;
      this.estimate(
        "shortwave",
        "darkness",
        "sunlight",
        "it stays dark; give site.latitude and site.longitude to have it estimated",
      );
    }
  }

  precipitation(): void {
    const { precipitation, snowfall, unused } = this.byHand("precipitation")
      ? ({} as Falling)
      : choosePrecipitation(this.chooser);
    const [hasTotal, hasSnow] = [
      this.take("precipitation", () => precipitation),
      this.take("snowfall", () => snowfall),
    ];
    if (!hasTotal && !hasSnow)
      this.estimate(
        "precipitation",
        "no snow falls",
        "precipitation",
        "no snow falls; top.precipitation or snow.depth gives some",
      );
    else if (!hasSnow)
      this.origins.set("top.snowfall", unused ?? "the part of the precipitation that falls in cold air");
  }
}

function planWeather(tables: Table[], weather: Partial<Weather>, config: Settings): WeatherPlan {
  for (const table of tables) {
    const pooled = table.columns.find(({ problem }) => problem instanceof Question);
    if (pooled) throw pooled.problem;
  }
  if (tables.every(({ time }) => !time)) timesOf(tables[0]);
  const chooser = new Chooser(new Finder(tables), weather);
  const planner = new Planner(chooser, config);
  const { given, choices, defaults, warnings, origins } = planner;
  const isBalance =
    (given("top.type") ?? "energyBalance") === "energyBalance" &&
    (given("top.temperature") ?? given("top.heatFlux")) === undefined;
  if (isBalance) planner.air();
  planner.radiation(isBalance);
  const isPrescribed =
    given("snow.model") === "prescribed" || (given("snow.depth") !== undefined && given("snow.model") === undefined);
  if (!isPrescribed) planner.precipitation();
  applyAccumulation(choices, weather.accumulatedOver);

  Object.assign(defaults, fieldDefaults(config, choices.get("airTemperature")));
  for (const key of Object.keys(defaults)) {
    if (given(key) !== undefined) delete defaults[key];
  }
  const lines = [...origins].map(([key, origin]): Line => {
    const choice = choices.get(key.split(".")[1] as WeatherQuantity);
    return [key, origin ?? (choice ? describeChoice(choice, tables.length > 1) : "given by hand")];
  });
  const hasDates = (given("time.start") ?? given("time.end")) !== undefined;
  return {
    choices,
    defaults,
    lines: [...lines, ...closingLines(chooser.finder, choices)],
    warnings: hasDates ? warnings : [...warnings, ...shortColumns(choices)],
    doubts: chooser.doubts,
  };
}

/** Throws a Question at the first open point. `place` says which point of a grid to read, unless `weather` does. */
export async function planFiles(
  library: Library,
  weather: Weather,
  config: Settings,
  place: ReadOptions,
): Promise<WeatherPlan> {
  const { file, columns: _, units: __, ...reading } = weather;
  try {
    return planWeather(await library.allTables(file, { ...place, ...reading }), weather, config);
  } catch (error) {
    throw underWeather(error);
  }
}
