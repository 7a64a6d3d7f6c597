//! Takes the term table, and gives the equations as flows: who moves where, who enters and who
//! leaves.
//!
//! A gain is a move when another compartment loses a like term, and that loss is not yet matched
//! with other gains. Shedding is no move, and neither is a birth, nor a count of cases that is kept
//! beside the real flow.
//!
//! A loss that arrives only after a delay is a move too. It is written as two flows, one out and
//! one in, since their rates differ.

use super::term_table::{Entry, Place, TermTable};
use super::terms::Monomial;
use crate::base::expr::{Expr, Graph};
use crate::base::linalg::Digraph;
use crate::base::sort::sort_by;
use crate::language::Flow;
use rustc_hash::{FxHashMap, FxHashSet};

/// Gains use up a loss if they come within this share of it. It allows only for rounding in a sum.
const MATCH_TOLERANCE: f64 = 1e-12;
/// Only so many like gains and losses are compared in pairs, which keeps a large model quick.
const MOST_COMPARED: usize = 500;

/// What a compartment loses by one monomial, where the gains of others account for only a part.
pub struct Outflow<'t> {
    /// There is at least one, and all are in the same row.
    pub losses: Vec<&'t Entry>,
    pub matched_gains: Vec<&'t Entry>,
}

impl Outflow<'_> {
    pub fn row(&self) -> usize {
        self.losses[0].row
    }

    /// The losses less the matched gains.
    fn rate(&self, graph: &mut Graph) -> Expr {
        let mut rate = Expr::ZERO;
        for entry in self.losses.iter().chain(&self.matched_gains) {
            let mut term = entry.magnitude();
            if entry.is_gain {
                term.minus = !term.minus;
            }
            rate = term.added_to(rate, graph);
        }
        rate
    }
}

pub struct Transfers<'t> {
    pub moves: Digraph,
    /// Sets of compartments that moves join, like the hosts or the vectors.
    pub populations: Vec<Vec<usize>>,
    pub flows: Vec<Flow>,
    /// The gains that no loss matches.
    pub inflows: Vec<&'t Entry>,
    /// The losses that gains do not match in full.
    pub outflows: Vec<Outflow<'t>>,
}

pub fn find<'t>(table: &'t TermTable, graph: &mut Graph, is_infected: &[bool]) -> Transfers<'t> {
    let has_losses: Vec<bool> = table
        .rows
        .iter()
        .map(|entries| entries.iter().any(|entry| !entry.is_gain))
        .collect();

    let mut flows = Vec::new();
    let mut inflows = Vec::new();
    let mut outflows = Vec::new();
    for like_set in table.simultaneous_sets() {
        let mut gains = gains_in_order(table, like_set, &has_losses);
        for from in sources_in_order(table, like_set, is_infected) {
            let losses: Vec<&Entry> = entries(table, like_set)
                .filter(|entry| !entry.is_gain && entry.row == from)
                .collect();
            let candidates = gains
                .iter()
                .copied()
                .filter(|gain| gain.row != from)
                .take(MOST_COMPARED)
                .filter(|gain| !table.is_birth(gain) || is_maturation(gain, &losses));
            let matching = match_gains(&losses, candidates.collect());

            gains.retain(|&gain| !matching.gains.iter().any(|&one| std::ptr::eq(one, gain)));
            for gain in &matching.gains {
                flows.push(flow_of(gain, Some(from), graph));
            }
            if matching.leaves_outflow {
                let outflow = Outflow {
                    losses,
                    matched_gains: matching.gains,
                };
                flows.push(Flow {
                    from: Some(from),
                    to: None,
                    rate: outflow.rate(graph),
                });
                outflows.push(outflow);
            }
        }

        for gain in gains {
            flows.push(flow_of(gain, None, graph));
            inflows.push(gain);
        }
    }

    let mut pairs: Vec<(usize, usize)> = Vec::new();
    pairs.extend(flows.iter().filter_map(|flow| flow.from.zip(flow.to)));
    if inflows.iter().any(|gain| gain.is_delayed()) {
        pairs.extend(match_late_arrivals(table, &mut inflows, &mut outflows));
    }

    let mut moves = Digraph::new(table.size());
    let mut links = Digraph::new(table.size());
    for (from, to) in pairs {
        moves.join(from, to);
        links.join(from, to);
        links.join(to, from);
    }
    Transfers {
        moves,
        populations: links.components(),
        flows,
        inflows,
        outflows,
    }
}

/// Whether a gain that looks like a birth is the very term that the young lose after a delay.
fn is_maturation(gain: &Entry, losses: &[&Entry]) -> bool {
    let is_same = |loss: &&Entry| loss.term.coefficient == gain.term.coefficient;
    gain.is_delayed() && losses.iter().any(is_same)
}

