// Newton's method moves a sharp front one cell per iteration, since the freezing cell blocks all heat.
// This search moves each front any distance in one sweep, ahead of the solve.
//
// Elimination from above and from below gives the heat that the rest of the column sends to a cell, as
// gain − loss × u. With that the cell's own equation is solved exactly. If it changes phase it is
// eliminated with its new tangent, and its neighbour is tried. For one front the result is exact.

import { widthOf } from "../grid/geometry";
import { Cells } from "../layout";
import { cells } from "../memory";
import {
  add,
  both,
  equal,
  first,
  get,
  getPair,
  inEither,
  kept,
  less,
  magnitude,
  or,
  set,
  sub,
  where,
} from "../numerics/simd";
import { bottomGain, bottomLoss, channelLoss, upwardHeat } from "./assemble";
import { settleCell } from "./cell";

/** A difference of φ that counts as a front, between neighbours or between iterates. */
const JUMP = 0.05;

// The solver's work space is free until the search ends.
function lossAbove(): usize {
  return cells(Cells.scratch);
}
function gainAbove(): usize {
  return cells(Cells.scratchSecond);
}
function lossBelow(): usize {
  return cells(Cells.scratchThird);
}
function gainBelow(): usize {
  return cells(Cells.solution);
}

let perDrainage = 0.0;

/** The first cell whose phase a search has changed since `forgetChanges`; past the column if there is none. */
export let uppermostChange: i32 = i32.MAX_VALUE;

export function forgetChanges(): void {
  uppermostChange = i32.MAX_VALUE;
}

class Cell {
  @inline static channelLoss(i: i32): f64 {
    return perDrainage === 0 ? 0 : perDrainage * get(cells(Cells.drainage), i);
  }

  /** For cells i and i + 1, a number that differs by more than JUMP between phases: φ, but 2 for liquid and −1 for solid. */
  @inline static phases(i: i32, one: v128): v128 {
    const phi = getPair(cells(Cells.liquidFraction), i);
    return sub(add(phi, where(equal(phi, one), one)), where(equal(phi, both(0)), one));
  }

  @inline static phase(i: i32): f64 {
    return first(Cell.phases(i, both(1)));
  }
}

/** Passes the response of cell `from`, and of all behind it, on as far as cell `to`. */
function eliminate(from: i32, to: i32, losses: usize, gains: usize, forward: usize, backward: usize): void {
  const capacity = cells(Cells.capacity);
  const potential = cells(Cells.potential);
  const enthalpy = cells(Cells.enthalpy);
  const start = cells(Cells.startEnthalpy);
  const width = cells(Cells.width);
  const direction = to > from ? 1 : -1;
  const faceOffset = to > from ? 1 : 0;
  // Loss and gain are kept as fractions over `scale`, so that no row waits for a division.
  let loss = get(losses, from);
  let gain = get(gains, from);
  let scale = 1.0;
  for (let i = from; i !== to; i += direction) {
    const c = get(capacity, i);
    const retained = get(width, i) * (c + Cell.channelLoss(i));
    const source = get(width, i) * (get(start, i) - get(enthalpy, i) + c * get(potential, i));
    const passed = get(forward, i + faceOffset);
    const held = loss + retained * scale;
    gain = passed * (gain + source * scale);
    loss = get(backward, i + faceOffset) * held;
    scale = held + passed * scale;
    const inverse = 1 / scale;
    set(losses, i + direction, loss * inverse);
    set(gains, i + direction, gain * inverse);
    if (scale < 1e150 && scale > 1e-150) continue;
    loss *= inverse;
    gain *= inverse;
    scale = 1;
  }
}

function eliminateDownward(from: i32, to: i32): void {
  eliminate(from, to, lossAbove(), gainAbove(), cells(Cells.downward), upwardHeat());
}

function eliminateUpward(from: i32, to: i32): void {
  eliminate(from, to, lossBelow(), gainBelow(), upwardHeat(), cells(Cells.downward));
}

function differs(i: i32, j: i32): bool {
  return abs(Cell.phase(i) - Cell.phase(j)) > JUMP;
}

/** Passes quickly over pairs of cells that hold no front. */
function skipUniform(from: i32, n: i32): i32 {
  const potential = cells(Cells.potential);
  const one = kept(1);
  const jump = kept(JUMP);
  let i = from;
  for (; i + 2 < n; i += 2) {
    const step = magnitude(sub(Cell.phases(i, one), Cell.phases(i + 1, one)));
    if (inEither(or(less(jump, step), equal(getPair(potential, i), both(0))))) break;
  }
  return i;
}

/** The first cell from `from` on that lies at a front, or n. */
function nextFront(from: i32, n: i32): i32 {
  if (from > 0 && from < n && differs(from - 1, from)) return from;
  for (let i = skipUniform(from, n); i < n; i++) {
    if (get(cells(Cells.potential), i) === 0 || (i + 1 < n && differs(i, i + 1))) return i;
  }
  return n;
}

/** Solves cell i against the rest of the column. Returns whether it changed phase. */
function tryCell(i: i32): bool {
  const before = Cell.phase(i);
  const heat = get(cells(Cells.startEnthalpy), i) + (get(gainAbove(), i) + get(gainBelow(), i)) / widthOf(i);
  settleCell(i, heat, (get(lossAbove(), i) + get(lossBelow(), i)) / widthOf(i) + Cell.channelLoss(i));
  return abs(Cell.phase(i) - before) > JUMP;
}

/** Heat enters the top as topGain − topLoss × u. */
export function placeFronts(n: i32, dt: f64, topGain: f64, topLoss: f64): void {
  let i = nextFront(0, n);
  if (i === n) return;
  perDrainage = channelLoss(dt);
  set(lossAbove(), 0, topLoss);
  set(gainAbove(), 0, topGain);
  set(lossBelow(), n - 1, bottomLoss);
  set(gainBelow(), n - 1, bottomGain);
  eliminateDownward(0, i);
  eliminateUpward(n - 1, i);

  let retreats = 2 * n;
  while (true) {
    const changed = tryCell(i);
    if (changed) uppermostChange = min(uppermostChange, i);
    if (changed && i > 0 && retreats > 0) {
      retreats--;
      eliminateUpward(i, i - 1);
      i--;
    } else {
      const next = nextFront(i + 1, n);
      if (next === n) return;
      eliminateDownward(i, next);
      i = next;
    }
  }
}
