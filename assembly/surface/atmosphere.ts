// Heat from above to a surface at T (K): a prescribed flux, or radiation and bulk turbulent exchange.

import {
  airDensity,
  airVapour,
  downwardLongwave,
  STEFAN_BOLTZMANN,
  topType,
  VAPOUR_TEMPERATURE,
  vapourOverIce,
  vapourOverWater,
  vapourOverWaterRise,
} from "../air/air";
import { countSurfaceHeat } from "../column/fluxes";
import { addToState, forcing, parameter } from "../column/memory";
import { Forcing, Parameter, State, TopType } from "../layout";
import { surfaceShortwave } from "../light/sunlight";

const EMISSIVITY = 0.985;
const TRANSFER_COEFFICIENT = 1.3e-3;
const LEAST_WIND = 1.0; // m/s: free convection goes on in a calm
const AIR_HEAT = 1005.0; // J/kg/K
const SUBLIMATION_HEAT = 2.835e6; // J/kg
const EVAPORATION_HEAT = 2.501e6; // J/kg
/** Salt lowers the vapour pressure by this much per g/kg. */
const SALT_EFFECT = 5.37e-4;

/** The heat from above at one temperature of the surface, W/m². */
@unmanaged
export class FluxFromAbove {
  /** F(T), downward. */
  net!: f64;
  /** −dF/dT, W/m²/K. */
  damping!: f64;
  /** The two upward terms that are not linear in T: longwave, and the heat of the vapour that leaves. */
  emitted!: f64;
  latent!: f64;
}

/** The atmosphere of one step, as one kind of surface meets it. */
@unmanaged
export class Atmosphere {
  private overWater!: bool;
  private exchange!: f64; // m/s
  private airCapacity!: f64; // J/m³/K
  private vapour!: f64; // kg/m³
  private vapourHeat!: f64; // J/kg
  private shortwave!: f64; // W/m²
  private absorbedLongwave!: f64; // W/m²
  private incoming!: f64; // W/m²: the terms that do not depend on T

  /** Takes the step's forcing, for a surface that is frozen or is the water of a mixed layer. */
  read(overWater: bool): void {
    if (topType() !== TopType.energyBalance) return;
    this.overWater = overWater;
    this.vapour = airVapour();
    this.vapourHeat = overWater ? EVAPORATION_HEAT : SUBLIMATION_HEAT;
    this.airCapacity = airDensity() * AIR_HEAT;
    this.exchange = TRANSFER_COEFFICIENT * max(forcing(Forcing.windSpeed), LEAST_WIND);
    this.shortwave = surfaceShortwave();
    this.absorbedLongwave = EMISSIVITY * downwardLongwave();
    const fromAir = this.exchange * (this.airCapacity * forcing(Forcing.top) + this.vapourHeat * this.vapour);
    this.incoming = this.shortwave + this.absorbedLongwave + fromAir;
  }

  private surfaceVapour(T: f64): f64 {
    if (!this.overWater) return vapourOverIce(T);
    return vapourOverWater(T) * (1 - SALT_EFFECT * parameter(Parameter.waterSalinity));
  }

  /** Writes the flux to a surface at T. */
  evaluate(T: f64, flux: FluxFromAbove): void {
    if (topType() === TopType.flux) {
      flux.net = forcing(Forcing.top);
      flux.damping = 0;
      return;
    }
    const emitted = EMISSIVITY * STEFAN_BOLTZMANN * (T * T) * (T * T);
    const latent = this.exchange * this.vapourHeat * this.surfaceVapour(T);
    const latentRise = this.overWater ? latent * vapourOverWaterRise(T) : (latent * VAPOUR_TEMPERATURE) / (T * T);
    flux.net = this.incoming - emitted - this.exchange * this.airCapacity * T - latent;
    flux.damping = (4 * emitted) / T + this.exchange * this.airCapacity + latentRise;
    flux.emitted = emitted;
    flux.latent = latent;
  }

  /**
   * Counts `heat` J/m² through the surface in dt, by the terms of `flux`. The sensible heat takes up what the solver's
   * tolerance leaves over.
   */
  countTerms(flux: FluxFromAbove, heat: f64, dt: f64): void {
    countSurfaceHeat(heat);
    if (topType() !== TopType.energyBalance) return;
    const longwave = (this.absorbedLongwave - flux.emitted) * dt;
    const withVapour = (this.exchange * this.vapourHeat * this.vapour - flux.latent) * dt;
    addToState(State.netShortwave, this.shortwave * dt);
    addToState(State.netLongwave, longwave);
    addToState(State.latentHeatFlux, withVapour);
    addToState(State.sensibleHeatFlux, heat - this.shortwave * dt - longwave - withVapour);
  }

  /** Vapour that settles on a surface at T, kg/m²/s. It is negative where the surface sublimates. */
  deposition(T: f64): f64 {
    return topType() === TopType.energyBalance ? this.exchange * (this.vapour - this.surfaceVapour(T)) : 0;
  }
}
