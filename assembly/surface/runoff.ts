// Surface melt. The meltwater either stays, or runs off while the top of the column moves down through the ice.

import { lowerTop } from "../grid/ends";
import { topOf, widthOf } from "../grid/geometry";
import { cellsDownTo, iceBase } from "../ice";
import { Cells, Parameter } from "../layout";
import { cells, enabled, parameter } from "../memory";
import { get } from "../numerics/simd";
import { meltedEnthalpy, meltInPlace } from "../ocean/exchange";
import { addMeltwater } from "./meltwater";

function runOff(width: f64): void {
  addMeltwater(width * parameter(Parameter.dz) * parameter(Parameter.iceDensity));
  lowerTop(width);
}

/** Takes as much off the top as `heat` J/m² can melt, so that a cell can be lost in part. Returns the heat left. */
function ablate(heat: f64): f64 {
  let left = heat;
  let melted = 0.0;
  for (let i = 0, n = cellsDownTo(1); i < n && left > 0; i++) {
    const needed = max(meltedEnthalpy(i) - get(cells(Cells.enthalpy), i), 0) * widthOf(i) * parameter(Parameter.dz);
    melted += needed <= left ? widthOf(i) : (widthOf(i) * left) / needed;
    left = max(left - needed, 0);
  }
  // The heat leaves again with the meltwater, so the budgets see only the ice go.
  if (melted > 0) runOff(melted);
  return left;
}

/** Melts from above with `heat` J/m², and leaves the water where it is. Returns the heat left. */
function meltUnderWater(heat: f64): f64 {
  let left = heat;
  for (let i = 0, n = cellsDownTo(1); i < n && left > 0; i++) left = meltInPlace(i, left);
  return left;
}

/** Melts from above with `surplus` J/m². Returns what is left when the ice is gone. */
export function meltSurface(surplus: f64): f64 {
  if (surplus <= 0) return 0;
  return enabled(Parameter.runOff) ? ablate(surplus) : meltUnderWater(surplus);
}

/** Lets the water that lies on the ice run off. */
export function drainSurface(): void {
  const liquidFraction = cells(Cells.liquidFraction);
  if (get(liquidFraction, 0) < 1 || iceBase() === 0) return;
  let count = 1;
  while (get(liquidFraction, count) === 1) count++;
  runOff(topOf(count));
}
