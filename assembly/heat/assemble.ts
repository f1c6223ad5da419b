// The backward-Euler heat equation as a tridiagonal system for the change of u. Rows are in J/m² over dz.

import { widthOf } from "../column/geometry";
import { cellCount, cells, enabled, parameter } from "../column/memory";
import { borrow, giveBack } from "../column/work";
import { Cells, Parameter } from "../layout";
import {
  add,
  addProduct,
  both,
  get,
  getNextPair,
  getPair,
  kept,
  laneSum,
  larger,
  magnitude,
  mul,
  secondAndFirst,
  set,
  setNextPair,
  setPair,
  smaller,
  sub,
} from "../numerics/simd";
import { bubblyConductivities, conductivity } from "./conductivity";
import { HeatSystem } from "./system";

/** Without salt the flow carries no heat, so that fresh water is exactly the Stefan problem. */
export function flowCarriesHeat(): bool {
  return enabled(Parameter.brine) && !enabled(Parameter.saltFree);
}

/**
 * Face coefficients: conduction with the mean k of the two cells, and advection with their mean u. Where the flow
 * carries more than is conducted, advection tends to upwind, so that no coefficient reaches zero.
 */
export function assembleFaces(system: HeatSystem): void {
  const n = system.n;
  const dt = system.dt;
  const work = borrow();
  // k is linear in this array.
  const isBubbly = enabled(Parameter.bubbly);
  const source = isBubbly ? bubblyConductivities(n, work) : cells(Cells.liquidFraction);
  const inverseSpacing = cells(Cells.inverseSpacing);
  const darcyFlux = cells(Cells.darcyFlux);
  const downward = system.downward;
  const upward = system.upward;
  const flowing = flowCarriesHeat();
  const dz = parameter(Parameter.dz);
  const scale = dt / (dz * dz);
  const solid = parameter(Parameter.solidConductivity);
  const ofSolid = kept(isBubbly ? 0 : scale * solid);
  const perSource = kept(0.5 * scale * (isBubbly ? 1 : parameter(Parameter.liquidConductivity) - solid));
  const perFlux = system.channelLoss / dz;
  const advectionPerFlux = kept(perFlux);
  const zero = kept(0);
  const half = kept(0.5);
  // Faces i + 1 and i + 2, below cells i and i + 1
  for (let i = 0; i < n; i += 2) {
    const sum = add(getPair(source, i), getNextPair(source, i));
    const conduction = mul(addProduct(ofSolid, perSource, sum), getNextPair(inverseSpacing, i));
    if (flowing) {
      const advection = mul(advectionPerFlux, getNextPair(darcyFlux, i));
      const shared = sub(conduction, mul(half, smaller(magnitude(advection), conduction)));
      setNextPair(downward, i, add(shared, larger(zero, advection)));
      setNextPair(upward, i, sub(shared, smaller(zero, advection)));
    } else {
      setNextPair(downward, i, conduction);
    }
  }
  closeEnds(n, downward, upward);
  giveBack(work);

  // Undisturbed water below the active cells conducts nothing, but the flow passes through it.
  const conduction = n === cellCount ? (2 * scale * conductivity(n - 1)) / widthOf(n - 1) : 0;
  const advection = flowing ? perFlux * get(darcyFlux, n) : 0;
  system.bottomLoss = conduction + max(advection, 0);
  system.bottomGain = (conduction + max(-advection, 0)) * system.bottomPotential;
}

/** The outer faces are accounted for apart from the others. */
function closeEnds(n: i32, downward: usize, upward: usize): void {
  set(downward, 0, 0);
  set(upward, 0, 0);
  set(downward, n, 0);
  set(upward, n, 0);
}

class Residual {
  @inline static assemble(system: HeatSystem, flowing: bool): void {
    const n = system.n;
    const width = cells(Cells.width);
    const potential = cells(Cells.potential);
    const enthalpy = cells(Cells.enthalpy);
    const start = cells(Cells.startEnthalpy);
    const capacity = cells(Cells.capacity);
    const retention = system.retention;
    const drainage = cells(Cells.drainage);
    const residual = system.change;
    const downward = system.downward;
    const upward = system.upward;
    const perDrainage = kept(system.channelLoss);
    let leaving = both(0);
    for (let i = 0; i < n; i += 2) {
      const u = getPair(potential, i);
      const below = getNextPair(potential, i);
      const above = leaving;
      const down = getNextPair(downward, i);
      leaving = flowing ? sub(mul(down, u), mul(getNextPair(upward, i), below)) : mul(down, sub(u, below));
      const entering = secondAndFirst(above, leaving);
      let unspent = sub(getPair(start, i), getPair(enthalpy, i));
      let retained = getPair(capacity, i);
      if (flowing) {
        const loss = mul(perDrainage, getPair(drainage, i));
        unspent = sub(unspent, mul(loss, u));
        retained = add(retained, loss);
      }
      const w = getPair(width, i);
      setPair(retention, i, mul(w, retained));
      setPair(residual, i, addProduct(sub(entering, leaving), w, unspent));
    }
  }
}

function assembleStill(system: HeatSystem): void {
  Residual.assemble(system, false);
}

/**
 * Writes the heat that each cell lacks at the present iterate, boundaries aside, into `change`.
 * Also writes the retentions: width × (dH/du plus the loss to channels).
 */
export function assembleResidual(system: HeatSystem): void {
  if (flowCarriesHeat()) Residual.assemble(system, true);
  else assembleStill(system);
}

/** Heat that the channels take at the solved u, J/m² over dz. */
export function heatToChannels(system: HeatSystem): f64 {
  if (!flowCarriesHeat()) return 0;
  const n = system.n;
  const potential = cells(Cells.potential);
  const width = cells(Cells.width);
  const change = system.change;
  const drainage = cells(Cells.drainage);
  let sum = both(0);
  for (let i = 0; i < n; i += 2) {
    sum = addProduct(sum, mul(getPair(width, i), getPair(drainage, i)), add(getPair(potential, i), getPair(change, i)));
  }
  return system.channelLoss * laneSum(sum);
}
