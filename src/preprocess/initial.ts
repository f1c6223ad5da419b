import type { Profile, ResolvedConfig } from "../config/resolved";
import { startSeconds } from "../config/schedule";
import { seriesMean, tableMean } from "../config/series-mean";
import { enthalpyAt, liquidFractionAt, type Material, thetaOf } from "./material";

/** The conserved quantities of each cell, per unit volume. */
export interface InitialState {
  enthalpy: Float64Array;
  salt: Float64Array;
  bulkNutrient: Float64Array;
  algalCarbon: Float64Array;
}

/** θ of the water at the start, K. */
export function oceanTheta({ ocean, time }: ResolvedConfig, material: Material): number {
  if (ocean.temperature === undefined) return material.oceanFreezing;
  return thetaOf(material, seriesMean(ocean.temperature, startSeconds(time))(0, 0));
}

/** A core or a chain describes the slab: below both its end and the slab, it gives nothing. */
function atDepth(profile: Profile | undefined, slab: number): ((depth: number) => number | undefined) | undefined {
  if (profile === undefined) return undefined;
  if (typeof profile === "number") return () => profile;
  const mean = tableMean(profile.depth, profile.value, true);
  const end = slab > 0 ? Math.max(slab, profile.depth[profile.depth.length - 1]) : Number.POSITIVE_INFINITY;
  return (depth) => (depth > end ? undefined : mean(depth, depth));
}

/** Fills the zeroed arrays of `state`. A cell that the base of the slab cuts gets its share of ice and of water. */
export function fillInitialState(config: ResolvedConfig, material: Material, state: InitialState): void {
  const { initial, algae } = config;
  const { dz } = config.grid;
  const count = state.enthalpy.length;
  const temperature = atDepth(initial.temperature, initial.iceThickness);
  const salinity = atDepth(initial.bulkSalinity, initial.iceThickness);
  const water = oceanTheta(config, material);
  const surface = thetaOf(material, initial.surfaceTemperature);

  const addPart = (cell: number, share: number, depth: number, inSlab: boolean): void => {
    const slabTheta = surface + ((material.oceanFreezing - surface) * depth) / initial.iceThickness;
    const given = temperature?.(depth);
    const theta = given !== undefined ? thetaOf(material, given) : inSlab ? slabTheta : water;
    const bulk = material.saltFree ? 0 : (salinity?.(depth) ?? (inSlab ? initial.iceSalinity : material.oceanSalinity));
    // Salt-free ice and water can share the melting point; the slab is the ice.
    const phi = inSlab && theta === 0 && bulk === 0 ? 0 : liquidFractionAt(material, theta, bulk);
    state.enthalpy[cell] += share * enthalpyAt(material, theta, phi);
    state.salt[cell] += share * bulk * (1 - material.expulsion * (1 - phi));
    if (!algae) return;
    state.bulkNutrient[cell] += share * phi * (phi < 1 ? algae.iceNutrient : algae.oceanNutrient);
    state.algalCarbon[cell] += share * (phi < 1 ? algae.iceCarbon : algae.oceanCarbon);
  };

  const extent = initial.iceThickness / dz;
  const slabCells = Math.abs(extent - Math.round(extent)) < 1e-12 * extent ? Math.round(extent) : extent;
  const varied = temperature || salinity ? count : Math.min(Math.ceil(slabCells) + 1, count);
  for (let cell = 0; cell < varied; cell++) {
    const ice = Math.max(Math.min(slabCells - cell, 1), 0);
    if (ice > 0) addPart(cell, ice, (cell + ice / 2) * dz, true);
    if (ice < 1) addPart(cell, 1 - ice, (cell + (1 + ice) / 2) * dz, false);
  }
  for (const array of [state.enthalpy, state.salt, state.bulkNutrient, state.algalCarbon]) {
    if (array[varied - 1] !== 0) array.fill(array[varied - 1], varied);
  }
}
