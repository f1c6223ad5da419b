// SPyIce's quick-start notebook: sea water freezes under a top at 265 K.
// Run it with: node quick-start.mjs [base folder]

import { Analysis, ConfigSort, createOutputDirectory, PreProcess, SeaIceModel, VisualiseModel } from "nilas/spyice";

const raw = {
  constants: { constants: "real" },
  dt: { dt: 47 },
  S_IC: { S_IC: "S34" },
  iter_max: { iter_max: 1500 },
  dz: { dz: 0.01 },
};
const { grid, time } = ConfigSort.getConfig(raw);
const base = process.argv[2] ?? "output";
const directory = createOutputDirectory(base, "S34", "Dirichlet", grid.dz, time.dt, time.steps, "quick-start");

const { preprocessData, userInput } = PreProcess.getVariables(raw, directory);
const results = await SeaIceModel.getResults(preprocessData, userInput);

// `force` lets a second run replace the files of the first.
const analysis = await Analysis.getErrorResults(results, directory, { force: true });
const figures = new VisualiseModel(userInput, results, analysis);
await figures.plotTemperatureHeatmap({ saveFig: true, exportCsv: true, force: true });

console.log(`Ice thickness: ${results.series.thickness.at(-1).toFixed(5)} m`);
console.log(`Analytical thickness: ${analysis.exact.thickness.at(-1).toFixed(5)} m`);
console.log(`Largest temperature error: ${analysis.exact.temperature.lInf.at(-1).toFixed(3)} K`);
console.log(`Written to ${directory}`);
