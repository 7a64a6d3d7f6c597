//! The model as it was typed, and the arrows of its diagram, as trees of notation.

use super::groups::FamilyDiagram;
use super::results::Trees;
use super::worksheet::{Assume, MOST_COMPARTMENTS, Worksheet};
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Var};
use crate::base::named::Named;
use crate::base::notation::{Mark, Tree};
use crate::language::written::{Definition, Indices, Written, letter};
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// The longest formula to typeset, in bytes of LaTeX. It would fill a page.
const LONGEST_FORMULA: usize = 4000;
/// The most arrows that a diagram can show.
const MOST_ARROWS: usize = 4 * MOST_COMPARTMENTS;

/// A model to be shown. A formula that is too long is [`Tree::Omitted`].
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Typeset {
    /// Every name but those of a family's members, and the name of each family.
    #[cfg_attr(test, ts(type = "Record<string, Extract<Tree, { kind: 'name' }>>"))]
    names: Named<Tree>,
    /// The right-hand side of each compartment's equation.
    equations: Named<Tree>,
    /// The named quantities.
    quantities: Named<Tree>,
    /// The parameters and initial values that follow a formula.
    formulas: Named<Tree>,
    changes: Vec<TimedChange>,
    /// Where there is one, it takes the place of `equations`, `quantities` and `changes`.
    written: Option<Written>,
    /// None for a model with groups, and for one too large to draw.
    flows: Option<Vec<Arrow>>,
    /// The diagram of a model with groups.
    diagram: Option<FamilyDiagram>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct TimedChange {
    time: f64,
    assignments: Vec<Assignment>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Assignment {
    #[cfg_attr(test, ts(type = "Extract<Tree, { kind: 'name' }>"))]
    name: Tree,
    value: Tree,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Arrow {
    from: Option<String>,
    to: Option<String>,
    rate: Tree,
}

/// The flows between the same two places.
struct ParallelFlows {
    from: Option<usize>,
    to: Option<usize>,
    rates: Vec<Expr>,
}

/// The model under `settings`, to be shown.
pub fn typeset_trees(model: &CompiledModel, settings: &Settings) -> Result<Typeset> {
    let values = Values::new(model, settings)?;
    let indices = Indices::new(model);
    let mut typeset = match Written::new(&indices, &values) {
        Some(written) => from_lines(model, &indices, written, &values),
        None => from_symbols(model, &indices, &values),
    };
    if model.families.is_empty() {
        typeset.flows = small_worksheet(model, settings).and_then(|mut sheet| sheet.arrows());
    }
    Ok(typeset)
}

impl Typeset {
    fn of_names(model: &CompiledModel, indices: &Indices) -> Self {
        Self {
            names: names(model, indices),
            equations: Named::from_iter([]),
            quantities: Named::from_iter([]),
            formulas: Named::from_iter([]),
            changes: Vec::new(),
            written: None,
            flows: None,
            diagram: None,
        }
    }
}

/// The name of each family, and of each symbol that is in none.
fn names(model: &CompiledModel, indices: &Indices) -> Named<Tree> {
    let mut names = Vec::new();
    for i in (0..model.symbols.len()).filter(|&i| indices.family_with(i).is_none()) {
        names.push((
            model.name(i).to_owned(),
            Tree::Name(model.notation(Var::State(i))),
        ));
    }
    for family in model
        .families
        .iter()
        .filter(|family| model.find(&family.name).is_none())
    {
        names.push((family.name.clone(), letter(&family.name)));
    }
    Named::from_iter(names)
}

fn shown(tree: Tree) -> Tree {
    if tree.latex().len() > LONGEST_FORMULA {
        Tree::Omitted
    } else {
        tree
    }
}

fn from_lines(
    model: &CompiledModel,
    indices: &Indices,
    mut written: Written,
    values: &Values,
) -> Typeset {
    let structure = model
        .structure()
        .ok()
        .filter(|_| !model.families.is_empty());
    let diagram = structure
        .and_then(|structure| FamilyDiagram::new(indices, &written, structure, &values.constants));

    let definitions = [
        &mut written.equations,
        &mut written.quantities,
        &mut written.formulas,
    ];
    let events = written
        .events
        .iter_mut()
        .flat_map(|event| &mut event.settings);
    let settings = written
        .functions
        .iter_mut()
        .chain(&mut written.history)
        .chain(events);
    let rights = definitions.into_iter().flatten().map(|one| &mut one.right);
    for tree in rights.chain(settings.map(|one| &mut one.value)) {
        *tree = shown(std::mem::replace(tree, Tree::Omitted));
    }

    // A parameter of no family has its formula in the table of values.
    let mut formulas = Vec::new();
    written.formulas.retain(|Definition { left, right }| {
        let is_plain = matches!(left.name, Tree::Name(_));
        if is_plain {
            formulas.push((model.name(left.symbols[0]).to_owned(), right.clone()));
        }
        !is_plain
    });
    Typeset {
        formulas: Named::from_iter(formulas),
        written: Some(written),
        diagram,
        ..Typeset::of_names(model, indices)
    }
}

fn from_symbols(model: &CompiledModel, indices: &Indices, values: &Values) -> Typeset {
    let name = |i: usize| Tree::Name(model.notation(Var::State(i)));
    let formula = |typed: Expr| shown(model.tree(typed));

    let mut equations = Vec::new();
    let mut quantities = Vec::new();
    let mut formulas = Vec::new();
    for (i, symbol) in model.symbols.iter().enumerate() {
        let key = || model.name(i).to_owned();
        if i < model.size() {
            equations.push((key(), formula(symbol.typed)));
        }
        if symbol.kind == SymbolKind::Quantity {
            quantities.push((key(), formula(symbol.typed)));
        } else if let Some(setter) = values.formulas[i]
            && values.follows_others(i)
        {
            formulas.push((key(), formula(setter.typed)));
        }
    }

    let mut changes = Vec::new();
    for &(time, change) in values.pending.iter().rev() {
        let assignments = change.setters.iter().map(|setter| Assignment {
            name: name(setter.symbol),
            value: formula(setter.typed),
        });
        changes.push(TimedChange {
            time,
            assignments: assignments.collect(),
        });
    }

    Typeset {
        equations: Named::from_iter(equations),
        quantities: Named::from_iter(quantities),
        formulas: Named::from_iter(formulas),
        changes,
        ..Typeset::of_names(model, indices)
    }
}

/// Formulas with their like terms collected, in the model language. A large model gets none.
pub fn tidied(
    model: &CompiledModel,
    settings: &Settings,
    graph: &Graph,
    formulas: &[Expr],
) -> Vec<Option<String>> {
    let Some(mut sheet) = small_worksheet(model, settings) else {
        return Vec::new();
    };
    sheet.graph = graph.clone();

    let mut texts = Vec::new();
    for &formula in formulas {
        texts.push(sheet.attempt(|sheet| {
            let product = sheet.read_plain(&[formula]).pop()?;
            let short = sheet.with_named_sums(&product);
            Some(sheet.tree(&short, Mark::Plain)?.text())
        }));
    }
    texts
}

/// A worksheet, unless the model is too large for algebra.
fn small_worksheet<'m>(model: &'m CompiledModel, settings: &'m Settings) -> Option<Worksheet<'m>> {
    if model.size() > MOST_COMPARTMENTS {
        return None;
    }
    Worksheet::new(model, settings, Assume::Nothing, Trees::Dropped).ok()
}

impl Worksheet<'_> {
    /// The flows, with those between the same two places added up.
    fn arrows(&mut self) -> Option<Vec<Arrow>> {
        let mut bundles: Vec<ParallelFlows> = Vec::new();
        for flow in &self.now.structure.flows {
            let is_parallel = |one: &&mut ParallelFlows| one.from == flow.from && one.to == flow.to;
            match bundles.iter_mut().find(is_parallel) {
                Some(bundle) => bundle.rates.push(flow.rate),
                None => bundles.push(ParallelFlows {
                    from: flow.from,
                    to: flow.to,
                    rates: vec![flow.rate],
                }),
            }
        }
        if bundles.len() > MOST_ARROWS {
            return None;
        }

        let model = self.model;
        let name = |i: usize| model.name(i).to_owned();
        let mut arrows = Vec::new();
        for bundle in bundles {
            let rate = self.attempt(|sheet| sheet.total_rate(&bundle.rates));
            arrows.push(Arrow {
                from: bundle.from.map(name),
                to: bundle.to.map(name),
                rate: rate.unwrap_or(Tree::Omitted),
            });
        }
        Some(arrows)
    }

    fn total_rate(&mut self, rates: &[Expr]) -> Option<Tree> {
        let terms = self.read_plain(rates);
        let sum = self.algebra.grouped_sum(&terms);
        let short = self.with_named_sums(&sum);
        let full = self.tree(&sum, Mark::Plain)?;
        Some(self.tree(&short, Mark::Plain).unwrap_or(full))
    }
}
