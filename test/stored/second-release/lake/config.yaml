# Every setting of a Nilas 0.1.0 run, in SI units. Repeat it with: nilas run config.yaml

version: 1
constants:
  iceDensity: 917
  iceHeatCapacity: 2000
  iceConductivity: 2
  brineDensity: 1000
  brineHeatCapacity: 4210
  brineConductivity: 0.6
  latentHeat: 334774
  saltDiffusivity: 2e-9
grid:
  dz: 0.02
  depth: 0.3
time:
  dt: 3600
  steps: 48
ice:
  model: sharp
  liquidus: linear
initial:
  iceThickness: 0.07
  iceSalinity: 0
  surfaceTemperature: 260
  surface: snow
  snowDepth: 0.02
top:
  type: energyBalance
  airTemperature:
    file: config.top.airTemperature.json
  longwave: 220
  windSpeed: 5
  relativeHumidity: 0.9
  precipitation: 0.0000231481481481481
snow:
  model: evolving
  depth: 0
  conductivity: 0.15
  albedo: 0.84
  extinction: 15
  meltingAlbedo: 0.77
  density: 250
  flooding: true
ocean:
  salinity: 0
  mixing: slab
  temperature: 275
  heatFlux: 0
  depth: 9
  stratifiedDepth: 7
light:
  shortwave: 40
  albedo: evolving
  transmission: 0.5
  extinction: 2.1
  iceAlbedo: 0.45
  meltingIceAlbedo: 0.4
  waterAlbedo: 0.06
solver:
  tolerance: 0.000001
  maxIterations: 500
output:
  interval: 86400
  fields: [ temperature, liquidFraction, enthalpy, brineSalinity, bulkSalinity, irradiance, radiativeHeating ]
  trace: false
