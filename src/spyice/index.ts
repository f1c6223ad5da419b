// nilas/spyice: SPyIce's workflow, step by step, over the library.

export { Analysis, type ErrorResults } from "./analysis";
export { createOutputDirectory } from "./directory";
export { ConfigSort, PreProcess, type PreprocessData, SeaIceModel } from "./model";
export type { UserInput } from "./translate";
export { VisualiseModel } from "./visualise";
