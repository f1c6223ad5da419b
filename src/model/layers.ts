// Conservative means of the model's cells over the equal layers of a result's depth axis. Within a cell a field follows
// a line through its mean, no steeper than towards either neighbour, so that large cells show no steps.

/** Half of that line's slope in a cell with two neighbours. */
export function halfSlopeIn(cell: number, values: Float64Array, widths: Float64Array): number {
  const rise = values[cell] - values[cell - 1];
  const nextRise = values[cell + 1] - values[cell];
  if (rise * nextRise <= 0) return 0;
  const above = rise / (widths[cell] + widths[cell - 1]);
  const below = nextRise / (widths[cell] + widths[cell + 1]);
  return Math.abs(above) < Math.abs(below) ? above : below;
}

/** Equal values must not pick up rounding noise, which could take a liquid fraction past 1. */
function withoutNoise(mean: number, most: number): number {
  return most - mean <= 1e-14 * Math.abs(most) ? most : mean;
}

export class Layers {
  #widths: Float64Array = new Float64Array();
  #columnDepth = 0;
  readonly #means: Float64Array;

  /** `spacing` is in the unit of the cells' widths. The last layer may end with the column. */
  constructor(
    readonly count: number,
    readonly spacing: number,
  ) {
    this.#means = new Float64Array(count);
  }

  setCells(widths: Float64Array): void {
    let depth = 0;
    for (let cell = 0; cell < widths.length; cell++) depth += widths[cell];
    this.#widths = widths;
    this.#columnDepth = depth;
  }

  /** The means of `values`, valid until the next call. */
  average(values: Float64Array): Float64Array {
    const { count, spacing } = this;
    const widths = this.#widths;
    const means = this.#means;
    const deepest = values[values.length - 1];
    let alikeFrom = values.length - 1;
    while (alikeFrom > 0 && values[alikeFrom - 1] === deepest) alikeFrom--;

    // The layer at hand, with the integral and the largest of its values down to `top`
    let layer = 0;
    let end = spacing;
    let sum = 0;
    let most = Number.NEGATIVE_INFINITY;
    let top = 0;
    for (let cell = 0; cell < alikeFrom; cell++) {
      const value = values[cell];
      const bottom = top + widths[cell];
      if (bottom < end) {
        sum += (bottom - top) * value;
        if (value > most) most = value;
      } else {
        // From a to b within the cell, the line's mean is value + halfSlope × (a − top + b − bottom).
        const halfSlope = cell > 0 && bottom > end ? halfSlopeIn(cell, values, widths) : 0;
        const upper = value + halfSlope * (end - bottom);
        means[layer] = withoutNoise((sum + (end - top) * upper) / (end - layer * spacing), Math.max(upper, most));
        layer++;
        let start = end;
        end = (layer + 1) * spacing;
        while (end <= bottom) {
          means[layer++] = value + halfSlope * (start - top + (end - bottom));
          start = end;
          end = (layer + 1) * spacing;
        }
        const lower = value + halfSlope * (start - top);
        sum = (bottom - start) * lower;
        most = bottom > start ? lower : Number.NEGATIVE_INFINITY;
      }
      top = bottom;
    }
    if (layer >= count) return means;
    end = Math.min(end, this.#columnDepth);
    means[layer] = withoutNoise((sum + (end - top) * deepest) / (end - layer * spacing), Math.max(most, deepest));
    return means.fill(deepest, layer + 1);
  }
}
