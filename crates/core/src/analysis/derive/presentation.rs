//! From a checked product to the [`Formula`] that a caller gets, with a short form that uses the
//! model's own names for sums.

use super::results::{Formula, Matrix};
use super::worksheet::{MOST_COMPARTMENTS, Worksheet, select};
use crate::analysis::algebra::{Letter, Product, Style};
use crate::base::expr::Var;
use crate::base::limits;
use crate::base::notation::{Mark, Name, Tree};
use crate::language::SymbolKind;

/// How far rounding can take a sum of initial values from the size of their population.
const SIZE_TOLERANCE: f64 = 1e-12;

impl Worksheet<'_> {
    /// The tree of a formula, unless it is too long to read. Compartments are given `mark`.
    pub fn tree(&mut self, product: &Product, mark: Mark) -> Option<Tree> {
        let outer = self.algebra.begin();
        self.algebra.arrange(product);
        self.algebra.end(outer);
        if self.algebra.size(product) > limits::FORMULA_SIZE {
            return None;
        }

        let name = |letter| match letter {
            Letter::Model(var @ Var::State(_)) => Name {
                mark,
                ..self.model.notation(var)
            },
            Letter::Model(var) => self.model.notation(var),
            Letter::Auxiliary(index) => self.auxiliaries[index].clone(),
        };
        let value = |letter| match letter {
            Letter::Model(Var::Constant(i)) => self.now.constants[i],
            Letter::Model(Var::State(_) | Var::Time) | Letter::Auxiliary(_) => f64::NAN,
        };
        let style = Style {
            name: &name,
            value: &value,
        };
        Some(self.algebra.tree(product, &style))
    }

    /// `short` is another way to write the same, which is kept if it prints differently.
    pub fn formula(
        &mut self,
        product: &Product,
        mark: Mark,
        short: Option<&Product>,
    ) -> Option<Formula> {
        let mut formula = Formula::new(self.tree(product, mark)?, self.trees);
        if let Some(short) = short
            && let Some(tree) = self.tree(short, mark)
        {
            let latex = tree.latex();
            if latex != formula.latex {
                formula.short = Some(latex);
                formula.short_tree = self.trees.keep(tree);
            }
        }
        let value = self.value(product, &self.now);
        formula.value = value.is_finite().then_some(value);
        Some(formula)
    }

    /// A formula of the state. Its short form uses the names of sums of compartments, such as N.
    pub fn state_formula(&mut self, product: &Product) -> Option<Formula> {
        let short = self.with_named_sums(product);
        self.formula(product, Mark::Plain, Some(&short))
    }

    /// A formula of constants. Its short form uses the sizes of the populations.
    pub fn constant_formula(&mut self, product: &Product) -> Option<Formula> {
        let short = self.with_population_sizes(product);
        self.formula(product, Mark::Plain, short.as_ref())
    }

    /// A square matrix from its entries, row after row. None if `write` refuses any of them.
    pub fn matrix(
        &mut self,
        entries: &[Product],
        write: fn(&mut Self, &Product) -> Option<Formula>,
    ) -> Option<Matrix> {
        let mut matrix = Vec::new();
        for row in entries.chunks(entries.len().isqrt().max(1)) {
            let mut formulas = Vec::new();
            for entry in row {
                formulas.push(write(self, entry)?);
            }
            matrix.push(formulas);
        }
        Some(matrix)
    }

    /// The formula with each sum that the model names replaced by its name.
    pub fn with_named_sums(&mut self, product: &Product) -> Product {
        let mut short = product.clone();
        let quantities = self.model.in_order(SymbolKind::Quantity);
        for quantity in quantities.take(MOST_COMPARTMENTS) {
            if let Some(shorter) = self.attempt(|sheet| sheet.with_name_of(quantity, &short)) {
                short = shorter;
            }
        }
        short
    }

    /// None unless the quantity is a sum, an `if`, a remainder or a table.
    fn with_name_of(&mut self, quantity: usize, product: &Product) -> Option<Product> {
        let definition = self.model.symbols[quantity].running;
        let sum = self.read_plain(&[definition]).pop()?;
        let letter = self.named_letter(self.model.notation(Var::State(quantity)));
        let [(id, _)] = sum.factors[..] else {
            return None;
        };
        let is_sum = self.algebra.terms(&sum).len() > 1 && !sum.is_negative();
        if !is_sum && !self.algebra.is_by_pieces(&sum) {
            return None;
        }
        let name = Product::factor(letter);
        Some(self.algebra.substitute(product, id, &name))
    }

    /// The formula with each population's sum of initial values replaced by the parameter that
    /// equals it, or by 1.
    pub fn with_population_sizes(&mut self, product: &Product) -> Option<Product> {
        let mut short = product.clone();
        for members in &self.now.structure.populations {
            if members.len() > 1 {
                short = self.attempt(|sheet| Some(sheet.with_size_of(members, short)))?;
            }
        }
        Some(short)
    }

    fn with_size_of(&mut self, members: &[usize], product: Product) -> Product {
        let sum = self.algebra.sum(&select(&self.constants, members));
        match self.population_size(members) {
            Some(size) if self.algebra.terms(&sum).len() > 1 => {
                let (id, _) = sum.factors[0];
                self.algebra.substitute(&product, id, &size)
            }
            _ => product,
        }
    }

    fn population_size(&self, members: &[usize]) -> Option<Product> {
        let total: f64 = members.iter().map(|&i| self.now.constants[i]).sum();
        let is_total = |value: f64| (value - total).abs() <= SIZE_TOLERANCE * total;

        // In a model of fractions, a parameter that happens to be 1 is not the population's size.
        let mut others = self.model.size()..self.constants.len();
        if total != 1.0
            && let Some(i) = others.find(|&i| is_total(self.now.constants[i]))
        {
            return Some(self.constants[i].clone());
        }
        is_total(1.0).then(|| Product::number(1))
    }
}
