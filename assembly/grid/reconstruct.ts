// How the contents of a cell are shared between its two parts. Each array follows a line through the cell's mean, as
// steep as its gentler neighbour allows (minmod), so that it is conserved and gains no new extreme.

import { settleRemapped } from "../column/cell";
import { cells, moving, movingCount, parameter } from "../column/memory";
import { enthalpyAt } from "../column/phase";
import { Cells, Parameter } from "../layout";
import { get, set } from "../numerics/simd";

/** The lower part's share of the cell. */
let lowerShare = 0.5;

function minmod(a: f64, b: f64): f64 {
  return a * b <= 0 ? 0 : abs(a) < abs(b) ? a : b;
}

/** Sets cells i and i + 1 to this mean, with the lower exceeding the upper by `rise`. */
function tilt(name: Cells, i: i32, mean: f64, rise: f64): void {
  set(cells(name), i, mean - lowerShare * rise);
  set(cells(name), i + 1, mean + (1 - lowerShare) * rise);
}

/** The greatest rise that keeps both parts between the values of the neighbours. */
function steepest(above: f64, mean: f64, below: f64): f64 {
  return minmod((mean - above) / lowerShare, (below - mean) / (1 - lowerShare));
}

/**
 * H is far from linear in u and C, so it follows from them rather than from a line of its own. At the melting point u
 * says nothing: there the ice goes to the side that has ice, which keeps a sharp front sharp.
 */
function enthalpyRise(i: i32, below: i32, mean: f64, atMeltingPoint: bool): f64 {
  const enthalpy = cells(Cells.enthalpy);
  if (atMeltingPoint) {
    const solid = -parameter(Parameter.latentHeat);
    return steepest(max(min(get(enthalpy, i - 1), 0), solid), mean, max(min(get(enthalpy, below), 0), solid));
  }
  const potential = cells(Cells.potential);
  const salt = cells(Cells.salt);
  return enthalpyAt(get(potential, i + 1), get(salt, i + 1)) - enthalpyAt(get(potential, i), get(salt, i));
}

/** Cells i and i + 1 are the parts, and still both hold the mean. Their lower neighbour is stored at `below`. */
export function divideContents(i: i32, below: i32): void {
  const width = cells(Cells.width);
  const whole = get(width, i) + get(width, i + 1);
  lowerShare = get(width, i + 1) / whole;
  const potential = cells(Cells.potential);
  const u = get(potential, i);
  const H = get(cells(Cells.enthalpy), i);
  const C = get(cells(Cells.salt), i);

  // The distance between the parts' centres, over that to each neighbour's.
  const upward = whole / (whole + get(width, i - 1));
  const downward = whole / (whole + get(width, below));
  for (let k = 0; k < movingCount; k++) {
    const array = cells(moving(k));
    const mean = get(array, i);
    tilt(moving(k), i, mean, minmod(upward * (mean - get(array, i - 1)), downward * (get(array, below) - mean)));
  }
  const rise = enthalpyRise(i, below, H, u === 0);
  tilt(Cells.enthalpy, i, H, rise);
  if (rise === 0 && get(cells(Cells.salt), i) === C) return;
  settleRemapped(i);
  settleRemapped(i + 1);

  const coldest = min(u, min(get(potential, i - 1), get(potential, below)));
  const warmest = max(u, max(get(potential, i - 1), get(potential, below)));
  const upper = get(potential, i);
  const lower = get(potential, i + 1);
  if (min(upper, lower) >= coldest && max(upper, lower) <= warmest) return;
  // A change of phase within the cell can take a part beyond its neighbours. Equal parts cannot go there.
  tilt(Cells.enthalpy, i, H, 0);
  tilt(Cells.salt, i, C, 0);
  settleRemapped(i);
  settleRemapped(i + 1);
}
