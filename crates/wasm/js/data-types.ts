import type { Diagnostic, Options, SimulateOptions } from "./types.js";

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

export interface Table {
  /** If one holds dates, the rows are in the order of the first that does. */
  columns: Column[];
  /** What was decided. `encoding` is `null` for a workbook, and `sheet` for a text. */
  encoding: string | null;
  sheet: string | null;
  sheets: string[];
  separator: string;
  skip: number;
  header: number;
  wide: boolean;
  /** Each guess, and each thing left out. */
  warnings: Diagnostic[];
}

export type Loss = "least-squares" | "poisson" | "negative-binomial";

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

/** For a MAPE of up to 10%, 20%, 40% and 50%, and beyond that. */
export type Grade =
  "very-accurate" | "accurate" | "fairly-accurate" | "less-accurate" | "inaccurate";

/** By observed formula. */
export interface Errors {
  /** In percent. */
  mape: Record<string, number>;
  /** The grade of the MAPE; `null` where there is no MAPE. */
  grade: Record<string, Grade | null>;
  /** How many observations of zero the MAPE had to skip. */
  zeros: Record<string, number>;
  mae: Record<string, number>;
  rmse: Record<string, number>;
}

export interface Fit extends Errors {
  /** By the names in `free`. */
  parameters: Record<string, number>;
  /** Infinite where the data cannot determine the value. */
  standardErrors: Record<string, number>;
  /** 95% intervals, within each range. */
  intervals: Record<string, [number, number]>;
  /** The sum of squares, or the negative log-likelihood. */
  loss: number;
  aic: number;
  /** The k of the negative binomial, whose variance is μ + μ²/k. */
  dispersion: number | null;
  r0: { value: number; interval: [number, number] } | null;
  heldOut: Errors | null;
  /** The model at each time of the data. */
  fitted: Record<string, number[]>;
  /** The observation less the model at each time; NaN where either is missing. */
  residuals: Record<string, number[]>;
  /** Each formula as a curve to draw, with its 95% confidence band. */
  curves: Record<string, { t: number[]; value: number[]; low: number[]; high: number[] }>;
  warnings: Diagnostic[];
}

export interface SweepOptions extends Omit<SimulateOptions, "reproduction"> {
  /** Parameters and initial values, each with one value for each run. */
  vary: Record<string, readonly number[] | Float64Array>;
}

/** By compartment, with one value for each run. Those of a run that failed are NaN, and a warning counts them. */
export interface Sweep {
  peak: Record<string, Float64Array>;
  peakTime: Record<string, Float64Array>;
  final: Record<string, Float64Array>;
  infections: Record<string, Float64Array> | null;
  warnings: Diagnostic[];
}
