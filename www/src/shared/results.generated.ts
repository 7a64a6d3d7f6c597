// Generated from the Rust types by scripts/types. Do not edit.

import type {
  Derivation,
  Diagnostic,
  Method,
  Sampling,
  Stability,
} from "#library/results.generated.js";

export interface Arrow {
  from: string | null;
  to: string | null;
  rate: Tree;
}

export interface Assignment {
  name: Extract<Tree, { kind: "name" }>;
  value: Tree;
}

/** A matrix by the general entry of each block. */
export interface BlockMatrix {
  rows: Array<Members>;
  columns: Array<Members>;
  entries: Array<Array<Tree>>;
}

/** One line of a definition by cases. */
export interface Case {
  condition: Tree;
  value: Tree;
}

/** The verdict on a formula. */
export interface Check {
  /** What was found. */
  finding: Finding;
  /** At how many sets of values it was compared. */
  trials: number;
  /** The comparison at the present values, if the quantity exists there. */
  present: Trial | null;
  /** A comparison that fails. */
  failure: Trial | null;
  /** What the comparison leaves out, such as rates that vary in time. */
  warnings: Array<Diagnostic>;
}

/** An equation, or the definition of some values. */
export interface Definition {
  left: Members;
  right: Tree;
}

/** A model's names and values, without running it. */
export interface Description {
  /** The `title:` line. */
  title: string | null;
  /** The `time:` line. */
  time: ModelTime;
  /** The compartments, each with its initial value. */
  compartments: Array<Input>;
  /** The parameters. */
  parameters: Array<Input>;
  /** The names of those that are controls. */
  controls: Array<string>;
  /** The names of the scenarios. */
  scenarios: Array<string>;
  /** The times of the timed changes. */
  changes: Array<number>;
  /** The lines `groups`. */
  groups: Array<GroupSet>;
  /** The names that have indices. */
  families: Array<InputFamily>;
  /** Whether the equations have a delay. */
  delayed: boolean;
}

/** A language to export to. */
export type Dialect = "matlab" | "python" | "maple";

export interface FamilyArrow {
  from: string | null;
  to: string | null;
  rate: Tree;
  /** The compartment that it enters, unless that is what its box is called. */
  into: Tree | null;
}

export interface FamilyBox {
  /** The first compartment in it, by which the arrows name it. */
  first: string;
  /** How many compartments are in it. */
  count: number;
  /** It is left out for the middle of a chain. */
  name: Tree;
}

export interface FamilyDiagram {
  boxes: Array<FamilyBox>;
  arrows: Array<FamilyArrow>;
}

/** What the members of a family are. */
export type FamilyKind = "compartment" | "parameter" | "quantity";

export type Finding = "agrees" | "square" | "square-root" | "same-threshold" | "differs";

/** Each part is empty or None if no general form was found. */
export interface GeneralEntries {
  /** The compartments that are not empty at the disease-free state, where they have a formula. */
  diseaseFree: Array<Definition>;
  /** The infected compartments, a name for each family. */
  infected: Array<Members>;
  newInfections: Array<Definition>;
  F: BlockMatrix | null;
  V: BlockMatrix | null;
  /**
   * Only the rows and columns of the compartments that new infections enter. The other rows are
   * zero, so the spectral radius is the same.
   */
  K: BlockMatrix | null;
  /** The letter of Kronecker's delta, if an entry has it. */
  delta: Tree | null;
  r0: Tree | null;
}

/** A line such as `groups a, b: child, adult`. */
export interface GroupSet {
  /** The indices that run over these groups. */
  indices: Array<string>;
  /** The groups, as they stand in a symbol's name. */
  groups: Array<string>;
}

/** An outcome over a grid of two inputs. */
export interface HeatMap {
  /** The ends of each axis. The grid is the middles of its equal cells. */
  ends: [[number, number], [number, number]];
  /** Row by row from the bottom. */
  values: Array<number>;
  /** The curve R0 = 1 as x and y, with NaN between its pieces. */
  contour: [Array<number>, Array<number>];
  /** If R0 here is the periodic number, the model's period at its present values. */
  period: number | null;
  warnings: Array<Diagnostic>;
}

export interface Histogram {
  /** One more than there are bins. */
  edges: Array<number>;
  /** The percentage of the values in each bin. */
  percent: Array<number>;
  /** Their five `quantiles`. */
  five: [number, number, number, number, number];
}

/** The groups that an index runs over, or that several run over together. */
export interface IndexRange {
  indices: Array<Tree>;
  /** Each choice has a group for each index. */
  included: Array<Array<Tree>>;
  /** The other choices, if they are fewer. */
  excluded: Array<Array<Tree>> | null;
}

/** The new infections of one run, up to its horizon. */
export interface InfectionCount {
  /** How many there are. NaN if the run failed. */
  infections: number;
  /** The baseline's less these. NaN if either run failed. */
  averted: number;
}

