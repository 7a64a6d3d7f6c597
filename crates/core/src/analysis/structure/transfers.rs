//! Who moves where. A gain is a move when another compartment loses the same term and that loss is not yet accounted
//! for. Shedding is no move, and neither is the count of cases kept beside the real flow.

use super::ledger::{Entry, Ledger};
use crate::linalg::Digraph;

/// The moves, and the sets of compartments that they join.
pub fn find(ledger: &Ledger) -> (Digraph, Vec<Vec<usize>>) {
    let (mut moves, mut links) = (Digraph::new(ledger.size()), Digraph::new(ledger.size()));
    for places in &ledger.alike {
        let entries = || places.iter().take(1000).map(|&(row, at)| &ledger.rows[row][at]);
        let Some(first) = entries().next() else { continue };
        let gains = |tally: bool| entries().filter(move |entry| entry.is_gain && ledger.is_tally[entry.row] == tally);
        for &from in first.drivers.iter().flatten() {
            let losses: Vec<&Entry> = entries().filter(|entry| !entry.is_gain && entry.row == from).collect();
            let takers: Vec<&Entry> = gains(false).chain(gains(true)).filter(|gain| gain.row != from).collect();
            for to in share_out(&losses, &takers) {
                moves.join(from, to);
                links.join(from, to);
                links.join(to, from);
            }
        }
    }
    (moves, links.components())
}

/// The rows of the gains that the losses pay for: first those that share a parameter, then any that use up the rest.
fn share_out(losses: &[&Entry], gains: &[&Entry]) -> Vec<usize> {
    let total: f64 = losses.iter().map(|loss| loss.amount).sum();
    let (mut left, slack) = (total, 1e-9 * total);
    let is_related = |gain: &Entry| {
        let shares = |loss: &&Entry| gain.parameters.iter().any(|parameter| loss.parameters.contains(parameter));
        !losses.is_empty() && (gain.parameters.is_empty() || losses.iter().any(shares))
    };
    let (related, others): (Vec<&Entry>, Vec<&Entry>) = gains.iter().partition(|gain| is_related(gain));
    let mut rows = Vec::new();
    for gain in related {
        if gain.amount <= left + slack {
            left -= gain.amount;
            rows.push(gain.row);
        }
    }
    if (others.iter().map(|gain| gain.amount).sum::<f64>() - left).abs() < slack {
        rows.extend(others.iter().map(|gain| gain.row));
    }
    rows
}
