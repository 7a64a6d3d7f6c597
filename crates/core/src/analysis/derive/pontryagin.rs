//! Pontryagin's conditions. The adjoint equations are written flow by flow, as (λ_S - λ_E) β I, which is how a paper
//! prints them.

use super::Formula;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet, agree};
use crate::analysis::algebra::{Letter, Product};
use crate::base::expr::{Expr, Tape, Var};
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::notation::{Mark, Name, Tree};
use crate::base::random::Random;
use crate::language::{Controlled, Flow, Values};
use serde::Serialize;

/// The necessary conditions for the model's optimal controls. Each map of adjoints is by compartment.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Pontryagin {
    /// What is integrated.
    pub running: Formula,
    /// What is added at the horizon.
    pub terminal: Formula,
    /// The name of each adjoint.
    pub names: Named<Formula>,
    /// The running cost, plus each adjoint times its compartment's rate.
    pub hamiltonian: Formula,
    /// The rate of each adjoint, -∂H/∂x.
    pub adjoints: Named<Formula>,
    /// Each adjoint at the horizon.
    pub transversality: Named<Formula>,
    /// What makes each control optimal.
    pub controls: Named<Characterisation>,
}

/// How the Hamiltonian depends on one control.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Characterisation {
    /// ∂H/∂u.
    pub slope: Formula,
    /// Whether H is linear in it. The sign of `slope` then puts it at one bound or the other.
    pub linear: bool,
    /// Where `slope` is zero, if H is quadratic and convex in it. The optimal control is this, held within its bounds.
    pub solution: Option<Formula>,
    /// Its bounds.
    pub bounds: [f64; 2],
}

/// Flows, each with its two ends. The running cost is one with neither.
type Terms = Vec<([Option<usize>; 2], Expr)>;

fn formula(tree: &Tree) -> Formula {
    Formula {
        text: tree.text(),
        latex: tree.latex(),
        short: None,
        value: None,
    }
}

fn sum(terms: Vec<(bool, Tree)>) -> Tree {
    match &terms[..] {
        [] => Tree::number(0.0),
        [(false, only)] => only.clone(),
        _ => Tree::Sum(terms),
    }
}

struct Writer<'s, 'm> {
    sheet: &'s mut Worksheet<'m>,
    names: Vec<Tree>,
    /// The terms of H by flow, and by equation as the solver has them.
    flows: Terms,
    equations: Terms,
    /// The state and the adjoints at which each formula is checked.
    state: Vec<f64>,
    adjoints: Vec<f64>,
}

impl Writer<'_, '_> {
    fn weight(&self, ends: [Option<usize>; 2]) -> f64 {
        let [from, to] = ends.map(|end| end.map_or(0.0, |i| self.adjoints[i]));
        if ends == [None; 2] { 1.0 } else { to - from }
    }

    fn number(&self, expr: Expr) -> f64 {
        Tape::new(&self.sheet.graph, &[expr]).value(
            &self.sheet.now.constants,
            self.sheet.model.time.start,
            &self.state,
        )
    }

    /// A linear operation on H, such as a derivative, or its negative; and its value. None unless the engine agrees.
    fn write(
        &mut self,
        negated: bool,
        operation: &dyn Fn(&mut Worksheet, Expr) -> Expr,
    ) -> Option<(Vec<(bool, Tree)>, f64)> {
        let (mut terms, mut values) = (Vec::new(), Vec::new());
        for (ends, rate) in self.flows.clone() {
            let expr = operation(self.sheet, rate);
            let product = self
                .sheet
                .attempt(|sheet| sheet.read_plain(&[expr]).pop())?;
            if product.is_zero() {
                continue;
            }
            values.push(
                self.weight(ends)
                    * self
                        .sheet
                        .value(&product, &self.sheet.now, &self.state, f64::NAN),
            );
            let minus = negated != product.is_negative();
            let size = self.sheet.shortened(&if product.is_negative() {
                product.negated()
            } else {
                product
            });
            let (minus, weight) = match ends.map(|end| end.map(|i| self.names[i].clone())) {
                [Some(from), Some(to)] => {
                    let [plus, less] = if minus { [from, to] } else { [to, from] };
                    (false, Some(Tree::Sum(vec![(false, plus), (true, less)])))
                }
                [Some(from), None] => (!minus, Some(from)),
                [None, to] => (minus, to),
            };
            let factor = (size != Product::number(1) || weight.is_none())
                .then(|| self.sheet.tree(&size, Mark::Plain));
            let mut factors: Vec<Tree> = weight
                .map(Some)
                .into_iter()
                .chain(factor)
                .collect::<Option<_>>()?;
            if ends.contains(&None) {
                factors.reverse();
            }
            terms.push((minus, Tree::product(factors)));
        }
        let mut wanted = 0.0;
        for (ends, rate) in self.equations.clone() {
            let expr = operation(self.sheet, rate);
            wanted += self.weight(ends) * self.number(expr);
        }
        agree(values.iter().sum(), wanted, largest(&values)).then_some((terms, wanted))
    }

