//! The stated limits. They are counts, never clocks, so every machine refuses the same inputs.

/// Bytes of model text.
pub const TEXT_BYTES: usize = 512 * 1024;
/// Compartments in a model.
pub const COMPARTMENTS: usize = 500;
/// Groups in one line `groups`.
pub const GROUPS: usize = 500;
/// Indices of one name.
pub const INDICES: usize = 8;
/// Definitions, flows and changes, once groups and lists of times are written out.
pub const DEFINITIONS: usize = 300_000;
/// Names, numbers and operations in the formulas, once groups and functions are written out.
pub const FORMULA_PARTS: usize = 2_000_000;
/// Brackets, signs and powers inside one another.
pub const NESTING: usize = 200;
/// Characters in a name.
pub const NAME_LENGTH: usize = 64;
/// Operations in the equations together with their derivatives.
pub const OPERATIONS: usize = 1_000_000;
/// Factors written out when the equations are expanded into terms.
pub const EXPANSION: usize = 2_000_000;
/// Entries in the table of equations against terms, from which the equilibria are solved.
pub const ELIMINATION: usize = 10_000_000;
/// Rows in a result: a million intervals and the starting row, with room to spare.
pub const OUTPUT_ROWS: usize = 2_000_000;
/// Rows times compartments in a result.
pub const OUTPUT_VALUES: usize = 50_000_000;
/// Steps of an adaptive method.
pub const ADAPTIVE_STEPS: usize = 1_000_000;
/// Steps of a fixed-step method.
pub const FIXED_STEPS: usize = 10_000_000;
/// Arithmetic operations in one run, which lowers the step limits for a large model.
pub const WORK: f64 = 1e10;
/// Warnings of one kind in a result.
pub const WARNINGS_PER_CODE: usize = 20;
/// Steps of exact algebra in one part of a derivation.
pub const ALGEBRA: usize = 200_000;
/// Letters, numbers and brackets in a derived formula.
pub const FORMULA_SIZE: usize = 600;
/// Bytes of a data file, unpacked.
pub const TABLE_BYTES: usize = 64 * 1024 * 1024;
/// Cells in a data file.
pub const TABLE_CELLS: usize = 30_000_000;
/// Free values in a fit, and observed series.
pub const FREE_VALUES: usize = 30;
/// Runs in a sweep.
pub const RUNS: usize = 1_000_000;
