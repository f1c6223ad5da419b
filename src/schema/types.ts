// The types of a config. The build writes them from the keys, so that each key is described once.

import type { ResolvedConfig } from "../../build/config-types";

export type {
  BudgetName,
  Config,
  FieldName,
  ResolvedConfig,
  SeriesName,
  WrittenConfig,
} from "../../build/config-types";
export type * from "./values";

export type Constants = ResolvedConfig["constants"];
export type Liquidus = ResolvedConfig["ice"]["liquidus"];
export type Top = ResolvedConfig["top"];
