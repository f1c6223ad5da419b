import { growAlgae } from "./algae/grow";
import { computeFlow, startFlow, stopFlow } from "./brine/flow";
import { transportSolutes } from "./brine/transport";
import { markChanged } from "./diagnose";
import { closeFluxes, countLight, countSnowHeat, openFluxes } from "./fluxes";
import { adaptGrid } from "./grid/adapt";
import { gridVersion, padColumn } from "./grid/edit";
import { cellsAbove, measureCells, topOf } from "./grid/geometry";
import { restartCell } from "./heat/cell";
import { solveHeat } from "./heat/solve";
import { hasIce, ICE_FRACTION } from "./ice";
import { Cells, Forcing, Parameter, State } from "./layout";
import { absorbLight, computeLight } from "./light/absorb";
import { renewAlbedo } from "./light/albedo";
import { penetratingShortwave } from "./light/sunlight";
import { balanceMass, startMassBalance } from "./mass-balance";
import { activeCells, cellCount, cells, enabled, forcing, parameter, selectForcing, setState, state } from "./memory";
import { get } from "./numerics/simd";
import { chillBase, meltBase } from "./ocean/exchange";
import { mixOcean } from "./ocean/mix";
import { heatForIce, heatSlab, openSurfaceHeat, startOpenWater, stepOpenWater } from "./ocean/slab";
import { cellsNeeded, setWindow, widenForForcing } from "./ocean/window";
import { fallSnow, prescribeSnow, rainfall, snowfallHeat, startSnow } from "./snow/fall";
import { meltSnow } from "./snow/melt";
import { fusionHeat } from "./snow/pack";
import { floodSnow, superimpose } from "./snow/snow-ice";
import { airTemperature } from "./surface/air";
import { countTerms, fluxFromAbove } from "./surface/atmosphere";
import { conductedHeat, readSurface, startSurface, surplusHeat, warmestSurface } from "./surface/boundary";
import { addMeltwater, startMeltwater } from "./surface/meltwater";
import { drainSurface, meltSurface } from "./surface/runoff";

/** What has passed the surface into the ice or the water in this step, J/m². */
let surfaceHeat = 0.0;

/** One time step. Returns whether its heat solve converged. */
export function step(dt: f64): bool {
  const grid = gridVersion;
  surfaceHeat = 0;
  openFluxes();
  startMeltwater(0);
  prescribeSnow();
  if (enabled(Parameter.light)) renewAlbedo();
  const frozenTime = isOpenSlab() ? stepSlab(dt) : dt;
  if (frozenTime > 0 && !stepColumn(frozenTime)) return false;
  if (frozenTime < dt) setState(State.previousDt, 0);
  setState(State.surfaceHeatFlux, surfaceHeat / dt);
  markChanged(activeCells());
  const depthNeeded = topOf(cellsNeeded(dt));
  if (enabled(Parameter.mixedOcean)) mixOcean();
  if (enabled(Parameter.gridGrowth)) adaptGrid();
  const isLightStale = frozenTime === 0 || gridVersion !== grid;
  if (enabled(Parameter.light) && isLightStale) computeLight();
  if (enabled(Parameter.algae)) growAlgae(dt);
  balanceMass();
  if (enabled(Parameter.brine)) computeFlow(dt);
  setWindow(cellsAbove(depthNeeded));
  noteBottom();
  closeFluxes();
  setState(State.airTemperature, airTemperature());
  setState(State.lowestPotential, min(state(State.lowestPotential), get(cells(Cells.potential), 0)));
  return true;
}

/** The heat solve follows all that moves salt, so it leaves the column in phase equilibrium. */
function stepColumn(dt: f64): bool {
  const wasOpen = isOpenSlab();
  widenForForcing();
  if (enabled(Parameter.evolvingSnow)) fallSnow(dt);
  if (enabled(Parameter.brine)) transportSolutes(dt);
  if (enabled(Parameter.light)) absorbLight(dt);
  if (enabled(Parameter.light) && enabled(Parameter.slab)) heatSlab(state(State.leavingLight) * dt);
  const oceanHeat = enabled(Parameter.slab) ? heatForIce(dt) : forcing(Forcing.oceanHeatFlux) * dt;
  if (oceanHeat < 0) chillBase(-oceanHeat);
  const forNewIce = meltBase(oceanHeat, true);
  if (!wasOpen && isOpenSlab()) {
    // The slab has melted the last ice, and may freeze again.
    heatSlab(forNewIce);
    const left = stepOpenWater(dt, 0);
    surfaceHeat += openSurfaceHeat;
    return left === 0 || conductAndMelt(left, 0);
  }
  return conductAndMelt(dt, forNewIce);
}

