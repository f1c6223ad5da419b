// The base of salt-free ice mostly moves as it did in the last step. A first guess that has it in the right cell
// needs no search for fronts. Depths are over dz.

import { topOf, widthOf } from "../column/geometry";
import { baseIn } from "../column/ice";
import { activeCells, cells, parameter, setState, state } from "../column/memory";
import { Cells, Parameter, State } from "../layout";
import { get, set } from "../numerics/simd";

/** The base is steady if its last speed would have missed it by less than this part of a cell. */
const STEADY_MISS = 0.25;

function solidFraction(i: i32): f64 {
  return 1 - get(cells(Cells.liquidFraction), i);
}

/** Makes cell i ice down to `depth`, at the melting point. */
function freezeTo(i: i32, depth: f64): void {
  const solid = min(max((depth - topOf(i)) / widthOf(i), 0), 1);
  set(cells(Cells.potential), i, 0);
  set(cells(Cells.enthalpy), i, 0 - solid * parameter(Parameter.latentHeat));
}

/** Moves a steady base on by dt in the first guess. `startCell` is −1 if there is no ice. Returns whether it was steady. */
export function guessBase(startCell: i32, startDepth: f64, dt: f64): bool {
  if (startCell < 0 || state(State.baseIsSteady) === 0) return false;
  const depth = startDepth + state(State.baseSpeed) * dt;
  if (depth === startDepth) return true;
  freezeTo(startCell, depth);
  for (let i = startCell + 1; i < activeCells() && topOf(i) < depth; i++) freezeTo(i, depth);
  for (let i = startCell; i > 0 && topOf(i) > depth; i--) freezeTo(i - 1, depth);
  return true;
}

/** Notes how the base has moved in the solve. `uppermostChange` is the first cell whose phase the search changed. */
export function measureBaseSpeed(startCell: i32, startDepth: f64, dt: f64, uppermostChange: i32): void {
  setState(State.baseIsSteady, 0);
  if (startCell < 0) return;
  let cell = startCell;
  while (cell + 1 < activeCells() && solidFraction(cell + 1) > 0) cell++;
  while (cell > 0 && solidFraction(cell) === 0) cell--;
  const move = baseIn(cell) - startDepth;
  const isOnlyFront = uppermostChange >= min(cell, startCell) - 1;
  // Ice that has reached the bottom has no cell at the melting point.
  const isFrozenThrough = solidFraction(cell) === 1;
  if (isOnlyFront && !isFrozenThrough && abs(move - state(State.baseSpeed) * dt) < STEADY_MISS * widthOf(cell)) {
    setState(State.baseIsSteady, 1);
  } else if (cell !== startCell || (isFrozenThrough && move > 0)) {
    setState(State.frontsMoved, 1);
  }
  setState(State.baseSpeed, move / dt);
}
