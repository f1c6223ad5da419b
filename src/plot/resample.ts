// Fitting any number of cells or frames to a few hundred pixels, without losing thin layers or short events.

import { interpolate, nearestIndex } from "../schema/sorted";

/** The mean of an even slope; but where an extreme stands out on one side, that extreme. NaN if most are. */
function representative(values: ArrayLike<number>, from: number, to: number): number {
  let low = Infinity;
  let high = -Infinity;
  let sum = 0;
  let count = 0;
  for (let index = from; index < to; index++) {
    const value = values[index];
    if (Number.isNaN(value)) continue;
    count++;
    if (value < low) low = value;
    if (value > high) high = value;
    sum += value;
  }
  if (2 * count < to - from) return Number.NaN;
  const mean = sum / count;
  if (high - mean > 1.5 * (mean - low)) return high;
  return mean - low > 1.5 * (high - mean) ? low : mean;
}

/** Values on `count` equal pixels from `start` to `end`. Where pixels outnumber values, `smooth` interpolates. */
export function toPixels(
  positions: ArrayLike<number>,
  values: ArrayLike<number>,
  { start = 0, end, count, smooth }: { start?: number; end: number; count: number; smooth: boolean },
): Float64Array {
  const pixels = new Float64Array(count);
  const valueAt = (index: number): number => values[index];
  let to = 0;
  while (to < positions.length && positions[to] < start) to++;
  for (let pixel = 0; pixel < count; pixel++) {
    const from = to;
    const edge = (start + ((pixel + 1) / count) * (end - start)) * (1 + 1e-12);
    while (to < positions.length && positions[to] <= edge) to++;
    const centre = start + ((pixel + 0.5) / count) * (end - start);
    if (to - from > (smooth ? 1 : 0)) pixels[pixel] = representative(values, from, to);
    else pixels[pixel] = smooth ? interpolate(positions, valueAt, centre) : values[nearestIndex(positions, centre)];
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
