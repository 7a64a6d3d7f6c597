//! The functions and the named lists of a model. It takes a syntax tree, and gives each with its
//! body, in an order in which none comes before one that it uses. A named list is treated as a
//! function with no parameters, and `β(t) = …` as a function of `t` where it is given an argument.

use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::expr::Op;
use crate::base::spelling::canonical;
use crate::language::syntax::{
    Assignment, DeclarationKind, Expression, ExpressionKind, Formula, Name, Role, StatementKind,
    SyntaxTree,
};
use rustc_hash::FxHashMap;

pub struct Definition<'t> {
    pub name: &'t Name,
    /// In their canonical spelling.
    pub parameters: Vec<String>,
    pub body: &'t Expression,
}

impl Definition<'_> {
    /// The place among the parameters of what an expression in the body reads, if it is one.
    pub fn parameter(&self, expression: &Expression) -> Option<usize> {
        let key = if let ExpressionKind::Argument(name) = &expression.kind {
            canonical(&name.spelling)
        } else if matches!(expression.kind, ExpressionKind::Time) {
            "t".to_owned()
        } else {
            return None;
        };
        self.parameters
            .iter()
            .position(|parameter| *parameter == key)
    }
}

#[derive(Default)]
pub struct Functions<'t> {
    pub all: Vec<Definition<'t>>,
    /// By canonical spelling.
    numbers: FxHashMap<String, usize>,
    /// From this number on they are definitions `β(t) = …`, whose bare names stay symbols.
    first_of_time: usize,
}

/// Whether an assignment is one such as `days = [0, 10, 20]`.
pub fn names_list(assignment: &Assignment) -> bool {
    let is_list = |value: &Expression| matches!(value.kind, ExpressionKind::List(_));
    assignment.role == Role::Value
        && assignment.name.indices.is_empty()
        && assignment.range.is_none()
        && assignment.value.expression.as_ref().is_ok_and(is_list)
}

impl<'t> Functions<'t> {
    pub fn new(tree: &'t SyntaxTree) -> Result<Self> {
        let mut functions = Self::default();
        for statement in &tree.statements {
            if let StatementKind::Function(function) = &statement.kind {
                functions.add(&function.name, &function.parameters, &function.body)?;
            } else if let StatementKind::Definitions(assignments) = &statement.kind {
                for list in assignments
                    .iter()
                    .filter(|assignment| names_list(assignment))
                {
                    functions.add(&list.name, &[], &list.value)?;
                }
            }
        }

        let time = Name {
            spelling: "t".to_owned(),
            span: Span::default(),
            indices: Vec::new(),
        };
        functions.first_of_time = functions.all.len();
        for definition in tree.definitions_of_time() {
            if !names_list(definition) {
                let parameters = std::slice::from_ref(&time);
                functions.add(&definition.name, parameters, &definition.value)?;
            }
        }

        for declaration in tree.declarations() {
            let name = declaration.name;
            let Some(function) = functions.find(name) else {
                continue;
            };
            let function = functions.all[function].name;
            if declaration.kind != DeclarationKind::Value {
                return Err(function.error(Code::CompartmentAsValue));
            }
            if function.span != name.span {
                return Err(defined_twice(function, name));
            }
        }
        Ok(functions)
    }

    fn add(&mut self, name: &'t Name, parameters: &[Name], body: &'t Formula) -> Result<()> {
        let key = canonical(&name.spelling);
        if key == "t" || Op::function(&key).is_some() {
            return Err(name.error(Code::ReservedName));
        }
        if let Some(earlier) = self.numbers.insert(key, self.all.len()) {
            return Err(defined_twice(name, self.all[earlier].name));
        }

        let mut keys = Vec::new();
        for parameter in parameters {
            let key = canonical(&parameter.spelling);
            if keys.contains(&key) {
                return Err(defined_twice(parameter, name));
            }
            keys.push(key);
        }
        self.all.push(Definition {
            name,
            parameters: keys,
            body: body.expression.as_ref().map_err(Diagnostic::clone)?,
        });
        Ok(())
    }

    fn find(&self, name: &Name) -> Option<usize> {
        if self.all.is_empty() {
            return None;
        }
        self.numbers.get(&canonical(&name.spelling)).copied()
    }

    /// The function or list that an expression uses, and its arguments.
    pub fn called_by<'e>(&self, expression: &'e Expression) -> Option<(usize, &'e [Expression])> {
        if let ExpressionKind::Apply {
            function,
            arguments,
        } = &expression.kind
        {
            Some((self.find(function)?, arguments))
        } else if let ExpressionKind::Symbol { name, .. } = &expression.kind {
            let number = self.find(name)?;
            (number < self.first_of_time).then_some((number, &[]))
        } else {
            None
        }
    }

    /// Their numbers, each after those that its body uses (Kahn 1962).
    pub fn order(&self) -> Result<Vec<usize>> {
        let mut users = vec![Vec::new(); self.all.len()];
        let mut used = vec![Vec::new(); self.all.len()];
        for (number, function) in self.all.iter().enumerate() {
            function.body.walk(&mut |part| {
                if let Some((other, _)) = self.called_by(part) {
                    users[other].push(number);
                    used[number].push(other);
                }
            });
        }

        let mut waiting: Vec<usize> = used.iter().map(Vec::len).collect();
        let mut order: Vec<usize> = (0..waiting.len())
            .filter(|&number| waiting[number] == 0)
            .collect();
        let mut next = 0;
        while let Some(&ready) = order.get(next) {
            for &user in &users[ready] {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    order.push(user);
                }
            }
            next += 1;
        }

        let Some(mut stuck) = waiting.iter().position(|&count| count > 0) else {
            return Ok(order);
        };
        // As many steps as there are functions lead into the cycle itself.
        let successors: Vec<Option<usize>> = used
            .iter()
            .map(|others| others.iter().copied().find(|&other| waiting[other] > 0))
            .collect();
        for _ in 0..self.all.len() {
            stuck = successors[stuck].unwrap_or(stuck);
        }
        Err(self.all[stuck].name.error(Code::RecursiveFunction))
    }
}

fn defined_twice(name: &Name, other: &Name) -> Diagnostic {
    name.error(Code::DefinedTwice)
        .number("other", other.span.line.into())
}
