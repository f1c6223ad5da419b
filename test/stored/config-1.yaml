# Format version 1. Every later release must open this file, result-1.nc and checkpoint-1.bin as they are.
version: 1
grid: { dz: 2 cm, depth: 14 cm }
time: { start: 2020-02-28T12:00:00Z, dt: 1 h, steps: 12 }
ice: { liquidus: poly3 }
initial: { iceThickness: 5 cm }
top:
  type: energyBalance
  airTemperature: { time: [0, 12 h], value: [-15 °C, -20 °C] }
  longwave: { mean: 200, amplitude: 20, period: 1 d }
snow: { depth: 1 cm }
ocean: { mixing: mixed, heatFlux: 2 }
light: { shortwave: 100 }
algae: { layers: bottom }
output: { interval: 6 h, trace: true }
observations:
  thickness: { time: [3 h, 9 h], value: [0.06, 0.07] }
