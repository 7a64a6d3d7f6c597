//! Takes the equations, and gives a table with a row for each compartment and an entry for each of
//! its terms. An entry says whether the term is a gain or a loss, how large it is, and who takes
//! part in it. The rest of the layer reads this table, and not the formulas.
//!
//! Signs and sizes are those at a [`GenericPoint`]. *Like terms* are entries, in any row, that have
//! the same monomial but for its delays.

use super::conditions::{blend_branches, coefficient_value};
use super::delayed::{dropping_delays, undelayed};
use super::expansion::expand;
use super::reactants::{GenericPoint, Reactant, ReactantFinder};
use super::terms::{Monomial, Term};
use crate::base::build::IS_FULL;
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Var};
use crate::language::CheckedModel;
use rustc_hash::FxHashMap;

/// The share of an amount that rounding can account for, with a wide margin.
pub const ROUNDING: f64 = 1e-9;

// These caps keep a model that repeats one term very many times from taking quadratic time.
/// The longest row whose entries are compared in pairs.
pub const MOST_PAIRED_ENTRIES: usize = 100;
/// The like terms of an entry that are looked at.
const MOST_LIKE_TERMS: usize = 1000;
/// The entries of a row that are searched for births.
const MOST_SEARCHED_ENTRIES: usize = 2000;

/// The operations counted for each parameter of an entry, since later steps compare them in pairs.
const WORK_PER_PARAMETER: usize = 100;

/// One term of one equation.
#[derive(Clone)]
pub struct Entry {
    /// The compartment in whose equation it stands.
    pub row: usize,
    pub term: Term,
    /// Its monomial with the delays dropped, if it has any.
    undelayed: Option<Monomial>,
    pub is_gain: bool,
    /// The magnitude of the coefficient.
    pub amount: f64,
    /// The parameters in the coefficient.
    pub parameters: Vec<Var>,
    pub reactants: Vec<Reactant>,
    /// Whether it has a factor such as (N - I), which stands for a compartment that is left out.
    pub has_remainder: bool,
    /// The compartments that add to such a factor: N, if it is one.
    pub remainder_of: Vec<usize>,
}

impl Entry {
    /// `value` is that of the term's coefficient.
    fn new(row: usize, term: Term, value: f64, finder: &mut ReactantFinder) -> Result<Self> {
        let participants = finder.participants(&term)?;
        let mut parameters = finder.graph.vars(term.coefficient);
        parameters.retain(|var| *var != Var::Time);
        finder.count_work(WORK_PER_PARAMETER * parameters.len())?;

        Ok(Self {
            row,
            is_gain: term.minus == (value < 0.0),
            amount: value.abs(),
            parameters,
            term,
            undelayed: None,
            reactants: participants.reactants,
            has_remainder: participants.has_remainder,
            remainder_of: participants.remainder_of,
        })
    }

    pub fn is_delayed(&self) -> bool {
        IS_FULL && self.undelayed.is_some()
    }

    /// Its monomial with the delays dropped, which its like terms share.
    pub fn steady_monomial(&self) -> &Monomial {
        self.undelayed.as_ref().unwrap_or(&self.term.monomial)
    }

    /// Every compartment that is a reactant or a part of one.
    pub fn reacting(&self) -> impl Iterator<Item = usize> {
        self.reactants.iter().flatten().copied()
    }

    /// Whether a compartment is a reactant by itself.
    pub fn has_reactant(&self, compartment: usize) -> bool {
        self.reactants
            .iter()
            .any(|reactant| *reactant == [compartment])
    }

    /// Whether its own compartment is its only reactant, as in deaths μ S or births b S.
    pub fn is_per_capita(&self) -> bool {
        self.reactants == [[self.row]]
    }

    pub fn shares_parameter_with(&self, other: &Self) -> bool {
        self.parameters
            .iter()
            .any(|parameter| other.parameters.contains(parameter))
    }

    pub fn has_parameters_of(&self, other: &Self) -> bool {
        other
            .parameters
            .iter()
            .all(|parameter| self.parameters.contains(parameter))
    }

    /// Whether this loss and `gain` are a y (1 - x) multiplied out, in the equation of x: the gain
    /// is a y, and this is a x y.
    pub fn saturates(&self, gain: &Self) -> bool {
        let [reactant] = &gain.reactants[..] else {
            return false;
        };
        let has_same_rate = if gain.parameters.is_empty() {
            self.parameters.is_empty() && self.amount == gain.amount
        } else {
            self.has_parameters_of(gain)
        };

        gain.is_gain
            && !self.is_gain
            && has_same_rate
            && self.has_reactant(self.row)
            && self.reactants.contains(reactant)
            && self.is_delayed() == gain.is_delayed()
            && self.term.degree() == gain.term.degree() + 1
    }

    /// The term with the sign that makes it positive.
    pub fn magnitude(&self) -> Term {
        Term {
            minus: self.term.minus == self.is_gain,
            ..self.term.clone()
        }
    }
}

/// Where an entry stands in the table.
#[derive(Clone, Copy)]
pub struct Place {
    row: usize,
    column: usize,
}

pub struct TermTable {
    pub rows: Vec<Vec<Entry>>,
    /// The entries of each formula on the `new infections:` line.
    pub stated: Vec<Vec<Entry>>,
    pub is_tally: Vec<bool>,
    /// The compartments that each factor of a monomial reads.
    pub read_by_factor: FxHashMap<Expr, Vec<usize>>,
    /// The sets of like terms, in the order of their first appearance.
    like_sets: LikeSets,
    /// The same divided by their delays, in a model that has some.
    simultaneous_sets: Option<LikeSets>,
}

