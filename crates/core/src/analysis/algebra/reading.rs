//! From formulas of the arena to products. A branch that is not taken is not read, so it may divide
//! by zero.

use super::constructs::{Construct, holds};
use super::factors::{Algebra, Kind, Letter};
use super::product::Product;
use crate::base::expr::{Comparison, Expr, Form, Graph, Node, Op, Shorthand, Tape, Var};
use crate::base::limits;
use crate::base::notation::Condition;
use crate::language::Jacobian;
use rustc_hash::FxHashMap;

/// The point about which formulas are read.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// They decide a condition or a `step` that reads no state, a power of zero, and a `min` or
    /// `max` with zero.
    pub constants: &'a [f64],
    /// At an equilibrium, a delayed value is the present one.
    pub is_equilibrium: bool,
    /// It decides the conditions that read the state. If it is empty, they are kept.
    pub state: &'a [f64],
}

struct Reading<'a> {
    algebra: &'a mut Algebra,
    graph: &'a Graph,
    place: Place<'a>,
    meaning: &'a dyn Fn(&mut Algebra, Var) -> Product,
    done: FxHashMap<Expr, Product>,
    /// How many conditions and branches the present formula lies within.
    depth: usize,
}

impl Algebra {
    /// `roots` with each variable replaced by what `meaning` gives.
    pub fn read(
        &mut self,
        graph: &Graph,
        roots: &[Expr],
        place: Place,
        meaning: &dyn Fn(&mut Self, Var) -> Product,
    ) -> Vec<Product> {
        let mut reading = Reading {
            algebra: self,
            graph,
            place,
            meaning,
            done: FxHashMap::default(),
            depth: 0,
        };
        reading.formulas(roots)
    }
}

