// From what a user wrote to a complete config: each key alone (keys.ts), then the keys that depend on each other.

import { checkGrid, resolveOutput, resolveTime } from "./extent";
import { CONFIG, CONSTANTS, SWITCHES, type Written } from "./keys";
import { CELSIUS_ZERO, freezingPoint } from "./liquidus";
import { refuse } from "./messages";
import { Problem, TEMPERATURE } from "./quantities";
import type { Constants, Drainage, ResolvedConfig, Top } from "./resolved";
import { cellCount } from "./schedule";
import { isRecord, readWith, type Schema } from "./settings";
import { resolveSamples, resolveSeries, startingValue } from "./timeline";

type Time = ResolvedConfig["time"];

/** The keys of each kind of top, with their defaults. */
const TOP_KEYS: Record<Top["type"], Record<string, number | undefined>> = {
  temperature: { temperature: 265 },
  flux: { heatFlux: undefined },
  energyBalance: { airTemperature: undefined, longwave: undefined, windSpeed: 5, relativeHumidity: 0.9 },
};

const DRAINAGE = {
  "griewank-notz": { alpha: 5.84e-4, criticalRayleigh: 4.89 }, // Griewank and Notz (2015)
  "rees-jones-worster": { alpha: 0.13, criticalRayleigh: 2.9 },
};

/** Spells out the optional sections: true and an empty key mean {}, false means absent, and algae need the others. */
function withSwitches(config: unknown): unknown {
  if (!isRecord(config)) return config ?? {};
  const result = { ...config };
  const hasAlgae = config.algae !== undefined && config.algae !== false;
  for (const name of SWITCHES) {
    const value = config[name];
    if (value === false && hasAlgae) refuse(name, `is false, but algae need it. Remove algae, or set ${name} to true.`);
    if (value === false) result[name] = undefined;
    else if (value === true || value === null || (value === undefined && hasAlgae)) result[name] = {};
  }
  return result;
}

/** Parses the setting at the dotted `key`, or throws a ConfigError. */
export function readOrRefuse<Output>(schema: Schema<Output>, input: unknown, key = ""): Output {
  try {
    return readWith(schema, input);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const path = error.path.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");
    refuse(key ? key + path : path.slice(1), error.message);
  }
}

function readKeys(config: unknown): Written {
  // The version comes first, since a newer format may have keys that this one lacks.
  if (isRecord(config) && (config.version ?? 1) !== 1) readOrRefuse(CONFIG, { version: config.version });
  return readOrRefuse(CONFIG, withSwitches(config));
}

/** When a run starts and ends, whether or not its series cover that. */
export function runTime(config: unknown): Time {
  return resolveTime(readKeys(config));
}

function resolveConstants(constants: Written["constants"]): Constants {
  if (typeof constants === "object") return constants;
  const real = readWith(CONSTANTS, {});
  if (constants === "debug") for (const name of Object.keys(real) as (keyof Constants)[]) real[name] = 1;
  return real;
}

function resolveIce({ ice, brine, algae, initial }: Written): ResolvedConfig["ice"] {
  const model = ice.model ?? (brine ? "mushy" : "sharp");
  const salty = algae ? "algae" : brine ? "brine" : initial.bulkSalinity !== undefined && "initial.bulkSalinity";
  if (model === "sharp" && salty) {
    refuse(salty, `needs ice that holds salt, but ice.model is sharp. Set ice.model to mushy, or remove ${salty}.`);
  }
  return { model, liquidus: ice.liquidus };
}

function resolveTop({ type: writtenType, ...given }: Written["top"], time: Time): Top {
  const typeOf = (name: string) => (Object.keys(TOP_KEYS) as Top["type"][]).find((type) => name in TOP_KEYS[type]);
  const names = Object.keys(given);
  const type = writtenType ?? typeOf(names[0]) ?? "temperature";
  const stray = names.find((name) => typeOf(name) !== type);
  if (stray) {
    const clash = writtenType
      ? `top.type is ${type}. Change top.type or remove it`
      : `top.${names[0]} to ${type}. Keep one`;
    refuse(`top.${stray}`, `belongs to top.type ${typeOf(stray)}, but ${clash}.`);
  }
  const entries = Object.entries(TOP_KEYS[type]).map(([name, fallback]) => {
    const series = given[name as keyof typeof given] ?? fallback;
    if (series === undefined)
      refuse(`top.${name}`, `is missing, but top.type ${type} needs it. Give a value or a series.`);
    return [name, resolveSeries(`top.${name}`, series, time)];
  });
  return { type, ...Object.fromEntries(entries) };
}

