// Where a front of salt-free ice lies within its cell (after Tacke 1985).
//
// A front is given by its pair: the two cells whose common face is nearest to it, named by the upper one. One neighbour
// of the pair is ice and the other is water. From the centre of each, u runs straight to 0 at the front. The pair's heat
// then tells how much of it is ice. For the top pair a cold, bare surface stands in for the neighbour of ice, as cell −1.
// Lengths are over dz, and heat is in J/m² over dz.

import { widthOf } from "../column/geometry";
import { activeCells, cells, parameter, state } from "../column/memory";
import { Cells, Parameter, State } from "../layout";
import { and, equal, get, getNextPair, getPair, inBoth } from "../numerics/simd";

export const NO_PAIR = -1;
/** Each round gains the ratio of sensible to latent heat across a cell, which is seldom over 0.01. */
const ROUNDS = 4;
/** Conduction over less than this would magnify the round-off of the surface's temperature. */
const LEAST_REACH = 0.02;

/** u of cell i, or of the bare surface. */
function potentialIn(i: i32): f64 {
  return i < 0 ? state(State.surfaceTemperature) - parameter(Parameter.meltingPoint) : get(cells(Cells.potential), i);
}

function isTopPair(): bool {
  if (activeCells() < 3 || state(State.snowDepth) > 0 || potentialIn(-1) >= 0) return false;
  const upper = get(cells(Cells.liquidFraction), 0);
  const lower = get(cells(Cells.liquidFraction), 1);
  return get(cells(Cells.liquidFraction), 2) === 1 && (upper === 0 ? lower > 0.5 : upper < 1 && lower === 1);
}

/** The first cell from `from` on whose φ differs from that of the cell above it, or a cell past `last`. */
function nextChange(from: i32, last: i32): i32 {
  const liquidFraction = cells(Cells.liquidFraction);
  let i = from - 1;
  for (; i + 4 <= last; i += 4) {
    const upper = equal(getPair(liquidFraction, i), getNextPair(liquidFraction, i));
    if (!inBoth(and(upper, equal(getPair(liquidFraction, i + 2), getNextPair(liquidFraction, i + 2))))) break;
  }
  while (i < last && get(liquidFraction, i) === get(liquidFraction, i + 1)) i++;
  return i + 1;
}

/** The first pair from cell `from` on that holds a lone front between ice and water, or NO_PAIR. */
export function nextPair(from: i32): i32 {
  if (from === 0 && isTopPair()) return 0;
  const liquidFraction = cells(Cells.liquidFraction);
  const last = activeCells() - 2;
  for (let i = nextChange(max(from, 1), last); i <= last; i = nextChange(i + 1, last)) {
    const above = get(liquidFraction, i - 1);
    const below = 1 - above;
    if (above * below !== 0 || get(liquidFraction, i + 1) !== below) continue;
    const pair = abs(get(liquidFraction, i) - below) < 0.5 ? i - 1 : i;
    if (pair < max(from, 1) || pair + 1 > last) continue;
    if (get(liquidFraction, pair - 1) === above && get(liquidFraction, pair + 2) === below) return pair;
  }
  return NO_PAIR;
}

/** The cell of the pair that is on the side of the ice. */
export function icyCellOf(pair: i32): i32 {
  return pair === 0 || get(cells(Cells.liquidFraction), pair - 1) === 0 ? pair : pair + 1;
}

/** The neighbour of the pair beside its cell `own`, where `other` is its second cell. */
export function beside(own: i32, other: i32): i32 {
  return 2 * own - other;
}

/** The distance from the centre of that neighbour to the front, if the neighbour's phase fills `extent` of the pair. */
export function reach(own: i32, other: i32, extent: f64): f64 {
  return beside(own, other) < 0 ? max(extent, LEAST_REACH) : 0.5 * widthOf(beside(own, other)) + extent;
}

/** The rise of u away from the front in the ice, which is at most 0, if `ice` of the pair is frozen. */
export function iceSlope(icy: i32, wet: i32, ice: f64): f64 {
  return min(potentialIn(beside(icy, wet)), 0) / reach(icy, wet, ice);
}

/** The same in the water, which is at least 0, if `water` of the pair is liquid. */
export function waterSlope(icy: i32, wet: i32, water: f64): f64 {
  return max(potentialIn(beside(wet, icy)), 0) / reach(wet, icy, water);
}

export function heatOf(icy: i32, wet: i32): f64 {
  return widthOf(icy) * get(cells(Cells.enthalpy), icy) + widthOf(wet) * get(cells(Cells.enthalpy), wet);
}

/** How much of the pair is ice if it holds `heat`. */
export function iceOf(icy: i32, wet: i32, heat: f64): f64 {
  const whole = widthOf(icy) + widthOf(wet);
  let ice = 0.5 * whole;
  for (let round = 0; round < ROUNDS; round++) {
    const water = whole - ice;
    const cold = 0.5 * parameter(Parameter.solidCapacity) * iceSlope(icy, wet, ice) * ice * ice;
    const warmth = 0.5 * parameter(Parameter.liquidCapacity) * waterSlope(icy, wet, water) * water * water;
    ice = min(max((cold + warmth - heat) / parameter(Parameter.latentHeat), 0), whole);
  }
  return ice;
}

/** u at the centre of the pair's cell i. */
export function potentialAt(i: i32, icy: i32, wet: i32, ice: f64): f64 {
  const pastFront = (i === icy ? 0 : widthOf(icy)) + 0.5 * widthOf(i) - ice;
  return pastFront < 0
    ? -pastFront * iceSlope(icy, wet, ice)
    : pastFront * waterSlope(icy, wet, widthOf(icy) + widthOf(wet) - ice);
}

/** The cell of the pair that holds the front. */
export function frontCellOf(icy: i32, wet: i32, ice: f64): i32 {
  return ice < widthOf(icy) ? icy : wet;
}
