// Makes a plan, and refuses what would fail in every run.

import { applyOverrides } from "../../config/overrides";
import { ConfigError, InputError, UnknownKeyError } from "../../errors";
import { refuse, show } from "../../schema/messages";
import { isRecord } from "../../schema/settings";
import { type Axis, configOf, type Plan, parametersOf, runCount, type Variant, variantOf } from "./plan";
import { expandValues, MAX_RUNS, noteAt, refuseSize } from "./values";

/** Dotted keys, each with a list of values, or with text such as "250:260:5". */
export type SweepParameters = Record<string, ArrayLike<unknown> | number | boolean>;
/** Gives the config with these overrides in place and its files read. */
export type Assemble = (overrides: Record<string, unknown>) => Promise<object>;

const SAMPLES = 200;
/** A prime above the most runs, so that samples never repeat and fall in step with no axis. */
const STRIDE = 1_618_033_999;

function readAxes(parameters: SweepParameters): Axis[] {
  if (!isRecord(parameters)) {
    throw new ConfigError(`The parameters are ${show(parameters)}. Give lists, as in { "ocean.salinity": [5, 34] }.`);
  }
  let runs = 1;
  return Object.entries(parameters).map(([key, given]) => {
    applyOverrides({}, { [key]: null }); // Refuses what is no dotted path.
    let values: unknown[] = [given];
    if (typeof given === "string") values = expandValues(key, given);
    else if (Array.isArray(given) || ArrayBuffer.isView(given)) values = Array.from(given as ArrayLike<unknown>);
    else if (typeof given === "object") refuse(key, 'needs a list of values, or a range such as "250:260:5".');
    if (values.length === 0 || values.includes(undefined)) refuse(key, "lacks a value. Give a list without gaps.");
    runs *= values.length;
    if (runs > MAX_RUNS) refuseSize(key, runs);
    return { key, values, assembled: false };
  });
}

const at = (settings: unknown, key: string) =>
  key.split(".").reduce((inner, name) => (isRecord(inner) ? inner[name] : undefined), settings);

const holdsTable = (value: unknown): boolean =>
  isRecord(value) && (Array.isArray(value.value) || Object.values(value).some(holdsTable));

/** Most keys can be set after the files are read. These cannot: they choose a file, or the part of it that counts. */
function decidesReading({ key, values }: Axis, base: object): boolean {
  const setting = key.split(".").slice(0, 2).join(".");
  if (/^(weather|site)\b/.test(key)) return true;
  if (!noteAt(setting) || key === "constants" || /\.(file|column)$/.test(key)) return true;
  if (holdsTable(at(base, setting))) return true;
  // `weather` may have estimated the water's temperature from these.
  const hasWarmWater = holdsTable(at(base, "top.airTemperature")) && typeof at(base, "ocean.temperature") === "number";
  if (hasWarmWater && /^(ocean\.(mixing|depth)|initial\.iceThickness)$/.test(key)) return true;
  if (values.some((value) => typeof value === "object" || /^\s*\{/.test(String(value)))) return true;
  if (key === "time.dt" && (at(base, "time.duration") ?? at(base, "time.end"))) return false;
  return key.startsWith("time.") && holdsTable(base);
}

const isBadInput = (error: unknown): error is Error => error instanceof ConfigError || error instanceof InputError;

/** Throws the error of a mistyped key, or one that no swept value changes. `fill` makes a variant if it is missing. */
async function checkSamples(plan: Plan, fill: (variant: number) => Promise<void>): Promise<void> {
  const runs = runCount(plan.axes);
  const messages = new Set<string>();
  let failure: Error | undefined;
  for (let sample = 0; sample < Math.min(runs, SAMPLES); sample++) {
    const index = (sample * STRIDE) % runs;
    await fill(variantOf(plan.axes, index));
    try {
      configOf(plan, index);
      return;
    } catch (error) {
      if (!isBadInput(error) || error instanceof UnknownKeyError) throw error;
      messages.add(error.message);
      failure = error;
    }
  }
  if (messages.size === 1) throw failure;
}

export async function preparePlan(assemble: Assemble, parameters: SweepParameters): Promise<Plan> {
  const axes = readAxes(parameters);
  const attempt = (overrides: Record<string, unknown>): Promise<Variant> =>
    assemble(overrides).then(
      (settings) => ({ settings }),
      (error: unknown) => {
        if (!isBadInput(error)) throw error;
        return {
          error: error.message,
          inFile: error instanceof InputError,
          ...(error instanceof UnknownKeyError && { unknownKey: error.key }),
        };
      },
    );
  // The config alone may be incomplete, as when its column is swept.
  const base = await attempt({});
  for (const axis of axes) axis.assembled = "error" in base || decidesReading(axis, base.settings);
  // Keys that overlap keep the order in which they were given.
  const overlap = (first: string, second: string) => `${first}.`.startsWith(`${second}.`);
  for (const axis of axes) {
    axis.assembled ||= axes.some(
      ({ key, assembled }) => assembled && (overlap(key, axis.key) || overlap(axis.key, key)),
    );
  }

  const assembled = axes.filter((axis) => axis.assembled);
  const variants = assembled.length === 0 ? [base] : [];
  const fill = async (variant: number): Promise<void> => {
    variants[variant] ??= await attempt(parametersOf(assembled, variant));
  };
  const plan = { axes, variants };
  await checkSamples(plan, fill);
  for (let variant = 0; variant < runCount(assembled); variant++) await fill(variant);
  return plan;
}
