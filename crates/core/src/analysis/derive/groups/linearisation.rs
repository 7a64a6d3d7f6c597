//! An indexed formula near the disease-free state. It takes a tree, and gives its value there and
//! its slope by each infected compartment, by the forward rules of differentiation.
//!
//! The exact algebra knows no indices. Each indexed name, and each sum over an index, is one of its
//! letters.

use super::evaluation::Point;
use crate::analysis::algebra::{Algebra, Letter, Product, Style};
use crate::base::expr::{Op, Var};
use crate::base::limits;
use crate::base::notation::{Mark, Name, Tree};
use crate::language::SymbolKind;
use crate::language::written::{Indices, Slot, Written, letter, slots_of};

/// The most slopes that a formula may have. An equation has a few.
const MOST_SLOPES: usize = 400;

/// The term Σ coefficient × variable of a linear form.
#[derive(Clone)]
pub struct Slope {
    /// An infected compartment. None if no rule gives the slope, which a factor of zero may mend.
    pub variable: Option<Tree>,
    /// The indices that it is summed over.
    pub summed: Vec<String>,
    pub coefficient: Product,
}

pub struct Linear {
    pub value: Product,
    pub slopes: Vec<Slope>,
}

pub struct Linearisation<'a> {
    pub indices: &'a Indices<'a>,
    written: &'a Written,
    /// The disease-free state.
    pub point: &'a Point<'a>,
    /// By compartment.
    is_infected: &'a [bool],
    pub algebra: Algebra,
    /// What each letter of the algebra stands for.
    letters: Vec<Tree>,
    /// The indices that have a meaning where the present formula stands.
    visible: Vec<String>,
    depth: usize,
}

impl Linear {
    fn constant(value: Product) -> Self {
        let slopes = Vec::new();
        Self { value, slopes }
    }
}

impl<'a> Linearisation<'a> {
    pub fn new(written: &'a Written, point: &'a Point<'a>, is_infected: &'a [bool]) -> Self {
        Self {
            indices: point.indices,
            written,
            point,
            is_infected,
            algebra: Algebra::default(),
            letters: Vec::new(),
            visible: Vec::new(),
            depth: 0,
        }
    }

    /// None if a part of it has no general form.
    pub fn linear(&mut self, tree: &Tree) -> Option<Linear> {
        let tree = self.written.without_functions(self.indices, tree);
        self.visible = self.indices.free_indices(&tree);
        self.read(&tree)
    }

    /// A formula of the algebra as a tree, unless it is too long to read.
    pub fn tree(&mut self, product: &Product) -> Option<Tree> {
        self.algebra.arrange(product);
        if self.algebra.has_failed() || self.algebra.size(product) > limits::FORMULA_SIZE {
            return None;
        }
        let numbered = |letter| Name {
            symbol: match letter {
                Letter::Model(Var::Constant(number) | Var::State(number)) => Some(number),
                Letter::Model(Var::Time) | Letter::Auxiliary(_) => None,
            },
            ..Name::free("", Mark::Plain)
        };
        let style = Style {
            name: &numbered,
            value: &|_| f64::NAN,
        };
        Some(self.spelled_out(&self.algebra.tree(product, &style)))
    }

    fn spelled_out(&self, tree: &Tree) -> Tree {
        match tree.name().and_then(|name| name.symbol) {
            Some(number) => self.letters[number].clone(),
            None => tree.with_parts(&|part| self.spelled_out(part)),
        }
    }

    /// The letter for a tree. Compartments and sums are printed after the parameters.
    pub fn letter_for(&mut self, tree: Tree) -> Product {
        let is_state = tree.name().is_some_and(|name| name.mark == Mark::Zero);
        let is_late = is_state || matches!(tree, Tree::Summation { .. });
        let known = self.letters.iter().position(|own| *own == tree);
        let number = known.unwrap_or(self.letters.len());
        if known.is_none() {
            self.letters.push(tree);
        }
        let var = if is_late {
            Var::State(number)
        } else {
            Var::Constant(number)
        };
        Product::factor(self.algebra.letter(Letter::Model(var)))
    }

    /// The sum of a formula over some indices, with the factors that do not read them in front.
    pub fn summed(&mut self, over: &[String], body: &Product) -> Option<Product> {
        if over.is_empty() || body.is_zero() {
            return Some(body.clone());
        }
        let mut inside = Product::number(1);
        for &(id, power) in &body.factors {
            let factor = self.tree(&Product::factor(id))?;
            if self
                .indices
                .free_indices(&factor)
                .iter()
                .any(|index| over.contains(index))
            {
                inside.factors.push((id, power));
            }
        }
        let outside = self.algebra.div(body, &inside);
        let letters = over.iter().map(|index| letter(index)).collect();
        let sum = Tree::summation(letters, self.tree(&inside)?);
        let sum = if inside.factors.is_empty() {
            Product::decimal(self.value_for_first_groups(&sum))?
        } else {
            self.letter_for(sum)
        };
        Some(self.algebra.mul(&outside, &sum))
    }

