import type { Source } from "../source";

export const source: Source = {
  name: "TOA5",
  documents: "Campbell Scientific, LoggerNet Product Manual, appendix B",
  opening: /^"?TOA5\b/,
  tableStart: /(?<=TOA5.*\n)/,
  hasLoggerRows: true,
  // Two-byte numbers stop at ±7999, and in older loggers at ±6999.
  missing: [7999, -7999, 6999, -6999],
  everyColumn: ({ processing = "" }) => (/^(avg|tot|wvc)$/i.test(processing) ? { period: "before" } : {}),
};
