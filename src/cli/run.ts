import { parseConfig } from "../config/parse";
import { ConfigError } from "../errors";
import type { Result } from "../model/result";
import { simulate } from "../model/simulate";
import { type Files, isFile } from "../node/files";
import { assembleConfig } from "../node/load-config";
import { saveFolder } from "../node/results";
import { describeRun } from "./describe";
import { checkOutput, withOutputFolder } from "./output-folder";
import { createProgress } from "./progress";

interface RunOptions {
  out?: string;
  force?: boolean;
  json?: boolean;
  plots: boolean;
}

/** An argument with "=" is an override, unless a file has that name. */
async function splitSettings(settings: string[]): Promise<{ path?: string; overrides: string[] }> {
  const paths: string[] = [];
  const overrides: string[] = [];
  for (const setting of settings) (setting.includes("=") && !(await isFile(setting)) ? overrides : paths).push(setting);
  if (paths.length > 1) {
    throw new ConfigError(
      `Expected one config file, but got ${paths.map((path) => `"${path}"`).join(" and ")}. ` +
        "Write each override as key=value with no spaces, such as grid.dz=1mm.",
    );
  }
  return { path: paths[0], overrides };
}

async function drawFigures(result: Result): Promise<Files> {
  const { standardFigures, toPng } = await import("../plot");
  const files: Files = {};
  for (const { name, svg } of standardFigures(result)) files[`${name}.png`] = await toPng(svg);
  return files;
}

export async function run(settings: string[], options: RunOptions): Promise<void> {
  const { path, overrides } = await splitSettings(settings);
  const config = await assembleConfig(path, overrides);
  parseConfig(config);
  const output = { ...options, configPath: path };
  await checkOutput(output);

  const progress = createProgress();
  const result = await simulate(config, { onProgress: progress.update }).finally(progress.stop);
  for (const warning of result.warnings) console.error(`warning: ${warning}`);

  // A figure that fails must not cost the data of a long run.
  let figures: Files = {};
  let figureError: Error | undefined;
  try {
    if (options.plots) figures = await drawFigures(result);
  } catch (cause) {
    figureError = new Error(`The data are saved, but the figures failed: ${(cause as Error).message}`, { cause });
  }

  const summary = await withOutputFolder(output, async (folder) => ({
    ...(await saveFolder(result, folder, figures, options)),
    folder,
  }));
  console.log(options.json ? JSON.stringify(summary, null, 2) : describeRun(summary, result.config));
  if (figureError) throw figureError;
}
