// The frames of `output.baseWindow`: layers of grid.dz that move with the base of the ice.

import { Cells, Report } from "../../assembly/layout";
import { windowAxis } from "../schema/schedule";
import type { FieldName, ResolvedConfig } from "../schema/types";
import type { Kernel } from "./kernel";
import { halfSlopeIn } from "./layers";
import type { BaseWindow } from "./result";

export function emptyWindow(config: ResolvedConfig, frames: number): BaseWindow | undefined {
  const { above, count } = windowAxis(config);
  if (count === 0) return undefined;
  const fields = config.output.fields.map((name) => [name, new Float64Array(frames * count)]);
  return {
    base: new Float64Array(frames),
    offset: Float64Array.from({ length: count }, (_, layer) => (layer - above + 0.5) * config.grid.dz),
    fields: Object.fromEntries(fields) as Record<FieldName, Float64Array>,
  };
}

/** The face between two cells that is nearest to the base, as a depth over dz. */
function baseFace(kernel: Kernel, dz: number): number {
  const [centres, widths] = [kernel.cells(Cells.centre), kernel.cells(Cells.width)];
  const thickness = kernel.report[Report.thickness];
  // Salt-free ice is as thick as its solid, so water on it or in it puts its base deeper than that.
  const last =
    thickness === kernel.report[Report.solidThickness]
      ? kernel.cells(Cells.liquidFraction).findLastIndex((fraction) => fraction < 0.5)
      : centres.findLastIndex((centre) => centre * dz < thickness);
  return last < 0 ? 0 : centres[last] + widths[last] / 2;
}

/** Saves the kernel's diagnosed fields as one frame. Within a cell they follow the same line as in `Layers`. */
export function saveWindow({ base, offset, fields }: BaseWindow, frame: number, kernel: Kernel, dz: number): void {
  const [centres, widths] = [kernel.cells(Cells.centre), kernel.cells(Cells.width)];
  const face = baseFace(kernel, dz);
  base[frame] = face * dz;
  for (const [name, layers] of Object.entries(fields)) {
    const values = kernel.cells(name as FieldName);
    let cell = 0;
    for (let layer = 0; layer < offset.length; layer++) {
      const depth = face + offset[layer] / dz;
      while (cell < values.length && centres[cell] + widths[cell] / 2 < depth) cell++;
      const isDivided = widths[cell] > 1 && cell > 0 && cell < values.length - 1;
      const rise = isDivided ? 2 * halfSlopeIn(cell, values, widths) * (depth - centres[cell]) : 0;
      layers[frame * offset.length + layer] = depth < 0 || cell === values.length ? Number.NaN : values[cell] + rise;
    }
  }
}
