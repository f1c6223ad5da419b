// The end of a Newton iteration: from the solved change of u to each cell's new state.

import { Cells, LiquidusForm, Parameter } from "../layout";
import { cells, enabled, parameterPair } from "../memory";
import {
  add,
  addProduct,
  and,
  both,
  div,
  equal,
  get,
  getPair,
  inBoth,
  increase,
  kept,
  laneMaximum,
  larger,
  less,
  magnitude,
  mul,
  or,
  set,
  setPair,
  sub,
} from "../numerics/simd";
import { equilibrateCell, NEARBY } from "./cell";
import { Phase } from "./phase";
import { followTangents, updateSolid, updateWater } from "./tangents";

/** Largest gap in the last update between a solved u and the u of the updated enthalpy, K. */
export let mismatch = 0.0;
/** Largest change of φ in the last update. */
export let fractionChange = 0.0;

/** Cells that get the full update after one that needs it. */
const BLOCK = 128;

class Mush {
  /** φ and −dφ/dθ at the solved u. A loop of its own halves the chain of latencies in updateMush. */
  @inline static evaluate(from: i32, n: i32, form: LiquidusForm): void {
    const potential = cells(Cells.potential);
    const salt = cells(Cells.salt);
    const solution = cells(Cells.solution);
    const fractions = cells(Cells.scratch);
    const freezingRates = cells(Cells.scratchSecond);
    const one = kept(1);
    for (let i = from; i < n; i += 2) {
      const solved = add(getPair(potential, i), getPair(solution, i));
      const S = Phase.liquidus(solved, form);
      const inverse = div(one, S);
      const phi = mul(getPair(salt, i), inverse);
      setPair(fractions, i, phi);
      setPair(freezingRates, i, mul(phi, mul(Phase.liquidusSlope(solved, S, form), inverse)));
    }
  }
}

function evaluateLinear(from: i32, n: i32): void {
  Mush.evaluate(from, n, LiquidusForm.linear);
}
function evaluateCubic(from: i32, n: i32): void {
  Mush.evaluate(from, n, LiquidusForm.cubicInTemperature);
}

function evaluateMush(from: i32, n: i32): void {
  const form = Phase.form();
  if (form === LiquidusForm.linear) evaluateLinear(from, n);
  else if (form === LiquidusForm.cubicInTemperature) evaluateCubic(from, n);
  else Mush.evaluate(from, n, form);
}

/** Updates cells that stay mush. Returns the first pair that does not. */
function updateMush(from: i32, n: i32): i32 {
  const fractions = cells(Cells.scratch);
  const freezingRates = cells(Cells.scratchSecond);
  const potential = cells(Cells.potential);
  const enthalpy = cells(Cells.enthalpy);
  const liquidFraction = cells(Cells.liquidFraction);
  const capacity = cells(Cells.capacity);
  const solution = cells(Cells.solution);
  const one = kept(1);
  const nearby = kept(-NEARBY);
  const far = kept(-0.25);
  let worstGap = both(mismatch);
  let worstChange = both(fractionChange);
  let i = from;
  for (; i < n; i += 2) {
    const before = getPair(liquidFraction, i);
    if (inBoth(equal(before, one))) break;
    const change = getPair(solution, i);
    const solved = add(getPair(potential, i), change);
    const H = addProduct(getPair(enthalpy, i), getPair(capacity, i), change);
    // One Newton step from the solved u. It is exact to round-off when it is small, and need not
    // be when it is over the tolerance, since another iteration follows.
    const fraction = getPair(fractions, i);
    const freezing = getPair(freezingRates, i);
    const correction = div(sub(H, Phase.enthalpy(solved, fraction)), Phase.capacity(solved, fraction, freezing));
    const phi = sub(fraction, mul(freezing, correction));
    const gap = magnitude(correction);
    const isExact = less(gap, mul(nearby, solved));
    if (!inBoth(and(isExact, less(phi, one)))) {
      const isProvisional = and(less(parameterPair(Parameter.tolerance), gap), less(gap, mul(far, solved)));
      if (!inBoth(and(or(isExact, isProvisional), less(phi, one)))) break;
    }
    setPair(enthalpy, i, H);
    setPair(potential, i, add(solved, correction));
    setPair(liquidFraction, i, phi);
    setPair(solution, i, gap);
    worstGap = larger(worstGap, gap);
    worstChange = larger(worstChange, magnitude(sub(phi, before)));
  }
  mismatch = laneMaximum(worstGap);
  fractionChange = laneMaximum(worstChange);
  return i;
}

/** For a cell that may change phase. A NaN ends up in the mismatch. */
function updateCell(i: i32): void {
  const change = get(cells(Cells.solution), i);
  const solved = get(cells(Cells.potential), i) + change;
  const before = get(cells(Cells.liquidFraction), i);
  increase(cells(Cells.enthalpy), i, get(cells(Cells.capacity), i) * change);
  equilibrateCell(i);
  const gap = abs(get(cells(Cells.potential), i) - solved);
  set(cells(Cells.solution), i, gap);
  mismatch = max(mismatch, gap);
  fractionChange = max(fractionChange, abs(get(cells(Cells.liquidFraction), i) - before));
}

function updateCells(from: i32, to: i32): void {
  const saltFree = enabled(Parameter.saltFree);
  if (!saltFree) evaluateMush(from, to);
  for (let i = from; i < to; ) {
    const reached = updateWater(saltFree ? updateSolid(i, to) : updateMush(i, to), to);
    if (reached === i) {
      updateCell(i);
      updateCell(i + 1);
    }
    i = max(reached, i + 2);
  }
}

/**
 * Moves H along its tangent by the solved change of u, which conserves energy at every iterate,
 * then recovers u and φ from H. Leaves each cell's mismatch in the solution array.
 */
export function update(n: i32): void {
  mismatch = 0;
  fractionChange = 0;
  // Precipitation puts kinks into the liquidus.
  if (enabled(Parameter.saltFree) || Phase.form() === LiquidusForm.precipitating) {
    updateCells(0, n);
    return;
  }
  for (let from = 0; from < n; from += BLOCK) {
    from = followTangents(updateWater(from, n), n);
    updateCells(from, min(from + BLOCK, n));
  }
}

/** The cell with the largest mismatch in the last update. */
export function worstCell(n: i32): i32 {
  const gaps = cells(Cells.solution);
  let worst = 0;
  for (let i = 0; i < n; i++) {
    if (!(get(gaps, i) >= 0)) return i;
    if (get(gaps, i) > get(gaps, worst)) worst = i;
  }
  return worst;
}
