// How the water's heat melts the base of the ice, and how its cold freezes onto it.

import { book } from "../column/budget";
import { restartCell } from "../column/cell";
import { exchange, meltInPlace } from "../column/exchange";
import { widthOf } from "../column/geometry";
import { cellsDownTo } from "../column/ice";
import { arrayEntry, cells, dissolved, dissolvedCount, enabled, parameter } from "../column/memory";
import { ArrayEntry, Cells, Parameter, State } from "../layout";
import { get, increase } from "../numerics/simd";

function oceanEnthalpy(): f64 {
  return parameter(Parameter.liquidCapacity) * parameter(Parameter.oceanPotential);
}

/** Replaces `share` of cell i by ocean water. */
function replaceWithOcean(i: i32, share: f64): void {
  exchange(Cells.enthalpy, i, oceanEnthalpy(), share);
  for (let k = 0; k < dissolvedCount; k++)
    exchange(dissolved(k), i, arrayEntry(dissolved(k), ArrayEntry.inWater), share);
}

/** Mixed water carries the melt away, so the ice dissolves at the ocean's freezing point. */
function meltIntoOcean(i: i32, heat: f64, solveFollows: bool): f64 {
  const needed = (oceanEnthalpy() - get(cells(Cells.enthalpy), i)) * widthOf(i) * parameter(Parameter.dz);
  const whole = needed <= heat;
  replaceWithOcean(i, whole ? 1 : heat / needed);
  // In mush u hardly changes, and is left as the solver's first guess.
  if (!solveFollows || enabled(Parameter.saltFree)) restartCell(i);
  return whole ? heat - needed : 0;
}

/** Melts from the ice base upward with `heat` J/m². Returns what is left when the ice is gone. */
export function meltBase(heat: f64, solveFollows: bool): f64 {
  let left = heat;
  if (left <= 0) return 0;
  for (let i = cellsDownTo(1) - 1; i >= 0 && left > 0; i--) {
    if (get(cells(Cells.liquidFraction), i) === 1) continue;
    left = enabled(Parameter.mixedOcean) ? meltIntoOcean(i, left, solveFollows) : meltInPlace(i, left);
  }
  return left;
}

/** Draws `heat` J/m² from cell i, if there is one, as supercooled water does. The heat solve spreads it. */
export function chillCell(i: i32, heat: f64): void {
  if (i < 0) return;
  increase(cells(Cells.enthalpy), i, -heat / (widthOf(i) * parameter(Parameter.dz)));
  book(State.energyInflow, -heat);
}
