import type { Source } from "../source";

export const source: Source = {
  name: "PANGAEA",
  documents: "PANGAEA Wiki, the pages on data formats and quality flags",
  opening: /^"?\/\*[\s\S]*DATA DESCRIPTION/,
  commentsInParentheses: true,
  // Questionable, not valid, unknown, of its own definition, and beyond a limit
  flags: /^[?/*#<>]/,
  columns: {
    "ttt|t2": { is: "airTemperature" },
    tdtdtd: { is: "dewPoint" },
    "pppp|popopopo": { is: "airPressure" },
    "ff(10)?": { is: "windSpeed" },
    swd: { is: "shortwave" },
    lwd: { is: "longwave" },
    // Of water or ice
    "t|temp": { is: "other" },
  },
};
