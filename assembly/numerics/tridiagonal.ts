// Solves the tridiagonal system of a conservation law on n cells,
//
//     retention[i] x[i] + J[i+1] − J[i] = source[i],    J[i] = downward[i] x[i−1] − upward[i] x[i],
//
// with J[0] = −topLoss x[0] and J[n] = bottomLoss x[n−1]. No coefficient is negative.
//
// Elimination updates each row's retention instead of its diagonal, so it never subtracts. That keeps
// x non-negative for a non-negative source, and conserves to round-off however stiff the system is.
//
// The speed of Thomas's algorithm is set by its chain of divisions. Here one lane works down from the
// top while the other works up from the bottom, and each takes two rows per link of the chain.

import {
  add,
  addProduct,
  div,
  first,
  firstAndSecond,
  firsts,
  get,
  getNextPair,
  getPair,
  kept,
  mul,
  pair,
  second,
  secondAndFirst,
  seconds,
  set,
  setNextPair,
  setPair,
  sub,
} from "./simd";

/** Numbers that one link leaves for the substitution: five pairs. */
const LINK = 10;
/** Added to the sources, so that decaying terms never become slow subnormals. */
const FLOOR = 1e-230;
/** Adding and removing this rounds what comes of that floor to zero. */
const FLUSH = 1e-180;

/** `solution` may be the same array as `source`. `links` is work space for 2.5 n numbers. */
export function solveTridiagonal(
  n: i32,
  retention: usize,
  downward: usize,
  upward: usize,
  topLoss: f64,
  bottomLoss: f64,
  source: usize,
  solution: usize,
  links: usize,
): void {
  if (n === 1) {
    set(solution, 0, get(source, 0) / (get(retention, 0) + topLoss + bottomLoss));
    return;
  }
  const one = kept(1);
  const flush = kept(FLUSH);
  const floor = kept(FLOOR);
  let link = links;
  let top = 0;
  let bottom = n - 1;
  let outerRetention = pair(get(retention, top) + topLoss, get(retention, bottom) + bottomLoss);
  let outerSource = pair(get(source, top), get(source, bottom));

  // Each lane holds three rows: outer, middle and inner. "In" is towards the centre of the column.
  for (; bottom - top > 4; link += 8 * LINK) {
    bottom -= 2;
    const inAbove = getNextPair(downward, top);
    const inBelow = getNextPair(upward, bottom);
    const outerToMiddle = firstAndSecond(inAbove, inBelow);
    const middleToInner = secondAndFirst(inAbove, inBelow);
    const outAbove = getNextPair(upward, top);
    const outBelow = getNextPair(downward, bottom);
    const middleToOuter = firstAndSecond(outAbove, outBelow);
    const retentionAbove = getNextPair(retention, top);
    const retentionBelow = getPair(retention, bottom);
    const middleRetention = firstAndSecond(retentionAbove, retentionBelow);

    // middle = middleAlone + fromOuter × outer + fromInner × inner. This is off the chain.
    const middleInverse = div(one, add(middleRetention, add(middleToOuter, middleToInner)));
    const fromOuter = mul(outerToMiddle, middleInverse);
    setPair(link, 2, fromOuter);
    const fromInner = mul(secondAndFirst(outAbove, outBelow), middleInverse);
    setPair(link, 4, fromInner);
    const outerToInner = mul(fromOuter, middleToInner);
    const innerToOuter = mul(fromInner, middleToOuter);
    const outerGain = mul(fromOuter, middleRetention);
    const innerRetention = addProduct(secondAndFirst(retentionAbove, retentionBelow), fromInner, middleRetention);

    // outer = outerAlone + (innerToOuter × outerInverse) × inner. The inner row is the next outer one.
    const outerInverse = div(one, add(outerRetention, add(outerGain, outerToInner)));
    outerRetention = addProduct(innerRetention, mul(innerToOuter, add(outerRetention, outerGain)), outerInverse);
    setPair(link, 8, mul(innerToOuter, outerInverse));

    const sourceAbove = getNextPair(source, top);
    const sourceBelow = getPair(source, bottom);
    const middleAlone = mul(firstAndSecond(sourceAbove, sourceBelow), middleInverse);
    setPair(link, 0, middleAlone);
    const innerSource = addProduct(secondAndFirst(sourceAbove, sourceBelow), middleToInner, middleAlone);
    const outerAlone = mul(addProduct(outerSource, middleToOuter, middleAlone), outerInverse);
    setPair(link, 6, outerAlone);
    outerSource = addProduct(add(innerSource, floor), outerToInner, outerAlone);
    top += 2;
  }

  // The lanes meet: plain elimination joins the two to five rows that are left.
  let rowRetention = first(outerRetention);
  let rowSource = first(outerSource);
  for (let i = top; i < bottom; i++) {
    const inverse = 1 / (rowRetention + get(downward, i + 1));
    const alone = rowSource * inverse;
    const fromBelow = get(upward, i + 1) * inverse;
    const last = i + 1 === bottom;
    rowRetention = (last ? second(outerRetention) : get(retention, i + 1)) + fromBelow * rowRetention;
    rowSource = (last ? second(outerSource) : get(source, i + 1)) + get(downward, i + 1) * alone;
    set(solution, i, alone);
    set(link, i - top, fromBelow);
  }
  let solved = rowSource / rowRetention;
  set(solution, bottom, solved + FLUSH - FLUSH);
  for (let i = bottom - 1; i >= top; i--) {
    solved = get(solution, i) + get(link, i - top) * solved;
    set(solution, i, solved + FLUSH - FLUSH);
  }

  let inner = pair(get(solution, top), get(solution, bottom));
  for (; top > 0; bottom += 2) {
    top -= 2;
    link -= 8 * LINK;
    const outer = addProduct(getPair(link, 6), getPair(link, 8), inner);
    const middle = addProduct(addProduct(getPair(link, 0), getPair(link, 4), inner), getPair(link, 2), outer);
    setPair(solution, top, sub(add(firsts(outer, middle), flush), flush));
    setNextPair(solution, bottom, sub(add(seconds(middle, outer), flush), flush));
    inner = outer;
  }
}
