// The fields and numbers that users see of the algae. No step reads them.

import { sumOver } from "../column/geometry";
import { activeCells, cellCount, cells, parameter, parameterPair, report } from "../column/memory";
import { Cells, Parameter, Report } from "../layout";
import { add, getPair, mul, quotient, setPair } from "../numerics/simd";

export function diagnoseAlgae(): void {
  for (let i = 0; i < cellCount; i += 2) {
    const phi = getPair(cells(Cells.liquidFraction), i);
    setPair(cells(Cells.nutrient), i, quotient(getPair(cells(Cells.bulkNutrient), i), phi));
    const byAlgae = mul(parameterPair(Parameter.algalAbsorption), getPair(cells(Cells.chlorophyll), i));
    const share = quotient(byAlgae, add(byAlgae, parameterPair(Parameter.extinction)));
    setPair(cells(Cells.algalHeating), i, mul(share, getPair(cells(Cells.radiativeHeating), i)));
  }
  report(Report.integratedChlorophyll, sumOver(Cells.chlorophyll, activeCells()) * parameter(Parameter.dz));
}
