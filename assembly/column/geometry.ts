// Where the cells are. A width is a length in units of dz, so equal cells have width 1.

import { Cells } from "../layout";
import { addProduct, both, get, getPair, laneSum, set } from "../numerics/simd";
import { cellCount, cells } from "./memory";

export function widthOf(i: i32): f64 {
  return get(cells(Cells.width), i);
}

export function centreOf(i: i32): f64 {
  return get(cells(Cells.centre), i);
}

/** The depth of face i, for i up to the number of cells. */
export function topOf(i: i32): f64 {
  return centreOf(i) - 0.5 * widthOf(i);
}

/** 1 over the distance between the centres of cells i − 1 and i. Cell −1 is the mirror image of the first. */
export function inverseSpacingOf(i: i32): f64 {
  return 2 / (widthOf(max(i - 1, 0)) + widthOf(i));
}

/** The number of cells whose top lies above `depth`. */
export function cellsAbove(depth: f64): i32 {
  let low = 0;
  let high = cellCount;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (topOf(middle) < depth) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Derives centres and their distances from the widths. */
export function measureCells(): void {
  const width = cells(Cells.width);
  const centre = cells(Cells.centre);
  const inverseSpacing = cells(Cells.inverseSpacing);
  // The padding after the column is a cell like any other.
  set(width, cellCount, 1);
  let top = 0.0;
  let above = get(width, 0);
  for (let i = 0; i <= cellCount; i++) {
    const own = get(width, i);
    set(centre, i, top + 0.5 * own);
    set(inverseSpacing, i, 2 / (above + own));
    top += own;
    above = own;
  }
}

/** Σ width × value over the top `count` cells. */
export function sumOver(name: Cells, count: i32): f64 {
  const array = cells(name);
  const width = cells(Cells.width);
  let sum = both(0);
  for (let i = 0; i + 1 < count; i += 2) sum = addProduct(sum, getPair(width, i), getPair(array, i));
  return laneSum(sum) + (count & 1 ? get(width, count - 1) * get(array, count - 1) : 0);
}

/** Σ width × value from the top down to `depth`. */
export function sumAbove(name: Cells, depth: f64): f64 {
  const last = cellsAbove(depth) - 1;
  return last < 0 ? 0 : sumOver(name, last) + min(widthOf(last), depth - topOf(last)) * get(cells(name), last);
}
