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
  dz: 0.01
  depth: 0.4
time:
  dt: 3600
  steps: 48
ice:
  model: mushy
  liquidus: linear
initial:
  iceThickness: 0.3
  iceSalinity: 6
  surfaceTemperature: 270
top:
  type: energyBalance
  airTemperature: 277
  longwave: 330
  windSpeed: 5
  relativeHumidity: 0.9
snow:
  depth: 0
  conductivity: 0.31
  albedo: 0.8
  extinction: 15
ocean:
  salinity: 34
  mixing: mixed
  heatFlux: 0
brine:
  diffusion: true
  expulsion: true
  drainage:
    scheme: griewank-notz
    alpha: 0.000584
    criticalRayleigh: 4.89
solver:
  tolerance: 0.000001
  maxIterations: 500
output:
  interval: 86400
  fields: [ temperature, liquidFraction, enthalpy, brineSalinity, bulkSalinity, brineVelocity, rayleighNumber, saltSource ]
  trace: false
