//! The model as it was typed, in LaTeX, and the arrows of its diagram.

use super::worksheet::{Assume, MOST_COMPARTMENTS, Worksheet};
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Var};
use crate::base::named::Named;
use crate::base::notation::{Mark, Name};
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// The longest formula to typeset, in bytes of LaTeX.
const LONGEST: usize = 4000;

/// A model for the eye. Every text is LaTeX, except the keys and the ends of the arrows.
#[derive(Debug, Serialize)]
pub struct Typeset {
    /// Every name.
    pub names: Named<String>,
    /// Each compartment's name at an endemic equilibrium.
    pub starred: Named<String>,
    /// The right-hand side of each compartment.
    pub equations: Named<String>,
    /// The named quantities.
    pub quantities: Named<String>,
    /// The parameters and initial values that follow a formula.
    pub formulas: Named<String>,
    /// Each timed change: its time, and what it sets.
    pub changes: Vec<(f64, Vec<String>)>,
    /// The arrows. None for a model too large to draw.
    pub flows: Option<Vec<Arrow>>,
}

#[derive(Debug, Serialize)]
pub struct Arrow {
    from: Option<String>,
    to: Option<String>,
    latex: String,
}

/// The model under `settings`, for the eye.
pub fn typeset(model: &CompiledModel, settings: &Settings) -> Result<Typeset> {
    let values = Values::new(model, settings)?;
    let latex = |typed: Expr| {
        Some(model.tree(typed).latex())
            .filter(|latex| latex.len() <= LONGEST)
            .unwrap_or("\\cdots".into())
    };
    let name = |i: usize| model.notation(Var::State(i));
    let each = |symbols: &mut dyn Iterator<Item = usize>, write: &dyn Fn(usize) -> String| {
        symbols
            .map(|i| (model.name(i).to_owned(), write(i)))
            .collect()
    };
    let (all, compartments) = (0..model.symbols.len(), 0..model.size());
    let is_quantity = |i: &usize| model.symbols[*i].kind == SymbolKind::Quantity;
    let assignments = |change: &crate::language::Change| {
        change
            .setters
            .iter()
            .map(|set| format!("{} \\to {}", name(set.symbol).latex(), latex(set.typed)))
            .collect()
    };
    Ok(Typeset {
        names: each(&mut all.clone(), &|i| name(i).latex()),
        starred: each(&mut compartments.clone(), &|i| {
            Name {
                mark: Mark::Star,
                ..name(i)
            }
            .latex()
        }),
        equations: each(&mut compartments.clone(), &|i| {
            latex(model.symbols[i].typed)
        }),
        quantities: each(&mut all.clone().filter(is_quantity), &|i| {
            latex(model.symbols[i].typed)
        }),
        formulas: each(
            &mut all.filter(|i| !is_quantity(i) && values.follows_others(*i)),
            &|i| values.formulas[i].map_or(String::new(), |set| latex(set.typed)),
        ),
        changes: values
            .pending
            .iter()
            .rev()
            .map(|&(time, change)| (time, assignments(change)))
            .collect(),
        flows: (model.size() <= MOST_COMPARTMENTS)
            .then(|| {
                Worksheet::new(model, settings, Assume::Nothing)
                    .ok()?
                    .arrows()
            })
            .flatten(),
    })
}

/// Formulas with their like terms collected, in the model language. A large model gets none.
pub fn tidied(
    model: &CompiledModel,
    settings: &Settings,
    graph: &Graph,
    formulas: &[Expr],
) -> Vec<Option<String>> {
    let sheet = (model.size() <= MOST_COMPARTMENTS)
        .then(|| Worksheet::new(model, settings, Assume::Nothing).ok());
    let Some(sheet) = &mut sheet.flatten() else {
        return Vec::new();
    };
    sheet.graph = graph.clone();
    let tidy = |&expr: &Expr| {
        sheet.attempt(|sheet| {
            let product = sheet.read_plain(&[expr]).pop()?;
            let short = sheet.shortened(&product);
            sheet.tree(&short, Mark::Plain).map(|tree| tree.text())
        })
    };
    formulas.iter().map(tidy).collect()
}

impl Worksheet<'_> {
    /// The flows, with those between the same two places added up.
    fn arrows(&mut self) -> Option<Vec<Arrow>> {
        let mut joined: Vec<([Option<usize>; 2], Vec<Expr>)> = Vec::new();
        for flow in &self.now.structure.flows {
            match joined
                .iter_mut()
                .find(|(ends, _)| *ends == [flow.from, flow.to])
            {
                Some((_, rates)) => rates.push(flow.rate),
                None => joined.push(([flow.from, flow.to], vec![flow.rate])),
            }
        }
        (joined.len() <= 4 * MOST_COMPARTMENTS).then_some(())?;
        let arrow = |(ends, rates): ([Option<usize>; 2], Vec<Expr>)| {
            let formula = self.attempt(|sheet| {
                let terms = sheet.read_plain(&rates);
                let sum = sheet.algebra.group(&terms);
                sheet.abbreviated(&sum)
            });
            let [from, to] = ends.map(|end| end.map(|i| self.model.name(i).to_owned()));
            Arrow {
                from,
                to,
                latex: formula.map_or("\\cdots".into(), |formula| {
                    formula.short.unwrap_or(formula.latex)
                }),
            }
        };
        Some(joined.into_iter().map(arrow).collect())
    }
}
