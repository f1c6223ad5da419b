// The fields and numbers that users see. Nothing here is read by a later step.

import { computeResistance } from "./brine/permeability";
import { gridVersion } from "./grid/edit";
import { cellsAbove, topOf, widthOf } from "./grid/geometry";
import { Phase, thetaOf } from "./heat/phase";
import { frontCellOf, heatOf, iceOf, icyCellOf, NO_PAIR, nextPair, potentialAt } from "./heat/sharp-front";
import { cellsDownTo, freeboard, iceBase, solidIn, solidThickness, thickness } from "./ice";
import { Cells, Forcing, Parameter, Report, State } from "./layout";
import { lightDeepWater } from "./light/absorb";
import { activeCells, cellCount, cells, enabled, forcing, parameter, parameterPair, report, state } from "./memory";
import {
  add,
  addProduct,
  both,
  div,
  fill,
  get,
  getPair,
  kept,
  laneSum,
  larger,
  less,
  mul,
  set,
  setPair,
  smaller,
  sub,
  where,
} from "./numerics/simd";
import { deepWarmth, upperWarmth } from "./ocean/slab";

/** a / b, or 0 where b is 0. */
function ratio(a: v128, b: v128): v128 {
  return where(less(both(0), b), div(a, b));
}

/** Salt per volume of brine, without what has precipitated. */
function dissolvedSalt(salt: v128, phi: v128): v128 {
  const saturation = parameter(Parameter.saturation);
  return saturation > 0 ? smaller(ratio(salt, phi), both(saturation)) : ratio(salt, phi);
}

/** The same per mass on the sea-water curve, where brine grows denser; this fit gives Assur's salinities to 4 %. */
function brineSalinity(salt: v128, phi: v128): v128 {
  const perVolume = dissolvedSalt(salt, phi);
  const denser = where(less(phi, both(1)), mul(both(1.11e-3), larger(sub(perVolume, both(35)), both(0))));
  return div(perVolume, add(both(1), denser));
}

function diagnoseTemperature(n: i32): void {
  const potential = cells(Cells.potential);
  const temperature = cells(Cells.temperature);
  const meltingPoint = parameterPair(Parameter.meltingPoint);
  for (let i = 0; i < n; i += 2) setPair(temperature, i, add(meltingPoint, Phase.theta(getPair(potential, i))));
}

/** A cell that holds a sharp front has the temperature of the straight profile at its centre. */
function diagnoseFronts(): void {
  for (let pair = nextPair(0); pair !== NO_PAIR; pair = nextPair(pair + 3)) {
    const icy = icyCellOf(pair);
    const wet = 2 * pair + 1 - icy;
    const ice = iceOf(icy, wet, heatOf(icy, wet));
    const cell = frontCellOf(icy, wet, ice);
    set(cells(Cells.temperature), cell, parameter(Parameter.meltingPoint) + thetaOf(potentialAt(cell, icy, wet, ice)));
  }
}

function diagnoseSalinities(n: i32): void {
  const expulsion = parameterPair(Parameter.expulsion);
  const one = kept(1);
  for (let i = 0; i < n; i += 2) {
    const phi = getPair(cells(Cells.liquidFraction), i);
    const C = getPair(cells(Cells.salt), i);
    setPair(cells(Cells.brineSalinity), i, enabled(Parameter.saturation) ? brineSalinity(C, phi) : ratio(C, phi));
    // A cell's mass over ρ_b is φ + (1 − φ) ρᵢ/ρ_b with expulsion, and 1 without.
    setPair(cells(Cells.bulkSalinity), i, div(C, sub(one, mul(expulsion, sub(one, phi)))));
  }
}

function diagnoseBrine(): void {
  const n = activeCells();
  const darcyFlux = cells(Cells.darcyFlux);
  for (let i = 0; i < n; i += 2) {
    setPair(cells(Cells.brineVelocity), i, mul(both(0.5), add(getPair(darcyFlux, i), getPair(darcyFlux, i + 1))));
    const inBrine = dissolvedSalt(getPair(cells(Cells.salt), i), getPair(cells(Cells.liquidFraction), i));
    const drained = mul(getPair(cells(Cells.drainage), i), inBrine);
    setPair(cells(Cells.saltSource), i, sub(both(0), drained));
  }
  fill(cells(Cells.brineVelocity), n, cellCount, get(darcyFlux, n));
  fill(cells(Cells.saltSource), n, cellCount, 0);
}

