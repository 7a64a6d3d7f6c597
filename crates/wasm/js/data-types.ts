// The public types of `readTable`, `fit` and `sweep`.
import type { Loss, TableLayout } from "./results.generated.js";
import type { Options, SimulateOptions } from "./types.js";

export type { Errors, Fit, Grade, Loss, Sweep } from "./results.generated.js";

/** Each of these replaces what would be detected. */
export interface TableOptions {
  /** A label that `TextDecoder` knows, such as `windows-1253`. */
  encoding?: string;
  /** The name of a workbook's sheet; by default the first that holds a table. */
  sheet?: string;
  /** A space stands for a run of spaces. */
  separator?: "," | ";" | "\t" | "|" | " ";
  /** The decimal mark, for the numbers that can be read in two ways. */
  decimal?: "." | ",";
  /** The order of day, month and year, for the dates that can be read in two ways. */
  dates?: "dmy" | "mdy" | "ymd";
  /** The year of the first date, where the dates have none. */
  year?: number;
  /** The rows to pass over before the header. Empty rows are not counted. */
  skip?: number;
  /** The rows of the header. */
  header?: number;
  /** Whether the dates run across the top. Each row then becomes a column. */
  wide?: boolean;
  /** Columns whose numbers are Excel's serial dates. */
  serial?: string[];
  /** Keeps only the rows that have these texts in these columns. */
  filter?: Record<string, string>;
}

/** Dates are `YYYY-MM-DD`, and a gap is `null`. `format` shows by an example how the column was read. */
export type Column =
  | { name: string; kind: "number"; format: string; values: (number | null)[] }
  | { name: string; kind: "date"; format: string; values: (string | null)[] }
  | { name: string; kind: "text"; format: null; values: (string | null)[] };

/** The core finds the layout. The rest is added here, where files are decoded and unzipped. */
export interface Table extends TableLayout {
  /** Equally long. If one holds dates, the rows are in the order of the first that does. */
  columns: Column[];
  /** The encoding of a text; `null` for a workbook. */
  encoding: string | null;
  /** The sheet that was read; `null` for a text. */
  sheet: string | null;
  /** The names of all of a workbook's sheets. */
  sheets: string[];
}

export interface FitOptions extends Options {
  /** The times of the observations, in rising order. */
  t: readonly number[] | Float64Array;
  /**
   * Each observed formula with its values; `null` or NaN is a gap. `increase(C)` is the rise of C since the time
   * before, and `infections` is the count of new infections since the start.
   */
  observed: Record<string, readonly (number | null)[] | Float64Array>;
  /** The parameters and initial values to estimate. With none, the model is only compared with the data. */
  free?: readonly string[];
  /** `least-squares` unless given. */
  loss?: Loss;
  /** The window of time to use. */
  from?: number;
  to?: number;
  /** How many of the last times to keep out of the fit, and test it on. */
  holdout?: number;
  /** The seed of the global search; 1 unless given. */
  seed?: number;
}

export interface SweepOptions extends Omit<SimulateOptions, "reproduction"> {
  /** Parameters and initial values, each with one value for each run. */
  vary: Record<string, readonly number[] | Float64Array>;
}
