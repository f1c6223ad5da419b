// The top boundary: the heat that reaches the first cell through the snow, as a function of that cell's u.

import { conductivity } from "../heat/conductivity";
import { freezingTheta, thetaOf } from "../heat/phase";
import { hasIce, iceBase, surfaceSalinity } from "../ice";
import { Cells, Forcing, Parameter, State, TopType } from "../layout";
import { cells, enabled, forcing, parameter, setState, state } from "../memory";
import { get } from "../numerics/simd";
import { acceptSnow, prepareSnow, snowGain, snowLoss, snowOffset, snowResistance, snowShare } from "../snow/conduction";
import { CELSIUS_ZERO, topType } from "./air";
import { atmosphericDamping, countTerms, fluxFromAbove, readAtmosphere } from "./atmosphere";

/** An early iterate can be wild. The balance is taken within this many kelvin of melting, and extended linearly. */
const SANE_RANGE = 150.0;
const NO_LIMIT = f64.POSITIVE_INFINITY;

/** Conduction into the ice (W/m²) and its derivative −dF/du (W/m²/K) at the last evaluateSurface. */
export let surfaceFlux = 0.0;
export let surfaceLoss = 0.0;

/** Heat left over at a melting surface since readSurface, J/m². */
export let surplusHeat = 0.0;
/** Heat that has been conducted into the ice since then, J/m². */
export let conductedHeat = 0.0;
/** The surface cannot be warmer than this, K. */
export let warmestSurface = 0.0;

let halfCellConductance = 0.0; // W/m²/K
let melting = false;

/** The temperature of bare ice that melts, K. Its last crystals go at the freezing point of the surface's bulk salt. */
export function iceMeltingPoint(): f64 {
  return parameter(Parameter.meltingPoint) + freezingTheta(surfaceSalinity());
}

function surfaceLimit(): f64 {
  if (topType() === TopType.temperature) return NO_LIMIT;
  const plainFlux = topType() === TopType.flux && !enabled(Parameter.runOff);
  if (state(State.snowDepth) > 0) return plainFlux && !enabled(Parameter.evolvingSnow) ? NO_LIMIT : CELSIUS_ZERO;
  // A slab takes over once the last crystal has melted. Other water is heated through the column.
  if (enabled(Parameter.slab) && iceBase() === 0 && hasIce()) return iceMeltingPoint();
  if (plainFlux || iceBase() === 0) return NO_LIMIT;
  return enabled(Parameter.runOff) || get(cells(Cells.liquidFraction), 0) < 1 ? iceMeltingPoint() : NO_LIMIT;
}

/** Takes the step's forcing. */
export function readSurface(): void {
  surplusHeat = 0;
  conductedHeat = 0;
  readAtmosphere(enabled(Parameter.slab) && !hasIce());
  warmestSurface = surfaceLimit();
  melting =
    warmestSurface < NO_LIMIT && (state(State.surfaceTemperature) >= warmestSurface || state(State.ablating) !== 0);
}

export function isMelting(): bool {
  return melting;
}

export function renewSurfaceConductance(): void {
  halfCellConductance = (2 * conductivity(0) * get(cells(Cells.nearness), 0)) / parameter(Parameter.dz);
}

/** Conducts from a surface at `temperature` through the snow and half a cell. Returns dF/dT. */
function conduct(temperature: f64, potential: f64): f64 {
  const theta = snowShare * (temperature - parameter(Parameter.meltingPoint)) + snowOffset;
  const ratio = snowResistance * halfCellConductance;
  const scale = theta + ratio * potential > 0 ? parameter(Parameter.warmScale) : 1;
  surfaceLoss = halfCellConductance / (1 + ratio * scale);
  surfaceFlux = surfaceLoss * (scale * theta - potential);
  return surfaceLoss * scale * snowShare;
}

/** What a surface at `temperature` sends down, for the snow to store and for `intoIce` to reach the ice, W/m². */
function demand(temperature: f64, intoIce: f64): f64 {
  return snowShare * intoIce + snowLoss * (temperature - parameter(Parameter.meltingPoint)) - snowGain;
}

/** Finds the surface temperature at which conduction takes what comes from above. */
function balance(potential: f64): f64 {
  let temperature = state(State.surfaceTemperature);
  for (let k = 0; k < 100; k++) {
    const conductance = conduct(temperature, potential);
    const excess = fluxFromAbove(temperature) - demand(temperature, surfaceFlux);
    const damping = atmosphericDamping + snowLoss;
    const change = excess / (snowShare * conductance + damping);
    // A long stride could pass absolute zero.
    temperature += max(min(change, 30), -30);
    if (abs(change) < 1e-5) {
      // Newton's error is now of order change², so its tangent is the answer.
      surfaceFlux += conductance * change;
      surfaceLoss *= damping / (snowShare * conductance + damping);
      break;
    }
  }
  return temperature;
}

/** What a surface at its melting point receives beyond what it conducts, W/m². */
function surplus(intoIce: f64): f64 {
  return fluxFromAbove(warmestSurface) - demand(warmestSurface, intoIce);
}

/**
 * A surface is either free or held at its melting point. Newton's method cycles if that changes under it, so
 * it is decided after convergence. Returns whether the choice was wrong, and has been changed.
 */
export function reviseMelting(): bool {
  const wrong = melting ? surplus(surfaceFlux) < 0 : state(State.surfaceTemperature) > warmestSurface;
  if (wrong) melting = !melting;
  return wrong;
}

export function evaluateSurface(potential: f64): void {
  let temperature = forcing(Forcing.top);
  if (topType() === TopType.temperature) {
    conduct(temperature, potential);
  } else if (melting) {
    temperature = warmestSurface;
    conduct(temperature, potential);
  } else if (topType() === TopType.flux && snowLoss === 0) {
    surfaceFlux = forcing(Forcing.top);
    surfaceLoss = 0;
    const iceSurface = thetaOf(potential + surfaceFlux / halfCellConductance);
    temperature = parameter(Parameter.meltingPoint) + iceSurface + surfaceFlux * snowResistance;
  } else {
    const sane = max(min(potential, SANE_RANGE), -SANE_RANGE);
    temperature = balance(sane);
    surfaceFlux -= surfaceLoss * (potential - sane);
  }
  setState(State.surfaceTemperature, temperature);
}

/** The heat solve has conducted this much (J/m²) into the ice over dt, which may be part of a step. */
export function acceptSurface(conducted: f64, dt: f64): void {
  const spare = melting ? max(surplus(conducted / dt), 0) * dt : 0;
  surplusHeat += spare;
  countTerms(demand(state(State.surfaceTemperature), conducted / dt) * dt + spare, dt);
  conductedHeat += conducted;
  acceptSnow(state(State.surfaceTemperature), conducted / dt, dt);
  setState(State.ablating, melting ? 1 : 0);
  // The solver's tolerance allows a slight overshoot of the melting point.
  setState(State.surfaceTemperature, min(state(State.surfaceTemperature), warmestSurface));
}

/** Reports the surface of the initial state, in which the snow stores nothing yet. */
export function startSurface(): void {
  readSurface();
  prepareSnow(NO_LIMIT);
  renewSurfaceConductance();
  evaluateSurface(get(cells(Cells.potential), 0));
  if (reviseMelting()) evaluateSurface(get(cells(Cells.potential), 0));
  const ablation = melting && state(State.snowDepth) === 0 ? max(surplus(surfaceFlux), 0) : 0;
  setState(State.surfaceHeatFlux, surfaceFlux + ablation);
}