    /// Conditions are decided for these. The check for all groups shows whether that will do.
    fn first_groups(&self) -> Vec<(String, usize)> {
        self.visible
            .iter()
            .map(|index| (index.clone(), 0))
            .collect()
    }

    fn value_for_first_groups(&self, tree: &Tree) -> f64 {
        self.point.value(tree, &mut self.first_groups())
    }

    fn read(&mut self, tree: &Tree) -> Option<Linear> {
        if self.depth == limits::NESTING || self.algebra.has_failed() {
            return None;
        }
        self.depth += 1;
        let linear = self.outermost(tree);
        self.depth -= 1;
        linear.filter(|linear| linear.slopes.len() <= MOST_SLOPES)
    }

    fn outermost(&mut self, tree: &Tree) -> Option<Linear> {
        match tree {
            Tree::Number { digits } => {
                let exact = Product::decimal(digits.parse().ok()?);
                Some(Linear::constant(
                    exact.unwrap_or_else(|| self.letter_for(tree.clone())),
                ))
            }
            Tree::Name(_) | Tree::Indexed { .. } => self.name(tree),
            Tree::Sum { terms } => {
                let mut values = Vec::new();
                let mut slopes = Vec::new();
                for term in terms {
                    let sign = Linear::constant(Product::number(if term.minus { -1 } else { 1 }));
                    let part = self.read(&term.tree)?;
                    let signed = self.times(&sign, &part);
                    values.push(signed.value);
                    slopes.extend(signed.slopes);
                }
                let value = self.algebra.sum(&values);
                Some(Linear { value, slopes })
            }
            Tree::Product { factors } => {
                let mut product = Linear::constant(Product::number(1));
                for factor in factors {
                    let factor = self.read(factor)?;
                    product = self.times(&product, &factor);
                }
                Some(product)
            }
            Tree::Fraction {
                numerator,
                denominator,
            } => {
                let numerator = self.read(numerator)?;
                let reciprocal = self.power(denominator, &Tree::number(-1.0))?;
                Some(self.times(&numerator, &reciprocal))
            }
            Tree::Power { base, exponent } => self.power(base, exponent),
            Tree::Summation { indices, body } => self.summation(indices, body),
            Tree::Delayed { value, .. } => self.read(value),
            Tree::Call {
                function,
                arguments,
            } if self.reads_state(tree) => self.call(*function, arguments),
            Tree::Cases { .. }
                if self.reads_state(tree) || tree.has(&|part| *part == letter("t")) =>
            {
                self.read(self.point.branch(tree, &mut self.first_groups())?)
            }
            Tree::Remainder { .. } | Tree::Table { .. } if self.reads_state(tree) => None,
            Tree::Call { .. }
            | Tree::Cases { .. }
            | Tree::Remainder { .. }
            | Tree::Table { .. }
            | Tree::Group { .. } => {
                let start = [("t".to_owned(), Tree::number(self.indices.model.time.start))];
                Some(Linear::constant(
                    self.letter_for(self.indices.substituted(tree, &start)),
                ))
            }
            Tree::Comparison { .. } | Tree::All { .. } | Tree::Any { .. } | Tree::Not { .. } => {
                None
            }
            Tree::Applied { .. } | Tree::Omitted => None,
        }
    }

    fn reads_state(&self, tree: &Tree) -> bool {
        let model = self.indices.model;
        let varies = |&symbol: &usize| model.graph.reads_state(model.symbols[symbol].running);
        tree.has(&|part| {
            let is_present = part.name().is_some_and(|name| name.mark == Mark::Plain);
            is_present && self.indices.relatives(part).iter().any(varies)
        })
    }

    fn name(&mut self, tree: &Tree) -> Option<Linear> {
        let model = self.indices.model;
        if *tree == letter("t") {
            return Product::decimal(model.time.start).map(Linear::constant);
        }
        let symbols = self.candidates(tree);
        let is_of_kind = |kind| symbols.iter().any(|&i| model.symbols[i].kind == kind);
        if tree.name()?.mark != Mark::Plain {
            return Some(Linear::constant(self.letter_for(tree.clone())));
        }
        if is_of_kind(SymbolKind::Compartment) {
            return self.compartment(tree, &symbols);
        }
        if self.reads_state(tree) {
            return self.quantity(tree, &symbols);
        }
        let is_timed = is_of_kind(SymbolKind::Quantity);
        let name = tree.marked(if is_timed { Mark::Initial } else { Mark::Plain });
        Some(Linear::constant(self.letter_for(name)))
    }

    /// The symbols that a name can stand for.
    pub fn candidates(&self, name: &Tree) -> Vec<usize> {
        let mut symbols = self.indices.relatives(name);
        let sets = self
            .indices
            .family_of(name)
            .map_or(&[][..], |family| &family.sets);
        for (position, (slot, &set)) in slots_of(name).iter().zip(sets).enumerate() {
            if let Some(place) = self.indices.place(slot, set, &[]) {
                symbols.retain(|&symbol| self.indices.places(symbol)[position] == place);
            }
        }
        symbols
    }

