// The albedo of a step, from the state at its start.

import { CELSIUS_ZERO } from "../column/constants";
import { iceMeltingPoint } from "../column/ice";
import { enabled, forcing, isGiven, parameter, setState, state } from "../column/memory";
import { Forcing, Parameter, State } from "../layout";

/** Snow of this depth (m) covers half of the ice. */
const PATCH_DEPTH = 0.02;
/** Thin ice shows the water through it, less by a factor e for each of these, m. */
const CLEAR_DEPTH = 0.4;
/** Ice is thick from here on, m. */
const THICK = 1.0;

/** From the cold value to the melting one over the last kelvin below `meltingPoint`. */
function withWarmth(cold: Parameter, melting: Parameter, meltingPoint: f64): f64 {
  const wetness = max(min(state(State.surfaceTemperature) - meltingPoint + 1, 1), 0);
  return parameter(cold) + wetness * (parameter(melting) - parameter(cold));
}

function bareAlbedo(): f64 {
  if (isGiven(Forcing.albedo)) return forcing(Forcing.albedo);
  const water = parameter(Parameter.waterAlbedo);
  const thick = withWarmth(Parameter.iceAlbedo, Parameter.meltingIceAlbedo, iceMeltingPoint());
  const opacity = Math.expm1(-min(state(State.lastThickness), THICK) / CLEAR_DEPTH) / Math.expm1(-THICK / CLEAR_DEPTH);
  return water + (thick - water) * opacity;
}

export function renewAlbedo(): void {
  const depth = state(State.snowDepth);
  const evolving = !isGiven(Forcing.albedo);
  const bare = bareAlbedo();
  const snow = evolving
    ? withWarmth(Parameter.snowAlbedo, Parameter.meltingSnowAlbedo, CELSIUS_ZERO)
    : parameter(Parameter.snowAlbedo);
  const patchy = evolving || enabled(Parameter.evolvingSnow);
  setState(State.albedo, patchy ? bare + ((snow - bare) * depth) / (depth + PATCH_DEPTH) : depth > 0 ? snow : bare);
}
