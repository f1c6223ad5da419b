// Water of fixed layers: one for the sea, and two for a lake. Fresh water is densest at 4 °C, so below that only the
// upper layer cools.

import { parameter, setState, state } from "../column/memory";
import { Parameter, State } from "../layout";

/** Above the freezing point, K. */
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
export function heatForLayers(warmth: f64): f64 {
  const deep = max(warmth, mixedAbove()) * parameter(Parameter.deepCapacity) - state(State.deepWaterHeat);
  return warmth * parameter(Parameter.upperCapacity) - state(State.upperWaterHeat) + deep;
}

/** J/m²/K. */
export function capacityAt(warmth: f64): f64 {
  return parameter(Parameter.upperCapacity) + (warmth > mixedAbove() ? parameter(Parameter.deepCapacity) : 0);
}

/** Adds `heat` J/m², or takes it away. */
export function heatLayers(heat: f64): void {
  const deepCapacity = parameter(Parameter.deepCapacity);
  const total = state(State.upperWaterHeat) + state(State.deepWaterHeat) + heat;
  if (deepCapacity > 0) {
    const ifMixed = total / (parameter(Parameter.upperCapacity) + deepCapacity);
    setState(State.deepWaterHeat, max(ifMixed, mixedAbove()) * deepCapacity);
  }
  setState(State.upperWaterHeat, total - state(State.deepWaterHeat));
}
