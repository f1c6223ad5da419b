// Forecasts from each drilling to the next, under the weather of the other winters.

import { forecast, parseConfig } from "../../src/index";
import { fanChart } from "../../src/plot/index";
import { schedule, startSeconds } from "../../src/schema/schedule";
import { misfitOf } from "../columns";
import { draw, type Report, signed } from "../report";
import { DAY, type Lake } from "./records";

/** Days between two drillings that make a hindcast. */
const [SHORTEST, LONGEST] = [7, 60];
/** The lakes on which the spread was set. */
const SET_ON = ["Sparkling", "Trout", "Crystal Bog"];
/** Fewer members and longer steps than usual keep this short. */
const [MEMBERS, STEP] = [20, 6 * 3600];

interface Hindcast {
  error: number;
  ofPersistence: number;
  isInBand: boolean;
}

async function hindcastsOf({ name, config, visits }: Lake): Promise<Hindcast[]> {
  const resolved = parseConfig({ ...config, time: { ...config.time, dt: STEP } });
  const first = (startSeconds(resolved.time) ?? 0) / DAY;
  const last = first + schedule(resolved.time).duration / DAY;
  const drilled = visits
    .filter(({ day, total }) => total && day > first + 200 && day < last)
    .sort((early, late) => early.day - late.day);
  const hindcasts: Hindcast[] = [];
  for (const [index, { day, total = 0, white, snow }] of drilled.entries()) {
    const next = drilled.slice(index + 1).find((later) => later.day >= day + SHORTEST);
    if (!next?.total || next.day > day + LONGEST) continue;
    const measured = {
      thickness: total,
      snowDepth: snow,
      whiteIce: white === undefined ? undefined : Math.min(white, total),
    };
    const options = {
      from: new Date(1000 * DAY * day),
      duration: (next.day - day) * DAY,
      measured,
      members: MEMBERS,
      seed: index,
    };
    const outcome = await forecast(resolved, options);
    const [low, middle, high] = Object.values(outcome.series.thickness).map((values) => values[values.length - 1]);
    hindcasts.push({
      error: middle - next.total,
      ofPersistence: total - next.total,
      isInBand: next.total >= low && next.total <= high,
    });
    if (name === "Sparkling" && hindcasts.length === 1) await draw("hindcast", fanChart(outcome));
  }
  return hindcasts;
}

export async function validateHindcasts(lakes: Lake[], report: Report): Promise<void> {
  const groups = new Map<string, Hindcast[]>();
  for (const lake of lakes.filter(({ record }) => record !== "Vansjø")) {
    const title = SET_ON.includes(lake.name)
      ? `Set on: ${SET_ON.join(", ")}`
      : lake.record === "Trout Lake"
        ? "Their four neighbours"
        : lake.record;
    groups.set(title, [...(groups.get(title) ?? []), ...(await hindcastsOf(lake))]);
  }
  const rows = [...groups].map(([title, hindcasts]) => {
    const { count, bias, rmse } = misfitOf(hindcasts.map(({ error }) => error));
    const persistence = misfitOf(hindcasts.map(({ ofPersistence }) => ofPersistence)).rmse;
    const held = (100 * hindcasts.filter(({ isInBand }) => isInBand).length) / count;
    return [
      title,
      String(count),
      signed(bias, 3),
      rmse.toFixed(3),
      persistence.toFixed(3),
      title === "Kallavesi"
        ? report.check("Kallavesi: the hindcasts' RMSE over that of persistence", rmse / persistence, 0.6)
        : "",
      held.toFixed(0),
      title.startsWith("Set on") ? "" : report.check(`${title}: the per cent in the band, less 80,`, held - 80, 10),
    ];
  });
  report.table("Hindcasts of thickness (m)", [
    [
      "Lakes",
      "Hindcasts",
      "Bias",
      "RMSE",
      "Persistence",
      "Bound on their ratio",
      "In the 80 % band (%)",
      "Bound on its miss",
    ],
    ...rows,
  ]);
}
