// Which of the physics of a whole year a config asks for. Several sections take their defaults from this.

import type { ResolvedConfig, WrittenConfig } from "../schema/types";

/** Water below this salinity (g/kg) is a lake's. */
const FRESH = 0.5;

export function hasEvolvingSnow({ snow, top, initial }: WrittenConfig): boolean {
  return snow.model
    ? snow.model === "evolving"
    : (top.precipitation ?? top.snowfall ?? initial.snowDepth) !== undefined;
}

export function hasEvolvingAlbedo(written: WrittenConfig): boolean {
  const { light, ocean } = written;
  if (!light) return false;
  return light.albedo === undefined ? hasEvolvingSnow(written) || ocean.mixing === "slab" : light.albedo === "evolving";
}

export function isFresh({ salinity }: { salinity: number }): boolean {
  return salinity < FRESH;
}

/** Whether the defaults are those of a lake. A config that asks for none of this physics keeps the sea's. */
export function hasLakeDefaults(written: WrittenConfig): boolean {
  const { ocean } = written;
  return isFresh(ocean) && (ocean.mixing === "slab" || hasEvolvingSnow(written) || hasEvolvingAlbedo(written));
}

export function runsOff({ top }: ResolvedConfig): boolean {
  return top.meltwater ? top.meltwater === "runsOff" : top.type === "energyBalance";
}

/** Whether the cells can come to lie elsewhere than at the start: the grid adapts, or ice comes or goes at the top. */
export function cellsCanMove(config: ResolvedConfig): boolean {
  const { grid, snow } = config;
  return Boolean(grid.adaptive || runsOff(config) || snow.model === "evolving" || snow.flooding);
}
