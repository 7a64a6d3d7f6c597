//! From an expression of the syntax tree to a tree of notation. Nothing is expanded or simplified.

use super::indices::{Indices, Slot, letter};
use crate::base::expr::{Comparison, Op, Var};
use crate::base::notation::{Mark, Name, Tree};
use crate::base::spelling::canonical;
use crate::language::calendar::Calendar;
use crate::language::syntax::{
    self, Brackets, Connective, Constant, Expression, ExpressionKind, Formula, Infix, Operand,
    Prefix, Relation, Role, StatementKind, SyntaxTree,
};
use std::f64::consts::{E, PI};

pub struct Formulas<'a> {
    indices: &'a Indices<'a>,
    syntax: &'a SyntaxTree,
    calendar: Option<Calendar>,
}

impl<'a> Formulas<'a> {
    pub fn new(indices: &'a Indices, syntax: &'a SyntaxTree) -> Self {
        let time = &indices.model.time;
        let first_day = syntax.time_line().and_then(|line| line.first_day);
        let calendar = first_day.zip(time.days).map(|(first_day, days)| Calendar {
            first_day,
            start: time.start,
            days_per_unit: days,
        });
        Self {
            indices,
            syntax,
            calendar,
        }
    }

    pub fn formula(&self, formula: &Formula) -> Tree {
        let expression = formula.expression.as_ref();
        expression.map_or(Tree::Omitted, |expression| self.number(expression))
    }

    pub fn condition_in(&self, formula: &Formula) -> Tree {
        let expression = formula.expression.as_ref();
        expression.map_or(Tree::Omitted, |expression| self.tree(expression))
    }

    /// The name of a symbol or of a family's members, as its definition spells it.
    pub fn name(&self, name: &syntax::Name, mark: Mark) -> Tree {
        let model = self.indices.model;
        if name.indices.is_empty() {
            return Tree::Name(match model.find(&name.spelling) {
                Some(symbol) => Name {
                    mark,
                    ..model.notation(Var::State(symbol))
                },
                None => Name::free(&name.spelling, mark),
            });
        }

        let wanted = canonical(&name.spelling);
        let family = model
            .families
            .iter()
            .find(|one| canonical(&one.name) == wanted);
        let spelling = family.map_or(&name.spelling, |family| &family.name);
        let slots = name
            .indices
            .iter()
            .map(|index| self.slot(&index.word, index.offset));
        Tree::indexed(Name::free(spelling, mark), slots.collect())
    }

    fn slot(&self, word: &str, offset: i64) -> Tree {
        match self.indices.index_spelled(word) {
            Some(index) => Slot::Index(index, offset).tree(),
            None => Slot::Group(word).tree(),
        }
    }

    /// Where a number is wanted, a condition is 1 or 0.
    fn number(&self, expression: &Expression) -> Tree {
        let tree = self.tree(expression);
        if expression.is_condition() {
            Tree::cases(tree, Tree::whole(1), Tree::whole(0))
        } else {
            tree
        }
    }

    fn numbers(&self, expressions: &[Expression]) -> Vec<Tree> {
        expressions.iter().map(|one| self.number(one)).collect()
    }

    fn tree(&self, expression: &Expression) -> Tree {
        use ExpressionKind as Kind;
        match &expression.kind {
            Kind::Number(value) => Tree::number(*value),
            Kind::Date(day) => {
                let time = self.calendar.map(|calendar| calendar.time_on(*day));
                time.map_or(Tree::Omitted, Tree::number)
            }
            Kind::Time => letter("t"),
            Kind::Constant(Constant::Pi) => Tree::number(PI),
            Kind::Constant(Constant::E) => Tree::number(E),
            Kind::Symbol { name, brackets } => {
                let is_initial = matches!(brackets, Brackets::Start);
                self.name(
                    name,
                    if is_initial {
                        Mark::Initial
                    } else {
                        Mark::Plain
                    },
                )
            }
            Kind::Bracketed(inside) => self.tree(inside),
            Kind::Prefix { operator, operand } => prefixed(*operator, self.number(operand)),
            Kind::Power { base, exponent } => power(self.number(base), self.number(exponent)),
            Kind::Chain { first, rest } => self.chain(first, rest),
            Kind::Call {
                function,
                arguments,
            } => Tree::call(*function, self.numbers(arguments)),
            Kind::Delayed { value, lag } => Tree::delayed(self.number(value), self.number(lag)),
            Kind::Comparison { first, rest } => self.comparisons(first, rest),
            Kind::Logic {
                connective,
                operands,
            } => {
                let conditions = operands.iter().map(|one| self.tree(one)).collect();
                match connective {
                    Connective::And => Tree::all(conditions),
                    Connective::Or => Tree::any(conditions),
                }
            }
            Kind::Not(operand) => Tree::unless(self.tree(operand)),
            Kind::If {
                condition,
                then,
                otherwise,
            } => Tree::cases(
                self.tree(condition),
                self.number(then),
                self.number(otherwise),
            ),
            Kind::Mod { value, divisor } => {
                Tree::remainder(self.number(value), self.number(divisor))
            }
            Kind::Interpolate {
                argument,
                knots,
                values,
            } => Tree::Table {
                argument: Box::new(self.number(argument)),
                knots: self.items(knots),
                values: self.items(values),
            },
            // A list is set as the arguments of a function with no name are.
            Kind::List(items) => Tree::applied(letter(""), self.numbers(items)),
            Kind::Sum { indices, body } => {
                let letters = indices.iter().map(|index| self.slot(&index.spelling, 0));
                Tree::summation(letters.collect(), self.number(body))
            }
            Kind::Index(name) => self.slot(&name.spelling, 0),
            Kind::Apply {
                function,
                arguments,
            } => Tree::applied(self.own_name(function), self.numbers(arguments)),
            Kind::Argument(name) => self.own_name(name),
        }
    }

