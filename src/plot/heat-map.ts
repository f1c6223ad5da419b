import { interpolateCividis, interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { FieldName } from "../config/resolved";
import { startSeconds } from "../config/schedule";
import type { Result } from "../model/result";
import { depthAxis, extent, linearAxis, type Range, timeAxis, widen } from "./axes";
import { type Box, type Curve, drawChart, drawVerticalAxis, type FigureOptions, widestTick } from "./chart";
import { checkRange, durationOf, framesOf, quantity, viewDepth } from "./quantity";
import { type ColourMap, drawContours, drawImage, type Raster } from "./raster";
import { toPixels } from "./resample";
import { INK } from "./svg";

export interface HeatMapOptions extends FigureOptions {
  /** `temperature` by default. */
  field?: FieldName;
  /** The depth to draw down to, m; a little below the thickest ice by default. */
  maxDepth?: number;
  /** The ends of the colour bar, in the unit shown; those of the values in view by default. */
  range?: readonly [number, number];
  /** On by default for temperature only. */
  contours?: boolean;
  /** false leaves out the line along the ice base, which can cover a thin bottom layer. */
  iceBase?: boolean;
}

/** Fields that are continuous in depth. The others jump at the ice base, and are drawn cell by cell. */
const CONTINUOUS: readonly FieldName[] = ["temperature", "irradiance"];
/** Fields whose sign is a direction. */
const DIRECTED: readonly FieldName[] = ["brineVelocity", "saltSource"];

function rasterise(result: Result, field: FieldName, bottom: number, box: Box, smooth: boolean): Raster {
  const frame = framesOf(result, field);
  const { width: columns, height: rows } = box;
  const profiles = Array.from(result.time, (_, index) =>
    toPixels(result.depth, frame(index), { end: bottom, count: rows, smooth }),
  );
  const values = new Float64Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const history = profiles.map((profile) => profile[row]);
    values.set(toPixels(result.time, history, { end: durationOf(result), count: columns, smooth }), row * columns);
  }
  return { values, columns, rows };
}

function colouring(field: FieldName, [low, high]: Range): { map: ColourMap; range: Range } {
  if (DIRECTED.includes(field) && low < 0) {
    const reach = Math.max(-low, high);
    return { map: (fraction) => interpolateRdBu(1 - fraction), range: [-reach, reach] };
  }
  // Reversed, so that ice is pale and water dark blue.
  if (field === "liquidFraction") return { map: (fraction) => interpolateCividis(1 - fraction), range: [0, 1] };
  return { map: interpolateViridis, range: widen([low, high]) };
}

/** A field over time and depth, with the ice base drawn in. Returns SVG text. */
export function heatMap(result: Result, options: HeatMapOptions = {}): string {
  const { field = "temperature", contours = field === "temperature", range: chosen } = options;
  checkRange(chosen);
  const frame = framesOf(result, field);
  const { label, unit, convert } = quantity(field, options);
  const bottom = viewDepth([result], options.maxDepth);
  const cellsInView = Math.ceil(bottom / result.config.grid.dz);
  const [low, high] = extent(Array.from(result.time, (_, index) => frame(index).subarray(0, cellsInView)));
  const { map, range: fitted } = colouring(field, [convert(low), convert(high)]);
  const range = chosen ?? fitted;
  const scale = linearAxis(label, unit, range);
  const tickWidth = widestTick(scale);

  function backdrop(box: Box): string {
    const pixels = { ...box, width: Math.round(box.width), height: Math.round(box.height) };
    const sample = (smooth: boolean) => {
      const raster = rasterise(result, field, bottom, pixels, smooth);
      return { ...raster, values: raster.values.map(convert) };
    };
    const smooth = CONTINUOUS.includes(field);
    const raster = sample(smooth);
    // A level at either end of the range would trace rounding error in uniform water.
    const levels = scale
      .ticks(Math.max(3, box.height / 55))
      .filter(({ value }) => Math.abs(scale.fraction(value) - 0.5) < 0.47)
      .map((tick) => ({
        ...tick,
        ink: map === interpolateViridis && scale.fraction(tick.value) < 0.5 ? "white" : INK,
      }));
    const bar = { ...box, left: box.left + box.width + 18, width: 14 };
    const ramp = { values: Float64Array.from({ length: 256 }, (_, row) => 1 - row / 255), columns: 1, rows: 256 };
    return [
      drawImage(raster, scale.fraction, map, box),
      contours ? drawContours(smooth ? raster : sample(true), levels, box) : "",
      drawImage(ramp, (fraction) => fraction, map, bar),
      drawVerticalAxis(scale, bar, 1, bar.left + 45 + tickWidth),
    ].join("");
  }

  const { thickness } = result.series;
  const base: Curve = { x: result.time, y: thickness, colour: "white", style: "cased", label: "Ice base" };
  const x = timeAxis(durationOf(result), startSeconds(result.config.time));
  const curves = options.iceBase !== false && thickness.some((metres) => metres > 0) ? [base] : [];
  return drawChart({ title: label, x, y: depthAxis(bottom), curves, backdrop, rightMargin: 75 + tickWidth }, options);
}
