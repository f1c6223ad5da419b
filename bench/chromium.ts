import { buildSync } from "esbuild";
import type { Config } from "../src/index";
import { openPage } from "../test/browser/support";
import type { Measurement } from "./measure";
import { ROOT } from "./section";

// benchmark.js finds lodash at run time, which a bundler cannot follow, so both come as classic scripts.
const PAGE = `<!doctype html>
<script src="node_modules/lodash/lodash.js"></script>
<script src="node_modules/benchmark/benchmark.js"></script>
<script type="importmap">{ "imports": { "benchmark": "data:text/javascript,export default Benchmark" } }</script>
<script type="module">
  import { simulate } from "./dist/index.js";
  import { measure } from "./measure.js";
  window.measure = (config) => measure(simulate, config);
</script>`;

/** Runs measure.ts on the built package inside Chromium. */
export async function openChromium() {
  const [script] = buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["bench/measure.ts"],
    format: "esm",
    write: false,
  }).outputFiles;
  const { page, version, close } = await openPage(ROOT, { "/index.html": PAGE, "/measure.js": script.text });
  return {
    name: `Chromium ${version}`,
    measure: (config: Config) => page.evaluate<Measurement>(`measure(${JSON.stringify(config)})`),
    close,
  };
}
