// Fitting any number of cells or frames to a few hundred pixels, without losing thin layers or short events.

/** The first index whose position is not before `target`; the length if there is none. */
function firstFrom(positions: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = positions.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positions[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function nearestIndex(positions: ArrayLike<number>, target: number): number {
  const after = Math.min(firstFrom(positions, target), positions.length - 1);
  return after > 0 && target - positions[after - 1] < positions[after] - target ? after - 1 : after;
}

/** Linear between increasing positions, and held beyond the ends. */
export function interpolate(positions: ArrayLike<number>, values: ArrayLike<number>, target: number): number {
  const after = firstFrom(positions, target);
  if (after === 0 || after === positions.length) return values[Math.max(0, after - 1)];
  const weight = (target - positions[after - 1]) / (positions[after] - positions[after - 1]);
  return values[after - 1] + weight * (values[after] - values[after - 1]);
}

/** The mean of an even slope; but where an extreme stands out on one side, that extreme. */
function representative(values: ArrayLike<number>, from: number, to: number): number {
  let low = Infinity;
  let high = -Infinity;
  let sum = 0;
  for (let index = from; index < to; index++) {
    const value = values[index];
    if (value < low) low = value;
    if (value > high) high = value;
    sum += value;
  }
  const mean = sum / (to - from);
  if (high - mean > 1.5 * (mean - low)) return high;
  return mean - low > 1.5 * (high - mean) ? low : mean;
}

/** Values on `count` equal pixels from 0 to `end`. Where pixels outnumber values, `smooth` interpolates. */
export function toPixels(
  positions: ArrayLike<number>,
  values: ArrayLike<number>,
  { end, count, smooth }: { end: number; count: number; smooth: boolean },
): Float64Array {
  const pixels = new Float64Array(count);
  let to = 0;
  for (let pixel = 0; pixel < count; pixel++) {
    const from = to;
    const edge = ((pixel + 1) / count) * end * (1 + 1e-12);
    while (to < positions.length && positions[to] <= edge) to++;
    const centre = ((pixel + 0.5) / count) * end;
    if (to - from > (smooth ? 1 : 0)) pixels[pixel] = representative(values, from, to);
    else pixels[pixel] = smooth ? interpolate(positions, values, centre) : values[nearestIndex(positions, centre)];
  }
  return pixels;
}

/** The indices that keep a curve's outline: in each of `bins` stretches, where each coordinate is least and greatest. */
export function envelope(coordinates: readonly ArrayLike<number>[], bins: number): number[] {
  const { length } = coordinates[0];
  const stride = Math.ceil(length / bins);
  const kept = new Set<number>();
  for (let from = 0; from < length; from += stride) {
    for (const values of coordinates) {
      let least = from;
      let greatest = from;
      for (let index = from; index < Math.min(length, from + stride); index++) {
        if (values[index] < values[least] || Number.isNaN(values[least])) least = index;
        if (values[index] > values[greatest] || Number.isNaN(values[greatest])) greatest = index;
      }
      kept.add(least).add(greatest);
    }
  }
  return [...kept].sort((a, b) => a - b);
}
