import { Block, Cells, Forcing, Parameter, Report, Size, State, Trace } from "./layout";
import { get, set } from "./simd";

const PARAMETERS = memory.data(8 * Parameter.count, 16);
const STATE = memory.data(8 * State.count, 16);
const REPORT = memory.data(8 * Report.count, 16);
/** The forcing of the step under way. */
const FORCING = memory.data(8 * Forcing.count, 16);

const FORCING_ROWS: usize = (__heap_base + 63) & ~63;
export const ITERATIONS: usize = FORCING_ROWS + 8 * Forcing.count * Size.batchSteps;
export const RESIDUALS: usize = ITERATIONS + 8 * Size.batchSteps;
export const TRACE: usize = RESIDUALS + 8 * Size.batchSteps;

export let cellCount: i32 = 0;
export let traceCapacity: i32 = 0;
let firstArray: usize = 0;
let arrayBytes: usize = 0;

/** Sizes the memory, once. Returns false if the host refuses. */
export function allocate(count: i32, traceRows: i32): bool {
  cellCount = count;
  traceCapacity = traceRows;
  // Pairs reach one cell past either end, so each array has padding. An odd number of cache lines
  // keeps the arrays out of each other's cache sets.
  arrayBytes = (((count + 15) >> 3) | 1) << 6;
  firstArray = ((TRACE + 8 * Trace.count * traceRows + 63) & ~63) + 64;
  const pages = <i32>((firstArray + arrayBytes * Cells.count) >> 16) + 1;
  return memory.grow(max(pages - memory.size(), 0)) >= 0;
}

export function cells(name: Cells): usize {
  return firstArray + arrayBytes * name;
}

export function blockAddress(block: Block): usize {
  if (block === Block.parameters) return PARAMETERS;
  if (block === Block.state) return STATE;
  if (block === Block.report) return REPORT;
  if (block === Block.forcing) return FORCING_ROWS;
  if (block === Block.iterations) return ITERATIONS;
  return block === Block.residuals ? RESIDUALS : TRACE;
}

export function parameter(name: Parameter): f64 {
  return get(PARAMETERS, name);
}
export function parameterPair(name: Parameter): v128 {
  return v128.load64_splat(PARAMETERS + (name << 3));
}
export function enabled(name: Parameter): bool {
  return parameter(name) !== 0;
}

export function state(name: State): f64 {
  return get(STATE, name);
}
export function setState(name: State, value: f64): void {
  set(STATE, name, value);
}
export function activeCells(): i32 {
  return <i32>state(State.activeCells);
}

export function reported(name: Report): f64 {
  return get(REPORT, name);
}
export function report(name: Report, value: f64): void {
  set(REPORT, name, value);
}

export function forcing(name: Forcing): f64 {
  return get(FORCING, name);
}
export function selectForcing(row: i32): void {
  for (let k = 0; k < Forcing.count; k++) set(FORCING, k, get(FORCING_ROWS, row * Forcing.count + k));
}
