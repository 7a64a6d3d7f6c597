//! Pontryagin's necessary conditions for a model with controls and a cost: the Hamiltonian, the
//! adjoint equations, transversality, and the characterisation of each control (Lenhart and Workman
//! 2007, Optimal Control Applied to Biological Models).

use super::hamiltonian::{Hamiltonian, Sign, cost_term};
use super::results::{Formula, Pontryagin};
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::analysis::algebra::Letter;
use crate::base::diagnostic::{Code, Diagnostic, Span};
use crate::base::expr::{Expr, Form, Node, Op, Var};
use crate::base::named::Named;
use crate::base::notation::{Mark, Name, Term, Tree};
use crate::base::random::Random;
use crate::language::{CheckedModel, Controlled, Flow, Values};

/// Any fixed seed will do.
const POINT_SEED: u64 = 5;
/// The longest name of a compartment that still reads well as a subscript.
const LONGEST_SUBSCRIPT: usize = 2;

/// The construct, if there is one, for which the conditions take another form than this one.
pub fn obstacle_to_conditions(model: &CheckedModel) -> Option<Diagnostic> {
    if let Some(delays) = model.delays() {
        return Some(on_line(Code::AdjointsWithDelay, delays.span));
    }
    let trigger = model.triggers().first()?;
    Some(on_line(Code::AdjointsWithTrigger, trigger.span))
}

/// A warning if an equation jumps as the state crosses a level. The adjoints jump there too.
pub fn jump_in_state(model: &CheckedModel) -> Option<Diagnostic> {
    let graph = &model.graph;
    let is_jump = |expr: Expr| {
        let form = graph.shorthand(expr).map(|shorthand| shorthand.form);
        let is_floor = matches!(graph.node(expr), Node::Apply(Op::Floor, ..));
        match graph.shorthand(expr) {
            Some(choice) if form == Some(Form::If) => graph.reads_state(choice.operands[0]),
            Some(_) | None => is_floor && graph.reads_state(expr),
        }
    };
    let has_jump = |&i: &usize| {
        graph
            .reach(&[model.rates[i]], &|_| true)
            .into_iter()
            .any(is_jump)
    };
    let compartment = (0..model.size()).find(has_jump)?;
    let warning = Code::AdjointsJump.about(model.name(compartment));
    Some(warning.at(model.symbols[compartment].span))
}

fn on_line(code: Code, span: Span) -> Diagnostic {
    code.at(span).number("line", f64::from(span.line))
}

