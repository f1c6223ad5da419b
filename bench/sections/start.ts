import { buildSync } from "esbuild";
import { median } from "../measure";
import { ROOT, runInNode, type Section } from "../section";
import { against } from "../table";

const PROCESSES = 9;

function milliseconds(source: string): number {
  const begin = performance.now();
  runInNode(source);
  return performance.now() - begin;
}

/** Everything that `import "nilas"` loads, with the WASM that it embeds. */
function minifiedKilobytes(): number {
  const { outputFiles } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["dist/index.js"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].contents.length / 1000;
}

export const start: Section = {
  name: "cold",
  title: `a new process (median of ${PROCESSES}), and the size of the core`,
  async run() {
    const sources = ["", 'import "nilas";', 'import { simulate } from "nilas"; await simulate();'];
    // In turns, so that a busy moment slows all three alike.
    const rounds = Array.from({ length: PROCESSES }, () => sources.map(milliseconds));
    const [bare, imported, simulated] = sources.map((_, index) => median(rounds.map((round) => round[index])));
    const size = minifiedKilobytes();
    return [
      { Measure: "bare Node, ms", Value: bare },
      { Measure: "import, ms over bare Node", Value: imported - bare },
      {
        Measure: "import and quick start, ms over bare Node",
        Value: simulated - bare,
        ...against(simulated - bare, 50),
      },
      { Measure: "minified with WASM, kB", Value: size, ...against(size, 220) },
    ];
  },
};
