// Work arrays, with one number for each cell. A function borrows them under its own names, passes them to its helpers,
// and gives them back before it returns. Their contents mean nothing when they are borrowed, and the grid must not
// change while they are.

import { solveTridiagonal } from "../numerics/tridiagonal";
import { WORK_ARRAYS, workArray } from "./memory";

let borrowed: i32 = 0;

/** Borrows `count` arrays that lie end to end, and returns the first. */
export function borrow(count: i32 = 1): usize {
  const array = workArray(borrowed);
  borrowed += count;
  if (borrowed > WORK_ARRAYS) unreachable();
  return array;
}

/** Gives back `array` and all that were borrowed after it. */
export function giveBack(array: usize): void {
  while (workArray(borrowed) > array) borrowed--;
}

/** `solveTridiagonal` in borrowed work space. */
export function solveRows(
  n: i32,
  retention: usize,
  downward: usize,
  upward: usize,
  topLoss: f64,
  bottomLoss: f64,
  source: usize,
  solution: usize,
): void {
  const links = borrow(3);
  solveTridiagonal(n, retention, downward, upward, topLoss, bottomLoss, source, solution, links);
  giveBack(links);
}
