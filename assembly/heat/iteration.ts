// One iteration of the heat solver.

import { Cells, Parameter } from "../layout";
import { cells, enabled, parameter } from "../memory";
import { addProduct, both, get, getPair, increase, laneSum, magnitude, set, sub } from "../numerics/simd";
import { solveTridiagonal } from "../numerics/tridiagonal";
import { evaluateSurface, surfaceFlux, surfaceLoss } from "../surface/boundary";
import { traceIteration } from "../trace";
import { assembleResidual, bottomGain, bottomLoss, heatToChannels, upwardHeat } from "./assemble";
import { bisectColumn } from "./bisection";
import { placeFronts } from "./fronts";
import { mismatch, update } from "./update";

/** Above this κ dt/dz² round-off in a poor first guess can show in the energy, so the balance is checked. */
const STIFF = 1e4;

/** How far the last iteration was from convergence, K. */
export let residual = 0.0;

// What entered the column in the last iteration, J/m².
export let throughTop = 0.0;
export let throughBottom = 0.0;
export let throughChannels = 0.0;

/** Solves the linearised system, with `topFlux` W/m² into the present iterate, and updates the state. Sets the residual. */
export function iterate(n: i32, dt: f64, topFlux: f64): void {
  const dz = parameter(Parameter.dz);
  const potential = cells(Cells.potential);
  const change = cells(Cells.solution);
  const topLoss = surfaceLoss;
  const topBefore = get(potential, 0);
  const bottomHeat = bottomGain - bottomLoss * get(potential, n - 1);
  const retention = cells(Cells.retention);
  assembleResidual(n, dt);
  increase(change, 0, (topFlux * dt) / dz);
  increase(change, n - 1, bottomHeat);
  solveTridiagonal(n, retention, cells(Cells.downward), upwardHeat(), (topLoss * dt) / dz, bottomLoss, change, change);
  set(change, n, 0);

  const conducted = topFlux - topLoss * get(change, 0);
  throughTop = conducted * dt;
  throughBottom = (bottomHeat - bottomLoss * get(change, n - 1)) * dz;
  throughChannels = -heatToChannels(n, dt) * dz;
  evaluateSurface(topBefore + get(change, 0));
  const surfaceMismatch = topLoss > 0 ? abs(surfaceFlux - conducted) / min(topLoss, surfaceLoss) : 0;

  update(n);
  residual = max(mismatch, surfaceMismatch);
  if (enabled(Parameter.trace)) traceIteration(residual);
}

/** Whether the last iteration lost more energy than rounding the enthalpy must. */
export function leaksEnergy(n: i32, dt: f64): bool {
  const dz = parameter(Parameter.dz);
  if (dt * parameter(Parameter.solidConductivity) < STIFF * parameter(Parameter.solidCapacity) * dz * dz) return false;
  const enthalpy = cells(Cells.enthalpy);
  const start = cells(Cells.startEnthalpy);
  const width = cells(Cells.width);
  let gained = both(0);
  let held = both(0);
  for (let i = 0; i < n; i += 2) {
    gained = addProduct(gained, getPair(width, i), sub(getPair(enthalpy, i), getPair(start, i)));
    held = addProduct(held, getPair(width, i), magnitude(getPair(enthalpy, i)));
  }
  const leak = laneSum(gained) * dz - (throughTop + throughBottom + throughChannels);
  return abs(leak) > 1e-12 * (abs(throughTop) + abs(throughBottom)) + 1e-15 * laneSum(held) * dz;
}

/** Places the fronts, again if that shows the surface's tangent to have been taken too far away. */
export function searchFronts(n: i32, dt: f64): void {
  const perFlux = dt / parameter(Parameter.dz);
  for (let k = 0; k < 4; k++) {
    const loss = surfaceLoss;
    const gain = surfaceFlux + loss * get(cells(Cells.potential), 0);
    placeFronts(n, dt, gain * perFlux, loss * perFlux);
    evaluateSurface(get(cells(Cells.potential), 0));
    if (abs(surfaceLoss - loss) <= 0.01 * loss) break;
  }
}

/** An iteration that solves the column exactly under the surface's tangent, which is then all that can be off. */
export function iterateByBisection(n: i32, dt: f64): void {
  const perFlux = dt / parameter(Parameter.dz);
  const gain = surfaceFlux + surfaceLoss * get(cells(Cells.potential), 0);
  bisectColumn(n, dt, gain * perFlux, surfaceLoss * perFlux);
  iterate(n, dt, gain - surfaceLoss * get(cells(Cells.potential), 0));
}