impl Worksheet<'_> {
    pub fn pontryagin(&mut self) -> Option<Pontryagin> {
        let model = self.model;
        if model.size() > MOST_COMPARTMENTS {
            return None;
        }
        let values = Values::new(model, self.settings).ok()?;
        let mut controlled = Controlled::new(model, &values, &mut self.graph).ok()?;
        let [running, terminal] = controlled.costs(model, &mut self.graph);
        let flows = self.terms_by_flow(running, &mut controlled);
        let equations = self.terms_by_equation(running, &mut controlled);

        let bounds = |control: usize| values.range(control).unwrap_or_default();
        let mut random = Random::new(POINT_SEED);
        let mut state = self.random_state(&mut random, model.symbols.len());
        for &control in &model.objective.controls {
            let [low, high] = bounds(control);
            state[control] = random.between(low, high);
            // Its letter is made now, so that the controls are printed in their order.
            self.algebra.letter(Letter::Model(Var::State(control)));
        }
        let mut adjoint_values = Vec::new();
        for _ in 0..model.size() {
            adjoint_values.push(random.between(-1.0, 1.0));
        }

        let names = self.adjoint_names()?;
        let mut hamiltonian = Hamiltonian {
            sheet: self,
            names: &names,
            flows,
            equations,
            state,
            adjoints: adjoint_values,
        };
        let adjoints = gradient(&mut hamiltonian, Sign::Minus)?;
        let mut controls = Vec::new();
        for &control in &model.objective.controls {
            let characterisation = hamiltonian.characterise(control, bounds(control))?;
            controls.push((model.name(control).to_owned(), characterisation));
        }

        // The adjoints at the horizon are the gradient of the terminal cost alone.
        hamiltonian.flows = vec![cost_term(terminal)];
        hamiltonian.equations = vec![cost_term(terminal)];
        let transversality = gradient(&mut hamiltonian, Sign::Plus)?;

        let costs = model.objective.costs;
        let [running, terminal] = costs.map(|cost| cost.map(|cost| model.tree(cost.typed)));
        let written = |tree: Option<Tree>| Formula::new(tree.unwrap_or(Tree::whole(0)), self.trees);
        Some(Pontryagin {
            hamiltonian: Formula::new(self.typed_hamiltonian(running.clone(), &names), self.trees),
            running: written(running),
            terminal: written(terminal),
            names: self.by_compartment(names),
            adjoints: self.by_compartment(adjoints),
            transversality: self.by_compartment(transversality),
            controls: Named::from_iter(controls),
        })
    }

    /// The running cost, then the transfers, the outflows and the inflows. Flows between the same
    /// two places are added up.
    fn terms_by_flow(&mut self, running: Expr, controlled: &mut Controlled) -> Vec<Flow> {
        let mut terms = vec![cost_term(running)];
        for flow in &self.now.structure.flows {
            let rate = controlled.free(&mut self.graph, flow.rate);
            let is_parallel = |other: &&mut Flow| other.from == flow.from && other.to == flow.to;
            match terms.iter_mut().find(is_parallel) {
                Some(parallel) => parallel.rate = self.graph.add(parallel.rate, rate),
                None => terms.push(Flow { rate, ..*flow }),
            }
        }
        terms[1..].sort_by_key(|flow| match (flow.from, flow.to) {
            (Some(_), Some(_)) => 0,
            (Some(_), None) => 1,
            (None, _) => 2,
        });
        terms
    }

    fn terms_by_equation(&mut self, running: Expr, controlled: &mut Controlled) -> Vec<Flow> {
        let mut terms = vec![cost_term(running)];
        for (i, &rate) in self.model.rates.iter().enumerate() {
            terms.push(Flow {
                from: None,
                to: Some(i),
                rate: controlled.free(&mut self.graph, rate),
            });
        }
        terms
    }

    /// λ_S and so on where the compartments have short names, and otherwise λ_1. Another letter is
    /// taken if the model uses these.
    fn adjoint_names(&self) -> Option<Vec<Tree>> {
        let model = self.model;
        let is_short = |name: &String| {
            let family = name.split('[').next().unwrap_or(name);
            family.len() <= LONGEST_SUBSCRIPT && family.chars().all(|c| c.is_ascii_alphanumeric())
        };
        let compartments = 0..model.size();
        let mut subscripts: Vec<String> = compartments.map(|i| model.name(i).to_owned()).collect();
        if !subscripts.iter().all(is_short) {
            subscripts = (1..=model.size()).map(|k| k.to_string()).collect();
        }

        let is_free = |letter: &&str| {
            subscripts.iter().all(|subscript| {
                model.find(&format!("{letter}_{subscript}")).is_none()
                    && model.find(&format!("{letter}{subscript}")).is_none()
            })
        };
        let letter = ["λ", "ψ", "p", "adjoint"].into_iter().find(is_free)?;
        let name = |subscript| Name::free(&format!("{letter}_{subscript}"), Mark::Plain);
        Some(subscripts.iter().map(name).map(Tree::Name).collect())
    }

    /// The running cost, plus each adjoint times its compartment's equation as it was typed.
    fn typed_hamiltonian(&self, running: Option<Tree>, names: &[Tree]) -> Tree {
        let mut terms = match running {
            Some(Tree::Sum { terms }) => terms,
            Some(cost) => vec![Term::added(cost)],
            None => Vec::new(),
        };
        for (name, compartment) in names.iter().zip(&self.model.symbols) {
            let rate = self.model.tree(compartment.typed);
            terms.push(Term::added(Tree::product(vec![name.clone(), rate])));
        }
        Tree::Sum { terms }
    }

    fn by_compartment(&self, trees: Vec<Tree>) -> Named<Formula> {
        let named = |(i, tree)| {
            (
                self.model.name(i).to_owned(),
                Formula::new(tree, self.trees),
            )
        };
        trees.into_iter().enumerate().map(named).collect()
    }
}

/// The derivative by each compartment, with `sign`.
fn gradient(hamiltonian: &mut Hamiltonian, sign: Sign) -> Option<Vec<Tree>> {
    let mut gradient = Vec::new();
    for i in 0..hamiltonian.names.len() {
        let partial = hamiltonian.apply(sign, &|graph, expr| graph.partial(expr, Var::State(i)))?;
        gradient.push(Tree::sum(partial.terms));
    }
    Some(gradient)
}
