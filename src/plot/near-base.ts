// A heat map of the window that follows the base of the ice.

import type { BaseWindow, Result } from "../model/result";
import { lengthAxis } from "./axes";
import type { Box, Chart, Curve } from "./chart";
import { drawChart } from "./chart";
import { type HeatMapOptions, heatMapChart } from "./heat-map";
import { line, type Point } from "./svg";

/** The window as a column of its own, whose top is the window's. */
function asColumn(result: Result, { offset, fields }: BaseWindow, height: number): Result {
  const { config, time, series } = result;
  const thickness = time.map(() => height);
  const isSaltFree = series.thickness.every((metres, frame) => metres === series.solidThickness[frame]);
  return {
    ...result,
    config: { ...config, output: { ...config.output, dz: config.grid.dz } },
    depth: offset.map((metres) => metres + height),
    fields,
    series: {
      ...series,
      thickness,
      baseDepth: thickness,
      solidThickness: isSaltFree ? thickness : series.solidThickness,
    },
  };
}

export function nearBase(result: Result, baseWindow: BaseWindow, options: HeatMapOptions): string {
  const { time, config } = result;
  const { base, offset } = baseWindow;
  const [top, bottom] = [offset[0] - config.grid.dz / 2, offset[offset.length - 1] + config.grid.dz / 2];
  const whole = { minDepth: 0, maxDepth: bottom - top, iceBase: false, contours: false };
  const map = heatMapChart(asColumn(result, baseWindow, -top), { ...options, ...whole });
  const y = lengthAxis("Depth below the base", [bottom, top]);
  const baseLine: Curve = {
    x: [0, time[time.length - 1]],
    y: [0, 0],
    colour: "white",
    style: "cased",
    label: "Ice base",
  };

  /** Thin ice leaves air in the window. */
  function drawAir(box: Box): string {
    const outline = Array.from(time, (seconds, frame): Point => {
      const surface = Math.max(-base[frame], top);
      return [box.left + box.width * map.x.fraction(seconds), box.top + box.height * (1 - y.fraction(surface))];
    });
    return line([...outline, [box.left + box.width, box.top], [box.left, box.top]], { fill: "white", stroke: "none" });
  }
  const chart: Chart = {
    ...map,
    title: `${map.title} near the base`,
    y,
    curves: [baseLine, ...map.curves],
    backdrop: (box) => (map.backdrop?.(box) ?? "") + drawAir(box),
  };
  return drawChart(chart, options);
}
