import { execFileSync } from "node:child_process";
import ts from "typescript";
import { expect, test } from "vitest";

test.each(["index", "io/index", "node/index", "plot/index", "spyice/index"])(
  "src/%s keeps its values and types",
  (entry) => {
    const file = `src/${entry}.ts`;
    const program = ts.createProgram([file], { noResolve: true, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const source = program.getSourceFile(file);
    const symbol = source && checker.getSymbolAtLocation(source);
    if (!symbol) throw new Error(`${file} is not a module`);
    expect(
      checker
        .getExportsOfModule(symbol)
        .map(({ name }) => name)
        .sort(),
    ).toMatchSnapshot();
  },
);

test.each(["run", "plot", "sweep", "inspect", "init", "playground"])(
  "nilas %s keeps its flags",
  (command) => {
    const help = execFileSync(process.execPath, ["--import", "tsx", "src/cli/main.ts", command, "--help"]).toString();
    expect(help.match(/(?<=^ {2})(-\w, )?--[\w-]+/gm)?.sort()).toMatchSnapshot();
  },
  60_000,
);
