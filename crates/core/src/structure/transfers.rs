//! Who moves where. A gain is a move when another compartment loses the same term and that loss is not yet accounted
//! for. Shedding is no move, and neither is a birth, nor the count of cases kept beside the real flow.

use super::term_table::{Entry, TermTable};
use super::terms::Term;
use crate::base::expr::{Expr, Graph};
use crate::base::linalg::Digraph;
use crate::base::sort::sort_by;
use crate::language::Flow;

/// What a compartment loses by one monomial, beyond the gains that this pays for.
pub struct Leftover<'l> {
    pub losses: Vec<&'l Entry>,
    pub paid: Vec<&'l Entry>,
}

pub struct Transfers<'l> {
    pub moves: Digraph,
    /// Sets of compartments that moves join, like the hosts or the vectors.
    pub populations: Vec<Vec<usize>>,
    pub flows: Vec<Flow>,
    /// The gains that no loss pays for.
    pub unpaid: Vec<&'l Entry>,
    pub leftovers: Vec<Leftover<'l>>,
}

impl Entry {
    /// `sum` plus or minus the size of this term.
    pub fn add_size(&self, sum: Expr, minus: bool, graph: &mut Graph) -> Expr {
        Term {
            minus: (self.term.minus == self.is_gain) != minus,
            ..self.term.clone()
        }
        .added_to(sum, graph)
    }

    /// Whether it is part of a term such as μ N in the equation of S: the row has the same gain from itself.
    pub fn is_birth(&self, table: &TermTable) -> bool {
        let is_own = |other: &Entry| {
            other.is_gain
                && other.term.coefficient == self.term.coefficient
                && other.drivers == [[self.row]]
        };
        self.drivers.len() == 1 && table.rows[self.row].iter().take(2000).any(is_own)
    }
}

pub fn find<'l>(table: &'l TermTable, graph: &mut Graph, infected: &[bool]) -> Transfers<'l> {
    let (mut moves, mut links) = (Digraph::new(table.size()), Digraph::new(table.size()));
    let (mut flows, mut unpaid, mut leftovers) = (Vec::new(), Vec::new(), Vec::new());
    let has_losses: Vec<bool> = table
        .rows
        .iter()
        .map(|entries| entries.iter().any(|entry| !entry.is_gain))
        .collect();
    for places in &table.alike {
        let entries = || places.iter().map(|&(row, at)| &table.rows[row][at]);
        // Of two compartments that gain the same term, the one that nobody leaves or that nothing reads only counts.
        let mut gains: Vec<&Entry> = Vec::new();
        for rank in 0..3 {
            let is_next = |gain: &&Entry| {
                usize::from(!has_losses[gain.row]) + usize::from(table.is_tally[gain.row]) == rank
            };
            gains.extend(entries().filter(|entry| entry.is_gain).filter(is_next));
        }
        // Where a contact costs both parties, as it does a cell and a virus, it is the uninfected one that moves.
        let mut sources: Vec<usize> = entries()
            .filter(|entry| !entry.is_gain)
            .map(|entry| entry.row)
            .collect();
        sources.dedup();
        sort_by(&mut sources, |&a, &b| infected[a].cmp(&infected[b]));
        for from in sources {
            let losses: Vec<&Entry> = entries()
                .filter(|entry| !entry.is_gain && entry.row == from)
                .collect();
            let takers = gains
                .iter()
                .copied()
                .filter(|gain| gain.row != from)
                .take(500)
                .filter(|gain| !gain.is_birth(table));
            let (paid, has_leftover) = share_out(&losses, takers.collect());
            gains.retain(|gain| !paid.iter().any(|one| std::ptr::eq(*one, *gain)));
            for gain in &paid {
                moves.join(from, gain.row);
                links.join(from, gain.row);
                links.join(gain.row, from);
                flows.push(Flow {
                    from: Some(from),
                    to: Some(gain.row),
                    rate: gain.add_size(Expr::ZERO, false, graph),
                });
            }
            if has_leftover {
                let rate = losses.iter().chain(&paid).fold(Expr::ZERO, |sum, entry| {
                    entry.add_size(sum, entry.is_gain, graph)
                });
                flows.push(Flow {
                    from: Some(from),
                    to: None,
                    rate,
                });
                leftovers.push(Leftover { losses, paid });
            }
        }
        flows.extend(gains.iter().map(|gain| Flow {
            from: None,
            to: Some(gain.row),
            rate: gain.add_size(Expr::ZERO, false, graph),
        }));
        unpaid.extend(gains);
    }
    Transfers {
        moves,
        populations: links.components(),
        flows,
        unpaid,
        leftovers,
    }
}

/// The gains that the losses pay for: first those that share a parameter, then any that use up the rest.
/// Also whether some of the loss is left.
fn share_out<'l>(losses: &[&Entry], gains: Vec<&'l Entry>) -> (Vec<&'l Entry>, bool) {
    let total: f64 = losses.iter().map(|loss| loss.amount).sum();
    let (mut left, slack) = (total, 1e-12 * total);
    let is_related = |gain: &&Entry| {
        let shares = |loss: &&Entry| {
            gain.parameters
                .iter()
                .any(|parameter| loss.parameters.contains(parameter))
        };
        gain.parameters.is_empty() || losses.iter().take(500).any(shares)
    };
    let (mut paid, others): (Vec<&Entry>, Vec<&Entry>) = gains.into_iter().partition(is_related);
    paid.retain(|gain| {
        let fits = gain.amount <= left + slack;
        left -= if fits { gain.amount } else { 0.0 };
        fits
    });
    if left > slack && (others.iter().map(|gain| gain.amount).sum::<f64>() - left).abs() < slack {
        return ([paid, others].concat(), false);
    }
    // A term that is zero at the start, such as one behind a `step`, still needs its arrow.
    let has_leftover = left > slack || (total == 0.0 && paid.is_empty());
    (paid, has_leftover)
}
