export { takeStock } from "./budget";
export { diagnose } from "./diagnose";
export { exponential, logarithm } from "./elementary";
export { solveTridiagonal } from "./linalg/tridiagonal";
export { allocate, blockAddress, cells } from "./memory";
export { advance, start } from "./step";