impl Reading<'_> {
    fn formulas(&mut self, roots: &[Expr]) -> Vec<Product> {
        let graph = self.graph;
        let enter = |expr| {
            let is_guard = matches!(graph.node(expr), Node::Apply(Op::Guard, ..));
            !is_guard && !graph.is_function_shorthand(expr) && !self.done.contains_key(&expr)
        };
        for expr in graph.reach(roots, &enter) {
            if self.algebra.spend(1).is_none() {
                return vec![Product::number(1); roots.len()];
            }
            if !self.done.contains_key(&expr) {
                let product = self.node(expr);
                self.done.insert(expr, product);
            }
        }
        roots.iter().map(|root| self.done[root].clone()).collect()
    }

    /// Takes a step inwards. Named quantities can nest conditions without limit, so this has one.
    fn within(&mut self, steps: impl FnOnce(&mut Self) -> Product) -> Product {
        if self.depth == limits::NESTING || self.algebra.spend(1).is_none() {
            return self.algebra.or_fail(None);
        }
        self.depth += 1;
        let product = steps(self);
        self.depth -= 1;
        product
    }

    fn formula(&mut self, expr: Expr) -> Product {
        self.within(|reading| reading.formulas(&[expr]).remove(0))
    }

    fn node(&mut self, expr: Expr) -> Product {
        if let Some(shorthand) = self.graph.shorthand(expr)
            && let Some(product) = self
                .function(shorthand)
                .or_else(|| self.decided_by_state(expr))
        {
            return product;
        }
        match self.graph.node(expr) {
            Node::Number(bits) => match Product::decimal(f64::from_bits(bits)) {
                Some(decimal) => decimal,
                None => self.algebra.intern(Kind::Literal(bits), Vec::new()),
            },
            Node::Var(var) => (self.meaning)(self.algebra, var),
            Node::Apply(Op::Guard, condition, value) => self.choice(condition, value, Expr::ZERO),
            Node::Apply(op, a, b) => self.apply(op, self.done[&a].clone(), self.done[&b].clone()),
        }
    }

    /// None for a condition, which is read by its operations where a number is wanted.
    fn function(&mut self, Shorthand { form, operands }: &Shorthand) -> Option<Product> {
        match form {
            Form::If => Some(self.choice(operands[0], operands[1], operands[2])),
            Form::Mod => {
                let dividend = self.formula(operands[0]);
                let divisor = self.formula(operands[1]);
                Some(self.algebra.remainder(dividend, divisor))
            }
            Form::Interpolate => Some(self.within(|reading| {
                let operands = reading.formulas(operands);
                let present: Vec<f64> = operands.iter().map(|one| reading.here(one)).collect();
                reading.algebra.table(operands, &present)
            })),
            Form::Compare(_) | Form::And | Form::Or | Form::Not => None,
        }
    }

    fn choice(&mut self, condition: Expr, then: Expr, otherwise: Expr) -> Product {
        let condition = self.condition(condition);
        match condition.whole() {
            Some(0) => self.formula(otherwise),
            Some(_) => self.formula(then),
            None => {
                let then = self.formula(then);
                let otherwise = self.formula(otherwise);
                if then == otherwise {
                    return then;
                }
                self.written(Form::If, vec![condition, then, otherwise])
            }
        }
    }

    /// 1 or 0 for a condition that the place's state decides, as the numerical Jacobian does.
    fn decided_by_state(&self, condition: Expr) -> Option<Product> {
        let graph = self.graph;
        let is_comparison = matches!(graph.condition(condition), Condition::Compare(..));
        let reads_state_alone = graph.reads_state(condition) && !graph.reads_time(condition);
        if self.place.state.is_empty() || !is_comparison || !reads_state_alone {
            return None;
        }
        let state = Jacobian::deciding_state(self.place.state);
        let value = Tape::new(graph, &[condition]).value(self.place.constants, 0.0, &state);
        (!value.is_nan()).then(|| Product::number(i128::from(value != 0.0)))
    }

    /// 1 or 0 if it is decided.
    fn condition(&mut self, expr: Expr) -> Product {
        if let Some(truth) = self.decided_by_state(expr) {
            return truth;
        }
        self.within(|reading| match reading.graph.condition(expr) {
            Condition::Compare(left, relation, right) => {
                let left = reading.formula(left);
                let right = reading.formula(right);
                reading.comparison(left, relation, right)
            }
            Condition::NotZero(value) => {
                let value = reading.formula(value);
                let size = reading.algebra.call(Op::Abs, &[value]);
                reading.comparison(size, Comparison::Greater, Product::number(0))
            }
            Condition::And(first, second) => reading.connected(Form::And, first, second),
            Condition::Or(first, second) => reading.connected(Form::Or, first, second),
            Condition::Not(inner) => {
                let inner = reading.condition(inner);
                match inner.whole() {
                    Some(truth) => Product::number(i128::from(truth == 0)),
                    None => reading.written(Form::Not, vec![inner]),
                }
            }
        })
    }

    fn comparison(&mut self, left: Product, relation: Comparison, right: Product) -> Product {
        match holds(self.here(&left), relation, self.here(&right)) {
            Some(truth) => Product::number(i128::from(truth)),
            None => self.written(Form::Compare(relation), vec![left, right]),
        }
    }

    /// `form` is `and` or `or`.
    fn connected(&mut self, form: Form, first: Expr, second: Expr) -> Product {
        let decisive = i32::from(form == Form::Or);
        let first = self.condition(first);
        if first.whole() == Some(decisive) {
            return first;
        }
        let second = self.condition(second);
        if first.whole().is_some() || second.whole() == Some(decisive) {
            return second;
        }
        if second.whole().is_some() {
            return first;
        }
        self.written(form, vec![first, second])
    }

    fn written(&mut self, form: Form, operands: Vec<Product>) -> Product {
        self.algebra.kept_whole(Construct::Written(form), operands)
    }

    /// Its value at the place, or NaN.
    fn here(&self, product: &Product) -> f64 {
        self.value_at(product, self.place.state)
    }

    fn value_at(&self, product: &Product, state: &[f64]) -> f64 {
        self.algebra.value(product, &|letter| match letter {
            Letter::Model(Var::Constant(i)) => self.place.constants[i],
            Letter::Model(Var::State(i)) => state.get(i).copied().unwrap_or(f64::NAN),
            Letter::Model(Var::Time) | Letter::Auxiliary(_) => f64::NAN,
        })
    }

    fn apply(&mut self, op: Op, a: Product, b: Product) -> Product {
        // Whatever reads the state or time has no present value.
        let now = |product| self.value_at(product, &[]);
        match op {
            Op::Step if !self.here(&a).is_nan() => {
                Product::number(i128::from(self.here(&a) >= 0.0))
            }
            Op::Pow if a.is_zero() && now(&b) >= 0.0 => Product::number(i128::from(now(&b) == 0.0)),
            Op::Min | Op::Max if (a.is_zero() || b.is_zero()) && !(now(&a) + now(&b)).is_nan() => {
                let is_first = op.apply(now(&a), now(&b)) == now(&a);
                if is_first { a } else { b }
            }
            Op::Delay if self.place.is_equilibrium => a,
            Op::Add
            | Op::Sub
            | Op::Mul
            | Op::Div
            | Op::Pow
            | Op::Min
            | Op::Max
            | Op::Guard
            | Op::Delay => self.algebra.call(op, &[a, b]),
            Op::Neg
            | Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor => self.algebra.call(op, &[a]),
        }
    }
}
