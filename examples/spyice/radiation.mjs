// Radiation: sunlight warms the ice from within.
// Run it with: node radiation.mjs [base folder]

import { Analysis, ConfigSort, createOutputDirectory, PreProcess, SeaIceModel, VisualiseModel } from "nilas/spyice";

const raw = {
  constants: { constants: "real" },
  dt: { dt: 47 },
  S_IC: { S_IC: "S34" },
  iter_max: { iter_max: 1500 },
  dz: { dz: 0.01 },
  model: { is_salinity_equation: true, is_radiation_equation: true },
};
const { grid, time } = ConfigSort.getConfig(raw);
const base = process.argv[2] ?? "output";
const directory = createOutputDirectory(base, "S34", "Dirichlet", grid.dz, time.dt, time.steps, "radiation");

const { preprocessData, userInput } = PreProcess.getVariables(raw, directory);
userInput.light.shortwave = 100; // W/m²
const results = await SeaIceModel.getResults(preprocessData, userInput);

// `force` lets a second run replace the files of the first.
const analysis = await Analysis.getErrorResults(results, directory, { force: true });
const figures = new VisualiseModel(userInput, results, analysis);
await figures.plotTemperatureHeatmap({ saveFig: true, exportCsv: true, force: true });

console.log(`Ice thickness: ${results.series.thickness.at(-1).toFixed(5)} m`);
console.log(`Heating of the top cell: ${results.fields.radiativeHeating.at(-results.depth.length).toFixed(2)} W/m³`);
console.log(`Written to ${directory}`);
