// The page: turns changes of the set-up into runs in the worker, and shows how they end.

import { proxy, wrap } from "comlink";
import { FIELDS, SERIES, type Variable } from "../config/variables";
import { formatLength, formatNumber, formatTime } from "../plot/axes";
import { buildControls, clearErrors, showError, showSetup, showValue } from "./controls";
import { byId, coalesced, create, download, report } from "./dom";
import { connectFigures } from "./figures";
import { DAY, fromQuery, PRESETS, toQuery } from "./setup";
import { connectUpload } from "./upload";
import type { Engine, Outcome } from "./worker";

/** ms. A run may go on for this long although a newer one waits, or a moving slider would never get a picture. */
const PATIENCE = 400;
/** ms. Browsers limit how often a page may change its URL. */
const URL_DELAY = 300;
/** Across the ice. With fewer, the grid shows in the figures. */
const FEW_CELLS = 15;

const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
worker.onerror = () => report("The model could not start. Reload the page, in a browser with WebAssembly SIMD.");
const engine = wrap<Engine>(worker);
const { setup, problems } = fromQuery(location.search);
const progress = byId<HTMLProgressElement>("progress");
const drawFigures = connectFigures(engine);
const forcing = connectUpload(engine, request);

/** Counts requests, so that a run can tell whether it is still the latest. */
let requests = 0;
let cancelled = false;
let runningSince: number | undefined;
let cancelTimer = 0;
let urlTimer = 0;

function setState(state: "running" | Outcome["kind"], message: string): void {
  document.body.dataset.state = state;
  byId("status").textContent = message;
  byId("run").textContent = state === "running" ? "Cancel" : "Run again";
}

function offer(id: string, names: string[], table: Record<string, Variable>, fallback: string): void {
  const select = byId<HTMLSelectElement>(id);
  if (Array.from(select.options, ({ value }) => value).join() === names.join()) return;
  const chosen = names.includes(select.value) ? select.value : fallback;
  select.replaceChildren(...names.map((value) => create("option", { value }, table[value].label)));
  select.value = chosen;
}

async function showResult(outcome: Extract<Outcome, { kind: "done" }>): Promise<void> {
  const { thickness, thickest, dz, exact, duration, warnings, fields } = outcome;
  const series = outcome.series.filter((name) => name !== "thickness");
  const isFresh = byId<HTMLSelectElement>("field").length === 0;
  if (isFresh) byId<HTMLInputElement>("moment").valueAsNumber = outcome.thickestMoment;
  const has = (name: string) => fields.includes(name);
  offer("field", fields, FIELDS, has("chlorophyll") ? "chlorophyll" : has("saltSource") ? "bulkSalinity" : fields[0]);
  const usual = has("chlorophyll") ? "integratedChlorophyll" : has("saltSource") ? "meanSalinity" : "surfaceHeatFlux";
  offer("variable", series, SERIES, usual);
  await drawFigures();
  const ice = thickness > 0 ? `${formatLength(thickness)} of ice` : "No ice";
  byId("summary").textContent = `${ice} after ${formatTime(duration, duration, undefined)}`;
  const peak = thickest > 1.01 * thickness ? `${formatLength(thickest)} at its thickest` : "";
  byId("exact").textContent = exact ? `Exact: ${formatLength(exact.thickness)} (${exact.name})` : peak;
  const isCoarse = thickest > 0 && thickest < FEW_CELLS * dz;
  byId("hint").textContent = isCoarse ? "Few cells span the ice, so the curves have steps. Try a smaller dz." : "";
  byId("warnings").replaceChildren(...warnings.map((warning) => create("li", {}, warning)));
  byId<HTMLFieldSetElement>("downloads").disabled = false;
}

const run = coalesced(async () => {
  if (cancelled) return;
  const number = requests;
  runningSince = performance.now();
  progress.value = 0;
  const outcome = await engine.run(setup, forcing());
  runningSince = undefined;
  clearTimeout(cancelTimer);
  if (outcome.kind === "done") await showResult(outcome);
  if (number !== requests) return;
  if (outcome.kind === "failed") {
    showError(outcome.key, outcome.message);
    setState("failed", "This set-up did not run: see the message in red.");
  } else if (outcome.kind === "done") {
    // A forcing file may have cut the run short.
    if (setup.changes.duration === undefined) showValue("duration", outcome.duration / DAY);
    const { cells, steps, milliseconds: ms } = outcome;
    const time = ms < 1000 ? `${formatNumber(ms, 2)} ms` : `${formatNumber(ms / 1000)} s`;
    setState("done", `${cells.toLocaleString("en")} cells × ${steps.toLocaleString("en")} steps in ${time}`);
  }
});

function request(): void {
  requests++;
  cancelled = false;
  clearErrors();
  setState("running", "Running…");
  clearTimeout(cancelTimer);
  if (runningSince !== undefined) {
    cancelTimer = window.setTimeout(() => engine.cancel(), runningSince + PATIENCE - performance.now());
  }
  run();
}

function changed(): void {
  clearTimeout(urlTimer);
  urlTimer = window.setTimeout(() => history.replaceState(null, "", toQuery(setup)), URL_DELAY);
  byId("link-error").textContent = "";
  request();
}

function showPreset(): void {
  for (const name of PRESETS.keys()) byId(`preset-${name}`).ariaPressed = String(name === setup.preset);
  byId("description").textContent = PRESETS.get(setup.preset)?.description ?? "";
  showSetup(setup);
}

for (const [name, { label }] of PRESETS) {
  const button = create("button", { id: `preset-${name}` }, label);
  button.onclick = () => {
    Object.assign(setup, { preset: name, changes: {} });
    // Each preset opens on the variables that show it best.
    for (const id of ["field", "variable"]) byId(id).replaceChildren();
    showPreset();
    changed();
  };
  byId("presets").append(button);
}

byId("run").onclick = () => {
  if (document.body.dataset.state !== "running") return request();
  requests++;
  cancelled = true;
  engine.cancel();
  setState("cancelled", "Cancelled. Any figures are those of the last finished run.");
};

for (const button of byId("downloads").querySelectorAll("button")) {
  button.onclick = () => engine.file(button.value).then((blob) => download(button.value, blob), report);
}

engine.onProgress(
  proxy((fraction: number) => {
    progress.value = fraction;
  }),
);
buildControls((changes) => {
  Object.assign(setup.changes, changes);
  changed();
});
showPreset();
byId("link-error").textContent = problems.join(" ");
request();
