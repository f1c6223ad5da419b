// Gravity drainage: the rate q (1/s) at which each cell loses brine to channels.
//
//     Ra = g β (S − S_ocean) Π̃ y / (κ μ),    Π̃ = y / ∫₀ʸ dy/Π,    y = height above the ice base

import { GRAVITY, LEAST_FRACTION } from "../column/constants";
import { topOf } from "../column/geometry";
import { iceBase } from "../column/ice";
import { activeCells, cells, enabled, parameter, parameterPair } from "../column/memory";
import { borrow, giveBack } from "../column/work";
import { Cells, DrainageScheme, Parameter } from "../layout";
import {
  add,
  addProduct,
  div,
  fill,
  firsts,
  get,
  getPair,
  kept,
  larger,
  mul,
  seconds,
  set,
  setPair,
  smaller,
  sub,
} from "../numerics/simd";
import { computeResistance } from "./permeability";
import { connectPores } from "./pores";

export const VISCOSITY = 2.55e-3; // μ, Pa s, of Griewank and Notz

export const GRIEWANK_NOTZ_BUOYANCY = (GRAVITY * 0.8224) / (1.496e-7 * VISCOSITY); // g β / (κ μ)
const REES_JONES_DIFFUSIVITY = 1.255e-7; // κ, m²/s
const REES_JONES_BUOYANCY = (GRAVITY * 0.771) / (REES_JONES_DIFFUSIVITY * 2.78e-3);

/** Ra at the centres of the top `base` cells, by a running sum from the base. */
function computeRayleigh(base: i32, scheme: DrainageScheme): void {
  const liquidFraction = cells(Cells.liquidFraction);
  const salt = cells(Cells.salt);
  const rayleigh = cells(Cells.rayleighNumber);
  const width = cells(Cells.width);
  const centre = cells(Cells.centre);
  const resistance = borrow();
  computeResistance(base, connectPores(base, get(liquidFraction, 0), resistance), resistance);
  set(resistance, base, 0);

  const buoyancy = scheme === DrainageScheme.griewankNotz ? GRIEWANK_NOTZ_BUOYANCY : REES_JONES_BUOYANCY;
  const scale = kept(buoyancy * parameter(Parameter.dz));
  const oceanSalinity = parameterPair(Parameter.oceanSalinity);
  const saturation = parameter(Parameter.saturation);
  const mostExcess = kept(saturation > 0 ? saturation - parameter(Parameter.oceanSalinity) : f64.MAX_VALUE);
  const zero = kept(0);
  const half = kept(0.5);
  const least = kept(LEAST_FRACTION);
  const last = (base - 1) & ~1;
  const baseDepth = kept(topOf(base));
  let beneath = zero;
  for (let i = last; i >= 0; i -= 2) {
    const height = sub(baseDepth, getPair(centre, i)); // y/dz
    const own = mul(getPair(width, i), getPair(resistance, i));
    const belowCell = add(beneath, seconds(own, zero));
    const sum = addProduct(belowCell, half, own);
    beneath = add(beneath, add(firsts(own, own), seconds(own, own)));
    // S − S_ocean = (C − φ S_ocean)/φ shares the one division.
    const phi = larger(getPair(liquidFraction, i), least);
    const excess = larger(zero, smaller(sub(getPair(salt, i), mul(phi, oceanSalinity)), mul(phi, mostExcess)));
    setPair(rayleigh, i, div(mul(mul(scale, excess), mul(height, height)), mul(phi, sum)));
  }
  giveBack(resistance);
}

/** q = α max(Ra − Ra_c, 0) / ρ_b. */
function drainLocally(n: i32): void {
  const rayleigh = cells(Cells.rayleighNumber);
  const drainage = cells(Cells.drainage);
  const rate = kept(parameter(Parameter.drainageAlpha) / parameter(Parameter.waterDensity));
  const critical = parameterPair(Parameter.criticalRayleigh);
  const zero = kept(0);
  for (let i = 0; i < n; i += 2) {
    setPair(drainage, i, mul(rate, larger(zero, sub(getPair(rayleigh, i), critical))));
  }
}

/** q = α κ max(Ra − Ra_c) / y_c², throughout the convecting layer of height y_c. */
function drainLayer(n: i32, base: i32): void {
  const rayleigh = cells(Cells.rayleighNumber);
  const critical = parameter(Parameter.criticalRayleigh);
  let top = 0;
  while (top < base && get(rayleigh, top) < critical) top++;
  let strongest = critical;
  for (let i = top; i < base; i++) if (get(rayleigh, i) > strongest) strongest = get(rayleigh, i);
  const height = (topOf(base) - topOf(top)) * parameter(Parameter.dz);
  const rate =
    (parameter(Parameter.drainageAlpha) * REES_JONES_DIFFUSIVITY * (strongest - critical)) / (height * height);
  fill(cells(Cells.drainage), 0, n, 0);
  fill(cells(Cells.drainage), top, base, rate);
}

export function computeDrainage(): void {
  const scheme = <DrainageScheme>parameter(Parameter.drainageScheme);
  const n = activeCells();
  if (scheme === DrainageScheme.none) {
    // Flushing adds to this array.
    if (enabled(Parameter.flushing)) fill(cells(Cells.drainage), 0, n, 0);
    return;
  }
  const base = iceBase();
  computeRayleigh(base, scheme);
  fill(cells(Cells.rayleighNumber), base, n + 1, 0);
  if (scheme === DrainageScheme.griewankNotz) drainLocally(n);
  else drainLayer(n, base);
}
