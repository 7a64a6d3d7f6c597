//! Takes assignments that belong together, and gives one for each member that they name. Where
//! several name one member, the most specific wins, and keeps the range and the label of the others
//! unless it has its own.

use super::bindings::{Binding, choice, count, place_of};
use super::families::Member;
use super::formulas::Expander;
use crate::base::diagnostic::{Code, Result};
use crate::language::syntax::{Assignment, Formula, Range, Role};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// An assignment, with the indices of its left side that are not bound already.
struct Line<'a> {
    assignment: &'a Assignment,
    free: Vec<usize>,
    choices: usize,
}

/// A line, and the number of a choice of its indices.
#[derive(Clone, Copy)]
struct Instance {
    line: usize,
    choice: usize,
}

/// What the lines say of one member.
struct Claim {
    member: Member,
    winner: Instance,
    /// A line that is as specific as the winner.
    rival: Option<usize>,
    ranged: Option<Instance>,
    labelled: Option<usize>,
}

/// What is given: assignments of different kinds do not compete.
#[derive(PartialEq, Eq, Hash)]
enum Given {
    Value,
    Derivative,
    Initial,
}

impl Given {
    fn by(role: Role) -> Self {
        match role {
            Role::Value | Role::Control => Self::Value,
            Role::Derivative => Self::Derivative,
            Role::Initial(_) => Self::Initial,
        }
    }
}

