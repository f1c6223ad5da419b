// xᵖ and ln x of two numbers at once, for x from 2⁻⁴⁸ to 2¹⁶. The leading bits of x name a nearby c in a table:
//
//     x = c (1 + ε),  |ε| < 1/128,    xᵖ = cᵖ (1 + ε)ᵖ,    ln x = ln c + ln(1 + ε)
//
// Five terms of a series in ε then do, at half the cost of exp(p ln x).

import { exponential, logarithm } from "./elementary";
import { addProduct, and, div, get, mul, or, set, sub } from "./simd";

const OCTAVES = 64;
const PER_OCTAVE = 64;
const ENTRIES = OCTAVES * PER_OCTAVE;
/** The bits of an f64 below those that name an entry. */
const LOW_BITS = 46;
/** The biased exponent of 2⁻⁴⁸. */
const LOWEST_OCTAVE = 1023 - 48;
/** Entries, then the series' coefficients from ε¹ on. */
export const TABLE_BYTES = 8 * (ENTRIES + 5);

/** The mask of the leading bits, the bit that leads to the middle of their range, and the mask of an entry's address. */
const BITS = memory.data<i64>([(<i64>-1) << LOW_BITS, (<i64>1) << (LOW_BITS - 1), 8 * (ENTRIES - 1)]);

function placeOf(octave: i32, step: i32): i32 {
  return ((LOWEST_OCTAVE + octave) * PER_OCTAVE + step) & (ENTRIES - 1);
}

function centreOf(octave: i32, step: i32): f64 {
  const leading = <i64>((LOWEST_OCTAVE + octave) * PER_OCTAVE + step);
  return reinterpret<f64>((leading << LOW_BITS) | load<i64>(BITS, 8));
}

/** Fills a table for `Tabulated.power` with `scale` xᵖ, unless that is done. */
export function tabulatePower(table: usize, p: f64, scale: f64): void {
  if (get(table, ENTRIES) !== 0) return;
  for (let octave = 0; octave < OCTAVES; octave++) {
    for (let step = 0; step < PER_OCTAVE; step++) {
      set(table, placeOf(octave, step), scale * exponential(p * logarithm(centreOf(octave, step))));
    }
  }
  let binomial = 1.0;
  for (let k = 0; k < 5; k++) {
    binomial *= (p - k) / (k + 1);
    set(table, ENTRIES + k, binomial);
  }
}

/** Fills a table for `Tabulated.log`, unless that is done. */
export function tabulateLog(table: usize): void {
  if (get(table, ENTRIES) !== 0) return;
  for (let octave = 0; octave < OCTAVES; octave++) {
    for (let step = 0; step < PER_OCTAVE; step++) set(table, placeOf(octave, step), logarithm(centreOf(octave, step)));
  }
  for (let k = 0; k < 5; k++) set(table, ENTRIES + k, (k & 1 ? -1.0 : 1.0) / (k + 1));
}

export class Tabulated {
  /** ε. */
  @inline static departure(x: v128): v128 {
    const c = or(and(x, v128.load64_splat(BITS)), v128.load64_splat(BITS + 8));
    return div(sub(x, c), c);
  }

  @inline private static entry(table: usize, x: v128): v128 {
    const places = and(i64x2.shr_u(x, LOW_BITS - 3), v128.load64_splat(BITS + 16));
    const first = v128.load64_zero(table + i32x4.extract_lane(places, 0));
    return v128.load64_lane(table + i32x4.extract_lane(places, 2), first, 1);
  }

  @inline private static coefficient(table: usize, k: i32): v128 {
    return v128.load64_splat(table + ((ENTRIES + k) << 3));
  }

  @inline private static series(table: usize, e: v128): v128 {
    const e2 = mul(e, e);
    const low = addProduct(Tabulated.coefficient(table, 0), Tabulated.coefficient(table, 1), e);
    const middle = addProduct(Tabulated.coefficient(table, 2), Tabulated.coefficient(table, 3), e);
    return mul(e, addProduct(low, e2, addProduct(middle, e2, Tabulated.coefficient(table, 4))));
  }

  /** To a relative error under 2e-11 for |p| ≤ 3.1. `e` is the departure of x. */
  @inline static power(table: usize, x: v128, e: v128): v128 {
    const near = Tabulated.entry(table, x);
    return addProduct(near, near, Tabulated.series(table, e));
  }

  /** To an absolute error under 1e-12. */
  @inline static log(table: usize, x: v128, e: v128): v128 {
    return f64x2.add(Tabulated.entry(table, x), Tabulated.series(table, e));
  }
}
