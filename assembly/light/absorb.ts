// Sunlight by Beer's law:  dI/dz = −(extinction + a Chl) I.

import { book } from "../column/budget";
import { countLight } from "../column/fluxes";
import { cellsAbove, centreOf } from "../column/geometry";
import { activeCells, cellCount, cells, enabled, parameter, parameterPair, setState, state } from "../column/memory";
import { Cells, Parameter, State } from "../layout";
import { Elementary, exponential } from "../numerics/elementary";
import {
  add,
  addProduct,
  both,
  div,
  equal,
  first,
  firsts,
  get,
  getPair,
  inBoth,
  kept,
  keptPair,
  laneSum,
  less,
  mul,
  seconds,
  set,
  setPair,
  sub,
  where,
} from "../numerics/simd";
import { penetratingShortwave } from "./sunlight";

/** Less light than this (W/m²) is darkness, far ahead of the subnormal range. */
const DARK = 1e-40;

/** Sets irradiance and heating from cell `from` to cell `to`. Returns the light that leaves, W/m². */
function attenuate(from: i32, to: i32, entering: f64): f64 {
  if (from === to) return entering;
  const irradiance = cells(Cells.irradiance);
  const heating = cells(Cells.radiativeHeating);
  const chlorophyll = cells(Cells.chlorophyll);
  const width = cells(Cells.width);
  const dz = parameterPair(Parameter.dz);
  const extinction = parameterPair(Parameter.extinction);
  const one = kept(1);
  const dark = kept(DARK);
  const shaded = enabled(Parameter.algae);
  let above = both(entering);
  // Each round takes the cells that share a width.
  for (let i = from; i < to; ) {
    const w = getPair(width, i);
    const perDepth = keptPair(div(one, mul(w, dz)));
    const halfDepth = keptPair(mul(mul(both(-0.5), dz), w));
    let half = keptPair(Elementary.exp(mul(halfDepth, extinction))); // the transmission of half a cell
    for (; i < to && inBoth(equal(w, getPair(width, i))); i += 2) {
      if (shaded) {
        const total = addProduct(extinction, parameterPair(Parameter.algalAbsorption), getPair(chlorophyll, i));
        half = Elementary.expOfSmall(mul(halfDepth, total));
      }
      const whole = mul(half, half);
      const top = mul(above, firsts(one, whole));
      const bottom = mul(top, whole);
      setPair(irradiance, i, mul(top, half));
      setPair(heating, i, mul(sub(top, bottom), perDepth));
      const through = mul(firsts(whole, whole), seconds(whole, whole));
      above = mul(above, where(less(dark, above), through));
    }
  }
  // The padding after an odd column stays dark.
  set(heating, cellCount, 0);
  return first(above);
}

/** Carries this step's light on through cells that have become active since it was computed. */
export function extendLight(): void {
  setState(State.leavingLight, attenuate(<i32>state(State.litCells), activeCells(), state(State.leavingLight)));
  setState(State.litCells, activeCells());
}

export function computeLight(): void {
  setState(State.litCells, 0);
  setState(State.leavingLight, penetratingShortwave());
  extendLight();
}

/** Carries the last step's light on through the cells that it skipped. */
export function lightDeepWater(): void {
  attenuate(<i32>state(State.litCells), cellCount, state(State.leavingLight));
}

/** The light at the base of the ice, W/m², from that at the centre of its cell. */
function lightAtBase(): f64 {
  const depth = state(State.lastThickness) / parameter(Parameter.dz);
  const cell = max(min(cellsAbove(depth), activeCells()) - 1, 0);
  const beyond = (depth - centreOf(cell)) * parameter(Parameter.dz);
  return get(cells(Cells.irradiance), cell) * exponential(-parameter(Parameter.extinction) * beyond);
}

/** Heats the active cells for dt. Returns the light that leaves them, W/m². */
export function absorbLight(dt: f64): f64 {
  computeLight();
  countLight(penetratingShortwave() * dt, lightAtBase() * dt);
  const enthalpy = cells(Cells.enthalpy);
  const heating = cells(Cells.radiativeHeating);
  const width = cells(Cells.width);
  const time = kept(dt);
  let absorbed = both(0);
  for (let i = 0, n = activeCells(); i < n; i += 2) {
    const heat = mul(time, getPair(heating, i));
    setPair(enthalpy, i, add(getPair(enthalpy, i), heat));
    absorbed = addProduct(absorbed, getPair(width, i), heat);
  }
  book(State.energyInflow, laneSum(absorbed) * parameter(Parameter.dz));
  return state(State.leavingLight);
}
