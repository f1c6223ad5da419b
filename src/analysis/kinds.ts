// What the ice is made of, for summaries.

import type { Result } from "../model/result";

/** m. */
export type Kinds = Record<"blackIce" | "whiteIce" | "slush", number>;

/** Less than this is not worth a mention, m. */
const TRACE = 5e-5;

/** Undefined where all the ice is black, and for results of earlier releases. */
export function kindsAt({ series: { blackIce, whiteIce, slush } }: Result, frame: number): Kinds | undefined {
  if (!(whiteIce?.[frame] + slush?.[frame] > TRACE)) return undefined;
  return { blackIce: blackIce[frame], whiteIce: whiteIce[frame], slush: slush[frame] };
}

export function describeKinds({ blackIce = 0, whiteIce = 0, slush = 0 }: Partial<Kinds>): string {
  return `${blackIce.toFixed(3)} m of black ice, ${whiteIce.toFixed(3)} m of white ice, ${slush.toFixed(3)} m of slush`;
}
