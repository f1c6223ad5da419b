// The liquid fraction that a flow meets. Darcy's law holds for a volume of many pores, so a film of solid ice that is
// thinner than the pores are long seals nothing. Take the mean φ above a cell and the mean φ below it, with weights that
// fall as exp(−distance / PORE_LENGTH). The cell is at least OPEN_SHARE as open as the smaller of those two means.

import { LEAST_FRACTION } from "../column/constants";
import { cellsAbove, topOf } from "../column/geometry";
import { cells, parameter } from "../column/memory";
import { Cells, Parameter } from "../layout";
import {
  addProduct,
  atMost,
  both,
  div,
  firsts,
  get,
  getNextPair,
  getPair,
  inBoth,
  kept,
  larger,
  mul,
  seconds,
  setPair,
  smaller,
  sub,
} from "../numerics/simd";

/** About the size of the crystals of granular ice, and of the brine tubes between them, m. */
const PORE_LENGTH = 0.005;
/** Below 1, so that a smooth minimum of φ is left as it is. */
const OPEN_SHARE = 0.8;
/** Beyond this distance (m) a weight is about 5e-5 or less. */
const REACH = 10 * PORE_LENGTH;

class Weight {
  /** exp(−x), to second order, and between 0 and 1 for any x ≥ 0. */
  @inline static across(x: v128, one: v128, half: v128): v128 {
    return div(one, addProduct(one, x, addProduct(one, half, x)));
  }
}

/**
 * Opens the films in cells `from` (even) to `to`, which lie between layers whose φ is `above` and `below`. Across
 * a cell a mean m becomes keep × m + gain. Each sweep takes two cells at once.
 */
function openFilms(from: i32, to: i32, above: f64, below: f64, connected: usize): void {
  const liquidFraction = cells(Cells.liquidFraction);
  const width = cells(Cells.width);
  const perWidth = kept(parameter(Parameter.dz) / (2 * PORE_LENGTH));
  const openShare = kept(OPEN_SHARE);
  const least = kept(LEAST_FRACTION);
  const zero = kept(0);
  const half = kept(0.5);
  const one = kept(1);

  let mean = both(above);
  for (let i = from; i < to; i += 2) {
    const phi = larger(getPair(liquidFraction, i), least);
    const toCentre = Weight.across(mul(perWidth, getPair(width, i)), one, half);
    const keep = mul(toCentre, toCentre);
    const gain = mul(sub(one, keep), phi);
    const leaving = addProduct(addProduct(gain, keep, firsts(zero, gain)), mul(keep, firsts(one, keep)), mean);
    setPair(connected, i, addProduct(phi, toCentre, sub(firsts(mean, leaving), phi)));
    mean = seconds(leaving, leaving);
  }

  mean = both(below);
  for (let i = (to - 1) & ~1; i >= from; i -= 2) {
    const phi = larger(getPair(liquidFraction, i), least);
    const toCentre = Weight.across(mul(perWidth, getPair(width, i)), one, half);
    const keep = mul(toCentre, toCentre);
    const gain = mul(sub(one, keep), phi);
    const leaving = addProduct(addProduct(gain, keep, seconds(gain, zero)), mul(keep, seconds(keep, one)), mean);
    const meanAbove = getPair(connected, i);
    const meanBelow = addProduct(phi, toCentre, sub(seconds(leaving, mean), phi));
    setPair(connected, i, larger(phi, mul(openShare, smaller(meanAbove, meanBelow))));
    mean = firsts(leaving, leaving);
  }
}

/**
 * Goes through pairs of cells from `from` until `stop`, and returns the first pair below which φ falls steeply, or
 * `stop`. Where −∂(ln φ)/∂z ≤ (1 − OPEN_SHARE) / PORE_LENGTH, the mean above stays under φ / OPEN_SHARE: there is no film.
 */
function findSteepFall(from: i32, stop: i32, stride: i32): i32 {
  const liquidFraction = cells(Cells.liquidFraction);
  const inverseSpacing = cells(Cells.inverseSpacing);
  const gentle = kept(((1 - OPEN_SHARE) * parameter(Parameter.dz)) / PORE_LENGTH);
  let i = from;
  for (; i !== stop; i += stride) {
    const below = getNextPair(liquidFraction, i);
    const fall = mul(sub(getPair(liquidFraction, i), below), getNextPair(inverseSpacing, i));
    if (!inBoth(atMost(fall, mul(gentle, below)))) break;
  }
  return i;
}

/**
 * The φ that a flow meets in the top `count` cells, under a layer whose φ is `above`. Returns the array that holds it:
 * `connected`, or φ itself if there is no film.
 */
export function connectPores(count: i32, above: f64, connected: usize): usize {
  const liquidFraction = cells(Cells.liquidFraction);
  const end = (count + 1) & ~1;
  const first = above > get(liquidFraction, 0) ? 0 : findSteepFall(0, end, 2);
  if (first === end) return liquidFraction;
  const last = findSteepFall(end - 2, first, -2);
  const reach = REACH / parameter(Parameter.dz);
  const from = max(cellsAbove(topOf(first) - reach) - 1, 0) & ~1;
  const to = min(cellsAbove(topOf(min(last + 2, count)) + reach), count);
  memory.copy(connected, liquidFraction, (<usize>end) << 3);
  openFilms(from, to, from > 0 ? get(liquidFraction, from - 1) : above, get(liquidFraction, to), connected);
  return connected;
}
