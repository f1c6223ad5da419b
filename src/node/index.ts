// nilas/node: configs and results as files.

export { loadConfig } from "./load-config";
export { loadResult, saveResult } from "./results";
export type { SweepRow } from "./sweep/outcome";
export type { SweepParameters } from "./sweep/prepare";
export { type SweepOptions, type SweepProgress, sweep } from "./sweep/sweep";
