// The options of the binding `observations`, which only the page calls.

/** A column, and the formula of the model that it observes. */
export interface ObservedColumn {
  column: string;
  counts: "current" | "new" | "cumulative";
  formula: string;
}

/** Which column is time, and what each observed column counts. */
export interface Mapping {
  /** The column of times; empty if each row is one unit later than the row before. */
  time: string;
  /** The model's time at the earliest row, in place of the usual one. */
  firstAt?: number;
  /** What becomes of rows that have the same time. */
  repeats: "keep" | "sum" | "latest";
  /** Whether missing days are gaps. Otherwise a new count covers the days since the row before. */
  daily?: boolean;
  series: ObservedColumn[];
}
