// The sliders and switches, and the errors beside them.

import { parseConfig } from "../config/parse";
import { byId, create } from "./dom";
import { presetConfig, type Setup, SLIDERS, type Slider, SWITCHES } from "./setup";

const input = (id: string) => byId<HTMLInputElement>(id);
const rounded = (value: number, digits: number) => String(Number(value.toPrecision(digits)));
/** Notches per decade of a logarithmic slider. */
const NOTCHES = 20;

function position({ step }: Slider, value: number): number {
  return step ? value : Math.round(NOTCHES * Math.log10(value));
}

function placeSlider(name: string): void {
  const { value } = input(name);
  const place = position(SLIDERS[name], Number(value));
  if (!value.trim() || !Number.isFinite(place)) return;
  input(`${name}-slider`).value = String(place);
  input(`${name}-slider`).setAttribute("aria-valuetext", `${value} ${SLIDERS[name].unit}`);
}

export function buildControls(onChange: (changes: Setup["changes"]) => void): void {
  for (const [name, spec] of Object.entries(SLIDERS)) {
    const [min, max] = spec.range.map((end) => position(spec, end));
    const described = { "aria-describedby": `${name}-error` };
    const labelled = { "aria-labelledby": `${name}-label`, ...described };
    const slider = create("input", {
      id: `${name}-slider`,
      type: "range",
      min,
      max,
      step: spec.step ?? 1,
      ...labelled,
    });
    const box = create("input", { id: name, type: "text", autocomplete: "off", ...described });
    const changed = () => {
      placeSlider(name);
      onChange({ [name]: box.value });
    };
    slider.oninput = () => {
      box.value = spec.step ? slider.value : rounded(10 ** (slider.valueAsNumber / NOTCHES), 2);
      changed();
    };
    box.onchange = changed;
    const label = create("label", { id: `${name}-label`, for: name });
    const error = create("p", { id: `${name}-error`, class: "error", role: "alert" });
    byId("sliders").append(create("div", { class: "control" }, label, box, slider, error));
  }

  for (const [name, { label, needs }] of Object.entries(SWITCHES)) {
    const box = create("input", { id: name, type: "checkbox", "aria-describedby": "physics-error" });
    box.onchange = () => {
      // A process brings those that it needs, and takes away those that need it.
      const others = box.checked ? needs : Object.keys(SWITCHES).filter((key) => SWITCHES[key].needs.includes(name));
      const names = [name, ...others.filter((other) => input(other).checked !== box.checked)];
      for (const other of names) input(other).checked = box.checked;
      onChange(Object.fromEntries(names.map((key) => [key, box.checked ? "on" : "off"])));
    };
    byId("switches").append(create("label", { class: "switch" }, box, label));
  }
}

export function showSetup(setup: Setup): void {
  const preset = parseConfig(presetConfig(setup));
  const { top } = preset;
  const varies = top.type === "temperature" && typeof top.temperature !== "number";
  const topLabel = top.type === "energyBalance" ? "Mean air temperature" : varies && "Mean top temperature";
  for (const [name, { label, unit, read }] of Object.entries(SLIDERS)) {
    byId(`${name}-label`).textContent = `${(name === "temperature" && topLabel) || label} (${unit})`;
    input(name).value = setup.changes[name] ?? rounded(read(preset), 3);
    placeSlider(name);
  }
  for (const [name, { read }] of Object.entries(SWITCHES)) {
    input(name).checked = name in setup.changes ? setup.changes[name] === "on" : read(preset);
  }
}

/** Leaves a box alone while someone types in it. */
export function showValue(name: string, value: number): void {
  if (document.activeElement === input(name)) return;
  input(name).value = rounded(value, 3);
  placeSlider(name);
}

export function clearErrors(): void {
  for (const name of [...Object.keys(SLIDERS), "physics", "file", "run"]) byId(`${name}-error`).textContent = "";
  for (const name of Object.keys(SLIDERS)) input(name).removeAttribute("aria-invalid");
}

/** `key` is a config key, or the name of a control. */
export function showError(key: string, message: string): void {
  const slider = Object.keys(SLIDERS).find((name) => name === key || SLIDERS[name].keys.test(key));
  if (slider) input(slider).setAttribute("aria-invalid", "true");
  const isPhysics = /^(ice|brine|light|algae|ocean\.mixing)\b/.test(key);
  const place = slider ?? (isPhysics ? "physics" : /^(file|units|column|maxGap)$/.test(key) ? "file" : "run");
  byId(`${place}-error`).textContent = message;
  // A file can be dropped far from its controls.
  if (place === "file") byId("file-error").scrollIntoView({ block: "nearest" });
}
