// The kernel's memory layout. This file is both AssemblyScript and TypeScript: src/ imports it.

/** Numbers that are fixed for a run. θ is temperature above the melting point T₀ of salt-free ice. */
export enum Parameter {
  dz, // m
  meltingPoint, // T₀, K
  solidCapacity, // ρᵢcᵢ, J/m³/K
  liquidCapacity, // ρ_b c_b / warmScale, J/m³/K
  latentHeat, // ρᵢL, J/m³
  solidConductivity, // W/m/K
  liquidConductivity, // k_b / warmScale, W/m/K
  warmScale, // u/θ above the melting point: k_b/kᵢ in a salt-free column, else 1
  saltFree, // flag
  liquidusForm, // a LiquidusForm
  liquidusFirst, // coefficients of the liquidus, by power
  liquidusSecond,
  liquidusThird,
  tolerance, // K
  maxIterations,
  trace, // flag
  topType, // a TopType
  snowConductivity, // W/m/K
  snowAlbedo,
  snowExtinction, // 1/m
  mixedOcean, // flag
  oceanSalinity, // g/kg
  oceanPotential, // u of undisturbed water, K
  brine, // flag
  saltDiffusivity, // m²/s; 0 is off
  expulsion, // 1 − ρᵢ/ρ_b; 0 is off
  drainageScheme, // a DrainageScheme
  drainageAlpha, // in the scheme's own unit
  criticalRayleigh,
  brineDensity, // kg/m³
  light, // flag
  transmission,
  extinction, // 1/m
  algae, // flag
  growingLayer, // m above the ice base
  maxGrowthRate, // 1/s
  lossRate, // 1/s
  halfSaturation, // mmol/m³
  nutrientToCarbon,
  photosyntheticEfficiency, // gC/gChl/s per µE/m²/s
  algalAbsorption, // m²/mg
  oceanNutrient, // mmol/m³
  oceanCarbon, // mmol/m³
  count,
}

export enum LiquidusForm {
  cubicInTemperature, // S = a₁θ + a₂θ² + a₃θ³
  quadraticInSalinity, // θ = a₁S + a₂S²
}

export enum TopType {
  temperature,
  flux,
  energyBalance,
}

export enum DrainageScheme {
  none,
  griewankNotz,
  reesJonesWorster,
}

/** One row per step: its length, and the mean of each forcing over it. */
export enum Forcing {
  dt, // s
  top, // K or W/m², by TopType; the air temperature for an energy balance
  longwave, // W/m²
  windSpeed, // m/s
  relativeHumidity,
  snowDepth, // m
  oceanTemperature, // K
  oceanHeatFlux, // W/m²
  shortwave, // W/m²
  albedo,
  count,
}

/** Numbers that carry from step to step. Checkpoints store them by name: rename none. */
export enum State {
  activeCells, // cells below these are undisturbed water, and are skipped
  disturbedCells,
  previousDt, // s; 0 when there is no step to extrapolate from
  frontsMoved, // flag
  reachedBottom, // flag
  surfaceTemperature, // K
  surfaceHeatFlux, // W/m², into the ice
  litCells, // cells that the last step lit
  leavingLight, // W/m², below those
  // A budget is three numbers in a row: net inflow, its rounding error, summed absolute exchange.
  energyInflow, // J/m²
  energyRounding,
  energyExchange,
  saltInflow, // g/kg m
  saltRounding,
  saltExchange,
  nutrientInflow, // mmol/m²
  nutrientRounding,
  nutrientExchange,
  count,
}

/** Numbers that the kernel reports and never reads back in a later step. */
export enum Report {
  thickness, // m
  solidThickness, // m
  meanSalinity, // g/kg
  integratedChlorophyll, // mg/m²
  energy, // J/m²
  salt, // g/kg m
  nutrient, // mmol/m², dissolved and in algae
  failedCell, // where the last iteration was furthest from convergence
  failedResidual, // K
  traceRows,
  count,
}

/** Arrays in depth order. Face i is the top of cell i. Checkpoints store them by name: rename none. */
export enum Cells {
  enthalpy, // H, J/m³
  salt, // C = φS, g/kg
  potential, // u, K: θ, times warmScale above the melting point
  previousPotential,
  liquidFraction, // φ
  // Work space of the solvers
  startEnthalpy,
  capacity,
  retention,
  downward,
  upward,
  solution,
  scratch, // three arrays in a row
  scratchSecond,
  scratchThird,
  // Derived on request
  temperature, // K
  brineSalinity, // g/kg
  bulkSalinity, // g/kg
  // Brine
  flowFraction, // φ when the flow was last computed
  darcyFlux, // w at faces, m/s, downward
  drainage, // q, 1/s
  rayleighNumber,
  brineVelocity, // w at centres, m/s
  saltSource, // g/kg/s
  // Light
  irradiance, // W/m²
  radiativeHeating, // W/m³
  // Algae
  bulkNutrient, // φN, mmol/m³
  algalCarbon, // mmol/m³
  chlorophyll, // mg/m³
  growthRate, // 1/s
  count,
  // Derived in full on every request, so they can borrow the solvers' work space.
  nutrient = scratch, // N, mmol/m³
  algalHeating = scratchSecond, // W/m³
}

/** One row per iteration of the heat solver. */
export enum Trace {
  residual, // K
  mushyCells, // cells with 0.1 ≤ φ ≤ 0.9
  // Three numbers in a row for each cell: K, volume fraction, g/kg in the brine.
  topTemperature,
  topLiquidFraction,
  topSalinity,
  frontTemperature,
  frontLiquidFraction,
  frontSalinity,
  bottomTemperature,
  bottomLiquidFraction,
  bottomSalinity,
  count,
}

/** The parts of memory, in order. */
export enum Block {
  parameters,
  state,
  report,
  forcing,
  iterations, // one per step of a batch
  residuals,
  trace,
}

export enum Size {
  batchSteps = 256,
}
