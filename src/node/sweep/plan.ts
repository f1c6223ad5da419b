// What a sweep runs, as plain data that a worker or a Slurm task can follow without reading the user's files.

import { applyOverrides } from "../../config/overrides";
import { parseConfig } from "../../config/parse";
import { ConfigError, InputError, UnknownKeyError } from "../../errors";
import type { ResolvedConfig } from "../../schema/types";

export interface Axis {
  key: string;
  values: unknown[];
  /** Whether the value is in the variants already, because it decides what is read from files. */
  assembled: boolean;
}

export type Variant =
  { settings: object & { version?: unknown } } | { error: string; inFile: boolean; unknownKey?: string };

export interface Plan {
  axes: Axis[];
  /** One config for each combination of the assembled axes; usually there is just one. */
  variants: Variant[];
  /** The version of Nilas that began the sweep, if its numerics differ from these. */
  begunBy?: string;
}

export const runCount = (axes: Axis[]): number => axes.reduce((count, { values }) => count * values.length, 1);

/** The position on each axis of combination `index`, from 0. The last axis changes fastest. */
function positionsOf(axes: Axis[], index: number): number[] {
  let stride = runCount(axes);
  return axes.map(({ values }) => {
    stride /= values.length;
    return Math.floor(index / stride) % values.length;
  });
}

export function parametersOf(axes: Axis[], index: number): Record<string, unknown> {
  const positions = positionsOf(axes, index);
  return Object.fromEntries(axes.map(({ key, values }, axis) => [key, values[positions[axis]]]));
}

/** Which variant run `index` starts from. */
export function variantOf(axes: Axis[], index: number): number {
  const positions = positionsOf(axes, index);
  return axes.reduce((chosen, axis, at) => (axis.assembled ? chosen * axis.values.length + positions[at] : chosen), 0);
}

/** The config of run `index`, from 0. Throws if it is invalid. */
export function configOf({ axes, variants }: Plan, index: number): ResolvedConfig {
  const variant = variants[variantOf(axes, index)];
  if ("error" in variant) {
    if (variant.unknownKey !== undefined) throw new UnknownKeyError(variant.error, variant.unknownKey);
    throw variant.inFile ? new InputError(variant.error) : new ConfigError(variant.error);
  }
  const overrides = Object.entries(parametersOf(axes, index)).filter((_, axis) => !axes[axis].assembled);
  return parseConfig(applyOverrides(variant.settings, Object.fromEntries(overrides)));
}
