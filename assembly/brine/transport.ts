// What is dissolved in brine at concentration X, with bulk amount φX, moves by one implicit upwind step:
//
//     ∂(φX)/∂t + ∂(X w)/∂z = ∂(D φ² ∂X/∂z)/∂z − X q

import { book } from "../budget";
import { Cells, Parameter, State } from "../layout";
import { solveTridiagonal } from "../linalg/tridiagonal";
import { activeCells, cells, enabled, parameter } from "../memory";
import {
  add,
  addProduct,
  both,
  get,
  getPair,
  increase,
  laneSum,
  larger,
  less,
  mul,
  negative,
  set,
  setPair,
  where,
} from "../simd";
import { LEAST_FRACTION } from "./drainage";

/** Bulk amounts below this become zero, far ahead of the subnormal range. */
const NOTHING = 1e-40;

function assemble(n: i32, dt: f64): void {
  const liquidFraction = cells(Cells.liquidFraction);
  const darcyFlux = cells(Cells.darcyFlux);
  const drainage = cells(Cells.drainage);
  const retention = cells(Cells.retention);
  const downward = cells(Cells.downward);
  const upward = cells(Cells.upward);
  const dz = parameter(Parameter.dz);
  const diffusionNumber = both((parameter(Parameter.saltDiffusivity) * dt) / (dz * dz));
  const perFlux = both(dt / dz);
  const zero = both(0);
  for (let i = 0; i < n; i += 2) {
    const phi = getPair(liquidFraction, i);
    // φ² at a face is the product of its two cells', so solid ice is a barrier.
    const diffusion = mul(diffusionNumber, mul(phi, getPair(liquidFraction, i - 1)));
    const advection = mul(perFlux, getPair(darcyFlux, i));
    setPair(downward, i, add(diffusion, larger(zero, advection)));
    setPair(upward, i, add(diffusion, larger(zero, negative(advection))));
    setPair(retention, i, addProduct(larger(phi, both(LEAST_FRACTION)), both(dt), getPair(drainage, i)));
  }
}

function transport(name: Cells, budget: State, oceanValue: f64, n: i32, dt: f64): void {
  const bulk = cells(name);
  const liquidFraction = cells(Cells.liquidFraction);
  const drainage = cells(Cells.drainage);
  const dissolved = cells(Cells.solution);
  const dz = parameter(Parameter.dz);
  const throughBottom = (get(cells(Cells.darcyFlux), n) * dt) / dz;
  const outflow = max(throughBottom, 0);
  const entering = max(-throughBottom, 0) * oceanValue;
  increase(bulk, n - 1, entering);
  solveTridiagonal(n, cells(Cells.retention), cells(Cells.downward), cells(Cells.upward), 0, outflow, bulk, dissolved);

  const padding = get(bulk, n);
  set(dissolved, n, 0);
  let drained = both(0);
  for (let i = 0; i < n; i += 2) {
    const X = getPair(dissolved, i);
    const amount = mul(larger(getPair(liquidFraction, i), both(LEAST_FRACTION)), X);
    setPair(bulk, i, where(less(both(NOTHING), amount), amount));
    drained = addProduct(drained, getPair(drainage, i), X);
  }
  set(bulk, n, padding);
  book(budget, (entering - outflow * get(dissolved, n - 1)) * dz);
  book(budget, -laneSum(drained) * dt * dz);
}

export function transportSolutes(dt: f64): void {
  const n = activeCells();
  assemble(n, dt);
  if (!enabled(Parameter.saltFree)) transport(Cells.salt, State.saltInflow, parameter(Parameter.oceanSalinity), n, dt);
  if (enabled(Parameter.algae)) {
    transport(Cells.bulkNutrient, State.nutrientInflow, parameter(Parameter.oceanNutrient), n, dt);
  }
}