/// The entries, gathered by a monomial.
struct LikeSets {
    sets: Vec<Vec<Place>>,
    set_of_monomial: FxHashMap<Monomial, usize>,
}

impl LikeSets {
    fn new(rows: &[Vec<Entry>], monomial_of: fn(&Entry) -> &Monomial) -> Self {
        let mut sets: Vec<Vec<Place>> = Vec::new();
        let mut set_of_monomial = FxHashMap::default();
        for (row, entries) in rows.iter().enumerate() {
            for (column, entry) in entries.iter().enumerate() {
                let monomial = monomial_of(entry).clone();
                let set = *set_of_monomial.entry(monomial).or_insert(sets.len());
                if set == sets.len() {
                    sets.push(Vec::new());
                }
                sets[set].push(Place { row, column });
            }
        }
        Self {
            sets,
            set_of_monomial,
        }
    }
}

impl TermTable {
    /// `formulas` holds the rate of each compartment, and then those of the `new infections:` line.
    pub fn new(
        model: &CheckedModel,
        graph: &mut Graph,
        formulas: &[Expr],
        is_tally: Vec<bool>,
    ) -> Result<Self> {
        let expanded = expand(graph, formulas)?;
        let point = GenericPoint::near(model);
        let mut values = graph.evaluate_all(&|var| point.value(var));
        if IS_FULL {
            blend_branches(graph, &expanded, &mut values);
        }

        let mut finder = ReactantFinder::new(graph, point);
        let mut rows = Vec::new();
        let mut read_by_factor = FxHashMap::default();
        for (row, terms) in expanded.into_iter().enumerate() {
            let mut entries = Vec::new();
            for term in terms {
                for &(factor, _) in &term.monomial {
                    read_by_factor
                        .entry(factor)
                        .or_insert_with(|| finder.graph.states(factor));
                }
                let value = coefficient_value(finder.graph, &term, &values);
                entries.push(Entry::new(row, term, value, &mut finder)?);
            }
            rows.push(entries);
        }

        if let Some(delays) = model.delays() {
            let mut done = dropping_delays(graph, delays);
            for entry in rows.iter_mut().flatten() {
                let monomial = undelayed(graph, &entry.term, &mut done).monomial;
                entry.undelayed = (monomial != entry.term.monomial).then_some(monomial);
            }
        }

        let stated = rows.split_off(model.size());
        for entries in &mut rows {
            mark_expanded_remainders(entries);
        }

        let by_delays = |_| LikeSets::new(&rows, |entry| &entry.term.monomial);
        Ok(Self {
            like_sets: LikeSets::new(&rows, Entry::steady_monomial),
            simultaneous_sets: model.delays().map(by_delays),
            rows,
            stated,
            is_tally,
            read_by_factor,
        })
    }

    /// The sets of like terms that have the same delays too, so that one can balance another at
    /// every time.
    pub fn simultaneous_sets(&self) -> &[Vec<Place>] {
        let sets = self.simultaneous_sets.as_ref();
        &sets.unwrap_or(&self.like_sets).sets
    }

    /// The number of compartments.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn entry(&self, place: Place) -> &Entry {
        &self.rows[place.row][place.column]
    }

    /// The gains of the compartments that are not tallies.
    pub fn gains(&self) -> impl Iterator<Item = &Entry> {
        self.rows
            .iter()
            .flatten()
            .filter(|entry| entry.is_gain && !self.is_tally[entry.row])
    }

    /// The like terms of an entry, itself among them, in the rows that are not tallies.
    pub fn like_terms(&self, entry: &Entry) -> impl Iterator<Item = &Entry> {
        let places: &[Place] = match self.like_sets.set_of_monomial.get(entry.steady_monomial()) {
            Some(&set) => &self.like_sets.sets[set],
            None => &[],
        };
        places
            .iter()
            .take(MOST_LIKE_TERMS)
            .filter(|place| !self.is_tally[place.row])
            .map(|&place| self.entry(place))
    }

    /// Whether another compartment's `gain` comes out of `compartment`, which loses a like term.
    pub fn supplies(&self, compartment: usize, gain: &Entry) -> bool {
        let losses = || {
            self.like_terms(gain)
                .filter(|other| !other.is_gain && other.row != gain.row)
        };
        let is_related = |loss: &Entry| gain.shares_parameter_with(loss);
        // Nearly every compartment loses a multiple of itself, so a gain with one reactant must
        // share a parameter with the loss. A contact need not, if no loss does.
        let takes_any_loss = || {
            let is_contact = gain.reactants.len() > 1;
            gain.parameters.is_empty() || (is_contact && !losses().any(is_related))
        };
        losses().any(|loss| loss.row == compartment && (is_related(loss) || takes_any_loss()))
    }

    /// Whether a gain is part of births such as μ N in the equation of S: its compartment has a
    /// gain from itself with the same coefficient.
    pub fn is_birth(&self, gain: &Entry) -> bool {
        let is_own_birth = |other: &Entry| {
            other.is_gain
                && other.term.coefficient == gain.term.coefficient
                && other.is_per_capita()
        };
        let mut entries = self.rows[gain.row].iter().take(MOST_SEARCHED_ENTRIES);
        gain.reactants.len() == 1 && entries.any(is_own_birth)
    }
}

/// Marks the gain in β I - β I² as having a remainder, as it would if written β I (1 - I).
fn mark_expanded_remainders(entries: &mut [Entry]) {
    if entries.len() > MOST_PAIRED_ENTRIES {
        return;
    }
    for gain in 0..entries.len() {
        if entries.iter().any(|loss| loss.saturates(&entries[gain])) {
            entries[gain].has_remainder = true;
        }
    }
}