    /// The name of a function or of its parameter, which hides any symbol's.
    pub fn own_name(&self, name: &syntax::Name) -> Tree {
        if name.indices.is_empty() {
            letter(&canonical(&name.spelling))
        } else {
            self.name(name, Mark::Plain)
        }
    }

    fn chain(&self, first: &Expression, rest: &[Operand]) -> Tree {
        let mut operands = vec![(false, self.number(first))];
        let mut is_sum = false;
        for Operand {
            operator,
            expression,
        } in rest
        {
            is_sum |= matches!(operator, Infix::Add | Infix::Subtract);
            let is_inverted = matches!(operator, Infix::Subtract | Infix::Divide);
            operands.push((is_inverted, self.number(expression)));
        }
        if !is_sum {
            return Tree::quotient(operands);
        }

        let mut terms = Vec::new();
        for (is_subtracted, tree) in operands {
            let mut term = tree.signed();
            term.minus ^= is_subtracted;
            terms.push(term);
        }
        Tree::sum(terms)
    }

    fn comparisons(&self, first: &Expression, rest: &[(Relation, Expression)]) -> Tree {
        let mut conditions = Vec::new();
        let mut left = self.number(first);
        for (relation, side) in rest {
            let right = self.number(side);
            let compared = |relation| Tree::comparison(left.clone(), relation, right.clone());
            conditions.push(match relation {
                Relation::Less => compared(Comparison::Less),
                Relation::AtMost => compared(Comparison::AtMost),
                Relation::Greater => compared(Comparison::Greater),
                Relation::AtLeast => compared(Comparison::AtLeast),
                Relation::Equal => Tree::all(
                    [Comparison::AtLeast, Comparison::AtMost]
                        .map(compared)
                        .into(),
                ),
                Relation::Unequal => {
                    Tree::any([Comparison::Less, Comparison::Greater].map(compared).into())
                }
            });
            left = right;
        }
        Tree::all(conditions)
    }

    /// The knots or the values of a table. A list with a name of its own is written out.
    fn items(&self, list: &Expression) -> Vec<Tree> {
        let mut list = list.unbracketed();
        if let ExpressionKind::Symbol { name, .. } = &list.kind
            && let Some(named) = self.list_called(name)
        {
            list = named;
        }
        if let ExpressionKind::List(items) = &list.kind {
            self.numbers(items)
        } else {
            vec![self.number(list)]
        }
    }

    fn list_called(&self, name: &syntax::Name) -> Option<&'a Expression> {
        let wanted = canonical(&name.spelling);
        for statement in &self.syntax.statements {
            let StatementKind::Definitions(assignments) = &statement.kind else {
                continue;
            };
            for assignment in assignments {
                if assignment.role == Role::Value
                    && assignment.name.indices.is_empty()
                    && canonical(&assignment.name.spelling) == wanted
                {
                    return Some(assignment.value.expression.as_ref().ok()?.unbracketed());
                }
            }
        }
        None
    }
}

fn prefixed(operator: Prefix, operand: Tree) -> Tree {
    match operator {
        Prefix::Plus => operand,
        Prefix::Minus => {
            let mut term = operand.signed();
            term.minus = !term.minus;
            Tree::sum(vec![term])
        }
        Prefix::SquareRoot => Tree::call(Op::Sqrt, vec![operand]),
    }
}

fn power(base: Tree, exponent: Tree) -> Tree {
    if base == Tree::number(E) {
        Tree::call(Op::Exp, vec![exponent])
    } else {
        Tree::power(base, exponent)
    }
}
