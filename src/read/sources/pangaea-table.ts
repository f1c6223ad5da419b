import type { Source } from "../source";
import { source as pangaea } from "./pangaea";

/** A PANGAEA table whose header has been cut off. */
export const source: Source = {
  name: "TSV",
  documents: pangaea.documents,
  opening: /^(?=.*\[)([^\t\n]*\t)*Date\/Time\t/,
  flags: pangaea.flags,
};
