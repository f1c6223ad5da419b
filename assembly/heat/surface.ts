// The top boundary: the heat that reaches the first cell through the snow, as a function of that cell's u.

import { iceBase } from "../ice";
import { Forcing, Parameter, State, TopType } from "../layout";
import { forcing, parameter, setState, state } from "../memory";
import { conductivity } from "./assemble";
import { atmosphericDamping, atmosphericFlux, readAtmosphere } from "./atmosphere";
import { thetaOf } from "./phase";

const SNOW_MELTING_POINT = 273.15; // K
/** An early iterate can be wild. The balance is taken within this many kelvin of melting, and extended linearly. */
const SANE_RANGE = 150.0;

/** Conduction into the ice (W/m²) and its derivative −dF/du (W/m²/K) at the last evaluateSurface. */
export let surfaceFlux = 0.0;
export let surfaceLoss = 0.0;

let snowResistance = 0.0; // m² K/W
let halfCellConductance = 0.0; // W/m²/K
let warmestSurface = 0.0; // K
let melting = false;

export function topType(): TopType {
  return <TopType>parameter(Parameter.topType);
}

/** Takes the step's forcing. */
export function readSurface(): void {
  const snowDepth = forcing(Forcing.snowDepth);
  snowResistance = snowDepth / parameter(Parameter.snowConductivity);
  if (topType() !== TopType.energyBalance) return;
  readAtmosphere();
  if (snowDepth > 0) warmestSurface = SNOW_MELTING_POINT;
  else warmestSurface = iceBase() > 0 ? parameter(Parameter.meltingPoint) : f64.POSITIVE_INFINITY;
  melting = state(State.surfaceTemperature) >= warmestSurface;
}

export function renewSurfaceConductance(): void {
  halfCellConductance = (2 * conductivity(0)) / parameter(Parameter.dz);
}

/** Conducts from a surface at `temperature` through the snow and half a cell. Returns dF/dT. */
function conduct(temperature: f64, potential: f64): f64 {
  const theta = temperature - parameter(Parameter.meltingPoint);
  const ratio = snowResistance * halfCellConductance;
  const scale = theta + ratio * potential > 0 ? parameter(Parameter.warmScale) : 1;
  surfaceLoss = halfCellConductance / (1 + ratio * scale);
  surfaceFlux = surfaceLoss * (scale * theta - potential);
  return surfaceLoss * scale;
}

/** Finds the surface temperature at which conduction takes what the atmosphere gives. */
function balance(potential: f64): f64 {
  let temperature = state(State.surfaceTemperature);
  for (let k = 0; k < 100; k++) {
    const conductance = conduct(temperature, potential);
    const change = (atmosphericFlux(temperature) - surfaceFlux) / (conductance + atmosphericDamping);
    // A long stride could pass absolute zero.
    temperature += max(min(change, 30), -30);
    if (abs(change) < 1e-5) {
      // Newton's error is now of order change², so its tangent is the answer.
      surfaceFlux += conductance * change;
      surfaceLoss *= atmosphericDamping / (conductance + atmosphericDamping);
      break;
    }
  }
  return temperature;
}

/**
 * A surface is either free or held at its melting point. Newton's method cycles if that changes under it, so
 * it is decided after convergence. Returns whether the choice was wrong, and has been changed.
 */
export function reviseMelting(): bool {
  if (topType() !== TopType.energyBalance) return false;
  const wrong = melting
    ? atmosphericFlux(warmestSurface) < surfaceFlux
    : state(State.surfaceTemperature) > warmestSurface;
  if (wrong) melting = !melting;
  return wrong;
}

/** Removes an overshoot of the melting point that is within the solver's tolerance. */
export function limitSurfaceTemperature(): void {
  if (topType() !== TopType.energyBalance) return;
  setState(State.surfaceTemperature, min(state(State.surfaceTemperature), warmestSurface));
}

export function evaluateSurface(potential: f64): void {
  let temperature = forcing(Forcing.top);
  if (topType() === TopType.temperature) {
    conduct(temperature, potential);
  } else if (topType() === TopType.flux) {
    surfaceFlux = forcing(Forcing.top);
    surfaceLoss = 0;
    const iceSurface = thetaOf(potential + surfaceFlux / halfCellConductance);
    temperature = parameter(Parameter.meltingPoint) + iceSurface + surfaceFlux * snowResistance;
  } else if (melting) {
    temperature = warmestSurface;
    conduct(temperature, potential);
  } else {
    const sane = max(min(potential, SANE_RANGE), -SANE_RANGE);
    temperature = balance(sane);
    surfaceFlux -= surfaceLoss * (potential - sane);
  }
  setState(State.surfaceTemperature, temperature);
}

/** What a melting surface receives beyond `conducted`, W/m². On snow it leaves the column. */
export function meltingSurplus(conducted: f64): f64 {
  if (!melting || forcing(Forcing.snowDepth) > 0) return 0;
  return max(atmosphericFlux(warmestSurface) - conducted, 0);
}