/** A parameter, or a compartment with its initial value. */
export interface Input {
  /** The name as its definition spells it, and as results use it. */
  name: string;
  /** The name to show: `β` for `beta`. */
  symbol: string;
  /** The name for a link: `beta` for `β`. */
  ascii: string;
  /** Whether it is an infected compartment. */
  infected: boolean;
  /** For a compartment, the number of its population. Hosts and vectors have different numbers. */
  population: number | null;
  /** The quoted label. */
  label: string | null;
  /** The value under the given settings. */
  value: number;
  /** The range after `in`. */
  range: [number, number] | null;
  /** Whether the value follows a formula of other values. */
  derived: boolean;
  /** Its place in `families`, if it has indices. */
  family: number | null;
}

/** The compartments, parameters or named quantities that share a name, and differ in their groups. */
export interface InputFamily {
  /** The name without its brackets. */
  name: string;
  /** The name to show: `β` for `beta`. */
  symbol: string;
  /** What its members are. They are named quantities if any of them is. */
  kind: FamilyKind;
  /** For each of its indices, a place in `groups`. */
  sets: Array<number>;
  /**
   * The name for each choice of groups, the last index running fastest. A choice that the model
   * does not define has none.
   */
  members: Array<string | null>;
  /** The quoted label, if all its members have the same. */
  label: string | null;
}

/** Which value of a variable is meant. */
export type Mark = "plain" | "initial" | "star" | "zero";

/** A number that sums up a run. */
export type Measure = "r0" | "peak" | "peakTime" | "final" | "infections";

/** A name, and the symbols that it stands for. */
export interface Members {
  name: Tree;
  /** An index that runs over all its groups has none. */
  ranges: Array<IndexRange>;
}

export interface MethodResult {
  method: Method;
  values: Array<number>;
  /** The size of the error at each point. */
  errors: Array<number>;
  largest: number;
  /** The largest error as a percentage of the compartment's peak. */
  percent: number;
  evaluations: number;
  failure: Diagnostic | null;
}

/** The time that a model covers, with its place in the calendar. */
export interface ModelTime {
  /** When the initial values hold. */
  start: number;
  /** The horizon. */
  end: number;
  /** The unit as the model words it. */
  unit: string | null;
  /** The date of the start, as `YYYY-MM-DD`. */
  date: string | null;
  /** The days in one unit, if the unit has a fixed length. */
  days: number | null;
  /** The days from 1970 at t = 0, if the model has a date. Time t is day `origin + t * days`. */
  origin: number | null;
}

export interface Name {
  base: string;
  /** Empty if there is none. */
  subscript: string;
  mark: Mark;
  /** The groups of a family's member, such as `S[child]`. */
  groups?: string[];
}

/** What a table observes of a model. */
export interface Observations {
  /** The times, in rising order. */
  t: Array<number>;
  /** One for each observed column. */
  series: Array<ObservedSeries>;
  /** How many rows were left out because they have no time, or one before the model's start. */
  dropped: number;
  /** The model's time at the first row of the table, whether or not that row was left out. */
  firstRowTime: number | null;
  /** The observed columns that hardly ever fall, though they are not said to be cumulative. */
  neverFalling: Array<string>;
}

/** The observations of one formula. */
export interface ObservedSeries {
  /** The column's name. */
  name: string;
  /** The formula, as a fit takes it. */
  formula: string;
  /** One for each time. `null` is a gap. */
  values: Array<number | null>;
}

/** When an event happens. */
export type Occasion =
  | { kind: "at"; times: Array<Tree> }
  | { kind: "every"; period: Tree; from: Tree | null; to: Tree | null }
  | { kind: "when"; condition: Tree };

/** Something that is given a value: a name, or a function with its parameters. */
export interface Setting {
  name: Tree;
  value: Tree;
}

/** The fixed-step methods beside an accurate solution. */
export interface SolverComparison {
  /** Points of the methods' own grid. */
  t: Array<number>;
  accurate: Array<number>;
  methods: Array<MethodResult>;
}

/** Many random paths, and what they have in common. */
export interface Stochastic {
  /** How many paths were drawn. */
  count: number;
  t: Array<number>;
  /** The compartment in the first few paths. */
  paths: Array<Array<number>>;
  /** Its five quantiles over all of them. */
  bands: [Array<number>, Array<number>, Array<number>, Array<number>, Array<number>];
  /** The same compartment by the equations. */
  deterministic: Array<number>;
  /** The hosts' new infections by the horizon; without `minor`, the compartment's last value. */
  sizes: Histogram | null;
  /**
   * The infections below which an outbreak that has died out did so early. None in a model with
   * no susceptibles, where a path is extinct if its compartment is empty at the horizon.
   */
  minor: number | null;
  /** The fraction of the paths that died out early, and the ends of its 95% interval. */
  extinction: [number, number, number];
  sampling: Sampling;
  /** Each event's arrow and rate. */
  events: Array<[string, string]>;
  warnings: Array<Diagnostic>;
}

