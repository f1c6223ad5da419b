// Node reserves 10 GB of addresses for each WebAssembly memory, to catch stray accesses without checking each one.
// Under `ulimit -v` that fails, so the command starts again with a flag that makes Node check instead.

import { addressLimit } from "../node/threads";

const FLAG = "--disable-wasm-trap-handler";
/** Bytes. A sweep on many cores holds thousands of memories, so any lower limit can be met. */
const AMPLE = 1e14;

export function needsRestart(): boolean {
  if (addressLimit() >= AMPLE) return false;
  const isSet = process.execArgv.includes(FLAG) || process.env.NODE_OPTIONS?.includes(FLAG);
  return !isSet && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** Runs the same command with the flag, and ends as that does. */
export async function restart(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  // A terminal sends its Ctrl-C to both processes, and a second one would stop the saving of files.
  const passOn = (signal: NodeJS.Signals): unknown =>
    (signal === "SIGINT" && process.stdin.isTTY) || child.kill(signal);
  for (const signal of signals) process.on(signal, passOn);
  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) => {
    child.on("error", reject).on("exit", (...ending) => resolve(ending));
  });
  for (const each of signals) process.off(each, passOn);
  process.exitCode = status ?? 1;
  if (signal) process.kill(process.pid, signal);
}
