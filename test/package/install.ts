// What a user does to get the package: an empty project somewhere else, and `npm install`.

import { execFile } from "node:child_process";
import { mkdtemp, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Neumann's thickness for the quick start, m, and the relative error allowed on its 1 cm cells. */
export const EXACT_THICKNESS = 0.0753063;
export const ALLOWED_ERROR = 3.3e-3;

/** Returns standard output, and rejects unless the exit status is 0. */
export async function run(cwd: string, command: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(command, words, { cwd })).stdout;
}

export async function emptyProject(): Promise<string> {
  const project = await mkdtemp(join(tmpdir(), "nilas user "));
  await writeFile(join(project, "package.json"), JSON.stringify({ name: "user", private: true }));
  return project;
}

function install(project: string, source: string): Promise<string> {
  return run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
}

export async function installTarball(project: string): Promise<void> {
  const [{ filename }] = JSON.parse(await run(ROOT, "npm", "pack", "--json", "--pack-destination", project));
  await install(project, `./${filename}`);
}

/** Installs the last commit, not the working tree. */
export async function installFromGit(project: string): Promise<void> {
  const commit = (await run(ROOT, "git", "rev-parse", "HEAD")).trim();
  await install(project, `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}#${commit}`);
}
