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
  depth: 0.05
time:
  dt: 47
  steps: 20
ice:
  model: sharp
  liquidus: linear
initial:
  iceThickness: 0
  iceSalinity: 6
  surfaceTemperature: 265
top:
  type: temperature
  temperature: 265
snow:
  depth: 0
  conductivity: 0.31
  albedo: 0.8
  extinction: 15
ocean:
  salinity: 34
  mixing: still
  temperature: 271.25
  heatFlux: 0
solver:
  tolerance: 0.000001
  maxIterations: 500
output:
  interval: 470
  fields: [ temperature, liquidFraction, enthalpy, brineSalinity, bulkSalinity ]
  trace: false
