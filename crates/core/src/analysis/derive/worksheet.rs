//! What every part of a derivation shares: the letters, the values at which formulas are checked, and their notation.

use super::Formula;
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Algebra, Id, Letter, Product, Style};
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Var};
use crate::base::limits;
use crate::base::notation::{Mark, Name, Tree};
use crate::base::random::Random;
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;

/// What may be taken from the present values, beyond what the text says.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Assume {
    Nothing,
    /// A parameter that is zero stays zero.
    Zeros,
    /// Besides, parameters that are equal stay equal.
    Equalities,
}

/// The most compartments for which formulas are sought. Nobody reads a larger matrix.
pub const MOST_COMPARTMENTS: usize = 30;

pub struct Worksheet<'m> {
    pub model: &'m CompiledModel,
    pub settings: &'m Settings,
    pub now: Snapshot<'m>,
    pub graph: Graph,
    pub algebra: Algebra,
    /// The letter of each compartment.
    pub states: Vec<Id>,
    /// What each constant is, in the letters of those that follow no formula.
    pub constants: Vec<Product>,
    /// The inputs that follow no formula, each with the earlier one that it is taken to equal, or itself.
    inputs: Vec<(usize, Option<usize>)>,
    extras: Vec<Name>,
}

/// Whether two numbers agree to seven digits of `scale`, or of themselves if they are larger.
pub fn agree(a: f64, b: f64, scale: f64) -> bool {
    (a - b).abs() <= 1e-7 * a.abs().max(b.abs()) + 1e-12 * scale && (a - b).is_finite()
}

impl<'m> Worksheet<'m> {
    pub fn new(model: &'m CompiledModel, settings: &'m Settings, assume: Assume) -> Result<Self> {
        let now = Snapshot::new(model, settings)?.with_structure_of_r0();
        let mut values = Values::new(model, settings)?;
        values.start()?;
        let graph = now.structure.graph.clone();
        let mut algebra = Algebra::default();
        // Letters are written in the order in which they are made, so that is the order of the equations.
        for var in model
            .symbols
            .iter()
            .take(MOST_COMPARTMENTS)
            .flat_map(|symbol| graph.vars(symbol.typed))
        {
            if let Var::State(i) = var
                && model.symbols[i].kind == SymbolKind::Parameter
            {
                algebra.letter(Letter::Own(Var::Constant(i)));
            }
        }
        let states = (0..model.size())
            .map(|i| algebra.letter(Letter::Own(Var::State(i))))
            .collect();
        let constants = (0..model.symbols.len())
            .map(|i| Product::factor(algebra.letter(Letter::Own(Var::Constant(i)))))
            .collect();
        let mut sheet = Self {
            model,
            settings,
            now,
            graph,
            algebra,
            states,
            constants,
            inputs: Vec::new(),
            extras: Vec::new(),
        };
        // A sum is written as it is first met, so the model's own are met first.
        sheet.attempt(|sheet| {
            (model.size() <= MOST_COMPARTMENTS).then(|| sheet.read_plain(&model.rates))
        });
        for &symbol in &values.order {
            match values.formulas[symbol].filter(|_| values.follows_others(symbol)) {
                Some(setter) => sheet.write_out(symbol, setter.expr),
                None if model.symbols[symbol].kind != SymbolKind::Quantity => {
                    sheet.add_input(symbol, assume)
                }
                None => {}
            }
        }
        Ok(sheet)
    }

    /// Replaces a derived constant by its formula, so that Λ = μ N can cancel. A long formula keeps its letter.
    fn write_out(&mut self, symbol: usize, expr: Expr) {
        let formula = self.attempt(|sheet| sheet.read(&[expr], &[]).pop());
        if let Some(formula) = formula.filter(|formula| self.algebra.size(formula) <= 24) {
            self.constants[symbol] = formula;
        }
    }

    fn add_input(&mut self, symbol: usize, assume: Assume) {
        let (values, is_parameter) = (&self.now.constants, symbol >= self.model.size());
        let twin = self
            .inputs
            .iter()
            .take(200)
            .map(|&(i, _)| i)
            .find(|&i| i >= self.model.size() && values[i] == values[symbol]);
        let equals = match twin {
            _ if is_parameter && assume >= Assume::Zeros && values[symbol] == 0.0 => None,
            Some(twin) if is_parameter && assume == Assume::Equalities => Some(twin),
            _ => Some(symbol),
        };
        self.constants[symbol] = equals.map_or(Product::number(0), |i| self.constants[i].clone());
        self.inputs.push((symbol, equals));
    }

