// The sunlight that arrives, and how the surface shares it out.

import { vapourPressure } from "../air/air";
import { enabled, forcing, isGiven, parameter, state } from "../column/memory";
import { Forcing, Parameter, State } from "../layout";

/**
 * W/m². Where it is not measured it is S μ² / ((μ + 2.7) e/1000 + 1.085 μ + 0.1), with the vapour pressure e in hPa
 * (Zillman 1972), times 1 − 0.6 c³ for the cloud.
 */
export function downwardShortwave(): f64 {
  if (isGiven(Forcing.shortwave)) return forcing(Forcing.shortwave);
  const overhead = forcing(Forcing.sunAbove); // the mean of S μ
  if (overhead === 0) return 0;
  const mu = forcing(Forcing.sunHeight);
  const c = forcing(Forcing.cloudFraction);
  return ((overhead * mu) / ((mu + 2.7) * vapourPressure() * 1e-3 + 1.085 * mu + 0.1)) * (1 - 0.6 * c * c * c);
}

/** Shortwave that is not reflected, W/m². */
function netShortwave(): f64 {
  return enabled(Parameter.light) ? (1 - state(State.albedo)) * downwardShortwave() : 0;
}

/** I(0): what passes the surface and the snow, W/m². */
export function penetratingShortwave(): f64 {
  const throughSnow = Math.exp(-parameter(Parameter.snowExtinction) * state(State.snowDepth));
  return parameter(Parameter.transmission) * netShortwave() * throughSnow;
}

/** What the surface and the snow absorb, W/m². */
export function surfaceShortwave(): f64 {
  return enabled(Parameter.light) ? netShortwave() - penetratingShortwave() : 0;
}
