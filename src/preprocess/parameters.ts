import { DrainageScheme, LiquidusForm, Parameter, TopType } from "../../assembly/layout";
import type { ResolvedConfig } from "../config/resolved";
import { oceanTheta } from "./initial";
import type { Material } from "./material";

const BOTTOM_LAYER = 0.05; // m
const SCHEMES = { "griewank-notz": DrainageScheme.griewankNotz, "rees-jones-worster": DrainageScheme.reesJonesWorster };

/** Writes the kernel's parameters. Those of a process that is off stay 0. */
export function fillParameters(config: ResolvedConfig, material: Material, target: Float64Array): void {
  const { constants, snow, brine, light, algae } = config;
  const drainage = brine?.drainage === "none" ? undefined : brine?.drainage;
  const warmScale = material.saltFree ? constants.brineConductivity / constants.iceConductivity : 1;
  const water = oceanTheta(config, material);
  const values: Record<Exclude<keyof typeof Parameter, "count">, number | boolean | undefined> = {
    dz: config.grid.dz,
    meltingPoint: material.meltingPoint,
    solidCapacity: material.solidCapacity,
    liquidCapacity: material.liquidCapacity / warmScale,
    latentHeat: material.latentHeat,
    solidConductivity: constants.iceConductivity,
    liquidConductivity: material.saltFree ? constants.iceConductivity : constants.brineConductivity,
    warmScale,
    saltFree: material.saltFree,
    liquidusForm: material.curve.cubic ? LiquidusForm.cubicInTemperature : LiquidusForm.quadraticInSalinity,
    liquidusFirst: material.curve.coefficients[0],
    liquidusSecond: material.curve.coefficients[1],
    liquidusThird: material.curve.coefficients[2],
    tolerance: config.solver.tolerance,
    maxIterations: config.solver.maxIterations,
    trace: config.output.trace,
    topType: TopType[config.top.type],
    snowConductivity: snow.conductivity,
    snowAlbedo: snow.albedo,
    snowExtinction: snow.extinction,
    mixedOcean: config.ocean.mixing === "mixed",
    oceanSalinity: material.oceanSalinity,
    oceanPotential: water > 0 ? water * warmScale : water,
    brine: brine !== undefined,
    saltDiffusivity: brine?.diffusion && (algae || !material.saltFree) && constants.saltDiffusivity,
    expulsion: material.expulsion,
    drainageScheme: drainage && !material.saltFree && SCHEMES[drainage.scheme],
    drainageAlpha: drainage?.alpha,
    criticalRayleigh: drainage?.criticalRayleigh,
    brineDensity: constants.brineDensity,
    light: light !== undefined,
    transmission: light?.transmission,
    extinction: light?.extinction,
    algae: algae !== undefined,
    growingLayer: algae?.layers === "bottom" ? BOTTOM_LAYER : Number.MAX_VALUE,
    maxGrowthRate: algae?.maxGrowthRate,
    lossRate: algae?.lossRate,
    halfSaturation: algae?.halfSaturation,
    nutrientToCarbon: algae?.nutrientToCarbon,
    photosyntheticEfficiency: algae?.photosyntheticEfficiency,
    algalAbsorption: algae?.absorption,
    oceanNutrient: algae?.oceanNutrient,
    oceanCarbon: algae?.oceanCarbon,
  };
  for (const [name, value] of Object.entries(values))
    target[Parameter[name as keyof typeof values]] = Number(value ?? 0);
}
