// Bundled packages lose their own licence files, so the build gathers them into one that ships.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Metafile, Plugin } from "esbuild";

/** Parts of its standard library are compiled into the kernel. */
const COMPILER = "node_modules/assemblyscript";
/** It comes from the compiler's repository, under the same licence, and has no copy of that. */
const LOADER = "node_modules/@assemblyscript/loader";

function bundledPackages({ outputs }: Metafile, copied: string[]): string[] {
  const files = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set([COMPILER, ...copied, ...folders])].sort();
}

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const source = folder === LOADER ? COMPILER : folder;
  const files = readdirSync(source).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file to ship. List it under "dependencies".`);
  const texts = files.map((file) => readFileSync(join(source, file), "utf8").trim());
  return [`${"=".repeat(80)}\n${name} ${version} (${license})`, ...texts].join("\n\n");
}

export function licenceNotices(path: string, copied: string[] = []): Plugin {
  return {
    name: "licence-notices",
    setup(build) {
      build.initialOptions.metafile = true;
      build.onEnd(({ metafile }) => {
        if (!metafile) return;
        const notices = bundledPackages(metafile, copied).map(notice);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(
          path,
          `${["The files in this folder hold code from these packages.", ...notices].join("\n\n")}\n`,
        );
      });
    },
  };
}
