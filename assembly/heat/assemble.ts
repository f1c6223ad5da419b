// The backward-Euler heat equation as a tridiagonal system for the change of u. Rows are in J/m² over dz.

import { widthOf } from "../grid/geometry";
import { Cells, Forcing, Parameter } from "../layout";
import { cellCount, cells, enabled, forcing, parameter } from "../memory";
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
import { potentialOf } from "./phase";

/** Heat that enters through the bottom face is bottomGain − bottomLoss × u of the last cell. */
export let bottomGain = 0.0;
export let bottomLoss = 0.0;

/** Without salt the flow carries no heat, so that fresh water is exactly the Stefan problem. */
function flowCarriesHeat(): bool {
  return enabled(Parameter.brine) && !enabled(Parameter.saltFree);
}

/** Conduction alone is symmetric, and needs one array of face coefficients. */
export function upwardHeat(): usize {
  return cells(flowCarriesHeat() ? Cells.upward : Cells.downward);
}

/** Heat lost to brine channels is this times q u. */
export function channelLoss(dt: f64): f64 {
  return flowCarriesHeat() ? dt * parameter(Parameter.liquidCapacity) : 0;
}

/**
 * Face coefficients: conduction with the mean k of the two cells, and advection with their mean u. Where the flow
 * carries more than is conducted, advection tends to upwind, so that no coefficient reaches zero.
 */
export function assembleFaces(n: i32, dt: f64): void {
  // k is linear in this array.
  const isBubbly = enabled(Parameter.bubbly);
  const source = isBubbly ? bubblyConductivities(n) : cells(Cells.liquidFraction);
  const nearness = cells(Cells.nearness);
  const darcyFlux = cells(Cells.darcyFlux);
  const downward = cells(Cells.downward);
  const upward = upwardHeat();
  const flowing = flowCarriesHeat();
  const dz = parameter(Parameter.dz);
  const scale = dt / (dz * dz);
  const solid = parameter(Parameter.solidConductivity);
  const ofSolid = kept(isBubbly ? 0 : scale * solid);
  const perSource = kept(0.5 * scale * (isBubbly ? 1 : parameter(Parameter.liquidConductivity) - solid));
  const perFlux = channelLoss(dt) / dz;
  const advectionPerFlux = kept(perFlux);
  const zero = kept(0);
  const half = kept(0.5);
  // Faces i + 1 and i + 2, below cells i and i + 1
  for (let i = 0; i < n; i += 2) {
    const sum = add(getPair(source, i), getNextPair(source, i));
    const conduction = mul(addProduct(ofSolid, perSource, sum), getNextPair(nearness, i));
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

  // Undisturbed water below the active cells conducts nothing, but the flow passes through it.
  const conduction = n === cellCount ? (2 * scale * conductivity(n - 1)) / widthOf(n - 1) : 0;
  const advection = flowing ? perFlux * get(darcyFlux, n) : 0;
  bottomLoss = conduction + max(advection, 0);
  bottomGain = (conduction + max(-advection, 0)) * bottomPotential();
}

/** The outer faces are accounted for apart from the others. */
function closeEnds(n: i32, downward: usize, upward: usize): void {
  set(downward, 0, 0);
  set(upward, 0, 0);
  set(downward, n, 0);
  set(upward, n, 0);
}

export function bottomPotential(): f64 {
  const potential = potentialOf(forcing(Forcing.oceanTemperature) - parameter(Parameter.meltingPoint));
  const undisturbed = parameter(Parameter.oceanPotential);
  // The freezing point, written in kelvin, is only good to round-off.
  return abs(potential - undisturbed) < 1e-10 ? undisturbed : potential;
}

class Residual {
  @inline static assemble(n: i32, dt: f64, flowing: bool): void {
    const width = cells(Cells.width);
    const potential = cells(Cells.potential);
    const enthalpy = cells(Cells.enthalpy);
    const start = cells(Cells.startEnthalpy);
    const capacity = cells(Cells.capacity);
    const retention = cells(Cells.retention);
    const drainage = cells(Cells.drainage);
    const residual = cells(Cells.solution);
    const downward = cells(Cells.downward);
    const upward = cells(Cells.upward);
    const perDrainage = kept(channelLoss(dt));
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

function assembleStill(n: i32): void {
  Residual.assemble(n, 0, false);
}

/**
 * Writes the heat that each cell lacks at the present iterate, boundaries aside, into the solution array.
 * Also writes the retentions: width × (dH/du plus the loss to channels).
 */
export function assembleResidual(n: i32, dt: f64): void {
  if (flowCarriesHeat()) Residual.assemble(n, dt, true);
  else assembleStill(n);
}

/** Heat that the channels take at the solved u, J/m² over dz. */
export function heatToChannels(n: i32, dt: f64): f64 {
  if (!flowCarriesHeat()) return 0;
  const potential = cells(Cells.potential);
  const width = cells(Cells.width);
  const change = cells(Cells.solution);
  const drainage = cells(Cells.drainage);
  let sum = both(0);
  for (let i = 0; i < n; i += 2) {
    sum = addProduct(sum, mul(getPair(width, i), getPair(drainage, i)), add(getPair(potential, i), getPair(change, i)));
  }
  return channelLoss(dt) * laneSum(sum);
}
