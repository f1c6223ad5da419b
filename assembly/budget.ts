import { Cells, Parameter, Report, State } from "./layout";
import { cellCount, cells, enabled, parameter, report, setState, state } from "./memory";
import { get } from "./simd";

/** What rounding lost when `sum` was taken as a + b (Knuth's two-sum). */
function roundingError(a: f64, b: f64, sum: f64): f64 {
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** Books an inflow per unit area. The sum is compensated, so millions of steps do not drift. */
export function book(budget: State, inflow: f64): void {
  const before = state(budget);
  const after = before + inflow;
  setState(budget, after);
  setState(budget + 1, state(budget + 1) + roundingError(before, inflow, after));
  setState(budget + 2, state(budget + 2) + abs(inflow));
}

function depthIntegral(name: Cells): f64 {
  const array = cells(name);
  let sum = 0.0;
  let lost = 0.0;
  for (let i = 0; i < cellCount; i++) {
    const next = sum + get(array, i);
    lost += roundingError(sum, get(array, i), next);
    sum = next;
  }
  return (sum + lost) * parameter(Parameter.dz);
}

/** Reports what the column holds of each conserved quantity. */
export function takeStock(): void {
  report(Report.energy, depthIntegral(Cells.enthalpy));
  report(Report.salt, depthIntegral(Cells.salt));
  if (!enabled(Parameter.algae)) return;
  const inAlgae = parameter(Parameter.nutrientToCarbon) * depthIntegral(Cells.algalCarbon);
  report(Report.nutrient, depthIntegral(Cells.bulkNutrient) + inAlgae);
}
