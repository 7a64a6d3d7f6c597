//! The root of the syntax tree, and the names that it declares.

use super::expression::Name;
use super::statement::{Assignment, Role, Statement, StatementKind, TimeLine};

#[derive(Clone, Debug)]
pub struct SyntaxTree {
    /// In the order of the text.
    pub statements: Vec<Statement>,
}

/// A place at which a name is introduced.
pub struct Declaration<'t> {
    pub name: &'t Name,
    pub kind: DeclarationKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum DeclarationKind {
    /// A compartment, by its equation.
    Equation,
    /// A compartment, by one of its flows.
    FlowEnd,
    /// A parameter, a control or a named quantity.
    Value,
}

impl SyntaxTree {
    /// Those of the compartments in the order of the text, and then the others in that order. One
    /// name may have several.
    pub fn declarations(&self) -> Vec<Declaration<'_>> {
        let mut compartments = Vec::new();
        let mut values = Vec::new();
        for statement in &self.statements {
            match &statement.kind {
                StatementKind::Flow { ends, .. } => {
                    for name in [&ends.from, &ends.to].into_iter().flatten() {
                        let kind = DeclarationKind::FlowEnd;
                        compartments.push(Declaration { name, kind });
                    }
                }
                StatementKind::Definitions(assignments) => {
                    for assignment in assignments {
                        let name = &assignment.name;
                        match assignment.role {
                            Role::Derivative => {
                                let kind = DeclarationKind::Equation;
                                compartments.push(Declaration { name, kind });
                            }
                            Role::Value | Role::Control => {
                                let kind = DeclarationKind::Value;
                                values.push(Declaration { name, kind });
                            }
                            Role::Initial(_) => {}
                        }
                    }
                }
                StatementKind::Title(_)
                | StatementKind::Time(_)
                | StatementKind::Infected(_)
                | StatementKind::NewInfections(_)
                | StatementKind::DiseaseFree(_)
                | StatementKind::Scenario { .. }
                | StatementKind::Change { .. }
                | StatementKind::Repeat { .. }
                | StatementKind::Trigger { .. }
                | StatementKind::History(_)
                | StatementKind::Groups(_)
                | StatementKind::Function(_)
                | StatementKind::RunningCost(_)
                | StatementKind::TerminalCost(_) => {}
            }
        }

        compartments.append(&mut values);
        compartments
    }

    /// The definitions without indices that are written `β(t) = …`.
    pub fn definitions_of_time(&self) -> Vec<&Assignment> {
        let mut found = Vec::new();
        for statement in &self.statements {
            if let StatementKind::Definitions(assignments) = &statement.kind {
                let is_wanted = |one: &&Assignment| one.is_of_time && one.name.indices.is_empty();
                found.extend(assignments.iter().filter(is_wanted));
            }
        }
        found
    }

    /// The first line `time:`, if it could be parsed.
    pub fn time_line(&self) -> Option<&TimeLine> {
        for statement in &self.statements {
            if let StatementKind::Time(line) = &statement.kind {
                return line.as_ref().ok();
            }
        }
        None
    }
}