impl Expander<'_> {
    /// The assignments of one statement, written out.
    pub(super) fn assignments(
        &self,
        assignments: &[Assignment],
        outer: &[Binding],
    ) -> Result<Vec<Assignment>> {
        let each = self.competing(&Vec::from_iter(assignments), outer)?;
        Ok(each.into_iter().flatten().collect())
    }

    /// What each of the `assignments` becomes.
    pub(super) fn competing(
        &self,
        assignments: &[&Assignment],
        outer: &[Binding],
    ) -> Result<Vec<Vec<Assignment>>> {
        let groups = &self.families.groups;
        let mut lines = Vec::new();
        for &assignment in assignments {
            let mut free = groups.indices_in(&assignment.name.indices);
            free.retain(|&index| place_of(outer, index).is_none());
            lines.push(Line {
                assignment,
                choices: count(groups, &free),
                free,
            });
        }

        let mut won: Vec<Vec<Claim>> = lines.iter().map(|_| Vec::new()).collect();
        for claim in self.claims(&lines, outer)? {
            won[claim.winner.line].push(claim);
        }

        let mut expanded = Vec::new();
        for (line, mut claims) in lines.iter().zip(won) {
            claims.sort_unstable_by_key(|claim| claim.winner.choice);
            let mut members = Vec::with_capacity(claims.len());
            if line.assignment.name.indices.is_empty() {
                members.push(self.without_indices(line.assignment, outer)?);
            }
            for claim in claims {
                members.push(self.claimed(&claim, &lines, outer)?);
            }
            expanded.push(members);
        }
        Ok(expanded)
    }

    fn claims(&self, lines: &[Line], outer: &[Binding]) -> Result<Vec<Claim>> {
        let mut general_first: Vec<usize> = (0..lines.len()).collect();
        general_first.retain(|&line| !lines[line].assignment.name.indices.is_empty());
        general_first.sort_by_key(|&line| Reverse((lines[line].free.len(), lines[line].choices)));

        let mut claims: FxHashMap<(Given, Member), Claim> = FxHashMap::default();
        for number in general_first {
            let line = &lines[number];
            let name = &line.assignment.name;
            let mut names_any = false;
            for choice in 0..line.choices {
                let instance = Instance {
                    line: number,
                    choice,
                };
                let Some(member) = self
                    .families
                    .member(name, &self.bound(instance, lines, outer))?
                else {
                    continue;
                };
                names_any = true;

                let key = (Given::by(line.assignment.role), member);
                let first = Claim {
                    member,
                    winner: instance,
                    rival: None,
                    ranged: None,
                    labelled: None,
                };
                let claim = claims.entry(key).or_insert(first);
                let earlier = std::mem::replace(&mut claim.winner, instance).line;
                claim.rival = (earlier != number && !self.is_narrower(line, &lines[earlier]))
                    .then_some(earlier);
                claim.ranged = line
                    .assignment
                    .range
                    .as_ref()
                    .map(|_| instance)
                    .or(claim.ranged);
                claim.labelled = line
                    .assignment
                    .label
                    .as_ref()
                    .map(|_| number)
                    .or(claim.labelled);
            }
            if !names_any {
                return Err(self.families.out_of_range(name, outer));
            }
        }
        Ok(claims.into_values().collect())
    }

    /// Whether a line has fewer indices than the `other`, or the same over fewer groups.
    fn is_narrower(&self, line: &Line, other: &Line) -> bool {
        let has_index = |line: &Line| -> Vec<bool> {
            let items = line.assignment.name.indices.iter();
            items
                .map(|item| self.families.groups.index(&item.word).is_some())
                .collect()
        };
        line.free.len() < other.free.len()
            || (line.choices < other.choices && has_index(line) == has_index(other))
    }

    fn bound(&self, instance: Instance, lines: &[Line], outer: &[Binding]) -> Vec<Binding> {
        choice(
            &self.families.groups,
            outer,
            &lines[instance.line].free,
            instance.choice,
        )
    }

    fn without_indices(&self, assignment: &Assignment, outer: &[Binding]) -> Result<Assignment> {
        Ok(Assignment {
            name: self.families.expanded(&assignment.name, outer)?,
            role: assignment.role,
            is_of_time: assignment.is_of_time,
            value: self.formula(&assignment.value, outer)?,
            unit: assignment.unit.clone(),
            range: self.range(assignment, outer)?,
            label: assignment.label.clone(),
        })
    }

    fn claimed(&self, claim: &Claim, lines: &[Line], outer: &[Binding]) -> Result<Assignment> {
        let assignment = lines[claim.winner.line].assignment;
        let name = self.families.named(claim.member, &assignment.name);
        if let Some(rival) = claim.rival {
            let other = lines[rival].assignment.name.span.line;
            let is_single = lines[rival].free.is_empty();
            let code = if is_single {
                Code::DefinedTwice
            } else {
                Code::EquallySpecific
            };
            return Err(name.error(code).number("other", other.into()));
        }

        let bound = self.bound(claim.winner, lines, outer);
        let range = match claim.ranged {
            Some(ranged) => self.range(
                lines[ranged.line].assignment,
                &self.bound(ranged, lines, outer),
            )?,
            None => None,
        };
        Ok(Assignment {
            name,
            role: assignment.role,
            is_of_time: assignment.is_of_time,
            value: self.part_of(assignment, &assignment.value, &bound)?,
            unit: assignment.unit.clone(),
            range,
            label: claim
                .labelled
                .and_then(|line| lines[line].assignment.label.clone()),
        })
    }

    fn range(&self, assignment: &Assignment, bound: &[Binding]) -> Result<Option<Range>> {
        let Some(range) = &assignment.range else {
            return Ok(None);
        };
        Ok(Some(Range {
            low: self.part_of(assignment, &range.low, bound)?,
            high: self.part_of(assignment, &range.high, bound)?,
        }))
    }

    /// A formula of an assignment, in which the groups of the left side choose from each list.
    fn part_of(
        &self,
        assignment: &Assignment,
        formula: &Formula,
        bound: &[Binding],
    ) -> Result<Formula> {
        let mut choosing = Vec::new();
        for index in self.families.groups.indices_in(&assignment.name.indices) {
            choosing.extend(place_of(bound, index).map(|place| Binding { index, place }));
        }
        self.value(formula, bound, &choosing)
    }
}
