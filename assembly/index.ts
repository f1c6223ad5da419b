export { takeStock } from "./budget";
export { diagnose } from "./diagnose";
export { solveTridiagonal } from "./linalg/tridiagonal";
export { allocate, blockAddress, cells } from "./memory";
export { advance, start } from "./step";