    pub fn assumes(&self) -> bool {
        self.inputs
            .iter()
            .any(|&(symbol, equals)| equals != Some(symbol))
    }

    pub fn assumptions(&self) -> Vec<String> {
        let latex = |i: usize| self.model.notation(Var::Constant(i)).latex();
        let assumed = self
            .inputs
            .iter()
            .filter(|&&(symbol, equals)| equals != Some(symbol));
        assumed
            .map(|&(symbol, equals)| {
                format!("{} = {}", latex(symbol), equals.map_or("0".into(), latex))
            })
            .collect()
    }

    /// The settings with every input moved at random, by up to the factor `spread`. A value of at most 1 stays so,
    /// since it may be a share.
    pub fn probe(&self, seed: u64, spread: f64) -> Settings {
        let mut random = Random::new(seed);
        let mut moved = self.now.constants.clone();
        for &(symbol, equals) in &self.inputs {
            let (value, factor) = (moved[symbol], spread.powf(random.between(-1.0, 1.0)));
            moved[symbol] = match equals {
                None => 0.0,
                Some(twin) if twin != symbol => moved[twin],
                _ if value == 0.0 => 1e-3 * factor.min(5.0),
                _ if value <= 1.0 && value * factor > 1.0 => value / factor,
                _ => value * factor,
            };
        }
        self.settings.with(
            self.model,
            &self
                .inputs
                .iter()
                .map(|&(symbol, _)| (symbol, moved[symbol]))
                .collect::<Vec<_>>(),
        )
    }

    /// The model at a few values near its own, at which `wanted` succeeds.
    pub fn nearby<T>(&self, wanted: &dyn Fn(&Settings) -> Option<T>) -> Vec<(Snapshot<'m>, T)> {
        let at = |seed| {
            let settings = self.probe(seed, 1.15);
            Snapshot::new(self.model, &settings)
                .ok()
                .zip(wanted(&settings))
        };
        (0..12).filter_map(at).take(3).collect()
    }

    /// Runs `steps` with a budget of their own.
    pub fn attempt<T>(&mut self, steps: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.algebra.begin();
        let result = steps(self);
        let succeeded = self.algebra.end(outer);
        result.filter(|_| succeeded)
    }

    /// Formulas of the model at `state`, with time at the start.
    pub fn read(&mut self, roots: &[Expr], state: &[Product]) -> Vec<Product> {
        let (constants, start) = (&self.constants, Product::decimal(self.model.time.start));
        self.algebra.read(
            &self.graph,
            roots,
            &self.now.constants,
            &|algebra, var| match var {
                Var::State(i) => state[i].clone(),
                Var::Constant(i) => constants[i].clone(),
                Var::Time => algebra.or_fail(start.clone()),
            },
        )
    }

    /// Formulas of the model in its own letters, with nothing written out.
    pub fn read_plain(&mut self, roots: &[Expr]) -> Vec<Product> {
        self.algebra
            .read(&self.graph, roots, &self.now.constants, &|algebra, var| {
                Product::factor(algebra.letter(Letter::Own(var)))
            })
    }

    /// The partial derivatives of `rows` by the compartments in `columns`, row after row.
    pub fn partials(&mut self, rows: &[Expr], columns: &[usize]) -> Vec<Expr> {
        let row = |&formula: &Expr| {
            let gradient = self.graph.gradient(formula);
            let by = |&j: &usize| {
                gradient
                    .iter()
                    .find(|(var, _)| *var == Var::State(j))
                    .map_or(Expr::ZERO, |&(_, partial)| partial)
            };
            columns.iter().map(by).collect::<Vec<_>>()
        };
        rows.iter().flat_map(row).collect()
    }

