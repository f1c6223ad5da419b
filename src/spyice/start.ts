import type { ResolvedConfig, Series } from "../config/resolved";
import { cellCount, schedule, startSeconds } from "../config/schedule";
import { seriesMean } from "../config/series-mean";
import { fillInitialState, oceanTheta } from "../preprocess/initial";
import { materialOf } from "../preprocess/material";

/** The grid, and the initial and boundary state. Lists run from the top cell down. */
export interface Start {
  readonly grid: { readonly dz: number; readonly cells: number; readonly depth: readonly number[] }; // m
  readonly time: { readonly dt: number; readonly steps: number }; // s
  /** The conserved quantities, per unit volume. Temperature and liquid fraction follow in a result's first frame. */
  readonly initial: {
    readonly enthalpy: readonly number[]; // J/m³
    readonly salt: readonly number[]; // g/kg; 0 in the sharp model
  };
  readonly boundary: {
    /** K; absent under a prescribed flux. */
    readonly topTemperature: number | undefined;
    readonly oceanTemperature: number; // K
    readonly oceanSalinity: number; // g/kg
  };
}

/** Frozen, so that an edit, which would have no effect, fails instead. */
export function describeStart(config: ResolvedConfig): Start {
  const { grid, time, top, ocean } = config;
  const material = materialOf(config);
  const cells = cellCount(grid);
  const [enthalpy, salt, bulkNutrient, algalCarbon] = [0, 1, 2, 3].map(() => new Float64Array(cells));
  fillInitialState(config, material, { enthalpy, salt, bulkNutrient, algalCarbon });
  const atStart = (series: Series) => seriesMean(series, startSeconds(time))(0, 0);
  const depth = Object.freeze(Array.from({ length: cells }, (_, cell) => (cell + 0.5) * grid.dz));
  return {
    grid: Object.freeze({ dz: grid.dz, cells, depth }),
    time: Object.freeze({ dt: time.dt, steps: schedule(time).steps }),
    initial: Object.freeze({ enthalpy: Object.freeze([...enthalpy]), salt: Object.freeze([...salt]) }),
    boundary: Object.freeze({
      topTemperature: top.type === "temperature" ? atStart(top.temperature) : undefined,
      oceanTemperature: material.meltingPoint + oceanTheta(config, material),
      oceanSalinity: ocean.salinity,
    }),
  };
}
