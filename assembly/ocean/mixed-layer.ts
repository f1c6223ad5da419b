// A mixed layer or lake. Its state is the heat that it holds above its freezing point; the column's own water stays at
// that point. Fresh water is densest at 4 °C, so below that only an upper layer cools.

import { book } from "../column/budget";
import { forcing, parameter, setState, state } from "../column/memory";
import { Forcing, Parameter, State } from "../layout";

/** The upper layer's temperature above the freezing point, K. */
export function upperWarmth(): f64 {
  return state(State.upperWaterHeat) / parameter(Parameter.upperCapacity);
}

export function deepWarmth(): f64 {
  const capacity = parameter(Parameter.deepCapacity);
  return capacity > 0 ? state(State.deepWaterHeat) / capacity : upperWarmth();
}

/** The deep water takes no part in any change below this warmth, K. */
function mixedAbove(): f64 {
  return min(deepWarmth(), parameter(Parameter.densestWarmth));
}

/** The heat that brings the upper layer to this warmth, J/m². */
export function heatToReach(warmth: f64): f64 {
  const deep = max(warmth, mixedAbove()) * parameter(Parameter.deepCapacity) - state(State.deepWaterHeat);
  return warmth * parameter(Parameter.upperCapacity) - state(State.upperWaterHeat) + deep;
}

/** J/m²/K. */
export function capacityAt(warmth: f64): f64 {
  return parameter(Parameter.upperCapacity) + (warmth > mixedAbove() ? parameter(Parameter.deepCapacity) : 0);
}

/** Adds `heat` J/m² from outside the budget, or takes it away. */
export function heatMixedLayer(heat: f64): void {
  if (heat === 0) return;
  book(State.energyInflow, heat);
  const deepCapacity = parameter(Parameter.deepCapacity);
  const total = state(State.upperWaterHeat) + state(State.deepWaterHeat) + heat;
  if (deepCapacity > 0) {
    const ifMixed = total / (parameter(Parameter.upperCapacity) + deepCapacity);
    setState(State.deepWaterHeat, max(ifMixed, mixedAbove()) * deepCapacity);
  }
  setState(State.upperWaterHeat, total - state(State.deepWaterHeat));
}

/**
 * The heat that the layer gives to the ice above it in dt, J/m². It relaxes towards the warmth at which it passes on
 * all of `ocean.heatFlux`. It cannot cool below freezing: what it lacks then freezes onto the ice.
 */
export function heatForIce(dt: f64): f64 {
  const supply = forcing(Forcing.oceanHeatFlux);
  const transfer = parameter(Parameter.layerTransfer);
  const warmth = upperWarmth();
  const capacity = capacityAt(warmth);
  const relaxed = -Math.expm1((-transfer * dt) / capacity);
  const wanted = supply * dt + capacity * (warmth - supply / transfer) * relaxed;
  const given = min(max(wanted, 0), supply * dt - heatToReach(0));
  heatMixedLayer(supply * dt - given);
  return given;
}
