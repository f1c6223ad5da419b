// Heat and salt: brine drains from the growing ice.
// Run it with: node heat-and-salt.mjs [base folder]

import { Analysis, ConfigSort, createOutputDirectory, PreProcess, SeaIceModel, VisualiseModel } from "nilas/spyice";

const raw = {
  constants: { constants: "real" },
  dt: { dt: 47 },
  S_IC: { S_IC: "S34" },
  iter_max: { iter_max: 1500 },
  dz: { dz: 0.01 },
  model: { is_salinity_equation: true },
};
const { grid, time } = ConfigSort.getConfig(raw);
const base = process.argv[2] ?? "output";
const directory = createOutputDirectory(base, "S34", "Dirichlet", grid.dz, time.dt, time.steps, "heat-and-salt");

const { preprocessData, userInput } = PreProcess.getVariables(raw, directory);
userInput.ice.liquidus = "frezchem"; // userInput is a Nilas config, and edits to it take effect.
const results = await SeaIceModel.getResults(preprocessData, userInput);

// `force` lets a second run replace the files of the first.
const analysis = await Analysis.getErrorResults(results, directory, { force: true });
const figures = new VisualiseModel(userInput, results, analysis);
await figures.plotTemperatureHeatmap({ saveFig: true, exportCsv: true, force: true });

console.log(`Ice thickness: ${results.series.thickness.at(-1).toFixed(5)} m`);
console.log(`Mean salinity: ${results.series.meanSalinity.at(-1).toFixed(2)} g/kg`);
console.log(`Written to ${directory}`);
