// The cell-by-cell parts of Newton's method: first guess, tangent to H(u), and update.

import { Cells, Parameter } from "../layout";
import { cells, parameterPair } from "../memory";
import {
  add,
  addProduct,
  and,
  atMost,
  both,
  choose,
  div,
  equal,
  get,
  getPair,
  inBoth,
  inEither,
  laneMaximum,
  larger,
  less,
  magnitude,
  mul,
  negative,
  or,
  setPair,
  smaller,
  sub,
} from "../simd";
import { equilibrateCell } from "./cell";
import { Phase } from "./phase";

/** Largest gap in the last update between a solved u and the u of the updated enthalpy, K. */
export let mismatch = 0.0;
/** Largest change of φ in the last update. */
export let fractionChange = 0.0;

/** Keeps the starting enthalpy, and moves u on by `ratio` times its last change. */
export function guess(n: i32, ratio: f64): void {
  const potential = cells(Cells.potential);
  const previous = cells(Cells.previousPotential);
  const enthalpy = cells(Cells.enthalpy);
  const start = cells(Cells.startEnthalpy);
  const scale = both(ratio);
  for (let i = 0; i < n; i += 2) {
    const u = getPair(potential, i);
    setPair(potential, i, addProduct(u, scale, sub(u, getPair(previous, i))));
    setPair(previous, i, u);
    setPair(start, i, getPair(enthalpy, i));
  }
}

/** Sets H, φ and dH/du from u. */
export function linearise(n: i32): void {
  const potential = cells(Cells.potential);
  const salt = cells(Cells.salt);
  const enthalpy = cells(Cells.enthalpy);
  const liquidFraction = cells(Cells.liquidFraction);
  const capacity = cells(Cells.capacity);
  const liquidCapacity = parameterPair(Parameter.liquidCapacity);
  const cubic = Phase.isCubic();
  const zero = both(0);
  const one = both(1);
  for (let i = 0; i < n; i += 2) {
    const u = getPair(potential, i);
    const C = getPair(salt, i);
    const S = Phase.liquidus(smaller(u, zero), cubic);
    const inverse = div(one, S);
    let phi = mul(C, inverse);
    const thawing = mul(mul(phi, inverse), negative(Phase.liquidusSlope(u, S, cubic)));
    let H = Phase.enthalpy(u, phi);
    let slope = Phase.capacity(u, phi, thawing);
    const liquid = atMost(S, C);
    if (inEither(liquid)) {
      if (inEither(equal(u, zero))) {
        // At the melting point u does not tell how much has frozen; H does.
        equilibrateCell(i);
        equilibrateCell(i + 1);
        continue;
      }
      phi = choose(liquid, one, phi);
      H = choose(liquid, mul(liquidCapacity, u), H);
      slope = choose(liquid, liquidCapacity, slope);
    }
    setPair(liquidFraction, i, phi);
    setPair(enthalpy, i, H);
    setPair(capacity, i, slope);
  }
}

/**
 * Moves H along its tangent by the solved change of u, which conserves energy at every iterate,
 * then recovers u and φ from H. Leaves each cell's mismatch in the solution array.
 */
export function update(n: i32): void {
  const potential = cells(Cells.potential);
  const salt = cells(Cells.salt);
  const enthalpy = cells(Cells.enthalpy);
  const liquidFraction = cells(Cells.liquidFraction);
  const capacity = cells(Cells.capacity);
  const solution = cells(Cells.solution);
  const tolerance = parameterPair(Parameter.tolerance);
  const cubic = Phase.isCubic();
  const zero = both(0);
  const one = both(1);
  const inverseLiquidCapacity = div(one, parameterPair(Parameter.liquidCapacity));
  let worstGap = zero;
  let worstChange = zero;
  for (let i = 0; i < n; i += 2) {
    const change = getPair(solution, i);
    const solved = add(getPair(potential, i), change);
    const H = addProduct(getPair(enthalpy, i), getPair(capacity, i), change);
    const C = getPair(salt, i);
    const before = getPair(liquidFraction, i);
    setPair(enthalpy, i, H);

    let u = mul(H, inverseLiquidCapacity);
    let phi = one;
    let valid: v128;
    if (inBoth(equal(before, one))) {
      valid = atMost(Phase.liquidus(smaller(u, zero), cubic), C);
    } else {
      // One Newton step from the solved u. It is exact to round-off when it is small, and need not
      // be when it is over the tolerance, since another iteration follows.
      const S = Phase.liquidus(solved, cubic);
      const inverse = div(one, S);
      phi = mul(C, inverse);
      const thawing = mul(mul(phi, inverse), negative(Phase.liquidusSlope(solved, S, cubic)));
      const correction = div(sub(H, Phase.enthalpy(solved, phi)), Phase.capacity(solved, phi, thawing));
      u = add(solved, correction);
      phi = addProduct(phi, thawing, correction);
      const size = magnitude(correction);
      const small = less(size, mul(both(-1e-6), solved));
      const provisional = and(less(tolerance, size), less(size, mul(both(-0.25), solved)));
      valid = and(or(small, provisional), less(phi, one));
    }
    if (inBoth(valid)) {
      setPair(potential, i, u);
      setPair(liquidFraction, i, phi);
    } else {
      equilibrateCell(i);
      equilibrateCell(i + 1);
      u = getPair(potential, i);
      phi = getPair(liquidFraction, i);
      if (!inBoth(equal(H, H))) worstGap = both(f64.POSITIVE_INFINITY);
    }
    const gap = magnitude(sub(u, solved));
    setPair(solution, i, gap);
    worstGap = larger(worstGap, gap);
    worstChange = larger(worstChange, magnitude(sub(phi, before)));
  }
  mismatch = laneMaximum(worstGap);
  fractionChange = laneMaximum(worstChange);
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
