//! The next-generation matrix in closed form (van den Driessche and Watmough 2002). It takes the
//! disease-free state, and gives F, V, V⁻¹, K = F V⁻¹ and R0.

use super::disease_free::Reference;
use super::results::{Formula, Matrix};
use super::spectral_radius::{NumericalR0, R0Power, Routes};
use super::verification::agree;
use super::worksheet::{Worksheet, select};
use crate::analysis::algebra::{Algebra, Product};
use crate::analysis::{R0, Snapshot};
use crate::base::linalg::largest;
use crate::base::named::Named;

/// The zeros of V V⁻¹ are differences of terms, which the engine has to fewer digits than a
/// formula. They are compared on this multiple of the largest term.
const CANCELLATION_ALLOWANCE: f64 = 1e3;

/// Each part is None if it has no closed form, or is too long to print.
#[derive(Default)]
pub struct NextGeneration {
    pub f: Option<Matrix>,
    pub v: Option<Matrix>,
    pub v_inverse: Option<Matrix>,
    pub k: Option<Matrix>,
    pub r0: Option<Formula>,
    pub r0_power: Option<R0Power>,
}

impl Worksheet<'_> {
    /// The new infections of each compartment that has some.
    pub fn new_infections(&mut self) -> Option<Named<Formula>> {
        let structure = self.now.structure;
        let rates = self.attempt(|sheet| Some(sheet.read_plain(&structure.new_infections)))?;
        let start = self.model.time.start;
        let engine = |at: &Snapshot, state: &[f64]| {
            let rates = structure.incidence.bounded(&at.constants, start, state);
            rates.iter().map(|rate| rate.value).collect()
        };
        if !self.matches_everywhere(&rates, &engine) {
            return None;
        }

        let mut formulas = Vec::new();
        for (i, rate) in rates.iter().enumerate() {
            if !rate.is_zero() {
                formulas.push((self.model.name(i).to_owned(), self.state_formula(rate)?));
            }
        }
        Some(Named::from_iter(formulas))
    }

    /// The matrices and R0 at the disease-free `state`, as far as they have closed forms.
    pub fn next_generation(
        &mut self,
        state: &[Product],
        references: &[Reference],
    ) -> NextGeneration {
        let mut found = NextGeneration::default();
        let mut numerical = Vec::new();
        for Reference { at, r0, .. } in references {
            let Some(r0) = r0 else {
                return found;
            };
            numerical.push(NumericalR0 { at, r0 });
        }
        self.fill_in_turn(&mut found, state, &numerical);
        found
    }

    /// Stops at the first part that fails, since each is made from those before it.
    fn fill_in_turn(
        &mut self,
        found: &mut NextGeneration,
        state: &[Product],
        numerical: &[NumericalR0],
    ) -> Option<()> {
        let check = |sheet: &Self, entries: &[Product], part: fn(&R0) -> Vec<f64>| {
            let matches = |one: &NumericalR0| sheet.matches(entries, one.at, &part(one.r0));
            numerical.iter().all(matches).then_some(())
        };
        let size = self.now.structure.infected.len();

        let [f, v] = self.f_and_v(state)?;
        check(self, &f, |r0| r0.f.concat())?;
        check(self, &v, |r0| r0.v.concat())?;
        found.f = self.matrix(&f, Self::constant_formula);
        found.v = self.matrix(&v, Self::constant_formula);

        let v_inverse = self.attempt(|sheet| Some(inverse(&mut sheet.algebra, &v, size)))?;
        if !numerical.iter().all(|one| self.inverts_v(&v_inverse, one)) {
            return None;
        }
        found.v_inverse = self.matrix(&v_inverse, Self::constant_formula);

        let routes =
            self.attempt(|sheet| Some(Routes::new(&mut sheet.algebra, &f, &v_inverse, size)))?;
        check(self, &routes.k, |r0| r0.k.concat())?;
        found.k = self.matrix(&routes.k, Self::constant_formula);

        let radius = self.attempt(|sheet| sheet.spectral_radius(&routes, numerical))?;
        check(self, std::slice::from_ref(&radius.r0), |r0| vec![r0.value])?;
        found.r0 = self.constant_formula(&radius.r0);
        found.r0_power = radius.power;
        Some(())
    }

    /// The entries of F and of V, row after row. F - V is the Jacobian of the infected.
    fn f_and_v(&mut self, state: &[Product]) -> Option<[Vec<Product>; 2]> {
        let structure = self.now.structure;
        let infected = &structure.infected;
        let lagged = structure.lagged.as_ref();
        let infections = lagged.map_or(&structure.new_infections, |lagged| &lagged.net);
        let f = self.partials(&select(infections, infected), infected);
        let jacobian = self.partials(&select(&self.model.rates, infected), infected);
        self.attempt(|sheet| {
            let mut f = sheet.read(&f, state);
            let jacobian = sheet.read(&jacobian, state);
            let mut v = Vec::new();
            for (new, net) in f.iter().zip(&jacobian) {
                v.push(sheet.algebra.sub(new, net));
            }

            let size = infected.len();
            for (row, net) in jacobian.chunks(size).enumerate() {
                if lagged.is_some()
                    && net.iter().all(Product::is_zero)
                    && let Some([new, other]) =
                        sheet.rows_of_integral(row, infections[infected[row]], state)
                {
                    f[row * size..][..size].clone_from_slice(&new);
                    v[row * size..][..size].clone_from_slice(&other);
                }
            }
            Some([f, v])
        })
    }

    /// Whether the engine's V times `inverse` is the identity.
    fn inverts_v(&self, inverse: &[Product], numerical: &NumericalR0) -> bool {
        let v = &numerical.r0.v;
        let size = v.len();
        for i in 0..size {
            for j in 0..size {
                let term = |k: usize| v[i][k] * self.value(&inverse[k * size + j], numerical.at);
                let terms: Vec<f64> = (0..size).map(term).collect();
                let scale = CANCELLATION_ALLOWANCE * largest(&terms);
                if !agree(terms.iter().sum(), f64::from(i == j), scale) {
                    return false;
                }
            }
        }
        true
    }
}

/// The inverse by Gauss–Jordan elimination. V is an M-matrix, and so needs no pivoting.
fn inverse(algebra: &mut Algebra, entries: &[Product], size: usize) -> Vec<Product> {
    let mut rows: Vec<Vec<Product>> = entries.chunks(size).map(<[Product]>::to_vec).collect();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..size).map(|j| Product::number(i128::from(i == j))));
    }

    for k in 0..size {
        let mut pivot_row = Vec::new();
        for entry in &rows[k] {
            pivot_row.push(algebra.div(entry, &rows[k][k]));
        }
        for row in rows.iter_mut().filter(|row| !row[k].is_zero()) {
            let multiplier = row[k].clone();
            for (entry, pivot_entry) in row.iter_mut().zip(&pivot_row) {
                if !pivot_entry.is_zero() {
                    let change = algebra.mul(&multiplier, pivot_entry);
                    *entry = algebra.sub(entry, &change);
                }
            }
        }
        rows[k] = pivot_row;
    }
    rows.iter().flat_map(|row| &row[size..]).cloned().collect()
}
