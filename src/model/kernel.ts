import { instantiateSync } from "@assemblyscript/loader";
import { Block, type Cells, Forcing, Parameter, Report, Size, State, Trace } from "../../assembly/layout";
import { KERNEL_BASE64 } from "../../build/kernel";
import { ConfigError } from "../errors";

/** The exports of assembly/index.ts. Addresses are in bytes. */
type KernelExports = {
  memory: WebAssembly.Memory;
  allocate(cellCount: number, traceRows: number): number;
  blockAddress(block: Block): number;
  cells(name: Cells): number;
  start(): void;
  advance(firstRow: number, count: number): number;
  diagnose(): void;
  takeStock(): void;
  exponential(x: number): number;
  logarithm(x: number): number;
  solveTridiagonal(
    rows: number,
    retention: number,
    downward: number,
    upward: number,
    topLoss: number,
    bottomLoss: number,
    source: number,
    solution: number,
  ): void;
};

/** One instance of the kernel with its own memory, and views of that memory. */
export interface Kernel {
  exports: KernelExports;
  parameters: Float64Array;
  state: Float64Array;
  report: Float64Array;
  forcing: Float64Array;
  iterations: Float64Array;
  residuals: Float64Array;
  trace: Float64Array;
  /** One value per cell, and `extra` more past the bottom. */
  cells(name: Cells, extra?: number): Float64Array;
}

let compiled: Promise<WebAssembly.Module> | undefined;

function compile(): Promise<WebAssembly.Module> {
  // Node 20's atob is written in JavaScript, and would take longer than the quick start.
  if (globalThis.Buffer) return WebAssembly.compile(globalThis.Buffer.from(KERNEL_BASE64, "base64"));
  const text = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return WebAssembly.compile(bytes);
}

async function createInstance(): Promise<KernelExports> {
  if (!compiled) {
    // Node can deadlock if its event loop runs empty while V8 works in the background (nodejs/node#54918).
    const keepAlive = setInterval(() => undefined, 1000);
    compiled = compile().finally(() => clearInterval(keepAlive));
  }
  // The loader's asynchronous form makes Node load its whole fetch stack, which costs 30 ms.
  return instantiateSync<KernelExports>(await compiled, {}).exports;
}

export async function loadKernel(cellCount: number, traceRows = 0): Promise<Kernel> {
  const exports = await createInstance();
  if (!exports.allocate(cellCount, traceRows)) {
    throw new ConfigError(`grid.dz: there is not enough memory for ${cellCount} cells. Use larger cells.`, "grid.dz");
  }
  // The memory never grows again, so these views stay valid.
  const view = (address: number, length: number): Float64Array =>
    new Float64Array(exports.memory.buffer, address, length);
  const block = (name: Block, length: number): Float64Array => view(exports.blockAddress(name), length);
  return {
    exports,
    parameters: block(Block.parameters, Parameter.count),
    state: block(Block.state, State.count),
    report: block(Block.report, Report.count),
    forcing: block(Block.forcing, Forcing.count * Size.batchSteps),
    iterations: block(Block.iterations, Size.batchSteps),
    residuals: block(Block.residuals, Size.batchSteps),
    trace: block(Block.trace, Trace.count * traceRows),
    cells: (name, extra = 0) => view(exports.cells(name), cellCount + extra),
  };
}

/** The members of one of the layout's enums. */
export function namesIn<Layout extends object>(layout: Layout): Exclude<keyof Layout & string, "count">[] {
  return Object.keys(layout).filter((name) => /^\D/.test(name) && name !== "count") as Exclude<
    keyof Layout & string,
    "count"
  >[];
}
