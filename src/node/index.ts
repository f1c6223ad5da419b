// nilas/node: configs and results as files.

export { loadConfig } from "./load-config";
export { loadResult, saveResult } from "./results";
