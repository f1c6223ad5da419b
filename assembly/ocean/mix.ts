// A mixed ocean returns the water under the ice to the ocean's salinity and freezing point. Crystals in it stay.

import { bookArray } from "../budget";
import { enthalpyOf } from "../heat/phase";
import { iceBase } from "../ice";
import { ArrayEntry, Cells, Parameter } from "../layout";
import { activeCells, arrayEntry, cells, dissolved, dissolvedCount, enabled, parameter } from "../memory";
import { addProduct, both, get, getPair, kept, laneSum, mul, set, setPair, sub } from "../numerics/simd";
import { heatSlab } from "./slab";

/** A smaller solid fraction than this is dropped. */
const TRACE_OF_ICE = 1e-9;

/** Sets an array to its value in water with each cell's crystals. Returns the gain, times width. */
function renew(name: Cells, from: i32, n: i32, inWater: f64, inCrystals: f64): f64 {
  const array = cells(name);
  const width = cells(Cells.width);
  const liquidFraction = cells(Cells.liquidFraction);
  const ofWater = kept(inWater);
  const ofCrystals = kept(inCrystals);
  const one = kept(1);
  let gain = both(0);
  let i = from;
  for (; i + 1 < n; i += 2) {
    const phi = getPair(liquidFraction, i);
    const value = addProduct(mul(phi, ofWater), sub(one, phi), ofCrystals);
    gain = addProduct(gain, sub(value, getPair(array, i)), getPair(width, i));
    setPair(array, i, value);
  }
  if (i === n) return laneSum(gain);
  const last = get(liquidFraction, i) * inWater + (1 - get(liquidFraction, i)) * inCrystals;
  const lastGain = (last - get(array, i)) * get(width, i);
  set(array, i, last);
  return laneSum(gain) + lastGain;
}

/** The heat that the water cells hold above the ocean's freezing point, J/m². */
function warmthOfWater(from: i32, n: i32): f64 {
  const freezing = arrayEntry(Cells.enthalpy, ArrayEntry.inWater);
  let heat = 0.0;
  for (let i = from; i < n; i++) heat += max(get(cells(Cells.enthalpy), i) - freezing, 0) * get(cells(Cells.width), i);
  return heat * parameter(Parameter.dz);
}

function resetWater(from: i32, n: i32, freezing: f64): void {
  const liquidFraction = cells(Cells.liquidFraction);
  const potential = cells(Cells.potential);
  const previous = cells(Cells.previousPotential);
  for (let i = from; i < n; i++) {
    if (get(liquidFraction, i) > 1 - TRACE_OF_ICE) set(liquidFraction, i, 1);
    // The next step will cool this water much as the last did, so its first guess leads back to that u.
    set(previous, i, 2 * freezing - get(potential, i));
    set(potential, i, freezing);
  }
}

export function mixOcean(): void {
  const base = iceBase();
  const n = activeCells();
  const freezing = parameter(Parameter.oceanPotential);
  if (enabled(Parameter.slab)) heatSlab(warmthOfWater(base, n));
  resetWater(base, n, freezing);
  const water = arrayEntry(Cells.enthalpy, ArrayEntry.inWater);
  bookArray(Cells.enthalpy, renew(Cells.enthalpy, base, n, water, enthalpyOf(freezing, 0)));
  for (let k = 0; k < dissolvedCount; k++) {
    bookArray(dissolved(k), renew(dissolved(k), base, n, arrayEntry(dissolved(k), ArrayEntry.inWater), 0));
  }
}
