// The conductivity k, W/m/K. Either the mixture φ k_b + (1 − φ) kᵢ, or that of bubbly ice (Pringle et al. 2007):
//
//     k = (ρᵢ/917) (2.11 − 0.011 t + 0.09 S/t),    t in °C, S the bulk salinity; at least k_b

import { CELSIUS_ZERO } from "../column/constants";
import { cells, enabled, parameter, parameterPair } from "../column/memory";
import { Cells, Parameter } from "../layout";
import {
  add,
  addProduct,
  and,
  both,
  choose,
  div,
  first,
  get,
  getPair,
  larger,
  less,
  mul,
  setPair,
  sub,
} from "../numerics/simd";

class Bubbly {
  @inline static at(i: i32): v128 {
    const one = both(1);
    const phi = getPair(cells(Cells.liquidFraction), i);
    const theta = getPair(cells(Cells.potential), i);
    const liquid = parameterPair(Parameter.liquidConductivity);
    const density = both(parameter(Parameter.iceDensity) / 917);
    const celsius = add(theta, both(parameter(Parameter.meltingPoint) - CELSIUS_ZERO));
    const ofIce = addProduct(both(2.11), both(-0.011), celsius);
    const mass = sub(one, mul(parameterPair(Parameter.expulsion), sub(one, phi)));
    const ofMush = mul(density, addProduct(ofIce, both(0.09), div(getPair(cells(Cells.salt), i), mul(mass, theta))));
    // Water, and fresh ice at its melting point, are mixtures.
    const mixed = addProduct(mul(phi, liquid), sub(one, phi), mul(density, ofIce));
    const least = enabled(Parameter.saltFree) ? both(0) : liquid;
    return choose(and(less(theta, both(0)), less(phi, one)), larger(ofMush, least), mixed);
  }
}

export function conductivity(i: i32): f64 {
  if (enabled(Parameter.bubbly)) return first(Bubbly.at(i));
  const solid = parameter(Parameter.solidConductivity);
  return solid + get(cells(Cells.liquidFraction), i) * (parameter(Parameter.liquidConductivity) - solid);
}

/** From the top of the column to the first cell's u, W/m²/K. */
export function topConductance(): f64 {
  return (2 * conductivity(0) * get(cells(Cells.inverseSpacing), 0)) / parameter(Parameter.dz);
}

/** Writes the k of bubbly ice for n cells, and returns that array. */
export function bubblyConductivities(n: i32, conductivities: usize): usize {
  for (let i = 0; i < n; i += 2) setPair(conductivities, i, Bubbly.at(i));
  return conductivities;
}
