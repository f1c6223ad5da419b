// The enums that number the kernel's memory. They are valid as AssemblyScript and as TypeScript.

import { budgetNames, declared, stateNames } from "../src/config/declared";
import { PROCESSES } from "../src/processes";

const namesOf = (declarations: [string, ...unknown[]][]): string[] => declarations.map(([name]) => name);

function enumOf(title: string, members: readonly string[]): string {
  const twice = members.find((name, index) => members.indexOf(name) !== index);
  if (twice) throw new Error(`Two processes declare ${title}.${twice}. Rename one.`);
  return `export enum ${title} {\n${members.map((name) => `  ${name},\n`).join("")}}\n`;
}

export function kernelLayout(): string {
  const state = [
    ...declared("state").flatMap(([name, declaration]) => stateNames(name, declaration)),
    ...namesOf(declared("series").filter(([, { mean }]) => mean === true)),
    ...namesOf(declared("budgets")).flatMap(budgetNames),
  ];
  const reports = [
    ...namesOf(declared("series")).filter((name) => !state.includes(name)),
    ...PROCESSES.flatMap(({ reports = [] }) => reports),
  ];
  return [
    enumOf("Parameter", [...namesOf(declared("parameters")), "count"]),
    enumOf("Forcing", ["dt", ...namesOf(declared("forcing")), "count"]),
    enumOf("State", [...state, "count"]),
    enumOf(
      "StateCount",
      declared("state").flatMap(([name, { count }]) => (count ? [`${name} = ${count}`] : [])),
    ),
    enumOf("Report", [...reports, "count"]),
    enumOf("Cells", [...namesOf(declared("arrays")), "count"]),
    ...declared("choices").map(([title, members]) => enumOf(title, members)),
  ].join("\n");
}
