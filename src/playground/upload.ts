// The forcing file: drop or choose it, then pick a column and what it drives.

import type { Remote } from "comlink";
import { showError } from "./controls";
import { byId, create, report } from "./dom";
import type { Forcing } from "./forcing";
import type { Engine } from "./worker";

/** Gives the function that tells the present choice. */
export function connectUpload(engine: Remote<Engine>, onChange: () => void): () => Forcing | undefined {
  const picker = byId<HTMLInputElement>("file");
  const column = byId<HTMLSelectElement>("column");
  const quantity = byId<HTMLSelectElement>("quantity");
  const units = byId<HTMLInputElement>("units");
  const choice = () =>
    column.value ? { column: Number(column.value), quantity: quantity.value, units: units.value.trim() } : undefined;

  function changed(): void {
    for (const [name, key] of Object.entries({ temperature: "top.temperature", heatFlux: "ocean.heatFlux" })) {
      for (const id of [name, `${name}-slider`]) byId<HTMLInputElement>(id).disabled = choice()?.quantity === key;
    }
    onChange();
  }

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    byId("file-error").textContent = "";
    byId("file-box").ariaBusy = "true";
    const opened = await engine.open(file);
    byId("file-box").ariaBusy = "false";
    if (opened.kind === "failed") return showError("file", opened.message);
    const wasForced = choice() !== undefined;
    const options = opened.columns.map((name, value) => create("option", { value }, name));
    column.replaceChildren(create("option", { value: "" }, "Choose a column"), ...options);
    units.value = "";
    byId("file-name").textContent = [`${file.name}.`, ...opened.notes].join(" ");
    byId("file-choice").hidden = false;
    if (options.length === 1) column.value = "0";
    if (wasForced || choice()) changed();
    column.focus();
  }

  picker.onchange = () => {
    open(picker.files?.[0]).catch(report);
    picker.value = "";
  };
  column.onchange = quantity.onchange = units.onchange = changed;
  byId("remove").onclick = () => {
    column.replaceChildren();
    byId("file-choice").hidden = true;
    picker.focus();
    changed();
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]).catch(report);
  };
  return choice;
}
