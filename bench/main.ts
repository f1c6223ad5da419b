// npm run bench [-- FILTER]: times the built package on the cases whose names contain FILTER.

import { cpus } from "node:os";
import { CASES } from "./cases";
import { type Measurement, measure } from "./measure";
import { table } from "./table";

const filter = process.argv.slice(2).join(" ");
const chosen = CASES.filter(({ name }) => name.includes(filter));
if (chosen.length === 0) {
  console.error(`No case's name contains "${filter}". The cases are:\n${CASES.map(({ name }) => name).join("\n")}`);
  process.exit(2);
}

const { simulate }: typeof import("../src/index") = await import(new URL("../dist/index.js", import.meta.url).href);
const measurements: Measurement[] = [];
for (const each of chosen) {
  console.error(`Timing ${each.name}…`);
  measurements.push(await measure(simulate, each));
}
console.log(`\nNode ${process.version} on ${cpus()[0]?.model ?? process.arch}\n\n${table(measurements)}`);
