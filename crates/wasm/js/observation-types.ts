// The types of the binding `observations`, which only the page calls.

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

/** What a table observes of a model. */
export interface Observations {
  /** The times, in rising order. */
  t: number[];
  /** One for each observed column, with a value or `null` for each time. */
  series: { name: string; formula: string; values: (number | null)[] }[];
  /** How many rows were left out because they have no time, or one before the model's start. */
  dropped: number;
  /** The model's time at the first row of the table, whether or not that row was left out. */
  firstRowTime: number | null;
  /** The observed columns that hardly ever fall, though they are not said to be cumulative. */
  neverFalling: string[];
}
