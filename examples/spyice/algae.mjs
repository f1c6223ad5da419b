// Algae: ten days of growth in the brine of young ice.
// Run it with: node algae.mjs [base folder]

import { Analysis, ConfigSort, createOutputDirectory, PreProcess, SeaIceModel, VisualiseModel } from "nilas/spyice";

const raw = {
  constants: { constants: "real" },
  dt: { dt: 576 },
  S_IC: { S_IC: "S34" },
  iter_max: { iter_max: 1500 },
  dz: { dz: 0.01 },
  model: {
    is_salinity_equation: true,
    is_radiation_equation: true,
    is_algae_equation: true,
    algae_model_BAL_type: "all",
  },
};
const { grid, time } = ConfigSort.getConfig(raw);
const base = process.argv[2] ?? "output";
const directory = createOutputDirectory(base, "S34", "Dirichlet", grid.dz, time.dt, time.steps, "algae");

const { preprocessData, userInput } = PreProcess.getVariables(raw, directory);
userInput.light.shortwave = 50; // W/m²
const results = await SeaIceModel.getResults(preprocessData, userInput);

// `force` lets a second run replace the files of the first.
const analysis = await Analysis.getErrorResults(results, directory, { force: true });
const figures = new VisualiseModel(userInput, results, analysis);
await figures.plotTemperatureHeatmap({ saveFig: true, exportCsv: true, force: true });

console.log(`Ice thickness: ${results.series.thickness.at(-1).toFixed(5)} m`);
console.log(`Chlorophyll: ${results.series.integratedChlorophyll.at(-1).toPrecision(3)} mg/m²`);
console.log(`Written to ${directory}`);
