// Conducting heat to the true place of a sharp front, and not to the centre of its cell.
//
// For the heat solve, both cells of the front's pair (sharp-front.ts) are made part ice and part water, which holds them
// at the melting point. Their outer faces conduct over the distance to the front.
// Afterwards the pair's heat is laid out along the straight profile again. No heat is made or lost on the way.

import { equilibrateCell } from "../column/cell";
import { inverseSpacingOf, widthOf } from "../column/geometry";
import { cells, parameter } from "../column/memory";
import { enthalpyAt } from "../column/phase";
import { Cells, Parameter } from "../layout";
import { get, set } from "../numerics/simd";
import {
  beside,
  frontCellOf,
  heatOf,
  iceOf,
  iceSlope,
  icyCellOf,
  NO_PAIR,
  nextPair,
  potentialAt,
  reach,
  waterSlope,
} from "./sharp-front";

/** Further fronts stay at the centres of their cells. */
const MOST_FRONTS = 8;
/** So does a front that would freeze or melt more than this part of a cell in one step. */
const MOST_MOVE = 0.45;
/** How much of what they could the two cells trade, so that each can take up that move. */
const TRADED = 0.9;

/** What is put aside during the solve. */
@unmanaged
class HeldFront {
  icy!: i32;
  wet!: i32;
  /** The two cells' H before the solve, J/m³. */
  icyEnthalpy!: f64;
  wetEnthalpy!: f64;
  /** The pair's heat above that of its ice and water at the melting point. */
  sensible!: f64;
}

const HELD = memory.data(MOST_FRONTS * offsetof<HeldFront>(), 8);

function heldFront(k: i32): HeldFront {
  return changetype<HeldFront>(HELD + k * offsetof<HeldFront>());
}

function setEnthalpy(i: i32, enthalpy: f64): void {
  set(cells(Cells.enthalpy), i, enthalpy);
  equilibrateCell(i);
}

function outerFace(own: i32, other: i32): i32 {
  return max(own, beside(own, other));
}

/** Holds the front of a pair, if it is slow enough. Returns whether it is. */
function hold(front: HeldFront, pair: i32, dt: f64, ahead: f64): bool {
  const icy = icyCellOf(pair);
  const wet = 2 * pair + 1 - icy;
  const latentHeat = parameter(Parameter.latentHeat);
  const dz = parameter(Parameter.dz);
  const heat = heatOf(icy, wet);
  const ice = iceOf(icy, wet, heat);
  const water = widthOf(icy) + widthOf(wet) - ice;
  const perSlope = (parameter(Parameter.solidConductivity) * dt) / (latentHeat * dz * dz);
  const steady = -perSlope * iceSlope(icy, wet, ice);
  // Ice this thin slows down within a step, by Stefan's law.
  const path = reach(icy, wet, ice);
  const freezing = pair === 0 ? sqrt(path * (path + 2 * steady)) - path : steady;
  const melting = perSlope * waterSlope(icy, wet, water);
  const narrower = min(widthOf(icy), widthOf(wet));
  if (freezing >= MOST_MOVE * min(narrower, 2 * water) || melting >= MOST_MOVE * min(narrower, 2 * ice)) return false;

  front.icy = icy;
  front.wet = wet;
  front.icyEnthalpy = get(cells(Cells.enthalpy), icy);
  front.wetEnthalpy = get(cells(Cells.enthalpy), wet);
  // The cell beside the ice can only freeze, and the other can only melt. So the first gets most of the water.
  const solid = ice / (ice + water);
  const traded = TRADED * min(solid * widthOf(icy), (1 - solid) * widthOf(wet));
  setEnthalpy(icy, -latentHeat * (solid - traded / widthOf(icy)));
  setEnthalpy(wet, -latentHeat * (solid + traded / widthOf(wet)));
  front.sensible = heat - heatOf(icy, wet);
  const move = ahead * (freezing - melting);
  // The surface lies midway to the mirror image of the first cell.
  set(cells(Cells.inverseSpacing), outerFace(icy, wet), (pair === 0 ? 0.5 : 1) / reach(icy, wet, ice + move));
  set(cells(Cells.inverseSpacing), outerFace(wet, icy), 1 / reach(wet, icy, water - move));
  return true;
}

function release(front: HeldFront): void {
  const icy = front.icy;
  const wet = front.wet;
  set(cells(Cells.inverseSpacing), outerFace(icy, wet), inverseSpacingOf(outerFace(icy, wet)));
  set(cells(Cells.inverseSpacing), outerFace(wet, icy), inverseSpacingOf(outerFace(wet, icy)));
  set(cells(Cells.startEnthalpy), icy, front.icyEnthalpy);
  set(cells(Cells.startEnthalpy), wet, front.wetEnthalpy);

  const heat = heatOf(icy, wet) + front.sensible;
  const ice = iceOf(icy, wet, heat);
  const whole = widthOf(icy) + widthOf(wet);
  const divided = frontCellOf(icy, wet, ice);
  const other = icy + wet - divided;
  const potential = potentialAt(other, icy, wet, ice);
  const straight = other === icy && potential === 0 ? -parameter(Parameter.latentHeat) : enthalpyAt(potential, 0);
  // A sudden change of the forcing can take the front out of its pair.
  const enthalpy = ice > 0 && ice < whole ? straight : heat / whole;
  setEnthalpy(other, enthalpy);
  setEnthalpy(divided, (heat - widthOf(other) * enthalpy) / widthOf(divided));
}

/**
 * Prepares a solve of dt, with each front where it will be after the share `ahead` of that time. Returns the number of
 * fronts that `releaseFronts` must then release.
 */
export function holdFronts(dt: f64, ahead: f64): i32 {
  let count = 0;
  for (let pair = nextPair(0); pair !== NO_PAIR && count < MOST_FRONTS; pair = nextPair(pair + 3)) {
    if (hold(heldFront(count), pair, dt, ahead)) count++;
  }
  return count;
}

export function releaseFronts(count: i32): void {
  for (let k = 0; k < count; k++) release(heldFront(k));
}
