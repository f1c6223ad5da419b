// The implicit heat step: Newton's method on enthalpy, with a search for the fronts where it needs one.

import { book } from "../budget";
import { Cells, Parameter, Report, State } from "../layout";
import { solveTridiagonal } from "../linalg/tridiagonal";
import { activeCells, cells, enabled, parameter, report, setState, state } from "../memory";
import { widenIfDisturbed } from "../ocean/window";
import { add, both, get, getPair, increase, laneSum, magnitude, set, sub } from "../simd";
import { traceIteration } from "../trace";
import { assembleFaces, assembleResidual, bottomGain, bottomLoss, heatToChannels, upwardHeat } from "./assemble";
import { restartCell } from "./cell";
import { placeFronts } from "./fronts";
import { fractionChange, guess, linearise, mismatch, update, worstCell } from "./newton";
import {
  evaluateSurface,
  limitSurfaceTemperature,
  meltingSurplus,
  readSurface,
  renewSurfaceConductance,
  reviseMelting,
  surfaceFlux,
  surfaceLoss,
} from "./surface";

/** Smooth mush converges within this many plain iterations; more point to a front. */
const PLAIN_ITERATIONS = 3;
/** Iterations after which the search for fronts tries every cell. */
const THOROUGH_AFTER = 8;
/** Iterations after which a step is halved. */
const PATIENCE = 60;
/** Conductivity is renewed, this many times at most, while an iteration changes φ by more than STALE_FRACTION. */
const RENEWALS = 8;
const STALE_FRACTION = 0.01;
/** Above this κ dt/dz² round-off in a poor first guess can show in the energy, so the balance is checked. */
const STIFF = 1e4;

/** Tridiagonal solves and the final residual (K) of the last step. */
export let iterations: i32 = 0;
export let residual = 0.0;
/** Heat left over at a melting surface in the last step, J/m². */
export let surplusHeat = 0.0;
/** All the heat that the surface passed to the ice in the last step, J/m². */
let surfaceHeat = 0.0;

// What entered the column in the last iteration, J/m².
let throughTop = 0.0;
let throughBottom = 0.0;
let throughChannels = 0.0;

/** Solves the linearised system and updates the state. Sets the residual. */
function iterate(n: i32, dt: f64): void {
  const dz = parameter(Parameter.dz);
  const potential = cells(Cells.potential);
  const change = cells(Cells.solution);
  const topFlux = surfaceFlux;
  const topLoss = surfaceLoss;
  const topBefore = get(potential, 0);
  const bottomHeat = bottomGain - bottomLoss * get(potential, n - 1);
  const retention = assembleResidual(n, dt);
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
  iterations++;
  if (enabled(Parameter.trace)) traceIteration(residual);
}

/** Whether the last iteration lost more energy than rounding the enthalpy must. */
function leaksEnergy(n: i32, dt: f64): bool {
  const dz = parameter(Parameter.dz);
  if (dt * parameter(Parameter.solidConductivity) < STIFF * parameter(Parameter.solidCapacity) * dz * dz) return false;
  const enthalpy = cells(Cells.enthalpy);
  const start = cells(Cells.startEnthalpy);
  let gained = both(0);
  let held = both(0);
  for (let i = 0; i < n; i += 2) {
    gained = add(gained, sub(getPair(enthalpy, i), getPair(start, i)));
    held = add(held, magnitude(getPair(enthalpy, i)));
  }
  const leak = laneSum(gained) * dz - (throughTop + throughBottom + throughChannels);
  return abs(leak) > 1e-12 * (abs(throughTop) + abs(throughBottom)) + 1e-15 * laneSum(held) * dz;
}

