// Life at the base of the ice. Its lowest few centimetres, the skeletal layer, are open to the current.

import { bookArray } from "../column/budget";
import { exchange } from "../column/exchange";
import { cellsAbove, topOf, widthOf } from "../column/geometry";
import { BASE_FRACTION, cellsDownTo, ICE_FRACTION } from "../column/ice";
import { arrayEntry, cells, parameter } from "../column/memory";
import { ArrayEntry, Cells, Parameter } from "../layout";
import { get, increase, set } from "../numerics/simd";

/** Sloughing sets in, and is at its full rate, with the middle of the ice this far above the water's temperature, K. */
const ONSET = -0.9;
const FULL = 0.1;

/** The width of cell i between two depths, all over dz. A pocket of water has none. */
function overlap(i: i32, from: f64, to: f64): f64 {
  if (get(cells(Cells.liquidFraction), i) >= BASE_FRACTION) return 0;
  return max(min(topOf(i) + widthOf(i), to) - max(topOf(i), from), 0);
}

function cellAt(depth: f64): i32 {
  return max(cellsAbove(max(depth, 0)) - 1, 0);
}

/**
 * The skeletal layer in one step. In it a cell with brine φ meets the volume v of sea water, and by backward Euler
 * (φ + v) N' = φ N + v N_ocean − uptake. So the uptake draws on all that passes, however long the step is.
 */
@unmanaged
export class SkeletalLayer {
  private top!: f64; // over dz
  private bottom!: f64;
  /** The cells down to its bottom. */
  private count!: i32;
  /** v in a cell that lies wholly within it. */
  private passing!: f64;

  find(dt: f64): void {
    this.count = cellsDownTo(ICE_FRACTION);
    this.bottom = topOf(this.count);
    this.top = this.bottom - parameter(Parameter.skeletalLayer) / parameter(Parameter.dz);
    this.passing = (parameter(Parameter.nutrientExchange) * dt) / parameter(Parameter.skeletalLayer);
  }

  /** Shares a cell's nutrient with passing water that brings `fromOcean` mmol/m³, or else undoes that sharing. */
  private mix(dilutes: bool, fromOcean: f64): void {
    if (this.passing === 0) return;
    const bulk = cells(Cells.bulkNutrient);
    let gain = 0.0;
    for (let i = cellAt(this.top); i < this.count; i++) {
      const phi = get(cells(Cells.liquidFraction), i);
      const volume = (this.passing * overlap(i, this.top, this.bottom)) / widthOf(i);
      if (volume === 0 || phi === 0) continue;
      const share = phi / (phi + volume);
      const next = dilutes ? share * (get(bulk, i) + volume * fromOcean) : get(bulk, i) / share;
      gain += (next - get(bulk, i)) * widthOf(i);
      set(bulk, i, next);
    }
    bookArray(Cells.bulkNutrient, gain);
  }

  /** Gives the brine the N' that it would have without uptake, which sets the rate of growth. */
  admit(): void {
    this.mix(true, arrayEntry(Cells.bulkNutrient, ArrayEntry.inWater));
  }

  /** Lends the cells the nutrient of the passing water too, for the uptake. */
  lend(): void {
    this.mix(false, 0);
  }

  /** The passing water leaves with its share of what is left. */
  release(): void {
    this.mix(true, 0);
  }

  /** Algae glide: those in the layer, below it, and as far again above it spread evenly through it. n cells are ice. */
  gather(n: i32, dt: f64): void {
    const carbon = cells(Cells.algalCarbon);
    const moving = -Math.expm1((-parameter(Parameter.glidingSpeed) * dt) / parameter(Parameter.skeletalLayer));
    if (moving === 0 || this.count === 0) return;
    const reach = 2 * this.top - this.bottom;
    let room = 0.0;
    let moved = 0.0;
    for (let i = cellAt(reach); i < n; i++) {
      const leaving = moving * overlap(i, reach, f64.MAX_VALUE) * get(carbon, i);
      set(carbon, i, max(get(carbon, i) - leaving / widthOf(i), 0));
      moved += leaving;
      room += overlap(i, this.top, this.bottom);
    }
    for (let i = cellAt(this.top); i < this.count; i++)
      increase(carbon, i, (moved * overlap(i, this.top, this.bottom)) / (room * widthOf(i)));
  }

  /** Ice that has warmed through opens its channels and flushes, and the algae lose their hold. */
  slough(n: i32, dt: f64): void {
    const warmth = get(cells(Cells.potential), cellAt(0.5 * this.bottom)) - parameter(Parameter.oceanPotential);
    const share = -Math.expm1(-parameter(Parameter.sloughingRate) * dt * min((warmth - ONSET) / (FULL - ONSET), 1));
    if (share > 0) for (let i = 0; i < n; i++) exchange(Cells.algalCarbon, i, 0, share);
  }
}
