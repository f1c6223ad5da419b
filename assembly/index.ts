export { advance } from "./advance";
export { depthIntegral } from "./column/budget";
export { allocate, blockAddress, cells, countCells } from "./column/memory";
export { solveRows } from "./column/work";
export { amountInIce, diagnose } from "./diagnose";
export { refineStart } from "./grid/adapt";
export { countGridChanges, finishEdits, mergeCells, splitCell } from "./grid/edit";
export { exponential, logarithm } from "./numerics/elementary";
export { start } from "./step";
