//! Indexed flows, gathered into indexed equations. It takes the lines of flows, each with the moves
//! that it was expanded into, and gives one equation for all the members of a family that take part
//! in the same lines.

use super::definition::{Definition, Members};
use super::indices::{Binding, Indices, Slot, Substitution, slots_of};
use crate::base::notation::{Term, Tree};

/// A line of flow.
#[derive(Clone, Debug)]
pub struct Route {
    /// The source and the destination, as they are written.
    pub ends: [Option<Tree>; 2],
    pub rate: Tree,
    /// The compartments at the ends, for each choice of groups.
    pub moves: Vec<[Option<usize>; 2]>,
}

const SOURCE: usize = 0;

/// How one end of a line enters the equation of a compartment.
#[derive(PartialEq)]
struct Share {
    route: usize,
    end: usize,
    /// The groups of the indices that only the other end has. None if they are summed over, because
    /// the line has a move for every choice of them.
    others: Option<Vec<Binding>>,
}

impl Route {
    /// The groups for which the line makes a move.
    pub fn binding(&self, indices: &Indices, ends: [Option<usize>; 2]) -> Option<Binding> {
        let mut binding = Vec::new();
        for (name, symbol) in self.ends.iter().zip(ends) {
            if let (Some(name), Some(symbol)) = (name, symbol) {
                binding = indices.bind(name, symbol, binding)?;
            }
        }
        Some(binding)
    }

    /// The indices that one end leaves open.
    fn open_indices(&self, indices: &Indices, end: usize) -> Vec<String> {
        let free = |end: usize| {
            self.ends[end]
                .iter()
                .flat_map(|name| indices.free_indices(name))
        };
        let own: Vec<String> = free(end).collect();
        free(1 - end).filter(|index| !own.contains(index)).collect()
    }

    /// `moves` are all those that have one compartment at `end`.
    fn others(
        &self,
        indices: &Indices,
        end: usize,
        moves: &[[Option<usize>; 2]],
    ) -> Option<Vec<Binding>> {
        let open = self.open_indices(indices, end);
        let sets = open.iter().filter_map(|index| indices.set_of(index));
        let choices = sets
            .map(|set| indices.groups(set).len())
            .fold(1, usize::saturating_mul);

        // A move from a compartment to itself would cancel, so the sums may as well include it.
        let to_itself = [moves[0][end]; 2];
        let is_within_family = self.ends.iter().all(|name| {
            let relatives = name.iter().flat_map(|name| indices.relatives(name));
            relatives.map(Some).any(|symbol| symbol == to_itself[0])
        });
        let lacks_own = is_within_family
            && !moves.contains(&to_itself)
            && self.binding(indices, to_itself).is_some();
        if moves.len() + usize::from(lacks_own) >= choices {
            return None;
        }

        let mut others = Vec::new();
        for &ends in moves {
            let mut binding = self.binding(indices, ends).unwrap_or_default();
            binding.retain(|(index, _)| open.contains(index));
            others.push(binding);
        }
        Some(others)
    }

    /// The terms that it adds to the equation of `name`.
    fn terms(&self, indices: &Indices, share: &Share, name: &Tree) -> Vec<Term> {
        let own = self.ends[share.end].as_ref().map_or(&[][..], slots_of);
        let mut substitution: Substitution = Vec::new();
        for (written, slot) in own.iter().zip(slots_of(name)) {
            if let Some(Slot::Index(index, offset)) = Slot::of(written)
                && let Some(set) = indices.set_of(index)
                && let Some(value) = indices.shifted(slot, set, -offset)
            {
                substitution.push((index.to_owned(), value));
            }
        }

        let mut rates = Vec::new();
        if let Some(others) = &share.others {
            for binding in others {
                let group = |(index, place): &(String, usize)| {
                    (index.clone(), indices.group(index, *place))
                };
                let all = substitution
                    .iter()
                    .cloned()
                    .chain(binding.iter().map(group));
                rates.push(indices.substituted(&self.rate, &all.collect::<Vec<_>>()));
            }
        } else {
            let open = self.open_indices(indices, share.end);
            let open: Vec<Tree> = open
                .iter()
                .map(|index| Slot::Index(index, 0).tree())
                .collect();
            let renamed = indices.renamed(&open, &indices.free_indices(name));
            let rate = indices.substituted(&self.rate, &[&substitution[..], &renamed].concat());
            rates.push(Tree::summation(
                renamed.into_iter().map(|(_, new)| new).collect(),
                rate,
            ));
        }

        let mut terms = Vec::new();
        for rate in rates {
            let mut term = rate.signed();
            term.minus ^= share.end == SOURCE;
            terms.push(term);
        }
        terms
    }
}

/// By compartment: its shares of the routes, gains before losses.
fn shares(indices: &Indices, routes: &[Route]) -> Vec<Vec<Share>> {
    let size = indices.model.size();
    let mut shares: Vec<Vec<Share>> = (0..size).map(|_| Vec::new()).collect();
    for end in [1 - SOURCE, SOURCE] {
        for (number, route) in routes.iter().enumerate() {
            let mut moves = route.moves.clone();
            moves.sort_by_key(|ends| ends[end]);
            for moves in moves.chunk_by(|first, second| first[end] == second[end]) {
                if let Some(compartment) = moves[0][end] {
                    shares[compartment].push(Share {
                        route: number,
                        end,
                        others: route.others(indices, end, moves),
                    });
                }
            }
        }
    }
    shares
}

/// The equations of the compartments that have a flow, in the order of the compartments.
pub fn gathered(indices: &Indices, routes: &[Route]) -> Vec<Definition> {
    let shares = shares(indices, routes);
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for (compartment, own) in shares.iter().enumerate() {
        match classes.iter_mut().find(|class| shares[class[0]] == *own) {
            Some(class) => class.push(compartment),
            None if own.is_empty() => {}
            None => classes.push(vec![compartment]),
        }
    }

    let mut equations = Vec::new();
    for class in classes {
        let own = &shares[class[0]];
        let name = indices.name_for(&class);

        let mut terms = Vec::new();
        for share in own {
            terms.extend(routes[share.route].terms(indices, share, &name));
        }
        equations.push(Definition {
            left: Members::new(indices, name, class),
            right: Tree::sum(terms),
        });
    }
    equations
}
