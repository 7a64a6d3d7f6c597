//! The lexer. It takes a text, and gives the tokens of each statement, with comments and citations
//! left out and every number's value settled. Each token keeps its line and column.
//!
//! `scanner` cuts one line into tokens, and `statements` takes a whole text through the passes that
//! need more than a line: `percent` (a per cent sign or a comment?), `citations`, `lists` (does a
//! comma separate?) and `numbers` (which mark is the decimal one?). In the extended dialect,
//! `declared` finds the indices and functions, and `vectors` the rows and cells of a pasted table.

mod citations;
mod declared;
mod lists;
mod numbers;
mod percent;
mod scanner;
mod statements;
mod token;
mod vectors;

pub use declared::{declares_groups, function_heading};
pub use numbers::{Convention, readings};
pub use statements::{LINE_ENDS, normalise_text, tokenise};
pub use token::{
    Split, Token, TokenKind, as_typed, closing_bracket, find_outside, is_balanced, items, joined,
    span_of, split,
};