function resolveOcean({ ocean }: Written, freezing: number, time: Time): ResolvedConfig["ocean"] {
  const { salinity, mixing, temperature } = ocean;
  const heatFlux = resolveSeries("ocean.heatFlux", ocean.heatFlux, time);
  if (mixing === "still") {
    return {
      salinity,
      mixing,
      temperature: resolveSeries("ocean.temperature", temperature ?? freezing, time),
      heatFlux,
    };
  }
  if (temperature === undefined) return { salinity, mixing, heatFlux };
  refuse(
    "ocean.temperature",
    "is given, but ocean.mixing is mixed, which keeps the water at its freezing point. Use ocean.heatFlux, or set ocean.mixing to still.",
  );
}

function resolveInitial(
  { initial, grid, ocean }: Written,
  top: Top,
  freezing: number,
  time: Time,
): ResolvedConfig["initial"] {
  const above = top.type === "temperature" ? top.temperature : top.type === "flux" ? 263.15 : top.airTemperature;
  const {
    iceThickness,
    iceSalinity = Math.min(6, ocean.salinity),
    surfaceTemperature = Math.min(startingValue(above, time), freezing),
    ...profiles
  } = initial;
  if (iceThickness > cellCount(grid) * grid.dz * (1 + 1e-12)) {
    refuse("initial.iceThickness", `is ${iceThickness} m, more than grid.depth, ${grid.depth} m. Deepen the column.`);
  }
  if (iceThickness > 0 && surfaceTemperature > CELSIUS_ZERO) {
    refuse(
      "initial.surfaceTemperature",
      `is ${surfaceTemperature} K, too warm for ice. Give at most ${CELSIUS_ZERO} K.`,
    );
  }
  return { iceThickness, iceSalinity, surfaceTemperature, ...profiles };
}

function resolveDrainage(drainage: NonNullable<Written["brine"]>["drainage"]): Drainage {
  const { scheme, ...given } = typeof drainage === "string" ? { scheme: drainage } : drainage;
  return scheme === "none" ? scheme : { scheme, ...DRAINAGE[scheme], ...given };
}

function resolveObservations(
  observations: NonNullable<Written["observations"]>,
  time: Time,
): ResolvedConfig["observations"] {
  return Object.fromEntries(
    Object.entries(observations).map(([name, table]) => [name, resolveSamples(`observations.${name}`, table, time)]),
  ) as ResolvedConfig["observations"];
}

/**
 * Checks a config and fills in every default. The result is plain JSON data in SI units, shares nothing with the
 * input, and parses to itself. Throws a ConfigError that names the key at fault.
 */
export function parseConfig(config?: unknown): ResolvedConfig {
  const written = readKeys(config);
  const { grid, snow, brine, light, algae, observations } = written;
  checkGrid(grid);
  const time = resolveTime(written);
  const ice = resolveIce(written);
  const top = resolveTop(written.top, time);
  const freezing = freezingPoint(ice.liquidus, written.ocean.salinity);
  if (!(freezing >= TEMPERATURE.min)) {
    refuse(
      "ocean.salinity",
      `is ${written.ocean.salinity} g/kg, which freezes below ${TEMPERATURE.min} K with this ice.liquidus. Lower it or the slope.`,
    );
  }
  return {
    version: 1,
    constants: resolveConstants(written.constants),
    grid,
    time,
    ice,
    initial: resolveInitial(written, top, freezing, time),
    top,
    snow: { ...snow, depth: resolveSeries("snow.depth", snow.depth, time) },
    ocean: resolveOcean(written, freezing, time),
    ...(brine && { brine: { ...brine, drainage: resolveDrainage(brine.drainage) } }),
    ...(light && {
      light: {
        ...light,
        shortwave: resolveSeries("light.shortwave", light.shortwave, time),
        albedo: resolveSeries("light.albedo", light.albedo, time),
      },
    }),
    ...(algae && { algae }),
    solver: written.solver,
    output: resolveOutput(written, time),
    ...(observations && { observations: resolveObservations(observations, time) }),
  };
}
