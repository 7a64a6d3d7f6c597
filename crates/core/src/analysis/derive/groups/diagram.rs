//! The compartment diagram of a model with groups. It takes the model as it was written, and gives
//! a box for each family and an arrow for each kind of flow.
//!
//! A chain of stages, which is entered at its first and left from its last, is drawn as those two
//! with dots between. Any other flow within a family, such as ageing or travel, is a loop.

use super::terms::{Terms, random_points};
use crate::base::expr::Expr;
use crate::base::notation::{Mark, Name, Term, Tree};
use crate::language::written::{Definition, Indices, Route, Slot, Written, slots_of};
use crate::structure::Structure;
use serde::Serialize;
use std::collections::BTreeMap;

/// More boxes or arrows than these cannot be read.
const MOST_BOXES: usize = 30;
const MOST_ARROWS: usize = 4 * MOST_BOXES;

type Move = [Option<usize>; 2];

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FamilyDiagram {
    boxes: Vec<FamilyBox>,
    arrows: Vec<FamilyArrow>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct FamilyBox {
    /// The first compartment in it, by which the arrows name it.
    first: String,
    /// How many compartments are in it.
    count: usize,
    /// It is left out for the middle of a chain.
    name: Tree,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct FamilyArrow {
    from: Option<String>,
    to: Option<String>,
    rate: Tree,
    /// The compartment that it enters, unless that is what its box is called.
    into: Option<Tree>,
}

/// Where a compartment stands in a chain of stages.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Unchained,
    First,
    Middle,
    Last,
}

struct Boxes {
    /// The compartments in each.
    members: Vec<Vec<usize>>,
    stages: Vec<Stage>,
    /// By compartment, the number of its box.
    numbers: Vec<usize>,
}

impl FamilyDiagram {
    /// None for a model too large to draw.
    pub fn new(
        indices: &Indices,
        written: &Written,
        structure: &Structure,
        constants: &[f64],
    ) -> Option<Self> {
        let model = indices.model;
        if written.equations.len() > MOST_ARROWS {
            return None;
        }
        let mut routes = written.routes.clone();
        if model.arrows.is_none() {
            routes = inferred_routes(indices, written, structure, constants)?;
        }
        let boxes = Boxes::new(indices, &routes);
        if boxes.members.len() > MOST_BOXES {
            return None;
        }

        let mut arrows = Vec::new();
        for route in &routes {
            for arrow in boxes.arrows(indices, route) {
                if !arrows.contains(&arrow) && arrows.len() <= MOST_ARROWS {
                    arrows.push(arrow);
                }
            }
        }
        let all = arrows.clone();
        arrows.retain(|arrow| !all.iter().any(|general| arrow.is_case_of(general, indices)));
        let drawn = |number: usize| FamilyBox {
            first: model.name(boxes.members[number][0]).to_owned(),
            count: boxes.members[number].len(),
            name: boxes.name(indices, number),
        };
        (arrows.len() <= MOST_ARROWS).then(|| Self {
            boxes: (0..boxes.members.len()).map(drawn).collect(),
            arrows,
        })
    }
}

impl FamilyArrow {
    /// Whether it says for one group what `general` says for all.
    fn is_case_of(&self, general: &Self, indices: &Indices) -> bool {
        if self.from != general.from || self.to != general.to {
            return false;
        }
        indices
            .free_indices(&general.rate)
            .into_iter()
            .any(|index| {
                let count = indices
                    .set_of(&index)
                    .map_or(0, |set| indices.groups(set).len());
                let groups = (0..count).map(|place| indices.group(&index, place));
                groups
                    .filter(|group| self.rate.has(&|part| part == group))
                    .any(|group| {
                        let case = [(index.clone(), group)];
                        let into = general
                            .into
                            .as_ref()
                            .map(|name| indices.substituted(name, &case));
                        indices.substituted(&general.rate, &case) == self.rate
                            && (into.is_none() || into == self.into)
                    })
            })
    }
}

/// The index along which the family of `first` is a chain of stages, if it is one.
fn chain_index(indices: &Indices, first: usize, moves: &[Move]) -> Option<usize> {
    let family = indices.family_with(first)?;
    let own = |end: Option<usize>| end.filter(|&i| indices.first_of_family(i) == first);
    (0..family.sets.len()).find(|&position| {
        let last = indices.groups(family.sets[position]).len() - 1;
        let stage = |compartment: usize| indices.places(compartment)[position];
        let mut has_step = false;
        let fits = moves.iter().all(|&[from, to]| match (own(from), own(to)) {
            (Some(from), Some(to)) => {
                let mut next = indices.places(from).to_vec();
                next[position] += 1;
                has_step = true;
                next == indices.places(to)
            }
            (None, Some(to)) => stage(to) == 0,
            (Some(from), None) => to.is_none() || stage(from) == last,
            (None, None) => true,
        });
        fits && has_step
    })
}

impl Boxes {
    fn new(indices: &Indices, routes: &[Route]) -> Self {
        let moves: Vec<Move> = routes
            .iter()
            .flat_map(|route| route.moves.clone())
            .collect();
        let mut chains = BTreeMap::new();
        let mut keys = Vec::new();
        let mut members: Vec<Vec<usize>> = Vec::new();
        let mut numbers = Vec::new();
        for compartment in 0..indices.model.size() {
            let first = indices.first_of_family(compartment);
            let chain = *chains
                .entry(first)
                .or_insert_with(|| chain_index(indices, first, &moves));
            let stage = match chain.zip(indices.family_with(first)) {
                None => Stage::Unchained,
                Some((position, family)) => match indices.places(compartment)[position] {
                    0 => Stage::First,
                    place if place + 1 == indices.groups(family.sets[position]).len() => {
                        Stage::Last
                    }
                    _ => Stage::Middle,
                },
            };

            let number = keys
                .iter()
                .position(|&key| key == (first, stage))
                .unwrap_or(keys.len());
            if number == keys.len() {
                keys.push((first, stage));
                members.push(Vec::new());
            }
            members[number].push(compartment);
            numbers.push(number);
        }

        // The middle of a chain of three stages is one stage, and is drawn as such.
        let mut stages = Vec::new();
        for (&(first, stage), own) in keys.iter().zip(&members) {
            let is_one_stage = own.len() == members[numbers[first]].len();
            stages.push(if is_one_stage {
                Stage::Unchained
            } else {
                stage
            });
        }
        Self {
            members,
            stages,
            numbers,
        }
    }

    fn is_dots(&self, number: usize) -> bool {
        self.stages[number] == Stage::Middle
    }

    fn name(&self, indices: &Indices, number: usize) -> Tree {
        if self.is_dots(number) {
            Tree::Omitted
        } else {
            indices.name_for(&self.members[number])
        }
    }

    /// One for each two boxes that a route joins.
    fn arrows(&self, indices: &Indices, route: &Route) -> Vec<FamilyArrow> {
        let mut bundles: BTreeMap<Move, Vec<Move>> = BTreeMap::new();
        for &ends in &route.moves {
            let boxes = ends.map(|end| end.map(|compartment| self.numbers[compartment]));
            // The dots stand for whatever happens in the middle of a chain.
            if !boxes.iter().flatten().all(|&number| self.is_dots(number)) {
                bundles.entry(boxes).or_default().push(ends);
            }
        }

        let mut arrows = Vec::new();
        for (boxes, moves) in bundles {
            let shared = shared_groups(indices, route, &moves);
            let entered = route.ends[1]
                .as_ref()
                .zip(boxes[1])
                .and_then(|(name, number)| {
                    let name = indices.substituted(name, &shared);
                    let is_told =
                        boxes[0] == boxes[1] || is_narrower(&name, &self.name(indices, number));
                    is_told.then_some(name)
                });
            let [from, to] =
                boxes.map(|end| Some(indices.model.name(self.members[end?][0]).to_owned()));
            arrows.push(FamilyArrow {
                from,
                to,
                rate: indices.substituted(&route.rate, &shared),
                into: entered,
            });
        }
        arrows
    }
}

/// Whether a name has a group or an offset where that of its box has a plain index.
fn is_narrower(name: &Tree, of_box: &Tree) -> bool {
    let is_plain = |slot| matches!(Slot::of(slot), Some(Slot::Index(_, 0)));
    let mut pairs = slots_of(name).iter().zip(slots_of(of_box));
    pairs.any(|(own, general)| is_plain(general) && !is_plain(own))
}

/// The indices of a route that have one group in all these moves, each with that group.
fn shared_groups(indices: &Indices, route: &Route, moves: &[Move]) -> Vec<(String, Tree)> {
    let mut bindings = moves
        .iter()
        .filter_map(|&ends| route.binding(indices, ends));
    let mut shared = bindings.next().unwrap_or_default();
    for binding in bindings {
        shared.retain(|pair| binding.contains(pair));
    }
    let with_group = |(index, place): (String, usize)| {
        let group = indices.group(&index, place);
        (index, group)
    };
    shared.into_iter().map(with_group).collect()
}

/// The flows that the structure infers from the equations, as lines of flow.
fn inferred_routes(
    indices: &Indices,
    written: &Written,
    structure: &Structure,
    constants: &[f64],
) -> Option<Vec<Route>> {
    let equations = &written.equations;
    let mut equation_of = vec![0; indices.model.size()];
    for (number, equation) in equations.iter().enumerate() {
        for &compartment in &equation.left.symbols {
            equation_of[compartment] = number;
        }
    }
    let mut bundles: BTreeMap<Move, Vec<(Move, Expr)>> = BTreeMap::new();
    for flow in &structure.flows {
        let ends = [flow.from, flow.to];
        let lines = ends.map(|end| end.map(|compartment| equation_of[compartment]));
        bundles.entry(lines).or_default().push((ends, flow.rate));
    }
    if bundles.len() > MOST_ARROWS {
        return None;
    }

    let points = random_points(indices, structure, constants);
    let terms: Vec<Terms> = equations
        .iter()
        .map(|one| Terms::new(written, one, &points))
        .collect();
    let mut routes = Vec::new();
    for (lines, flows) in bundles {
        let route = |flows: &[(Move, Expr)]| {
            let labelled = |end: usize| Some((end, rate_in(&terms[lines[end]?], flows, end)?));
            let known = usize::from(lines[0].is_none());
            let (end, rate) = labelled(0)
                .or_else(|| labelled(1))
                .unwrap_or((known, Tree::Omitted));

            let moves: Vec<Move> = flows.iter().map(|&(ends, _)| ends).collect();
            let Definition { left, .. } = &equations[lines[end]?];
            let mut ends = [None, None];
            ends[1 - end] = other_end(indices, &left.name, &moves, end);
            ends[end] = Some(left.name.clone());
            Some(Route { ends, rate, moves })
        };
        let whole = route(&flows)?;
        if whole.rate != Tree::Omitted {
            routes.push(whole);
            continue;
        }
        for alike in by_number_of_terms(&flows) {
            routes.push(route(&alike)?);
        }
    }
    Some(routes)
}

/// The flows, parted by how many of them join the same two compartments. The oldest group, which
/// ages out of the model as well as dying, is then apart from the others.
fn by_number_of_terms(flows: &[(Move, Expr)]) -> Vec<Vec<(Move, Expr)>> {
    let mut counts: BTreeMap<Move, usize> = BTreeMap::new();
    for &(ends, _) in flows {
        *counts.entry(ends).or_default() += 1;
    }
    let mut parts: BTreeMap<usize, Vec<(Move, Expr)>> = BTreeMap::new();
    for &flow in flows {
        parts.entry(counts[&flow.0]).or_default().push(flow);
    }
    parts.into_values().collect()
}

/// The terms of the equation at one `end` of some flows that make them up.
fn rate_in(terms: &Terms, flows: &[(Move, Expr)], end: usize) -> Option<Tree> {
    let mut by_member: BTreeMap<usize, Vec<Expr>> = BTreeMap::new();
    for &(ends, rate) in flows {
        by_member.entry(ends[end]?).or_default().push(rate);
    }
    let is_source = end == 0;
    let [found, _] = terms.making(
        &Vec::from_iter(by_member),
        if is_source { -1.0 } else { 1.0 },
    )?;
    let as_rate = |term: Term| Term {
        minus: term.minus != is_source,
        ..term
    };
    (!found.is_empty()).then(|| Tree::sum(found.into_iter().map(as_rate).collect()))
}

/// The name of the other end of some moves, in the indices that `name` has at `end`.
fn other_end(indices: &Indices, name: &Tree, moves: &[Move], end: usize) -> Option<Tree> {
    let others: Vec<usize> = moves.iter().filter_map(|ends| ends[1 - end]).collect();
    let general = indices.name_for(others.get(..1).and(Some(&others[..]))?);
    let Some(family) = indices.family_with(others[0]) else {
        return Some(general);
    };
    let bound = |ends: &Move| indices.bind(name, ends[end]?, Vec::new());
    let bindings: Vec<_> = moves.iter().filter_map(bound).collect();

    let mut taken = indices.free_indices(name);
    let mut slots = Vec::new();
    for (position, (slot, &set)) in slots_of(&general).iter().zip(&family.sets).enumerate() {
        // An index of `name` serves if the other end is always the same distance from it.
        let follower = bindings
            .first()?
            .iter()
            .enumerate()
            .find_map(|(number, (index, _))| {
                let pairs = others.iter().zip(&bindings);
                let mut offsets = pairs.map(|(&other, own)| {
                    indices.places(other)[position] as i64 - own[number].1 as i64
                });
                let offset = offsets.next()?;
                let follows =
                    indices.set_of(index) == Some(set) && offsets.all(|other| other == offset);
                follows.then(|| Slot::Index(index, offset).tree())
            });
        slots.push(match (Slot::of(slot)?, follower) {
            (Slot::Group(_), _) => slot.clone(),
            (Slot::Index(..), Some(follower)) => follower,
            (Slot::Index(..), None) => {
                taken.push(indices.fresh_index(set, &taken));
                Slot::Index(taken.last()?, 0).tree()
            }
        });
    }
    Some(Tree::indexed(Name::free(&family.name, Mark::Plain), slots))
}