    fn characterise(&mut self, control: usize, bounds: [f64; 2]) -> Option<Characterisation> {
        let u = Var::State(control);
        let derivative = |order: usize| {
            move |sheet: &mut Worksheet, expr| {
                (0..order).fold(expr, |expr, _| sheet.graph.partial(expr, u))
            }
        };
        let ((slope, _), (curvature, convexity)) = (
            self.write(false, &derivative(1))?,
            self.write(false, &derivative(2))?,
        );
        let at_zero = |sheet: &mut Worksheet, expr| {
            let slope = sheet.graph.partial(expr, u);
            sheet
                .graph
                .rewrite(slope, &mut Default::default(), &|graph, var| {
                    if var == u { Expr::ZERO } else { graph.var(var) }
                })
        };
        let is_quadratic = self
            .write(false, &derivative(3))
            .is_some_and(|(third, _)| third.is_empty());
        // With an adjoint in it, the curvature has no certain sign.
        let is_convex = convexity > 0.0
            && self.flows.clone().into_iter().skip(1).all(|(_, rate)| {
                let second = derivative(2)(self.sheet, rate);
                self.number(second) == 0.0
            });
        let linear = curvature.is_empty() && self.is_smooth(control);
        let top = (is_quadratic && is_convex && self.is_smooth(control))
            .then(|| self.write(true, &at_zero))
            .flatten();
        let solution =
            top.map(|(top, _)| formula(&Tree::Fraction(Box::new([sum(top), sum(curvature)]))));
        Some(Characterisation {
            slope: formula(&sum(slope)),
            linear,
            solution,
            bounds,
        })
    }

    /// Whether no `abs`, `min`, `max` or `step` reads a control: these bend H where its derivatives do not show it.
    fn is_smooth(&self, control: usize) -> bool {
        use crate::base::expr::{Node, Op};
        let (graph, rows) = (
            &self.sheet.graph,
            self.equations
                .iter()
                .map(|(_, rate)| *rate)
                .collect::<Vec<_>>(),
        );
        graph.reach(&rows, &|_| true).into_iter().all(|expr| {
            !matches!(
                graph.node(expr),
                Node::Apply(Op::Abs | Op::Min | Op::Max | Op::Step, ..)
            ) || !graph.states(expr).contains(&control)
        })
    }
}

