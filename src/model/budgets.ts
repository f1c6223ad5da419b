import { Cells, State } from "../../assembly/layout";
import { budgetNames, declared, stateNames } from "../config/declared";
import type { Output, Run, SectionName } from "../processes/process";
import type { Kernel } from "./kernel";
import type { Budgets } from "./result";

/** What the column holds of each conserved quantity, per unit area. */
export type Stock = Record<string, number>;

const indexOf = (name: string): State => State[name as keyof typeof State];

export function takeStock(run: Run<SectionName>, kernel: Kernel): Stock {
  const stock: Stock = {};
  for (const [name] of declared("budgets", run)) stock[name] = 0;
  for (const [name, { budget, weight }] of declared("arrays", run)) {
    if (!budget) continue;
    stock[budget] += Number(weight?.(run) ?? 1) * kernel.exports.depthIntegral(Cells[name as keyof typeof Cells]);
  }
  for (const [name, declaration] of declared("state", run)) {
    const { budget = "" } = declaration;
    if (budget in stock) for (const each of stateNames(name, declaration)) stock[budget] += kernel.state[indexOf(each)];
  }
  return stock;
}

/** Starts every budget afresh. Returns the stock that it counts from. */
export function openBudgets(run: Run<SectionName>, kernel: Kernel): Stock {
  for (const name of declared("budgets").flatMap(([budget]) => budgetNames(budget))) kernel.state[indexOf(name)] = 0;
  return takeStock(run, kernel);
}

export function closeBudgets(run: Run<SectionName>, kernel: Kernel, initialStock: Stock): Budgets {
  const entries = Object.entries(takeStock(run, kernel)).map(([name, final]) => {
    const [sum, rounding, exchanged] = budgetNames(name).map((each) => kernel.state[indexOf(each)]);
    const [initial, inflow] = [initialStock[name], sum + rounding];
    const error = Math.abs(final - initial - inflow);
    return [name, { initial, final, inflow, relativeError: error && error / Math.max(exchanged, Math.abs(initial)) }];
  });
  return Object.fromEntries(entries);
}

/**
 * Where a dissolved array is, per unit area. The water's part is what the column's water holds, and all that has passed
 * on to the water below. So the three parts add up to what there was at the start.
 */
export function amountIn(kernel: Kernel, { array, part }: NonNullable<Output["amountOf"]>): number {
  const name = Cells[array as keyof typeof Cells];
  const [, { budget = "" }] = declared("arrays").find(([each]) => each === array) ?? ["", {}];
  const [inflow, rounding, , fromMeltwater] = budgetNames(budget).map((each) => kernel.state[indexOf(each)]);
  if (part === "meltwater") return 0 - fromMeltwater;
  const inIce = kernel.exports.amountInIce(name);
  return part === "ice" ? inIce : kernel.exports.depthIntegral(name) - inIce - (inflow + rounding - fromMeltwater);
}
