//! The parser, by recursive descent. It takes the tokens of each statement, and gives a syntax
//! tree. It evaluates nothing.
//!
//! ```text
//! statement   = assignments
//!             | ends ":" formula [label]
//!             | "title" ":" text
//!             | "time" ":" [formula "to"] formula {name} ["from" date]
//!             | "infected" ":" name {[separator] name}
//!             | "new infections" ":" infection {separator infection}
//!             | "disease-free" ":" assignments
//!             | "scenario" label ":" [assignments]
//!             | "at" ["t" "="] (date | formula) ":" assignments
//!             | "control" name ["(t)"] range [label]
//!             | ("minimize" | "terminal cost") ":" formula
//!
//! assignments = assignment {separator assignment}
//! assignment  = target "=" formula [unit] ([range] [label] | label range)
//! target      = name ["(t)"] | name "(" number ")" | derivative
//! derivative  = "d" name ["(t)"] "/dt" | "d/dt" name ["(t)"] | name "'" ["(t)"]
//! range       = "in" "[" formula separator formula "]"
//! ends        = [name ["(t)"]] "->" [name ["(t)"]]
//! infection   = name ("=" | ":") formula | ends | name | formula
//! separator   = "," | ";"
//!
//! formula     = product {("+" | "-") product}
//! product     = signed {("*" | "×" | "/") signed | power}
//! signed      = {"+" | "-"} power
//! power       = primary ["^" signed]
//! primary     = number ["× 10^" integer] ["%"]
//!             | date
//!             | name ["(t)" | "(0)"]
//!             | function "(" formula {separator formula} ")"
//!             | "(" formula ")"
//!             | "√" primary
//! ```
//!
//! Any pair of brackets may stand for another. The extended dialect adds these:
//!
//! ```text
//! statement   = "groups" name {separator name} ":" (number "to" number | group {separator group})
//!             | name "(" name {separator name} ")" "=" formula
//!             | "at" time {separator time} ":" assignments
//!             | "every" formula [unit] ["from" time] ["to" time] ":" assignments
//!             | "when" formula ":" assignments
//!             | "history" assignments
//! indices     = "[" index {separator index} "]"       (after the name of any symbol)
//! index       = name [("+" | "-") integer] | group
//!
//! formula     = conjunction {"or" conjunction}
//! conjunction = negation {"and" negation}
//! negation    = {"not"} sum {relation sum}             (sum is the plain dialect's formula)
//! power       = name "^" signed "(" "t" ["-" sum] ")"
//! primary     = name "(" "t" "-" sum ")"
//!             | name "(" sum ")"                       (for a name defined as `β(t) = …`)
//!             | "[" formula separator {formula separator} [formula] "]"
//!             | "sum" "(" name {separator name} separator formula ")"
//! ```
//!
//! The grammar of formulas depends on the declared names: `βSI^2` has one factor or three. Names
//! may be declared after their use, so the statements are parsed twice, as an assembler does it.
//! The first pass skips the formulas, and the second knows the names. If a text has `q(t - τ)`, a
//! third knows which names vary in time, since for the others that is a product.

mod assignment;
mod conditions;
mod context;
mod expression;
mod extended;
mod formula;
mod indexed_names;
mod indices;
mod lints;
mod literals;
mod names;
mod passes;
mod source;
mod statement;
mod tables;
mod target;
mod time_arguments;
mod time_line;
mod units;
mod varying;

pub use passes::{outline, parse, parse_constant};
