# Every setting of a Nilas 0.1.0 run, in SI units. Repeat it with: nilas run config.yaml

version: 1
constants:
  iceDensity: 917
  iceHeatCapacity: 2000
  iceConductivity: 2
  brineDensity: 1028
  brineHeatCapacity: 3985
  brineConductivity: 0.6
  latentHeat: 334774
  saltDiffusivity: 2e-9
grid:
  dz: 0.005
  depth: 0.6
  adaptive:
    growth: 0.5
    maxDz: 0.04
time:
  dt: 3600
  start: 2022-06-01T00:00:00Z
  steps: 48
site:
  latitude: 72
  longitude: -140
ice:
  model: mushy
  liquidus: seawater
initial:
  iceThickness: 0.3
  iceSalinity: 6
  surfaceTemperature: 271.4616412572613
  surface: snow
  snowDepth: 0.15
top:
  type: energyBalance
  airTemperature:
    mean: 272
    amplitude: 4
    period: 86400
    phase: 0
  windSpeed: 5
  relativeHumidity: 0.9
  cloudFraction: 0.7
  precipitation: 0.0000347222222222222
snow:
  model: evolving
  depth: 0
  conductivity: 0.31
  albedo: 0.84
  extinction: 15
  meltingAlbedo: 0.77
  density: 330
  flooding: true
ocean:
  salinity: 31
  mixing: slab
  temperature: 271.4616412572613
  heatFlux: 3
  depth: 10
brine:
  diffusion: true
  expulsion: true
  drainage:
    scheme: griewank-notz
    alpha: 0.000584
    criticalRayleigh: 4.89
  permeability: growth-rate
  flushing: true
light:
  shortwave: sun
  albedo: evolving
  transmission: 0.17
  extinction: 1.5
  iceAlbedo: 0.7
  meltingIceAlbedo: 0.65
  waterAlbedo: 0.06
algae:
  layers: all
  maxGrowthRate: 0.0000099537037037037
  lossRate: 0.00000173611111111111
  halfSaturation: 1.6
  nutrientToCarbon: 0.12
  photosyntheticEfficiency: 0.0001
  absorption: 0.008
  oceanNutrient: 40
  oceanCarbon: 0.05
  iceNutrient: 15
  iceCarbon: 0.01
solver:
  tolerance: 0.000001
  maxIterations: 500
output:
  interval: 86400
  dz: 0.04
  fields:
    [
      temperature,
      liquidFraction,
      enthalpy,
      brineSalinity,
      bulkSalinity,
      brineVelocity,
      rayleighNumber,
      saltSource,
      plateSpacing,
      permeability,
      irradiance,
      radiativeHeating,
      nutrient,
      algalCarbon,
      chlorophyll,
      growthRate,
      algalHeating,
      cellSize
    ]
  trace: false
