//! Infected stages of fixed length, in closed form. It takes a row of F and V in which everything
//! cancels once the delays are dropped, and gives the row of the integral that the equation stands
//! for, as `reproduction/fixed_stages.rs` does in numbers.

use super::worksheet::Worksheet;
use crate::analysis::algebra::Product;
use crate::base::expr::Expr;

/// The derivatives of a formula by the infected compartments, at the disease-free state.
struct Slopes {
    /// By the present values and by those at each lag, all in one list.
    all: Vec<Product>,
    /// For each compartment, the sum over the lags of the lag times the derivative.
    moments: Vec<Product>,
}

impl Worksheet<'_> {
    fn slopes(&mut self, formula: Expr, state: &[Product]) -> Slopes {
        let infected = &self.now.structure.infected;
        let present = self.partials_with_delays_apart(&[formula], infected);
        let mut all = self.read(&present, state);
        let mut moments = vec![Product::number(0); infected.len()];
        for (number, &lag) in self.lags().iter().enumerate() {
            let variables = self.delayed_variables(infected, number);
            let partials = self.partials_with_delays_apart(&[formula], &variables);
            let lag = self.read(&[lag], state).remove(0);
            for (moment, slope) in moments.iter_mut().zip(self.read(&partials, state)) {
                let term = self.algebra.mul(&lag, &slope);
                *moment = self.algebra.add(moment, &term);
                all.push(slope);
            }
        }
        Slopes { all, moments }
    }

    /// The rows of F and V for the infected compartment at the place `row`. None unless it is such
    /// an integral. `infections` are its net new infections.
    pub fn rows_of_integral(
        &mut self,
        row: usize,
        infections: Expr,
        state: &[Product],
    ) -> Option<[Vec<Product>; 2]> {
        let compartment = self.now.structure.infected[row];
        let mut whole = self.slopes(self.model.rates[compartment], state);
        let content = self.algebra.sum(&whole.moments).negated();
        if self.value(&content, &self.now) <= 0.0 {
            return None;
        }
        whole.all.retain(|slope| self.value(slope, &self.now) > 0.0);
        let inflow = self.algebra.sum(&whole.all);
        let exit_rate = self.algebra.div(&inflow, &content);

        let mut f = Vec::new();
        let mut v = Vec::new();
        let of_infections = self.slopes(infections, state).moments;
        for (column, (all, new)) in whole.moments.iter().zip(&of_infections).enumerate() {
            let own = Product::number(i128::from(column == row));
            let transitions = self.algebra.sum(&[all.clone(), new.negated(), own]);
            f.push(self.algebra.mul(&exit_rate, &new.negated()));
            v.push(self.algebra.mul(&exit_rate, &transitions));
        }
        Some([f, v])
    }
}