/** `forNewIce` is ocean heat (J/m²) that found no ice before the solve. */
function conductAndMelt(dt: f64, forNewIce: f64): bool {
  readSurface();
  if (!solveHeat(dt)) return false;
  surfaceHeat += conductedHeat;
  const unspent = meltBase(forNewIce, false);
  if (enabled(Parameter.slab)) heatSlab(unspent);
  if (!meltFromAbove(dt)) return false;
  floodSnow();
  return true;
}

/** Spends the surplus of a melting surface on the snow, then on the ice. */
function meltFromAbove(dt: f64): bool {
  addMeltwater(rainfall() * dt);
  let surplus = surplusHeat;
  if (enabled(Parameter.evolvingSnow)) {
    surplus = meltSnow(surplus, dt);
    superimpose(dt);
  } else if (state(State.snowDepth) > 0) {
    // Prescribed snow never runs out.
    addMeltwater(surplus / fusionHeat());
    countSnowHeat(-surplus);
    surplus = 0;
  }
  const left = meltSurface(surplus);
  surfaceHeat += surplus - left;
  if (enabled(Parameter.runOff)) drainSurface();
  if (left === 0) return true;
  // The ice went before the step's end. Open water takes the rest at its own rate, which falls as it warms.
  const supply = fluxFromAbove(warmestSurface);
  if (supply <= 0) return true;
  const span = min(left / supply, dt);
  countTerms(-left, -span);
  return warmOpenWater(span);
}

function warmOpenWater(dt: f64): bool {
  if (enabled(Parameter.slab)) {
    stepOpenWater(dt, 0);
    surfaceHeat += openSurfaceHeat;
    return true;
  }
  if (enabled(Parameter.brine)) stopFlow();
  setState(State.previousDt, 0);
  readSurface();
  const converged = solveHeat(dt);
  surfaceHeat += conductedHeat;
  setState(State.previousDt, 0);
  return converged;
}

function isOpenSlab(): bool {
  return enabled(Parameter.slab) && state(State.snowMass) === 0 && !hasIce();
}

/** Open water keeps all the sunlight and the ocean's heat. Returns the time in which it goes on to freeze. */
function stepSlab(dt: f64): f64 {
  const left = stepOpenWater(dt, penetratingShortwave() + forcing(Forcing.oceanHeatFlux) - snowfallHeat());
  surfaceHeat += openSurfaceHeat;
  const light = penetratingShortwave() * (dt - left);
  countLight(light, light);
  countSnowHeat(-snowfallHeat() * (dt - left));
  return left;
}

function noteBottom(): void {
  if (get(cells(Cells.liquidFraction), cellCount - 1) < ICE_FRACTION) setState(State.reachedBottom, 1);
}

/** Completes the initial state from its enthalpy and salt, under the first row of forcing. */
export function start(): void {
  selectForcing(0);
  measureCells();
  padColumn();
  for (let i = 0; i < cellCount; i++) restartCell(i);
  setState(State.activeCells, cellCount);
  setState(State.disturbedCells, topOf(cellCount));
  startMassBalance();
  startSnow();
  setState(State.surfaceTemperature, parameter(Parameter.startingSurface));
  if (enabled(Parameter.light)) renewAlbedo();
  setState(State.surfaceTemperature, parameter(Parameter.meltingPoint));
  if (isOpenSlab()) startOpenWater();
  else startSurface();
  if (enabled(Parameter.light)) computeLight();
  if (enabled(Parameter.algae)) growAlgae(0);
  if (enabled(Parameter.brine)) startFlow(forcing(Forcing.dt));
  setWindow(cellsNeeded(forcing(Forcing.dt)));
  setState(State.airTemperature, airTemperature());
  noteBottom();
}