    /// A new letter, with the first of `spellings` that is free.
    pub fn extra(&mut self, spellings: &[&str], mark: Mark) -> Id {
        let numbered = (1..).map(|k| format!("{}_{k}", spellings[0]));
        let is_free = |spelling: &String| {
            self.model.find(spelling).is_none()
                && self.extras.iter().all(|name| name.spelling != *spelling)
        };
        let spelling = spellings
            .iter()
            .map(|&spelling| spelling.to_owned())
            .chain(numbered)
            .find(is_free)
            .unwrap_or_default();
        self.named_letter(Name::free(&spelling, mark))
    }

    pub fn named_letter(&mut self, name: Name) -> Id {
        let at = self
            .extras
            .iter()
            .position(|known| *known == name)
            .unwrap_or(self.extras.len());
        self.extras
            .extend((at == self.extras.len()).then_some(name));
        self.algebra.letter(Letter::Extra(at))
    }

    /// The value of a formula. Every extra letter has the value `extra`.
    pub fn value(&self, product: &Product, at: &Snapshot, state: &[f64], extra: f64) -> f64 {
        self.algebra.value(product, &|letter| match letter {
            Letter::Own(Var::Constant(i)) => at.constants[i],
            Letter::Own(Var::State(i)) => state.get(i).copied().unwrap_or(f64::NAN),
            Letter::Own(Var::Time) => self.model.time.start,
            Letter::Extra(_) => extra,
        })
    }

    /// Whether formulas of constants have the values that the engine gave.
    pub fn matches(&self, products: &[Product], at: &Snapshot, wanted: &[f64]) -> bool {
        let scale = crate::base::linalg::largest(wanted);
        products
            .iter()
            .zip(wanted)
            .all(|(product, &want)| agree(self.value(product, at, &[], f64::NAN), want, scale))
    }

    /// The notation for a formula, unless it is too long to read. Compartments are given `mark`.
    pub fn tree(&mut self, product: &Product, mark: Mark) -> Option<Tree> {
        let outer = self.algebra.begin();
        self.algebra.arrange(product);
        self.algebra.end(outer);
        let name = |letter| match letter {
            Letter::Own(var @ Var::State(_)) => Name {
                mark,
                ..self.model.notation(var)
            },
            Letter::Own(var) => self.model.notation(var),
            Letter::Extra(at) => self.extras[at].clone(),
        };
        let value = |letter| {
            if let Letter::Own(Var::Constant(i)) = letter {
                self.now.constants[i]
            } else {
                f64::NAN
            }
        };
        let tree = || {
            if product.is_zero() {
                Tree::number(0.0)
            } else {
                self.algebra.tree(
                    product,
                    &Style {
                        name: &name,
                        value: &value,
                    },
                )
            }
        };
        (self.algebra.size(product) <= limits::FORMULA_SIZE).then(tree)
    }

    /// `short` is another way to write the same, kept if it is different.
    pub fn formula(
        &mut self,
        product: &Product,
        mark: Mark,
        short: Option<&Product>,
    ) -> Option<Formula> {
        let tree = self.tree(product, mark)?;
        let latex = tree.latex();
        let short = short
            .and_then(|short| self.tree(short, mark))
            .map(|tree| tree.latex())
            .filter(|short| *short != latex);
        let value =
            Some(self.value(product, &self.now, &[], f64::NAN)).filter(|value| value.is_finite());
        Some(Formula {
            text: tree.text(),
            latex,
            short,
            value,
        })
    }

    /// A formula whose short form uses the model's names for sums of compartments, such as N.
    pub fn abbreviated(&mut self, product: &Product) -> Option<Formula> {
        let short = self.shortened(product);
        self.formula(product, Mark::Plain, Some(&short))
    }

    pub fn shortened(&mut self, product: &Product) -> Product {
        let mut short = product.clone();
        for symbol in self
            .model
            .in_order(SymbolKind::Quantity)
            .take(MOST_COMPARTMENTS)
        {
            let shorter = self.attempt(|sheet| {
                let sum = sheet
                    .read_plain(&[sheet.model.symbols[symbol].running])
                    .pop()?;
                let letter = sheet.named_letter(sheet.model.notation(Var::State(symbol)));
                let is_sum = sum.factors.len() == 1
                    && sheet.algebra.terms(&sum).len() > 1
                    && !sum.is_negative();
                is_sum.then(|| {
                    sheet
                        .algebra
                        .substitute(&short, sum.factors[0].0, &Product::factor(letter))
                })
            });
            short = shorter.unwrap_or(short);
        }
        short
    }
}
