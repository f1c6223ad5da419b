// Inserting and removing cells in every array that moves with them. The arrays keep one gap, which travels to each
// edit, so that any number of edits in depth order cost one pass. `closeGap` makes them plain arrays again.

import { cellCapacity, cellCount, cells, moving, movingCount, reserve, setCellCount } from "../column/memory";
import { get, set } from "../numerics/simd";

/** Longer runs of cells are moved by memory.copy, which has the cost of a call. */
const SHORT_RUN = 8;

/** Cells from gapAt on are stored gapSize places further down. */
let gapAt: i32 = 0;
let gapSize: i32 = 0;

/** Where cell i is stored. */
export function slot(i: i32): i32 {
  return i < gapAt ? i : i + gapSize;
}

function moveCells(to: i32, from: i32, count: i32): void {
  if (to === from || count === 0) return;
  for (let k = 0; k <= movingCount; k++) {
    const array = cells(moving(k));
    if (count > SHORT_RUN) memory.copy(array + (to << 3), array + (from << 3), count << 3);
    else if (to < from) for (let j = 0; j < count; j++) set(array, to + j, get(array, from + j));
    else for (let j = count - 1; j >= 0; j--) set(array, to + j, get(array, from + j));
  }
}

/** Afterwards the cells above `place` are stored at their own indices. */
export function moveGap(place: i32): void {
  if (place > gapAt) moveCells(gapAt, gapAt + gapSize, place - gapAt);
  else moveCells(place + gapSize, place, gapAt - place);
  gapAt = place;
}

export function closeGap(): void {
  moveGap(cellCount);
  gapSize = 0;
}

/** Inserts a cell, whose values are not yet set, above cell i. Traps if the host has no more memory. */
export function openCell(i: i32): void {
  moveGap(i);
  if (gapSize === 0) {
    if (cellCount === cellCapacity && !reserve(cellCount + (cellCount >> 1) + 64)) unreachable();
    gapSize = min(cellCapacity - cellCount, (cellCount >> 2) + 64);
    moveCells(i + gapSize, i, cellCount - i);
  }
  gapAt++;
  gapSize--;
  setCellCount(cellCount + 1);
}

/** Makes cell i two equal ones, i and i + 1. */
export function doubleCell(i: i32): void {
  openCell(i + 1);
  moveCells(i + 1, i, 1);
}

export function removeCell(i: i32): void {
  moveGap(i + 1);
  gapAt--;
  gapSize++;
  setCellCount(cellCount - 1);
}
