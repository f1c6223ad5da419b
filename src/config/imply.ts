// Adds to a config the keys that its version and its other keys imply.

import { refuse } from "../schema/messages";
import { isRecord, noteOf, readOrRefuse } from "../schema/settings";
import type { WrittenConfig } from "../schema/types";
import { freshShare, IMPLICATIONS, type Implication } from "./implications";
import { CONFIG } from "./keys";
import { keysOfVersion1 } from "./versions";

type Settings = Record<string, unknown>;

/** A key that was not given, with the given key that brought it about. */
export interface Implied {
  key: string;
  value: unknown;
  cause: string;
}

const SCHEMAS = noteOf(CONFIG).shape ?? {};
const withDefaults = (section: string): Settings => readOrRefuse(SCHEMAS[section], {}) as Settings;

/** Returns whether the key was free to be set. */
function setIfAbsent(written: Settings, key: string, value: unknown): boolean {
  const [section, name] = key.split(".");
  if (name === undefined) {
    if (written[section] !== undefined) return false;
    written[section] = withDefaults(section);
    return true;
  }
  if (written[section] === "real") written[section] = withDefaults(section);
  const within = written[section];
  if (!isRecord(within) || within[name] !== undefined) return false;
  within[name] = value;
  return true;
}

function blended({ sets, atSea }: Implication, share: number): Settings {
  if (!atSea) return sets;
  const between = (key: string): number => share * Number(sets[key]) + (1 - share) * atSea[key];
  return Object.fromEntries(Object.keys(sets).map((key) => [key, Number(between(key).toPrecision(6))]));
}

/** Changes `written`, and lists the changes. `given` is the config as typed, in which a section can be `false`. */
export function addImplied(written: WrittenConfig, given: Settings): Implied[] {
  const implied: Implied[] = [];
  const add = (sets: Settings, direct: string): void => {
    const cause = implied.find(({ key }) => key === direct)?.cause ?? direct;
    for (const [key, value] of Object.entries(sets)) {
      if (given[key] === false)
        refuse(key, `is false, but ${direct} cannot do without it. Remove ${direct}, or set ${key} to true.`);
      if (setIfAbsent(written as unknown as Settings, key, value)) implied.push({ key, value, cause });
    }
  };
  if (written.version === 1) add(keysOfVersion1(written), "version");
  for (const rule of IMPLICATIONS) {
    const key = rule.cause?.(written);
    if (key) add(blended(rule, freshShare(written)), key);
  }
  return implied;
}
