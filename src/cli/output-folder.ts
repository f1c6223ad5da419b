// Where a run's files go. The place is checked before the run, and made only after it.

import { mkdir, rmdir } from "node:fs/promises";
import { join, parse, resolve } from "node:path";
import { InputError } from "../errors";
import { checkWritable, errorCode, namesIn, reasonFor } from "../node/files";
import { DATA_FILES } from "../node/results";

const DEFAULT_PARENT = "output";

export interface Output {
  out?: string;
  force?: boolean;
  plots: boolean;
  configPath?: string;
}

export async function checkOutput({ out, force, plots, configPath }: Output): Promise<void> {
  if (out === "") throw new InputError("--out is empty. Give a folder, or leave the option out.");
  await checkWritable(out ?? DEFAULT_PARENT);
  if (out === undefined) return;

  const names = await namesIn(out);
  if (configPath && resolve(configPath) === resolve(out, "config.yaml") && !names.includes("result.nc")) {
    throw new InputError("the run would write its own config.yaml over this one. Choose another --out folder.", {
      file: configPath,
    });
  }
  // Which figures there are depends on the result, so any PNG may be in the way.
  const inTheWay = names.find((name) => DATA_FILES.includes(name) || (plots && name.endsWith(".png")));
  if (inTheWay && !force) {
    throw new InputError(`already holds ${inTheWay}. Choose another --out folder, or add --force to replace results.`, {
      file: out,
    });
  }
}

/** Makes output/NAME-001 or the next number. `mkdir` is atomic, so runs side by side get a folder each. */
async function makeFreshFolder(name: string): Promise<string> {
  const numbers = (await namesIn(DEFAULT_PARENT))
    .filter((entry) => entry.startsWith(`${name}-`))
    .map((entry) => entry.slice(name.length + 1))
    .filter((suffix) => /^\d{3,7}$/.test(suffix));
  for (let number = numbers.reduce((most, suffix) => Math.max(most, Number(suffix)), 0) + 1; ; number++) {
    const folder = join(DEFAULT_PARENT, `${name}-${String(number).padStart(3, "0")}`);
    try {
      await mkdir(DEFAULT_PARENT, { recursive: true });
      await mkdir(folder);
      return folder;
    } catch (cause) {
      if (errorCode(cause) === "EEXIST" && (await namesIn(DEFAULT_PARENT)).length > 0) continue;
      throw new Error(`Cannot make ${folder}: ${reasonFor(cause)}. Choose another folder with --out.`, { cause });
    }
  }
}

/** Calls `write` with the chosen folder, or a fresh one. */
export async function withOutputFolder<Value>(
  { out, configPath }: Output,
  write: (folder: string) => Promise<Value>,
): Promise<Value> {
  const folder = out ?? (await makeFreshFolder(configPath ? parse(configPath).name : "run"));
  // The run is over: a first Ctrl-C lets the files be completed.
  const finishFirst = () => console.error("Finishing the files. Press Ctrl-C again to stop at once.");
  process.once("SIGINT", finishFirst);
  try {
    return await write(folder);
  } catch (error) {
    if (out === undefined) await rmdir(folder).catch(() => undefined);
    throw error;
  } finally {
    process.off("SIGINT", finishFirst);
  }
}