    fn compartment(&mut self, name: &Tree, symbols: &[usize]) -> Option<Linear> {
        let model = self.indices.model;
        let is_empty = |&i: &usize| self.point.of(model.symbols[i].running) == 0.0;
        let value = if symbols.iter().all(is_empty) {
            Product::number(0)
        } else {
            self.letter_for(name.marked(Mark::Zero))
        };
        let mut slopes = Vec::new();
        if symbols.iter().any(|&i| self.is_infected[i]) {
            slopes.push(Slope {
                variable: Some(name.clone()),
                summed: Vec::new(),
                coefficient: Product::number(1),
            });
        }
        Some(Linear { value, slopes })
    }

    /// A named quantity is written out, if one line defines all that the name can stand for.
    fn quantity(&mut self, name: &Tree, symbols: &[usize]) -> Option<Linear> {
        let mut lines = self.written.quantities.iter();
        let line = lines.find(|line| symbols.iter().all(|one| line.left.symbols.contains(one)))?;
        let mut substitution = Vec::new();
        for (own, given) in slots_of(&line.left.name).iter().zip(slots_of(name)) {
            if let Slot::Index(index, offset) = Slot::of(own)? {
                let slot = self
                    .indices
                    .shifted(given, self.indices.set_of(index)?, -offset)?;
                substitution.push((index.to_owned(), slot));
            }
        }
        let definition = self.written.without_functions(self.indices, &line.right);
        self.read(&self.indices.substituted(&definition, &substitution))
    }

    fn scaled(&mut self, slopes: &[Slope], factor: &Product) -> Vec<Slope> {
        let mut scaled = Vec::new();
        for slope in slopes.iter().filter(|_| !factor.is_zero()) {
            scaled.push(Slope {
                coefficient: self.algebra.mul(&slope.coefficient, factor),
                ..slope.clone()
            });
        }
        scaled
    }

    fn times(&mut self, first: &Linear, second: &Linear) -> Linear {
        let mut slopes = self.scaled(&first.slopes, &second.value);
        slopes.extend(self.scaled(&second.slopes, &first.value));
        let value = self.algebra.mul(&first.value, &second.value);
        Linear { value, slopes }
    }

    fn power(&mut self, base: &Tree, exponent: &Tree) -> Option<Linear> {
        let base = self.read(base)?;
        let exponent = self.read(exponent)?;
        let value = self
            .algebra
            .call(Op::Pow, &[base.value.clone(), exponent.value.clone()]);
        let Some(whole) = exponent
            .value
            .whole()
            .filter(|_| exponent.slopes.is_empty())
        else {
            let value = if base.value.is_zero() {
                Product::number(0)
            } else {
                value
            };
            return Some(with_unknown_slope(value, &[base, exponent]));
        };
        let times = Product::number(i128::from(whole));
        let derivative = self.algebra.times_power(&times, &base.value, whole - 1);
        let slopes = self.scaled(&base.slopes, &derivative);
        Some(Linear { value, slopes })
    }

    fn call(&mut self, function: Op, arguments: &[Tree]) -> Option<Linear> {
        if !function.is_unary() {
            // `min` and `max` are one of their arguments.
            let whole = self.value_for_first_groups(&Tree::call(function, arguments.to_vec()));
            return self.read(
                arguments
                    .iter()
                    .find(|one| self.value_for_first_groups(one) == whole)?,
            );
        }
        let inner = self.read(&arguments[0])?;
        let value = self
            .algebra
            .call(function, std::slice::from_ref(&inner.value));
        if function != Op::Exp {
            return Some(with_unknown_slope(value, &[inner]));
        }
        let slopes = self.scaled(&inner.slopes, &value);
        Some(Linear { value, slopes })
    }

    fn summation(&mut self, letters: &[Tree], body: &Tree) -> Option<Linear> {
        let renamed = self.indices.renamed(letters, &self.visible);
        let over: Vec<String> = renamed
            .iter()
            .flat_map(|(_, new)| self.indices.free_indices(new))
            .collect();
        let outer = self.visible.len();
        self.visible.extend(over.iter().cloned());
        let linear = self.read(&self.indices.substituted(body, &renamed));
        self.visible.truncate(outer);

        let Linear { value, mut slopes } = linear?;
        for slope in &mut slopes {
            slope.summed.extend(over.iter().cloned());
        }
        let value = self.summed(&over, &value)?;
        Some(Linear { value, slopes })
    }
}

/// A function of some `operands` for which there is no rule here.
fn with_unknown_slope(value: Product, operands: &[Linear]) -> Linear {
    let mut linear = Linear::constant(value);
    if operands.iter().any(|operand| !operand.slopes.is_empty()) {
        linear.slopes.push(Slope {
            variable: None,
            summed: Vec::new(),
            coefficient: Product::number(1),
        });
    }
    linear
}
