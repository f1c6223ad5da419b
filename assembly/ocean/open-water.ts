// The mixed layer while it has no ice: one temperature, under the surface's flux.

import { topType } from "../air/air";
import { forcing, parameter, setState } from "../column/memory";
import { Forcing, Parameter, State, TopType } from "../layout";
import { Atmosphere, FluxFromAbove } from "../surface/atmosphere";
import { capacityAt, heatMixedLayer, heatToReach, upperWarmth } from "./mixed-layer";

/** What a stretch of open water has given. */
@unmanaged
export class OpenWater {
  /** The heat that has passed the surface, J/m². */
  surfaceHeat!: f64;
  /** The time that was left when the water reached its freezing point, s. Ice forms in it. */
  timeLeft!: f64;
}

const OUTCOME = memory.data(offsetof<OpenWater>(), 8);
const AIR = memory.data(offsetof<Atmosphere>(), 8);
const FROM_ABOVE = memory.data(offsetof<FluxFromAbove>(), 8);

function airOverWater(): Atmosphere {
  const air = changetype<Atmosphere>(AIR);
  air.read(true);
  return air;
}

/** Writes the surface's heat flux into water that is `warmth` K above its freezing point. Returns it, W/m². */
function openFlux(air: Atmosphere, warmth: f64, flux: FluxFromAbove): f64 {
  const temperature = parameter(Parameter.freezingPoint) + warmth;
  if (topType() === TopType.temperature) {
    flux.damping = parameter(Parameter.surfaceTransfer);
    flux.net = flux.damping * (forcing(Forcing.top) - temperature);
  } else {
    air.evaluate(temperature, flux);
  }
  return flux.net;
}

function reportOpenWater(): void {
  const own = parameter(Parameter.freezingPoint) + upperWarmth();
  setState(State.surfaceTemperature, topType() === TopType.temperature ? forcing(Forcing.top) : own);
  setState(State.surfaceWasMelting, 0);
  setState(State.previousDt, 0);
}

export function startOpenWater(): void {
  setState(State.surfaceHeatFlux, openFlux(airOverWater(), upperWarmth(), changetype<FluxFromAbove>(FROM_ABOVE)));
  reportOpenWater();
}

/** Steps open water by backward Euler, with `sources` W/m² beside the surface's flux, for dt or until it freezes. */
export function stepOpenWater(dt: f64, sources: f64): OpenWater {
  const air = airOverWater();
  const flux = changetype<FluxFromAbove>(FROM_ABOVE);
  const loss = -(openFlux(air, 0, flux) + sources);
  const stored = max(-heatToReach(0), 0);
  const span = loss * dt > stored ? stored / loss : dt;
  let heat = -stored;
  if (span === dt) {
    // Heat is convex and the flux concave in warmth, so Newton's method converges.
    let warmth = upperWarmth();
    for (let k = 0; k < 100; k++) {
      const excess = (openFlux(air, warmth, flux) + sources) * dt - heatToReach(warmth);
      const change = excess / (capacityAt(warmth) + flux.damping * dt);
      warmth += min(change, topType() === TopType.energyBalance ? 30 : change);
      if (abs(change) < 1e-7) break;
    }
    heat = max(heatToReach(warmth), -stored);
  }
  heatMixedLayer(heat);
  const outcome = changetype<OpenWater>(OUTCOME);
  outcome.surfaceHeat = heat - sources * span;
  outcome.timeLeft = dt - span;
  air.countTerms(flux, outcome.surfaceHeat, span);
  reportOpenWater();
  return outcome;
}
