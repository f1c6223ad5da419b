// The list of the weather sources: every file in src/read/sources declares one.

import { readdirSync } from "node:fs";

export function sourceList(): string {
  const names = readdirSync("src/read/sources")
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -3))
    .sort();
  return [
    'import type { Source } from "../src/read/source";',
    ...names.map((name, index) => `import { source as source${index} } from "../src/read/sources/${name}";`),
    `\nexport const SOURCES: Source[] = [${names.map((_, index) => `source${index}`).join(", ")}];\n`,
  ].join("\n");
}
