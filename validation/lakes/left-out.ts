// Two constants were chosen with these lakes in view. Here they are chosen without each record of weather in turn, and
// scored on that record's lakes alone.

import { simulate } from "../../src/index";
import { exposureOf } from "../../src/material/strata";
import type { Report } from "../report";
import type { Lake } from "./records";
import { type Comparison, compare, meanError, SCORED, type Scored } from "./score";

const STIRRINGS = [1, 1.25, 2];
/** The share of the snowfall that blows off an open lake. */
const LOSSES = [0, 0.3, 0.5];
/** s. It changes the scores little, and keeps this short. */
const STEP = 6 * 3600;
const NAMES = Object.keys(SCORED) as Scored[];

async function tryOut(lake: Lake, stirring: number, loss: number): Promise<Comparison> {
  const { ocean, time } = lake.config;
  const retention = 1 - loss * exposureOf(Number(ocean?.area));
  const config = { ...lake.config, ocean: { ...ocean, stirring }, snow: { retention }, time: { ...time, dt: STEP } };
  return compare(lake, await simulate(config));
}

/** A day counts as much as 1.5 cm. */
const costOf = (comparisons: Comparison[]): number =>
  NAMES.reduce((sum, name) => sum + meanError(comparisons, name) / (name.endsWith("Up") ? 1 : 0.015), 0);

export async function validateLeftOut(lakes: Lake[], report: Report): Promise<void> {
  const trials: { stirring: number; loss: number; comparisons: Comparison[] }[] = [];
  for (const stirring of STIRRINGS) {
    for (const loss of LOSSES) {
      const comparisons: Comparison[] = [];
      for (const lake of lakes) comparisons.push(await tryOut(lake, stirring, loss));
      trials.push({ stirring, loss, comparisons });
    }
  }
  const scores = (comparisons: Comparison[]): string[] =>
    NAMES.map((name) => meanError(comparisons, name).toFixed(SCORED[name].digits).replace("NaN", ""));
  const folds = [...new Set(lakes.map(({ record }) => record))].map((record) => {
    const part = ({ comparisons }: (typeof trials)[number], isLeftOut: boolean): Comparison[] =>
      comparisons.filter((_, index) => (lakes[index].record === record) === isLeftOut);
    const best = trials.reduce((least, trial) =>
      costOf(part(trial, false)) < costOf(part(least, false)) ? trial : least,
    );
    return { cells: [record, String(best.stirring), String(best.loss)], leftOut: part(best, true) };
  });
  report.table("Lakes: mean RMSE where the constants are chosen on the other records", [
    ["Left out", "Stirring", "Blown off", ...NAMES.map((name) => SCORED[name].label)],
    ...folds.map(({ cells, leftOut }) => [...cells, ...scores(leftOut)]),
    ["All eleven", "", "", ...scores(folds.flatMap(({ leftOut }) => leftOut))],
  ]);
}
