//! Takes the flows of a model, and gives each for every choice of the groups at its two ends.
//!
//! Flows add up, so none replaces another. But one whose index is out of range is left out where a
//! more specific flow stands in its place, as `I[5] -> R` does for `I[k] -> I[k + 1]`.

use super::bindings::{Binding, choices};
use super::families::as_written;
use super::formulas::{Expander, literal};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::language::syntax::{FlowEnds, Formula, Name, StatementKind};
use rustc_hash::FxHashMap;

pub type Written<'t> = (&'t FlowEnds, &'t Formula);

/// One end of a flow, under a choice of groups.
enum End {
    /// That of a birth or a death.
    Outside,
    Compartment(Name),
    OutOfRange,
}

/// Where flows run. A place with one name stands for all the flows out of it, or into it.
#[derive(PartialEq, Eq, Hash)]
enum Route {
    From(String),
    To(String),
    Between(String, String),
}

/// The most specific line that has a flow on some route.
#[derive(Clone, Copy)]
struct Narrowest {
    indices: usize,
    line: u32,
}

impl End {
    fn into_name(self) -> Option<Name> {
        match self {
            Self::Compartment(name) => Some(name),
            Self::Outside | Self::OutOfRange => None,
        }
    }

    fn spelling(&self) -> String {
        match self {
            Self::Compartment(name) => name.spelling.clone(),
            Self::Outside | Self::OutOfRange => String::new(),
        }
    }
}

pub struct Flows<'a> {
    expander: &'a Expander<'a>,
    routes: FxHashMap<Route, Narrowest>,
}

impl<'a> Flows<'a> {
    pub fn new(expander: &'a Expander<'a>, written: &[Written]) -> Result<Self> {
        let mut flows = Self {
            expander,
            routes: FxHashMap::default(),
        };
        let most_indices = written
            .iter()
            .map(|(ends, _)| flows.indices(ends).len())
            .max();
        for (ends, rate) in written {
            let indices = flows.indices(ends);
            if Some(indices.len()) == most_indices {
                continue;
            }

            let own = Narrowest {
                indices: indices.len(),
                line: rate.span.line,
            };
            for bound in choices(&expander.families.groups, &[], &indices) {
                let [from, to] = flows.ends(ends, &bound)?;
                if matches!(from, End::OutOfRange) || matches!(to, End::OutOfRange) {
                    continue;
                }
                let from = from.spelling();
                let to = to.spelling();
                for route in [
                    Route::From(from.clone()),
                    Route::To(to.clone()),
                    Route::Between(from, to),
                ] {
                    let known = flows.routes.entry(route).or_insert(own);
                    if own.indices < known.indices {
                        *known = own;
                    }
                }
            }
        }
        Ok(flows)
    }

    fn indices(&self, ends: &FlowEnds) -> Vec<usize> {
        let names = [&ends.from, &ends.to].into_iter().flatten();
        self.expander
            .families
            .groups
            .indices_in(names.flat_map(|name| &name.indices))
    }

    fn ends(&self, ends: &FlowEnds, bound: &[Binding]) -> Result<[End; 2]> {
        let end = |name: &Option<Name>| match name {
            None => Ok(End::Outside),
            Some(name) => match self.expander.families.expanded(name, bound) {
                Ok(name) => Ok(End::Compartment(name)),
                Err(error) if error.is(Code::IndexOutOfRange) => Ok(End::OutOfRange),
                Err(error) => Err(error),
            },
        };
        Ok([end(&ends.from)?, end(&ends.to)?])
    }

    /// The line of a flow on `route` that has fewer than so many `indices`.
    fn narrower(&self, route: &Route, indices: usize) -> Option<u32> {
        let known = self.routes.get(route)?;
        (known.indices < indices).then_some(known.line)
    }

    /// The flows that one line stands for.
    pub fn expand(
        &self,
        (ends, rate): Written,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<StatementKind>> {
        let indices = self.indices(ends);
        let mut flows = Vec::new();
        for bound in choices(&self.expander.families.groups, &[], &indices) {
            let [from, to] = self.ends(ends, &bound)?;
            if matches!(from, End::OutOfRange) || matches!(to, End::OutOfRange) {
                self.check_left_out((ends, rate), &from, &to, &bound)?;
                continue;
            }
            // `S[a] -> S[b]` moves nobody where a is b.
            if from.spelling() == to.spelling() {
                continue;
            }

            let route = Route::Between(from.spelling(), to.spelling());
            let narrower = self.narrower(&route, indices.len());
            let rate = match self.expander.formula(rate, &bound) {
                Err(error) if error.is(Code::IndexOutOfRange) && narrower.is_some() => continue,
                outcome => outcome?,
            };

            let ends = FlowEnds {
                from: from.into_name(),
                to: to.into_name(),
            };
            if let (Some(from), Some(to), Some(line)) = (&ends.from, &ends.to, narrower) {
                let text = format!("{} -> {}", from.spelling, to.spelling);
                let warning = Code::FlowsAddUp.at(from.span).text("text", &text);
                warn(warnings, warning.number("other", line.into()));
            }
            flows.push(StatementKind::Flow { ends, rate });
        }
        Ok(flows)
    }

    /// A flow with an end out of range needs another in its place, or a rate that is plainly zero.
    fn check_left_out(
        &self,
        (ends, rate): Written,
        from: &End,
        to: &End,
        bound: &[Binding],
    ) -> Result<()> {
        let (route, known, missing) = match (from, to) {
            (End::Compartment(from), _) => (Route::From(from.spelling.clone()), from, &ends.to),
            (_, End::Compartment(to)) => (Route::To(to.spelling.clone()), to, &ends.from),
            // It would move nobody of the model.
            _ => return Ok(()),
        };

        let is_zero = |rate: Formula| {
            rate.expression
                .is_ok_and(|rate| literal(&rate) == Some(0.0))
        };
        if self.narrower(&route, self.indices(ends).len()).is_some()
            || self.expander.formula(rate, bound).is_ok_and(is_zero)
        {
            return Ok(());
        }
        let missing = missing.as_ref().unwrap_or(known);
        let error = Code::FlowOutOfRange.about(&known.spelling).at(missing.span);
        Err(error.text("text", &as_written(missing)))
    }
}
