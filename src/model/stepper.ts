import { Cells, Forcing, Report, Size, State } from "../../assembly/layout";
import type { FieldName, ResolvedConfig } from "../config/resolved";
import { cellCount } from "../config/schedule";
import { FIELDS, namesFor } from "../config/variables";
import { ConvergenceError } from "../errors";
import { ForcingRows } from "../preprocess/forcing";
import { fillInitialState } from "../preprocess/initial";
import { materialOf } from "../preprocess/material";
import { fillParameters } from "../preprocess/parameters";
import { type Kernel, loadKernel } from "./kernel";
import type { Budget, Budgets } from "./result";

/** What the column holds of each conserved quantity, per unit area. */
export type Stock = Record<keyof Budgets, number>;

/** Drives one kernel through a run. `Column` and `simulate` are both built on it. */
export class Stepper {
  readonly clock: ForcingRows;
  readonly depth: Float64Array;
  readonly fields: Record<FieldName, Float64Array>;
  stepsDone = 0;
  initialStock: Stock;
  /** Values that replace a column of the forcing. */
  readonly boundary = new Map<Forcing, number>();
  /** The kernel holds the forcing of the steps from `#firstRow` up to `#endRow`. */
  #firstRow = 0;
  #endRow = 0;
  #failure: ConvergenceError | undefined;

  static async create(config: ResolvedConfig): Promise<Stepper> {
    const traceRows = config.output.trace ? config.solver.maxIterations + 4 * Size.batchSteps : 0;
    return new Stepper(config, await loadKernel(cellCount(config.grid), traceRows));
  }

  private constructor(
    readonly config: ResolvedConfig,
    readonly kernel: Kernel,
  ) {
    const material = materialOf(config);
    this.clock = new ForcingRows(config);
    this.depth = new Float64Array(cellCount(config.grid));
    for (let cell = 0; cell < this.depth.length; cell++) this.depth[cell] = (cell + 0.5) * config.grid.dz;
    const views = namesFor(FIELDS, config).map((name) => [name, kernel.cells(Cells[name])]);
    this.fields = Object.fromEntries(views) as Record<FieldName, Float64Array>;
    fillParameters(config, material, kernel.parameters);
    fillInitialState(config, material, {
      enthalpy: kernel.cells(Cells.enthalpy),
      salt: kernel.cells(Cells.salt),
      bulkNutrient: kernel.cells(Cells.bulkNutrient),
      algalCarbon: kernel.cells(Cells.algalCarbon),
    });
    this.clock.fill(kernel.forcing, 0, 1);
    kernel.exports.start();
    this.initialStock = this.#stock();
  }

  get time(): number {
    return this.clock.timeAfter(this.stepsDone);
  }

  setForcing(column: Forcing, value: number): void {
    this.boundary.set(column, value);
    this.#endRow = this.stepsDone;
  }

  /** Takes up to `count` steps, and returns how many. The kernel then holds their record. */
  advanceBatch(count: number): number {
    this.assertSound();
    if (this.stepsDone >= this.#endRow) this.#fillForcing(count);
    const taken = this.kernel.exports.advance(
      this.stepsDone - this.#firstRow,
      Math.min(count, this.#endRow - this.stepsDone),
    );
    this.stepsDone += taken;
    if (this.kernel.report[Report.failedCell] >= 0) this.#failure = this.#convergenceError();
    this.assertSound();
    return taken;
  }

  /** A step that failed leaves the column half updated, so nothing may go on from there. */
  assertSound(): void {
    if (this.#failure) throw this.#failure;
  }

  budgets(): Budgets {
    const stock = this.#stock();
    const budget = (name: keyof Budgets): Budget => {
      const [sum, rounding, exchanged] = this.kernel.state.subarray(State[`${name}Inflow`]);
      const [initial, final, inflow] = [this.initialStock[name], stock[name], sum + rounding];
      const error = Math.abs(final - initial - inflow);
      return { initial, final, inflow, relativeError: error && error / Math.max(exchanged, Math.abs(initial)) };
    };
    return {
      energy: budget("energy"),
      salt: budget("salt"),
      ...(this.config.algae && { nutrient: budget("nutrient") }),
    };
  }

  #stock(): Stock {
    const { exports, report } = this.kernel;
    exports.takeStock();
    return { energy: report[Report.energy], salt: report[Report.salt], nutrient: report[Report.nutrient] };
  }

  #fillForcing(wanted: number): void {
    // A coupled model changes the boundary every few steps, which would waste rows made ahead.
    const count = this.boundary.size > 0 ? Math.min(wanted, Size.batchSteps) : Size.batchSteps;
    this.#firstRow = this.stepsDone;
    this.#endRow = this.stepsDone + count;
    this.clock.fill(this.kernel.forcing, this.stepsDone, count);
    for (const [column, value] of this.boundary) {
      for (let row = 0; row < count; row++) this.kernel.forcing[row * Forcing.count + column] = value;
    }
  }

  #convergenceError(): ConvergenceError {
    const cell = this.kernel.report[Report.failedCell];
    const { tolerance, maxIterations } = this.config.solver;
    const message =
      `The step from t = ${this.time} s did not converge in solver.maxIterations = ${maxIterations}: cell ${cell} ` +
      `(${this.depth[cell].toPrecision(3)} m deep) was off by ${this.kernel.report[Report.failedResidual].toPrecision(2)} K, ` +
      `and solver.tolerance is ${tolerance} K. Raise one of the two, or shorten time.dt.`;
    return new ConvergenceError(message, this.time, cell);
  }
}