/** One combination of the controls, at its optimum. */
export interface Strategy {
  controls: Array<string>;
  cost: number;
  spent: number;
  averted: number;
  /**
   * The incremental cost-effectiveness ratio against the strategy before it on the frontier.
   * None if it is dominated: another, or a mixture of two, averts more for less.
   */
  ratio: number | null;
  /** Why it has no optimum. Its numbers are then NaN. */
  failure: Diagnostic | null;
}

/** A term of a sum, with its sign. */
export interface Term {
  minus: boolean;
  term: Tree;
}

export interface TimedChange {
  time: number;
  assignments: Array<Assignment>;
}

export type Tree =
  | { kind: "number"; digits: string }
  | ({ kind: "name" } & Name)
  | { kind: "sum"; terms: Array<Term> }
  | { kind: "product"; factors: Array<Tree> }
  | { kind: "fraction"; numerator: Tree; denominator: Tree }
  | { kind: "power"; base: Tree; exponent: Tree }
  | { kind: "call"; name: string; arguments: Array<Tree> }
  | { kind: "cases"; cases: Array<Case>; otherwise: Tree }
  | { kind: "comparison"; left: Tree; relation: "<" | "≤" | ">" | "≥"; right: Tree }
  | { kind: "all"; conditions: Array<Tree> }
  | { kind: "any"; conditions: Array<Tree> }
  | { kind: "not"; condition: Tree }
  | { kind: "remainder"; dividend: Tree; divisor: Tree }
  | { kind: "table"; argument: Tree; knots: Array<Tree>; values: Array<Tree> }
  | { kind: "delayed"; value: Tree; lag: Tree }
  | { kind: "indexed"; family: Extract<Tree, { kind: "name" }>; indices: Array<Tree> }
  | { kind: "group"; name: string }
  | { kind: "applied"; function: Tree; arguments: Array<Tree> }
  | { kind: "summation"; indices: Array<Tree>; body: Tree }
  | { kind: "omitted" };

/** One comparison of the formula's value with the right one. */
export interface Trial {
  yours: number;
  right: number;
  /** The parameters that differ from their present values. */
  values: Record<string, number>;
}

/** A model to be shown. A formula that is too long is `Tree::Omitted`. */
export interface Typeset {
  /** Every name but those of a family's members, and the name of each family. */
  names: Record<string, Extract<Tree, { kind: "name" }>>;
  /** The right-hand side of each compartment's equation. */
  equations: Record<string, Tree>;
  /** The named quantities. */
  quantities: Record<string, Tree>;
  /** The parameters and initial values that follow a formula. */
  formulas: Record<string, Tree>;
  changes: Array<TimedChange>;
  /** Where there is one, it takes the place of `equations`, `quantities` and `changes`. */
  written: Written | null;
  /** None for a model with groups, and for one too large to draw. */
  flows: Array<Arrow> | null;
  /** The diagram of a model with groups. */
  diagram: FamilyDiagram | null;
}

/** What follows from the spread of some inputs. */
export interface Uncertainty {
  t: Array<number>;
  /** The compartment's 2.5%, 25%, 50%, 75% and 97.5% points at each time. */
  bands: [Array<number>, Array<number>, Array<number>, Array<number>, Array<number>];
  r0: Histogram | null;
  /** The percentage of the runs with R0 above 1. */
  aboveOne: number;
  /** Each input's partial rank correlation with the outcome, and the ends of its 95% interval. */
  correlations: Array<[number, number, number]>;
  /** For each input, its value in each run that has an outcome. */
  samples: Array<Array<number>>;
  /** The outcome of each of those runs. */
  outcomes: Array<number>;
  /** If R0 here is the periodic number, the model's period at its present values. */
  period: number | null;
  warnings: Array<Diagnostic>;
}

/** A name that the text uses and does not define. */
export interface Undefined {
  /** The name as it is typed. */
  name: string;
  /** Where it first stands. */
  line: number;
  /** Its column there. */
  column: number;
  /** The name that it misspells. Without one, it is a parameter that still needs a value. */
  meant: string | null;
}

/** A derivation, and the equilibria that the numerical search found. */
export interface WorkedAnalysis {
  /** With the tree of each formula. */
  derivation: Derivation;
  /** The next-generation method by general entries, for a model with groups. */
  general: GeneralEntries | null;
  stability: Stability | null;
  /** Why there is no `stability`. */
  failure: Diagnostic | null;
  /** For each equilibrium of `stability`, whether it is the derivation's disease-free one. */
  isDerivedDiseaseFree: Array<boolean>;
}

/** The lines of a model that has groups, functions, events or a history. */
export interface Written {
  /** Each compartment is in one of them. */
  equations: Array<Definition>;
  /** The named quantities. */
  quantities: Array<Definition>;
  /** The parameters and initial values that follow a formula. */
  formulas: Array<Definition>;
  functions: Array<Setting>;
  history: Array<Setting>;
  events: Array<WrittenEvent>;
}

export interface WrittenEvent {
  occasion: Occasion;
  settings: Array<Setting>;
}
