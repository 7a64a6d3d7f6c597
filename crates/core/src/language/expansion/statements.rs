//! Takes the statements of a syntax tree, and gives those that they stand for, in the same order.

use super::bindings::{choices, free_indices};
use super::families::{Families, Member};
use super::flows::Flows;
use super::formulas::Expander;
use super::functions::{Functions, names_list};
use super::size::check_size;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::language::group_sets::GroupSets;
use crate::language::model::{CheckedModel, Family};
use crate::language::syntax::{
    Assignment, Declaration, DeclarationKind, Formula, Name, NewInfection, Schedule, Statement,
    StatementKind, SyntaxTree,
};
use std::vec::IntoIter;

pub struct Expanded {
    pub tree: SyntaxTree,
    families: Families,
}

/// Whether a tree has groups, functions or named lists.
pub fn has_shorthands(tree: &SyntaxTree) -> bool {
    tree.statements.iter().any(|statement| {
        if let StatementKind::Definitions(assignments) = &statement.kind {
            return assignments
                .iter()
                .any(|one| one.is_of_time || names_list(one));
        }
        matches!(
            statement.kind,
            StatementKind::Groups(_) | StatementKind::Function(_)
        )
    })
}

pub fn expand(tree: &SyntaxTree, warnings: &mut Vec<Diagnostic>) -> Result<Expanded> {
    let groups = GroupSets::new(tree)?;
    let functions = Functions::new(tree)?;
    check_size(tree, &groups, &functions)?;
    let families = Families::new(groups, &tree.declarations())?;
    let expander = Expander {
        families,
        functions,
    };

    // Definitions compete across the whole text, and so do histories.
    let mut definitions = Vec::new();
    let mut histories = Vec::new();
    let mut flows = Vec::new();
    for statement in &tree.statements {
        if let StatementKind::Definitions(assignments) = &statement.kind {
            definitions.extend(assignments.iter().filter(|one| !names_list(one)));
        } else if let StatementKind::History(assignments) = &statement.kind {
            histories.extend(assignments);
        } else if let StatementKind::Flow { ends, rate } = &statement.kind {
            flows.push((ends, rate));
        }
    }

    let mut writer = Writer {
        expander: &expander,
        definitions: expander.competing(&definitions, &[])?.into_iter(),
        histories: expander.competing(&histories, &[])?.into_iter(),
        flows: Flows::new(&expander, &flows)?,
        warnings,
    };
    let mut statements = Vec::new();
    for statement in &tree.statements {
        for kind in writer.statement(&statement.kind)? {
            statements.push(Statement {
                kind,
                start: statement.start,
            });
        }
    }

    Ok(Expanded {
        tree: SyntaxTree { statements },
        families: expander.families,
    })
}

impl Expanded {
    /// The declarations, with the members of each family together and in the order of the groups.
    pub fn declarations(&self) -> Vec<Declaration<'_>> {
        let mut first_places = vec![None; self.families.all.len()];
        let mut keyed = Vec::new();
        for (place, declaration) in self.tree.declarations().into_iter().enumerate() {
            let rank = match self.families.locate(&declaration.name.spelling) {
                Some(member) => (
                    *first_places[member.family].get_or_insert(place),
                    member.number,
                ),
                None => (place, 0),
            };
            keyed.push((
                (declaration.kind == DeclarationKind::Value, rank),
                declaration,
            ));
        }
        keyed.sort_by_key(|(key, _)| *key);
        keyed
            .into_iter()
            .map(|(_, declaration)| declaration)
            .collect()
    }

    /// Tells the model that was made from this which of its symbols belong together.
    pub fn record_groups(self, model: &mut CheckedModel) {
        for family in &self.families.all {
            model.families.push(Family {
                name: family.name.clone(),
                sets: family.sets.clone(),
                symbols: vec![None; family.is_declared.len()],
            });
        }
        for (index, symbol) in model.symbols.iter().enumerate() {
            if let Some(member) = self.families.locate(&symbol.name) {
                model.families[member.family].symbols[member.number] = Some(index);
            }
        }
        model.group_sets = self.families.groups.sets;
    }
}

