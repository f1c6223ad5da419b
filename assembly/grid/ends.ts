// Moving the top of the column through the ice. The column keeps its depth, so the bottom moves with it.

import { cellCount, parameter, setState, state } from "../column/memory";
import { Parameter, State } from "../layout";
import { addWater, editedWidth, finishEdits, mergeCells, trimCell } from "./edit";
import { divideCell, THINNEST } from "./lattice";

/** Whether the end cells are proper cells of the lattice, which may lie between others. */
function endsAreWhole(): bool {
  return parameter(Parameter.largestWidth) === 1 && state(State.latticeOrigin) === 0;
}

/** Gives the end cells proper widths again, with the top at `top` on the lattice. */
function mendEnds(top: f64): void {
  const widest = parameter(Parameter.largestWidth);
  const depth = parameter(Parameter.columnWidth);
  if (cellCount > 1 && editedWidth(0) < THINNEST) mergeCells(0);
  if (cellCount > 1 && editedWidth(cellCount - 1) < THINNEST) mergeCells(cellCount - 2);
  const origin = cellCount > 1 ? nearest(top + editedWidth(0)) - editedWidth(0) : top;
  divideCell(0, origin, widest);
  if (cellCount > 1) divideCell(cellCount - 1, nearest(origin + depth - editedWidth(cellCount - 1)), widest);
  // Equal cells keep their number, even where both ends are half a cell but for round-off.
  if (widest === 1 && <f64>cellCount > depth) mergeCells(cellCount - 2);
  if (widest === 1 && <f64>cellCount < depth) divideCell(cellCount - 1, 0, 0.5);
  setState(State.latticeOrigin, origin - floor(origin / widest) * widest);
  finishEdits();
}

/** Takes `width` off the top, and adds as much ocean water at the bottom. */
export function lowerTop(width: f64): void {
  const origin = state(State.latticeOrigin);
  addWater(cellCount, width);
  if (!endsAreWhole()) mergeCells(cellCount - 2);
  for (let left = width; left > 0; ) {
    const taken = min(left, editedWidth(0));
    trimCell(0, taken);
    left -= taken;
  }
  mendEnds(origin + width);
}

/** Puts a cell of ocean water on top, as cell 0. Once it has its contents, `closeTop` must follow. */
export function openTop(width: f64): void {
  addWater(0, width);
}

/** Takes as much off the bottom as `openTop` added. */
export function closeTop(width: f64): void {
  if (!endsAreWhole()) mergeCells(0);
  for (let left = width; left > 0; ) {
    const taken = min(left, editedWidth(cellCount - 1));
    trimCell(cellCount - 1, taken);
    left -= taken;
  }
  // The lattice repeats with the widest cell, and its points are counted from 0 upward.
  const widest = parameter(Parameter.largestWidth);
  mendEnds(state(State.latticeOrigin) - width + ceil(width / widest) * widest);
}
