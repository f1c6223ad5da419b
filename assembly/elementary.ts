// exp and log of two numbers at once, from additions and multiplications that every machine rounds alike.

import { add, addProduct, both, div, larger, mul, smaller, sub } from "./simd";

// ln 2 in two parts; the first has enough trailing zeros to multiply by an exponent exactly.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** 1.5 × 2⁵²: adding it rounds to a whole number, which then sits in the low bits. */
const ROUNDER = 6755399441055744.0;

/** a + b x. */
function line(a: f64, b: f64, x: v128): v128 {
  return addProduct(both(a), both(b), x);
}

export class Elementary {
  /** eˣ, to a relative error under 2e-14. x is limited to ±700. */
  @inline static exp(argument: v128): v128 {
    const x = smaller(larger(argument, both(-700)), both(700));
    // x = k ln 2 + r with |r| ≤ ln 2 / 2; eʳ is its Taylor series, summed as a tree.
    const rounded = line(ROUNDER, Math.LOG2E, x);
    const k = sub(rounded, both(ROUNDER));
    const r = sub(sub(x, mul(k, both(LN2_HIGH))), mul(k, both(LN2_LOW)));
    const r2 = mul(r, r);
    const r4 = mul(r2, r2);
    const low = addProduct(add(both(1), r), r2, line(1.0 / 2, 1.0 / 6, r));
    const middle = addProduct(line(1.0 / 24, 1.0 / 120, r), r2, line(1.0 / 720, 1.0 / 5040, r));
    const high = addProduct(line(1.0 / 40320, 1.0 / 362880, r), r2, line(1.0 / 3628800, 1.0 / 39916800, r));
    return i64x2.add(addProduct(low, r4, addProduct(middle, r4, high)), i64x2.shl(rounded, 52));
  }

  /** ln x for normal positive x, to an error under 2e-15 max(1, |ln x|). */
  @inline static log(x: v128): v128 {
    // x = 2ᵏ m with √½ ≤ m < √2; ln m = 2 artanh s with s = (m − 1)/(m + 1).
    const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(both(1), both(Math.SQRT1_2))), 52);
    const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), both(1));
    const k = sub(i64x2.add(biased, both(ROUNDER)), both(ROUNDER + 1023));
    const s = div(sub(m, both(1)), add(m, both(1)));
    const s2 = mul(s, s);
    const s4 = mul(s2, s2);
    const s8 = mul(s4, s4);
    const low = addProduct(line(2, 2.0 / 3, s2), s4, line(2.0 / 5, 2.0 / 7, s2));
    const high = addProduct(line(2.0 / 9, 2.0 / 11, s2), s4, line(2.0 / 13, 2.0 / 15, s2));
    const series = addProduct(low, s8, addProduct(high, s8, both(2.0 / 17)));
    return addProduct(mul(k, both(Math.LN2)), s, series);
  }
}