struct Writer<'a> {
    expander: &'a Expander<'a>,
    /// What each of those still to come has become.
    definitions: IntoIter<Vec<Assignment>>,
    histories: IntoIter<Vec<Assignment>>,
    flows: Flows<'a>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Writer<'_> {
    fn statement(&mut self, kind: &StatementKind) -> Result<Vec<StatementKind>> {
        use StatementKind as Kind;
        let expander = self.expander;
        let single = match kind {
            Kind::Title(_) | Kind::Time(_) => kind.clone(),
            Kind::Groups(_) => return Ok(Vec::new()),
            Kind::Function(function) => {
                self.keep_warnings(&function.body);
                return Ok(Vec::new());
            }
            Kind::Definitions(assignments) => {
                let mut count = assignments.len();
                for list in assignments.iter().filter(|one| names_list(one)) {
                    self.keep_warnings(&list.value);
                    count -= 1;
                }
                Kind::Definitions(self.definitions.by_ref().take(count).flatten().collect())
            }
            Kind::History(assignments) => Kind::History(
                self.histories
                    .by_ref()
                    .take(assignments.len())
                    .flatten()
                    .collect(),
            ),
            Kind::Flow { ends, rate } => return self.flows.expand((ends, rate), self.warnings),
            Kind::Infected(names) => Kind::Infected(self.infected(names)?),
            Kind::NewInfections(items) => {
                let each: Result<Vec<_>> =
                    items.iter().map(|item| self.new_infections(item)).collect();
                Kind::NewInfections(each?.concat())
            }
            Kind::DiseaseFree(assignments) => {
                Kind::DiseaseFree(expander.assignments(assignments, &[])?)
            }
            Kind::Scenario { name, assignments } => Kind::Scenario {
                name: name.clone(),
                assignments: expander.assignments(assignments, &[])?,
            },
            Kind::RunningCost(cost) => Kind::RunningCost(expander.formula(cost, &[])?),
            Kind::TerminalCost(cost) => Kind::TerminalCost(expander.formula(cost, &[])?),
            Kind::Change { times, assignments } => {
                let change = |times, assignments| Kind::Change { times, assignments };
                return self.events(&Vec::from_iter(times), assignments, &change);
            }
            Kind::Trigger {
                condition,
                assignments,
            } => {
                let trigger = |mut heading: Vec<Formula>, assignments| Kind::Trigger {
                    condition: heading.remove(0),
                    assignments,
                };
                return self.events(&[condition], assignments, &trigger);
            }
            Kind::Repeat {
                schedule,
                assignments,
            } => {
                let repeat = |heading, assignments| Kind::Repeat {
                    schedule: Box::new(rescheduled(schedule, heading)),
                    assignments,
                };
                return self.events(&schedule.formulas(), assignments, &repeat);
            }
        };
        Ok(vec![single])
    }

    /// Passes on what the parser had to say of a formula that lowering will not see.
    fn keep_warnings(&mut self, formula: &Formula) {
        for warning in &formula.warnings {
            warn(self.warnings, warning.clone());
        }
    }

    /// An event for each choice of the indices in its `heading`, which `event` puts together.
    fn events(
        &self,
        heading: &[&Formula],
        assignments: &[Assignment],
        event: &dyn Fn(Vec<Formula>, Vec<Assignment>) -> StatementKind,
    ) -> Result<Vec<StatementKind>> {
        let expander = self.expander;
        let groups = &expander.families.groups;
        let mut events = Vec::new();
        for bound in choices(groups, &[], &free_indices(groups, heading)) {
            let formulas: Result<_> = heading
                .iter()
                .map(|formula| expander.formula(formula, &bound))
                .collect();
            events.push(event(formulas?, expander.assignments(assignments, &bound)?));
        }
        Ok(events)
    }

    /// The family that a name without indices stands for among the compartments.
    fn family(&self, name: &Name) -> Option<usize> {
        let family = self.expander.families.find(&name.spelling);
        family.filter(|_| name.indices.is_empty())
    }

    fn infected(&self, names: &[Name]) -> Result<Vec<Name>> {
        let families = &self.expander.families;
        let mut infected = Vec::new();
        for name in names {
            let members = match self.family(name) {
                Some(family) => families.declared(family).collect(),
                None if name.indices.is_empty() => {
                    infected.push(name.clone());
                    continue;
                }
                None => families.members(name)?,
            };
            infected.extend(
                members
                    .into_iter()
                    .map(|member| families.named(member, name)),
            );
        }
        Ok(infected)
    }

    fn new_infections(&self, item: &NewInfection) -> Result<Vec<NewInfection>> {
        let expander = self.expander;
        let families = &expander.families;
        let groups = &families.groups;
        let indices = match item {
            NewInfection::Gain { compartment, .. } => groups.indices_in(&compartment.indices),
            NewInfection::Term(term) => free_indices(groups, &[term]),
            NewInfection::Into { from, to, span } => {
                if let Some(family) = self.family(to) {
                    let into = |member| {
                        let from = from.as_ref().map(|from| self.counterpart(from, member));
                        let to = families.named(member, to);
                        Ok(NewInfection::Into {
                            from: from.transpose()?,
                            to,
                            span: *span,
                        })
                    };
                    return families.declared(family).map(into).collect();
                }
                groups.indices_in(from.iter().chain([to]).flat_map(|name| &name.indices))
            }
        };

        let mut items = Vec::new();
        for bound in choices(groups, &[], &indices) {
            items.push(match item {
                NewInfection::Gain { compartment, rate } => NewInfection::Gain {
                    compartment: families.expanded(compartment, &bound)?,
                    rate: expander.formula(rate, &bound)?,
                },
                NewInfection::Term(term) => NewInfection::Term(expander.formula(term, &bound)?),
                NewInfection::Into { from, to, span } => NewInfection::Into {
                    from: from
                        .as_ref()
                        .map(|from| families.expanded(from, &bound))
                        .transpose()?,
                    to: families.expanded(to, &bound)?,
                    span: *span,
                },
            });
        }
        Ok(items)
    }

    /// The `S` of `S -> E` in the groups of a `member` of E.
    fn counterpart(&self, source: &Name, member: Member) -> Result<Name> {
        let families = &self.expander.families;
        match self.family(source) {
            Some(family) if families.all[family].sets == families.all[member.family].sets => {
                Ok(families.named(Member { family, ..member }, source))
            }
            Some(_) => Err(source.error(Code::MixedGroups)),
            None => families.expanded(source, &[]),
        }
    }
}

/// A schedule like `written`, with the formulas in the order of [`Schedule::formulas`].
fn rescheduled(written: &Schedule, mut formulas: Vec<Formula>) -> Schedule {
    Schedule {
        to: written.to.as_ref().and_then(|_| formulas.pop()),
        from: written.from.as_ref().and_then(|_| formulas.pop()),
        period: formulas.remove(0),
        unit: written.unit.clone(),
    }
}