/** Water has neither plates nor a permeability, and gets 0. */
function diagnosePores(): void {
  const base = iceBase();
  const permeability = cells(Cells.permeability);
  const spacing = cells(Cells.plateSpacing);
  const hasPlates = enabled(Parameter.growthRatePermeability);
  computeResistance(base, cells(Cells.liquidFraction), permeability);
  for (let i = 0; i < base; i += 2) {
    setPair(permeability, i, div(both(1), getPair(permeability, i)));
    if (hasPlates) setPair(spacing, i, ratio(both(1), getPair(cells(Cells.plateDensity), i)));
  }
  fill(permeability, base, cellCount, 0);
  fill(spacing, base, cellCount, 0);
}

function diagnoseAlgae(): void {
  for (let i = 0; i < cellCount; i += 2) {
    const phi = getPair(cells(Cells.liquidFraction), i);
    setPair(cells(Cells.nutrient), i, ratio(getPair(cells(Cells.bulkNutrient), i), phi));
    const byAlgae = mul(parameterPair(Parameter.algalAbsorption), getPair(cells(Cells.chlorophyll), i));
    const share = ratio(byAlgae, add(byAlgae, parameterPair(Parameter.extinction)));
    setPair(cells(Cells.algalHeating), i, mul(share, getPair(cells(Cells.radiativeHeating), i)));
  }
  report(Report.integratedChlorophyll, sumOver(Cells.chlorophyll, activeCells()) * parameter(Parameter.dz));
}

function diagnoseSizes(): void {
  const dz = parameterPair(Parameter.dz);
  for (let i = 0; i < cellCount; i += 2) setPair(cells(Cells.cellSize), i, mul(dz, getPair(cells(Cells.width), i)));
}

/** Gives the water under the ice the temperature of a slab. Returns that of the uppermost water, K. */
function diagnoseWater(): f64 {
  const temperature = cells(Cells.temperature);
  const base = cellsDownTo(1);
  const freezing = parameter(Parameter.freezingPoint);
  if (!enabled(Parameter.mixedOcean))
    return base < cellCount ? get(temperature, base) : forcing(Forcing.oceanTemperature);
  if (!enabled(Parameter.slab)) return freezing;
  const deepFrom = max(cellsAbove(parameter(Parameter.upperDepth) / parameter(Parameter.dz)), base);
  fill(temperature, base, deepFrom, freezing + upperWarmth());
  fill(temperature, deepFrom, cellCount, freezing + deepWarmth());
  return freezing + upperWarmth();
}

/** Σ width × value over the top `count` cells. */
function sumOver(name: Cells, count: i32): f64 {
  const array = cells(name);
  const width = cells(Cells.width);
  let sum = both(0);
  for (let i = 0; i + 1 < count; i += 2) sum = addProduct(sum, getPair(width, i), getPair(array, i));
  return laneSum(sum) + (count & 1 ? get(width, count - 1) * get(array, count - 1) : 0);
}

/** Salt over mass above `depth`, g/kg. */
function meanSalinity(depth: f64): f64 {
  if (depth === 0 || enabled(Parameter.saltFree)) return 0;
  const extent = depth / parameter(Parameter.dz);
  const last = cellsAbove(extent) - 1;
  // The last cell counts down to the depth alone.
  const share = min(widthOf(last), extent - topOf(last));
  const salt = sumOver(Cells.salt, last) + share * get(cells(Cells.salt), last);
  const solid = solidIn(0, last) / parameter(Parameter.dz) + share * (1 - get(cells(Cells.liquidFraction), last));
  return salt / (topOf(last) + share - parameter(Parameter.expulsion) * solid);
}

/** Cells below this have not changed since they were last diagnosed. */
let changedCells: i32 = i32.MAX_VALUE;
let diagnosedGrid: i32 = 0;

export function markChanged(count: i32): void {
  changedCells = max(changedCells, count);
}

export function diagnose(): void {
  const changed = diagnosedGrid === gridVersion ? min(changedCells, cellCount) : cellCount;
  diagnoseTemperature(changed);
  if (!enabled(Parameter.saltFree)) diagnoseSalinities(changed);
  // A state that no heat solve has made is shown as it was given.
  else if (state(State.previousDt) > 0) diagnoseFronts();
  diagnosedGrid = gridVersion;
  changedCells = 0;
  if (enabled(Parameter.brine)) diagnoseBrine();
  if (enabled(Parameter.savesPores)) diagnosePores();
  if (enabled(Parameter.light)) lightDeepWater();
  if (enabled(Parameter.algae)) diagnoseAlgae();
  if (enabled(Parameter.gridGrowth)) diagnoseSizes();
  report(Report.waterTemperature, diagnoseWater());
  report(Report.freeboard, freeboard());
  report(Report.cells, cellCount);
  const solid = solidThickness();
  const depth = enabled(Parameter.saltFree) ? solid : thickness();
  report(Report.thickness, depth);
  report(Report.solidThickness, solid);
  report(Report.meanSalinity, meanSalinity(depth));
}
