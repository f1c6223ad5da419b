// From what a user wrote to a complete config: each key alone, then the clock, then the keys that depend on others.

import { resolveTime } from "../processes/time";
import { refuse } from "../schema/messages";
import { isRecord, noteOf, readOrRefuse } from "../schema/settings";
import type { WrittenSeries, WrittenTable } from "../schema/tables";
import { resolveSamples, resolveSeries } from "../schema/timeline";
import type { ResolvedConfig, WrittenConfig } from "../schema/types";
import { addImplied, type Implied } from "./imply";
import { CONFIG, SECTIONS, SWITCHES } from "./keys";
import { CONFIG_VERSION } from "./versions";

type Time = ResolvedConfig["time"];
type Settings = Record<string, unknown>;

/** Spells out the optional sections: true and an empty key mean {}, and false means absent. */
function withSwitches(config: unknown): unknown {
  if (!isRecord(config)) return config ?? {};
  const result = { ...config };
  for (const name of SWITCHES) {
    if (config[name] === false) result[name] = undefined;
    else if (config[name] === true || config[name] === null) result[name] = {};
  }
  return result;
}

function readKeys(config: unknown): Settings {
  // The version comes first, since a newer format may have keys that this one lacks.
  if (isRecord(config) && (config.version ?? CONFIG_VERSION) !== CONFIG_VERSION)
    readOrRefuse(CONFIG, { version: config.version });
  if (isRecord(config) && config.weather) {
    refuse(
      "weather",
      "names files, but only loadConfig (in nilas/node), readWeather (in nilas/io) and the nilas command read them. Use one of those.",
    );
  }
  return readOrRefuse(CONFIG, withSwitches(config));
}

/** The settings that have times: series, and the samples of observations. */
function timedSettings(written: Settings): { within: Settings; name: string; key: string; isSeries: boolean }[] {
  return SECTIONS.flatMap(({ section, keys }) => {
    const within = written[section];
    if (!isRecord(within)) return [];
    return Object.keys(within).flatMap((name) => {
      const { reference = "profile" } = noteOf(keys[name]);
      return reference === "profile"
        ? []
        : [{ within, name, key: `${section}.${name}`, isSeries: reference === "series" }];
    });
  });
}

function clockOf(written: Settings): Time {
  const forcing = timedSettings(written).filter(({ isSeries }) => isSeries);
  return resolveTime(
    written.time as Time,
    forcing.map(({ within, name }) => within[name]),
  );
}

/** When a run starts and ends, whether or not its series cover that. */
export function runTime(config: unknown): Time {
  return clockOf(readKeys(config));
}

/** Each section is resolved when it is first asked for, so one may depend on any that does not depend on it. */
function resolveSections(written: WrittenConfig): ResolvedConfig {
  const done = new Map<string | symbol, unknown>();
  const get = (_: unknown, name: string | symbol): unknown => {
    const given = written[name as keyof WrittenConfig];
    if (given !== undefined && !done.has(name)) {
      const { resolve } = SECTIONS.find(({ section }) => section === name) ?? {};
      done.set(name, resolve?.(written as Required<WrittenConfig>, lazy) ?? given);
    }
    return done.get(name);
  };
  const lazy = new Proxy({}, { get }) as ResolvedConfig;
  const resolved: Settings = { version: CONFIG_VERSION };
  for (const { section } of SECTIONS) if (written[section] !== undefined) resolved[section] = get(lazy, section);
  return resolved as unknown as ResolvedConfig;
}

const imply = (written: Settings, config: unknown): Implied[] =>
  addImplied(written as unknown as WrittenConfig, isRecord(config) ? config : {});

/** The keys that a config does not give, but that its other keys or its version set. */
export function impliedBy(config: unknown): Implied[] {
  return imply(readKeys(config), config);
}

/**
 * Checks a config and fills in every default. The result is plain JSON data in SI units, shares nothing with the
 * input, and parses to itself. Throws a ConfigError that names the key at fault.
 */
export function parseConfig(config?: unknown): ResolvedConfig {
  const written = readKeys(config);
  imply(written, config);
  const time = clockOf(written);
  for (const { within, name, key, isSeries } of timedSettings(written)) {
    within[name] = isSeries
      ? resolveSeries(key, within[name] as WrittenSeries, time)
      : resolveSamples(key, within[name] as WrittenTable, time);
  }
  return resolveSections({ ...written, time } as WrittenConfig);
}
