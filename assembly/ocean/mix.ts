// A mixed ocean returns the water under the ice to the ocean's salinity and freezing point. Crystals in it stay.

import { bookArray } from "../column/budget";
import { activeCells, arrayEntry, cells, dissolved, dissolvedCount, parameter } from "../column/memory";
import { enthalpyOf } from "../column/phase";
import { ArrayEntry, Cells, Parameter } from "../layout";
import { get, set } from "../numerics/simd";

/** A smaller solid fraction than this is dropped. */
const TRACE_OF_ICE = 1e-9;

/** Sets an array to its value in water with each cell's crystals. Returns the gain, times width. */
function renew(name: Cells, from: i32, n: i32, inWater: f64, inCrystals: f64): f64 {
  const array = cells(name);
  const width = cells(Cells.width);
  const liquidFraction = cells(Cells.liquidFraction);
  let gain = 0.0;
  for (let i = from; i < n; i++) {
    const phi = get(liquidFraction, i);
    const value = phi * inWater + (1 - phi) * inCrystals;
    gain += (value - get(array, i)) * get(width, i);
    set(array, i, value);
  }
  return gain;
}

/** The heat that the water cells from `from` on hold above the ocean's freezing point, J/m². */
export function warmthOfWater(from: i32): f64 {
  const n = activeCells();
  const freezing = arrayEntry(Cells.enthalpy, ArrayEntry.inWater);
  let heat = 0.0;
  for (let i = from; i < n; i++) heat += max(get(cells(Cells.enthalpy), i) - freezing, 0) * get(cells(Cells.width), i);
  return heat * parameter(Parameter.dz);
}

/** Renews the cells from `base` on. */
export function mixOcean(base: i32): void {
  const n = activeCells();
  const liquidFraction = cells(Cells.liquidFraction);
  const potential = cells(Cells.potential);
  const previous = cells(Cells.previousPotential);
  const freezing = parameter(Parameter.oceanPotential);
  for (let i = base; i < n; i++) {
    if (get(liquidFraction, i) > 1 - TRACE_OF_ICE) set(liquidFraction, i, 1);
    // The next step will cool this water much as the last did, so its first guess leads back to that u.
    set(previous, i, 2 * freezing - get(potential, i));
    set(potential, i, freezing);
  }
  const water = arrayEntry(Cells.enthalpy, ArrayEntry.inWater);
  bookArray(Cells.enthalpy, renew(Cells.enthalpy, base, n, water, enthalpyOf(freezing, 0)));
  for (let k = 0; k < dissolvedCount; k++) {
    bookArray(dissolved(k), renew(dissolved(k), base, n, arrayEntry(dissolved(k), ArrayEntry.inWater), 0));
  }
}