/// Hands each delayed inflow to an outflow that it is a late echo of, and gives those moves.
fn match_late_arrivals<'t>(
    table: &TermTable,
    inflows: &mut Vec<&'t Entry>,
    outflows: &mut [Outflow<'t>],
) -> Vec<(usize, usize)> {
    let mut late: FxHashMap<&Monomial, Vec<&Entry>> = FxHashMap::default();
    for &gain in inflows.iter() {
        if gain.is_delayed() && !table.is_birth(gain) {
            late.entry(gain.steady_monomial()).or_default().push(gain);
        }
    }

    let mut moves = Vec::new();
    let mut matched = FxHashSet::default();
    for outflow in outflows {
        let from = outflow.row();
        let Some(gains) = late.get_mut(outflow.losses[0].steady_monomial()) else {
            continue;
        };
        let candidates = gains.iter().copied().filter(|gain| gain.row != from);
        let candidates = candidates.take(MOST_COMPARED).collect();
        for gain in match_gains(&outflow.losses, candidates).gains {
            gains.retain(|&other| !std::ptr::eq(other, gain));
            matched.insert(std::ptr::from_ref(gain));
            moves.push((from, gain.row));
            outflow.matched_gains.push(gain);
        }
    }
    inflows.retain(|&gain| !matched.contains(&std::ptr::from_ref(gain)));
    moves
}

fn entries<'t>(table: &'t TermTable, like_set: &[Place]) -> impl Iterator<Item = &'t Entry> {
    like_set.iter().map(|&place| table.entry(place))
}

fn flow_of(gain: &Entry, from: Option<usize>, graph: &mut Graph) -> Flow {
    Flow {
        from,
        to: Some(gain.row),
        rate: gain.magnitude().added_to(Expr::ZERO, graph),
    }
}

/// The gains among some like terms, the likeliest destination first. Of two compartments that gain
/// the same term, one that nobody leaves or that nothing reads is likely to be only a count.
fn gains_in_order<'t>(
    table: &'t TermTable,
    like_set: &[Place],
    has_losses: &[bool],
) -> Vec<&'t Entry> {
    let mut by_signs_of_count: [Vec<&Entry>; 3] = Default::default();
    for gain in entries(table, like_set).filter(|entry| entry.is_gain) {
        let signs = usize::from(!has_losses[gain.row]) + usize::from(table.is_tally[gain.row]);
        by_signs_of_count[signs].push(gain);
    }
    by_signs_of_count.concat()
}

/// The compartments that lose some like terms, the uninfected first. Where both parties lose by a
/// contact, as a cell and a virus do, it is the uninfected one that moves.
fn sources_in_order(table: &TermTable, like_set: &[Place], is_infected: &[bool]) -> Vec<usize> {
    let mut sources: Vec<usize> = entries(table, like_set)
        .filter(|entry| !entry.is_gain)
        .map(|loss| loss.row)
        .collect();
    sources.dedup();
    sort_by(&mut sources, |&a, &b| is_infected[a].cmp(&is_infected[b]));
    sources
}

struct Matching<'t> {
    gains: Vec<&'t Entry>,
    /// Whether some of the loss is left over.
    leaves_outflow: bool,
}

/// The gains that the losses supply: first those that share a parameter with them, as far as the
/// losses go, and then all the others if they just use up the rest.
fn match_gains<'t>(losses: &[&Entry], candidates: Vec<&'t Entry>) -> Matching<'t> {
    let total: f64 = losses.iter().map(|loss| loss.amount).sum();
    let tolerance = MATCH_TOLERANCE * total;

    let mut rest = total;
    let mut gains = Vec::new();
    let mut unrelated = Vec::new();
    for gain in candidates {
        let mut compared = losses.iter().take(MOST_COMPARED);
        let is_related =
            gain.parameters.is_empty() || compared.any(|loss| gain.shares_parameter_with(loss));
        if !is_related {
            unrelated.push(gain);
        } else if gain.amount <= rest + tolerance {
            rest -= gain.amount;
            gains.push(gain);
        }
    }

    let unrelated_total: f64 = unrelated.iter().map(|gain| gain.amount).sum();
    if rest > tolerance && (unrelated_total - rest).abs() < tolerance {
        gains.extend(unrelated);
        return Matching {
            gains,
            leaves_outflow: false,
        };
    }

    // A term that is zero at the start, such as one behind a `step`, still needs its flow.
    let leaves_outflow = rest > tolerance || (total == 0.0 && gains.is_empty());
    Matching {
        gains,
        leaves_outflow,
    }
}
