//! Every code with its English message, in a file for each topic. A message names the cause, then
//! what to do about it.

/// A kind of error or warning: its name and its English template. Each is a constant of its own, so
/// that a wasm module carries only the messages that it can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(&'static (&'static str, &'static str));

macro_rules! messages {
    ($($constant:ident $name:literal $template:literal)*) => {
        /// The name and English template of each code of this topic.
        pub const CATALOGUE: &[(&str, &str)] = &[$(($name, $template)),*];

        #[allow(
            missing_docs,
            non_upper_case_globals,
            reason = "a code reads as a variant of an enum, and its template describes it"
        )]
        impl super::Code {
            $(pub const $constant: Self = Self(&($name, $template));)*
        }
    };
}

mod analysis;
mod control;
mod derive;
mod formats;
mod language;
mod periodic;
mod solving;
mod stochastic;
mod studies;

impl Code {
    /// The name and English template of each code.
    pub fn catalogue() -> Vec<(&'static str, &'static str)> {
        [
            analysis::CATALOGUE,
            control::CATALOGUE,
            derive::CATALOGUE,
            formats::CATALOGUE,
            language::CATALOGUE,
            periodic::CATALOGUE,
            solving::CATALOGUE,
            stochastic::CATALOGUE,
            studies::CATALOGUE,
        ]
        .concat()
    }

    pub(super) fn name(self) -> &'static str {
        let Self((name, _)) = self;
        name
    }

    pub(super) fn template(self) -> &'static str {
        let Self((_, template)) = self;
        template
    }
}
