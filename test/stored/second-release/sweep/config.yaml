# The config that this Nilas 0.1.0 sweep starts from. The swept keys are in sweep.csv.
time:
  steps: 20
grid:
  depth: 5cm
output:
  interval: 470