impl Worksheet<'_> {
    /// λ_S and so on where the compartments are single letters, and otherwise λ_1; with another letter if λ is taken.
    fn adjoint_names(&self) -> Option<Vec<Tree>> {
        let (model, compartments) = (self.model, 0..self.model.size());
        let is_plain = compartments.clone().all(|i| {
            model.name(i).len() <= 2 && model.name(i).chars().all(|c| c.is_ascii_alphanumeric())
        });
        let index = |i: usize| {
            if is_plain {
                model.name(i).to_owned()
            } else {
                (i + 1).to_string()
            }
        };
        let is_free = |letter: &&str| {
            compartments.clone().all(|i| {
                ["_", ""]
                    .iter()
                    .all(|link| model.find(&format!("{letter}{link}{}", index(i))).is_none())
            })
        };
        let letter = ["λ", "ψ", "p", "adjoint"].into_iter().find(is_free)?;
        Some(
            compartments
                .map(|i| Tree::Name(Name::free(&format!("{letter}_{}", index(i)), Mark::Plain)))
                .collect(),
        )
    }

    pub fn pontryagin(&mut self) -> Option<Pontryagin> {
        let (model, values) = (self.model, Values::new(self.model, self.settings).ok()?);
        (model.size() <= MOST_COMPARTMENTS).then_some(())?;
        let mut controlled = Controlled::new(model, &values, &mut self.graph).ok()?;
        let [running, terminal] = controlled.costs(model, &mut self.graph);
        let (mut flows, mut equations): (Terms, Terms) =
            (vec![([None; 2], running)], vec![([None; 2], running)]);
        for &Flow { from, to, rate } in &self.now.structure.flows {
            let rate = controlled.free(&mut self.graph, rate);
            match flows.iter_mut().find(|(ends, _)| *ends == [from, to]) {
                Some((_, total)) => *total = self.graph.add(*total, rate),
                None => flows.push(([from, to], rate)),
            }
        }
        flows[1..].sort_by_key(|(ends, _)| (ends.contains(&None), ends[0].is_none()));
        equations.extend((0..model.size()).map(|i| {
            (
                [None, Some(i)],
                controlled.free(&mut self.graph, model.rates[i]),
            )
        }));

        let (mut random, size) = (Random::new(5), largest(&self.now.initial).max(1e-6));
        let mut state: Vec<f64> = model
            .symbols
            .iter()
            .map(|_| size * random.between(0.01, 0.1))
            .collect();
        let bounds = |control: usize| values.range(control).unwrap_or_default();
        for &control in &model.objective.controls {
            state[control] = random.between(bounds(control)[0], bounds(control)[1]);
            self.algebra.letter(Letter::Own(Var::State(control)));
        }
        let (names, adjoints) = (
            self.adjoint_names()?,
            (0..model.size())
                .map(|_| random.between(-1.0, 1.0))
                .collect(),
        );
        let mut writer = Writer {
            sheet: self,
            names: names.clone(),
            flows,
            equations,
            state,
            adjoints,
        };
        let by =
            |i: usize| move |sheet: &mut Worksheet, expr| sheet.graph.partial(expr, Var::State(i));
        let each = |write: &mut dyn FnMut(usize) -> Option<Tree>| {
            (0..model.size())
                .map(|i| Some((model.name(i).to_owned(), formula(&write(i)?))))
                .collect::<Option<Named<_>>>()
        };
        let adjoints = each(&mut |i| Some(sum(writer.write(true, &by(i))?.0)))?;
        let characterise =
            |&u: &usize| Some((model.name(u).to_owned(), writer.characterise(u, bounds(u))?));
        let controls = model
            .objective
            .controls
            .iter()
            .map(characterise)
            .collect::<Option<_>>()?;
        (writer.flows, writer.equations) =
            (vec![([None; 2], terminal)], vec![([None; 2], terminal)]);

        let [running, terminal] = model
            .objective
            .costs
            .map(|cost| model.tree(cost.map_or(Expr::ZERO, |cost| cost.typed)));
        let own = match running.clone() {
            Tree::Sum(terms) => terms,
            other => model.objective.costs[0]
                .map(|_| (false, other))
                .into_iter()
                .collect(),
        };
        let products = (0..model.size()).map(|i| {
            (
                false,
                Tree::Product(vec![names[i].clone(), model.tree(model.symbols[i].typed)]),
            )
        });
        Some(Pontryagin {
            hamiltonian: formula(&Tree::Sum(own.into_iter().chain(products).collect())),
            running: formula(&running),
            terminal: formula(&terminal),
            names: each(&mut |i| Some(names[i].clone()))?,
            transversality: each(&mut |i| Some(sum(writer.write(false, &by(i))?.0)))?,
            adjoints,
            controls,
        })
    }
}