/** Places the fronts, again if that shows the surface's tangent to have been taken too far away. */
function search(n: i32, dt: f64, thorough: bool): bool {
  const perFlux = dt / parameter(Parameter.dz);
  let moved = false;
  for (let k = 0; k < 4; k++) {
    const loss = surfaceLoss;
    const gain = surfaceFlux + loss * get(cells(Cells.potential), 0);
    moved = placeFronts(n, dt, gain * perFlux, loss * perFlux, thorough) || moved;
    evaluateSurface(get(cells(Cells.potential), 0));
    if (abs(surfaceLoss - loss) <= 0.01 * loss) break;
  }
  return moved;
}

/** Iterates from the first guess. Returns whether it converged. */
function converge(dt: f64): bool {
  const saltFree = enabled(Parameter.saltFree);
  const firstSearch = state(State.frontsMoved) !== 0 ? 0 : saltFree ? 1 : PLAIN_ITERATIONS;
  let renewals = saltFree ? 0 : RENEWALS;
  let facesAreStale = true;
  let moved = false;
  let refinements = 2;
  let revisions = 1;
  for (let k = 0; k < PATIENCE && iterations < <i32>parameter(Parameter.maxIterations); k++) {
    const n = activeCells();
    linearise(n);
    if (facesAreStale) {
      assembleFaces(n, dt);
      renewSurfaceConductance();
    }
    evaluateSurface(get(cells(Cells.potential), 0));
    if (k >= firstSearch) moved = search(n, dt, k >= THOROUGH_AFTER) || moved;
    iterate(n, dt);

    facesAreStale = fractionChange > STALE_FRACTION && renewals > 0;
    if (facesAreStale) renewals--;
    if (facesAreStale || !(residual <= parameter(Parameter.tolerance))) continue;
    facesAreStale = widenIfDisturbed();
    if (facesAreStale) continue;
    if (revisions > 0 && reviseMelting()) {
      revisions--;
    } else if (refinements > 0 && leaksEnergy(n, dt)) {
      refinements--;
    } else {
      setState(State.frontsMoved, moved && saltFree ? 1 : 0);
      return true;
    }
  }
  return false;
}

/** Advances by dt, in halves if it must. */
function advance(dt: f64): bool {
  // Without salt H(u) is straight within each phase, and extrapolation gains nothing.
  const previousDt = state(State.previousDt);
  guess(activeCells(), previousDt > 0 && !enabled(Parameter.saltFree) ? dt / previousDt : 0);
  if (converge(dt)) {
    book(State.energyInflow, throughTop);
    book(State.energyInflow, throughBottom);
    book(State.energyInflow, throughChannels);
    const surplus = meltingSurplus(throughTop / dt) * dt;
    surplusHeat += surplus;
    surfaceHeat += throughTop + surplus;
    setState(State.previousDt, dt);
    return true;
  }
  report(Report.failedCell, worstCell(activeCells()));
  report(Report.failedResidual, residual);
  for (let i = 0; i < activeCells(); i++) {
    set(cells(Cells.enthalpy), i, get(cells(Cells.startEnthalpy), i));
    restartCell(i);
  }
  return iterations < <i32>parameter(Parameter.maxIterations) && advance(dt / 2) && advance(dt / 2);
}

/** Conducts heat and changes phase for dt seconds. Returns whether the iteration converged. */
export function solveHeat(dt: f64): bool {
  iterations = 0;
  surplusHeat = 0;
  surfaceHeat = 0;
  readSurface();
  if (!advance(dt)) return false;
  limitSurfaceTemperature();
  setState(State.surfaceHeatFlux, surfaceHeat / dt);
  return true;
}

/** Reports the surface of the initial state. */
export function startSurface(): void {
  setState(State.surfaceTemperature, parameter(Parameter.meltingPoint));
  readSurface();
  renewSurfaceConductance();
  evaluateSurface(get(cells(Cells.potential), 0));
  if (reviseMelting()) evaluateSurface(get(cells(Cells.potential), 0));
  setState(State.surfaceHeatFlux, surfaceFlux + meltingSurplus(surfaceFlux));
}
