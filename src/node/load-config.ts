import { dirname } from "node:path";
import { applyOverrides } from "../config/overrides";
import type { Loaded } from "../read/references";
import type { Config } from "../schema/types";
import { translate } from "../translate/translate";
import { composeSettings, configFileOf, isSpyice } from "./hydra";
import { announce } from "./notices";
import { readSettings } from "./read-settings";
import { anchorReferences, resolveReferences } from "./references";

/** `["grid.dz=1mm"]` or `{ "grid.dz": "1 mm" }`. */
export type Overrides = Parameters<typeof applyOverrides>[1];

/** A config, and a notice for each of SPyIce's settings in it that has no counterpart. Prints nothing. */
export async function assembleWithNotices(
  path: string | undefined,
  overrides: Overrides = [],
): Promise<{ config: Config; notices: string[] } & Omit<Loaded, "config">> {
  const file = path === undefined ? undefined : configFileOf(path);
  let settings = file === undefined ? {} : await readSettings(file);
  let [remaining, notices]: [Overrides, string[]] = [overrides, []];
  if (isSpyice(settings, overrides)) {
    const composed = await composeSettings(file, settings, overrides);
    const translated = translate(composed.settings);
    settings = { ...translated.config };
    notices = translated.notices;
    remaining = composed.nilasOverrides;
  }
  if (file !== undefined) settings = anchorReferences(settings, dirname(file));
  // Every config from a file or the command line passes here, with its overrides in place.
  const { config, weather, ofWeather } = await resolveReferences(applyOverrides(settings, remaining));
  return { config: config as Config, notices, weather, ofWeather };
}

/** Like `loadConfig`, but without a path it starts from the defaults. */
export async function assembleConfig(path: string | undefined, overrides: Overrides = []): Promise<Config> {
  const { config, notices } = await assembleWithNotices(path, overrides);
  announce(notices);
  return config;
}

/**
 * Reads a YAML or JSON config, applies `overrides` and reads the files that it names. `simulate` and `parseConfig` check the settings.
 * SPyIce's nested settings and Hydra folders are translated, with notices on standard error.
 */
export function loadConfig(path: string, overrides?: Overrides): Promise<Config> {
  return assembleConfig(path, overrides);
}
