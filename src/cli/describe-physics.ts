// Which physics a run has, and what turned it on.

import { FROM_WEATHER } from "../config/implications";
import type { Implied } from "../config/imply";
import { PROCESSES } from "../processes";
import type { Process, SectionName } from "../processes/process";
import type { ResolvedConfig } from "../schema/types";
import type { Row } from "./describe";

type Described = Parameters<NonNullable<Process<SectionName>["physics"]>>[0];

/** Puts what `weather` has set (dotted keys) ahead of what the config's keys imply, and traces the rest back to it. */
export function withWeather(implied: Implied[], ofWeather: Record<string, unknown>): Implied[] {
  const ruled = Object.values(FROM_WEATHER).flatMap(({ sets }) => Object.keys(sets));
  const own = ruled.filter((key) => key in ofWeather).map((key) => ({ key, value: ofWeather[key], cause: "weather" }));
  const isWeather = (cause: string): boolean => cause in ofWeather;
  return [...own, ...implied.map((each) => (isWeather(each.cause) ? { ...each, cause: "weather" } : each))];
}

export function physicsRows(config: ResolvedConfig, implied: Implied[]): Row[] {
  const physics = PROCESSES.flatMap(
    ({ section, physics }) => (config[section] && physics?.(config as Described)) || [],
  ).filter(Boolean);
  const causes = [...new Set(implied.map(({ cause }) => cause))].map((cause) => {
    const keys = implied.filter((each) => each.cause === cause).map(({ key, value }) => `${key}=${value}`);
    return `by ${cause}: ${keys.join(", ")}`;
  });
  const rows: Row[] = [["Physics", physics.join(", ")]];
  return causes.length > 0 ? [...rows, ["Implied", causes.join("; ")]] : rows;
}
