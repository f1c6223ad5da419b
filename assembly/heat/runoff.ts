// Surface melt under an energy balance: the meltwater runs off, and the column moves up by whole cells.

import { replaceAlgae } from "../algae/grow";
import { book } from "../budget";
import { markChanged } from "../diagnose";
import { cellsDownTo, iceBase } from "../ice";
import { Cells, Parameter, State } from "../layout";
import { activeCells, cellCount, cells, enabled, parameter } from "../memory";
import { meltInPlace, replaceWithOcean } from "../ocean/exchange";
import { get, increase, set } from "../simd";
import { restartCell } from "./cell";

/** Moves an array up by `count` cells. What leaves at the top comes round to the bottom. */
function rotate(name: Cells, count: i32): void {
  const array = cells(name);
  const spare = cells(Cells.scratch);
  const moved = (<usize>count) << 3;
  const kept = (<usize>(cellCount - count)) << 3;
  memory.copy(spare, array, moved);
  memory.copy(array, array + moved, kept);
  memory.copy(array + kept, spare, moved);
}

function runOff(count: i32): void {
  markChanged(cellCount);
  for (let i = 0; i < count; i++) {
    replaceWithOcean(i, 1, 1);
    restartCell(i);
    if (enabled(Parameter.brine)) set(cells(Cells.flowFraction), i, 1);
    if (enabled(Parameter.algae)) replaceAlgae(i);
  }
  for (let name = Cells.enthalpy; name <= Cells.liquidFraction; name++) rotate(name, count);
  if (enabled(Parameter.brine)) rotate(Cells.flowFraction, count);
  if (!enabled(Parameter.algae)) return;
  for (let name = Cells.bulkNutrient; name <= Cells.growthRate; name++) rotate(name, count);
}

/** Melts from above with `surplus` J/m², then drains the water that lies on the ice. */
export function meltSurface(surplus: f64): void {
  let left = surplus;
  for (let i = 0, n = left > 0 ? cellsDownTo(1) : 0; i < n && left > 0; i++) left = meltInPlace(i, left);
  const liquidFraction = cells(Cells.liquidFraction);
  if (left > 0) {
    // The ice is gone. Open water takes the rest, spread so that no thin cell overheats.
    const share = left / (parameter(Parameter.dz) * <f64>activeCells());
    for (let i = 0; i < activeCells(); i++) {
      increase(cells(Cells.enthalpy), i, share);
      restartCell(i);
    }
    book(State.energyInflow, left);
  }
  if (get(liquidFraction, 0) < 1 || iceBase() === 0) return;
  let count = 1;
  while (get(liquidFraction, count) === 1) count++;
  runOff(count);
}
