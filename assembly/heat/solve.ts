// The implicit heat step: Newton's method on enthalpy, with a search for the fronts where it needs one.

import { book } from "../budget";
import { Cells, Parameter, Report, State } from "../layout";
import { activeCells, cells, enabled, parameter, report, setState, state } from "../memory";
import { get, set } from "../numerics/simd";
import { widenIfDisturbed } from "../ocean/window";
import { prepareSnow } from "../snow/conduction";
import {
  acceptSurface,
  evaluateSurface,
  isMelting,
  renewSurfaceConductance,
  reviseMelting,
  surfaceFlux,
} from "../surface/boundary";
import { assembleFaces } from "./assemble";
import { restartCell } from "./cell";
import { followBase, foreseeBase, noteBase } from "./foresight";
import { forgetChanges, uppermostChange } from "./fronts";
import { holdFronts, releaseFronts } from "./held-fronts";
import {
  iterate,
  iterateByBisection,
  leaksEnergy,
  residual,
  searchFronts,
  throughBottom,
  throughChannels,
  throughTop,
} from "./iteration";
import { guess, linearise } from "./linearise";
import { isBounded, keepRates, replay, replayedTime } from "./replay";
import { fractionChange, worstCell } from "./update";

/** Smooth mush converges within this many plain iterations; more point to a front. */
const PLAIN_ITERATIONS = 3;
/** Iterations after which Newton's method is taken to have stalled, and bisection takes over. */
const PATIENCE = 16;
/** Conductivity is renewed, this many times at most, while an iteration changes φ by more than STALE_FRACTION. */
const RENEWALS = 8;
const STALE_FRACTION = 0.01;

/** Tridiagonal solves in the last step. */
export let iterations: i32 = 0;

/** Iterates from the first guess. The search for fronts begins with iteration `firstSearch`. Returns whether it converged. */
function converge(dt: f64, firstSearch: i32): bool {
  const saltFree = enabled(Parameter.saltFree);
  forgetChanges();
  let renewals = saltFree ? 0 : RENEWALS;
  let facesAreStale = true;
  let refinements = 2;
  let revisions = 1;
  for (let k = 0; iterations < <i32>parameter(Parameter.maxIterations); k++) {
    const n = activeCells();
    linearise(n);
    if (facesAreStale) {
      assembleFaces(n, dt);
      renewSurfaceConductance();
    }
    evaluateSurface(get(cells(Cells.potential), 0));
    if (k >= PATIENCE) {
      iterateByBisection(n, dt);
    } else {
      if (k >= firstSearch) searchFronts(n, dt);
      iterate(n, dt, surfaceFlux);
    }
    iterations++;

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
      return true;
    }
  }
  return false;
}

/** Solves mush, implicitly for dt of the `span` that is stepped. The first guess extrapolates u. */
function solveMush(dt: f64, span: f64): bool {
  const previousDt = state(State.previousDt);
  guess(activeCells(), previousDt > 0 ? span / previousDt : 0);
  return converge(dt, PLAIN_ITERATIONS);
}

/** The same without salt, where H(u) is straight within each phase, and only the fronts need a guess. */
function solveSaltFree(dt: f64, span: f64): bool {
  // Bubbly ice takes its conductivity from the first guess, which must therefore stay the state of the last step.
  const followsBase = !enabled(Parameter.bubbly);
  if (followsBase) noteBase();
  // One implicit step gives Stefan's law exactly with the front midway. A step of second order needs it at the end.
  const held = holdFronts(dt, dt < span ? 1 : 0.5);
  guess(activeCells(), 0);
  const isForeseen = followsBase && held === 0 && foreseeBase(span);
  const converged = converge(dt, state(State.frontsMoved) !== 0 && !isForeseen ? 0 : 1);
  releaseFronts(held);
  setState(State.frontsMoved, uppermostChange < activeCells() ? 1 : 0);
  if (followsBase && converged) followBase(span, uppermostChange);
  return converged;
}

/** Conducts heat and changes phase for dt seconds. Returns whether the iteration converged. */
export function solveHeat(dt: f64): bool {
  const replayed = replayedTime(dt);
  const replayedHeat = replayed > 0 ? replay(replayed) : 0;
  const replayedCells = activeCells();
  prepareSnow(dt);
  const converged = enabled(Parameter.saltFree) ? solveSaltFree(dt - replayed, dt) : solveMush(dt - replayed, dt);
  if (converged && (replayed === 0 || (!isMelting() && isBounded()))) {
    book(State.energyInflow, throughTop);
    book(State.energyInflow, throughBottom);
    book(State.energyInflow, throughChannels);
    const conducted = throughTop + replayed * state(State.lastConduction);
    acceptSurface(conducted, dt);
    setState(State.previousDt, dt);
    if (!enabled(Parameter.timeTolerance)) return true;
    book(State.energyInflow, replayedHeat);
    keepRates(dt, replayed);
    setState(State.lastConduction, conducted / dt);
    setState(State.smoothParts, isMelting() ? 0 : replayed > 0 ? state(State.smoothParts) + 1 : 1);
    return true;
  }
  if (replayed === 0) {
    report(Report.failedCell, worstCell(activeCells()));
    report(Report.failedResidual, residual);
    return false;
  }
  for (let i = 0; i < activeCells(); i++) {
    const repeated = i < replayedCells ? replayed * get(cells(Cells.heatingRate), i) : 0;
    set(cells(Cells.enthalpy), i, get(cells(Cells.startEnthalpy), i) - repeated);
    restartCell(i);
  }
  setState(State.smoothParts, 0);
  iterations = 0;
  return solveHeat(dt);
}

/** A step may solve more than once, or not at all. */
export function resetIterations(): void {
  iterations = 0;
}
