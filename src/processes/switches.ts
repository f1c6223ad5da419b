// Questions about a config that several sections ask.

import type { ResolvedConfig } from "../schema/types";

/** Water below this salinity (g/kg) is a lake's. */
const FRESH = 0.5;

export function isFresh({ salinity }: { salinity: number }): boolean {
  return salinity < FRESH;
}

/** A result of config version 1 may lack the key. */
export function runsOff({ top }: ResolvedConfig): boolean {
  return top.meltwater ? top.meltwater === "runsOff" : top.type === "energyBalance";
}

/** Whether the cells can come to lie elsewhere than at the start: the grid adapts, or ice comes or goes at the top. */
export function cellsCanMove(config: ResolvedConfig): boolean {
  const { grid, snow } = config;
  return Boolean(grid.adaptive || runsOff(config) || snow.model === "evolving" || snow.flooding);
}
