// Arithmetic on pairs of f64, and access to f64 arrays by address. The compiler inlines all of it.

export function get(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}
export function set(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value);
}
export function increase(array: usize, index: i32, amount: f64): void {
  set(array, index, get(array, index) + amount);
}
export function fill(array: usize, from: i32, to: i32, value: f64): void {
  let i = from;
  for (; i + 1 < to; i += 2) setPair(array, i, both(value));
  if (i < to) set(array, i, value);
}

/** Elements `index` and `index + 1`. */
export function getPair(array: usize, index: i32): v128 {
  return v128.load(array + (index << 3));
}
export function setPair(array: usize, index: i32, value: v128): void {
  v128.store(array + (index << 3), value);
}

/** Elements `index + 1` and `index + 2`. The address is shared with getPair's. */
export function getNextPair(array: usize, index: i32): v128 {
  return v128.load(array + (index << 3), 8);
}
export function setNextPair(array: usize, index: i32, value: v128): void {
  v128.store(array + (index << 3), value, 8);
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}
const SPARE = memory.data(16, 16);
/**
 * both(value) for use ahead of a loop. Node moves arithmetic down to its first use, even a division into a loop, and
 * builds a literal anew at every use. What has been loaded from memory stays where it is.
 */
export function kept(value: f64): v128 {
  store<f64>(SPARE, value);
  return v128.load64_splat(SPARE);
}
export function keptPair(value: v128): v128 {
  v128.store(SPARE, value);
  return v128.load(SPARE);
}
export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}
export function first(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}
export function second(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}
export function firstAndSecond(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 3);
}
export function secondAndFirst(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 2);
}
export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}
export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
export function laneSum(a: v128): f64 {
  return first(a) + second(a);
}
export function laneMaximum(a: v128): f64 {
  return max(first(a), second(a));
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}
/** a + b c, rounded twice, so that every machine agrees. */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c));
}
export function negative(a: v128): v128 {
  return f64x2.neg(a);
}
export function magnitude(a: v128): v128 {
  return f64x2.abs(a);
}
/** One instruction each, unlike f64x2.min and max; a NaN in `b` is ignored. */
export function smaller(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}
export function larger(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function less(a: v128, b: v128): v128 {
  return f64x2.lt(a, b);
}
export function atMost(a: v128, b: v128): v128 {
  return f64x2.le(a, b);
}
export function equal(a: v128, b: v128): v128 {
  return f64x2.eq(a, b);
}
export function and(a: v128, b: v128): v128 {
  return v128.and(a, b);
}
export function or(a: v128, b: v128): v128 {
  return v128.or(a, b);
}
export function inBoth(mask: v128): bool {
  return i64x2.bitmask(mask) === 3;
}
export function inEither(mask: v128): bool {
  return i64x2.bitmask(mask) !== 0;
}
export function choose(mask: v128, ifTrue: v128, ifFalse: v128): v128 {
  return v128.bitselect(ifTrue, ifFalse, mask);
}
/** `value` where the mask is set, else 0. */
export function where(mask: v128, value: v128): v128 {
  return v128.and(mask, value);
}

/** a / b, or 0 where b is 0. */
export function quotient(a: v128, b: v128): v128 {
  return where(less(both(0), b), div(a, b));
}
