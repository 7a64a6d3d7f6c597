//! The eigenvalues of a Jacobian. It takes a snapshot and a state, and gives all of them, or only
//! the largest real part, which is the spectral abscissa. With delays, the rightmost roots of the
//! characteristic equation take their place.

use super::entries::submatrix;
use super::snapshot::Snapshot;
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::{
    DelaySystem, DelayTerm, Matrix, Root, UnstableRoots, abscissas, eigenvalues,
};
use crate::base::sort::sort_by;
use crate::structure::Field;

/// A real or imaginary part counts as zero below this share of the norm of its block of the matrix.
/// That allows for the rounding of the state as well as that of the QR iteration.
const NEGLIGIBLE: f64 = 1e-11;

/// An irreducible block of a matrix.
pub struct Block {
    /// Its rows. In a Jacobian they are compartments.
    pub members: Vec<usize>,
    /// The largest real part of its eigenvalues: the rate at which a disturbance of it grows.
    pub growth_rate: f64,
}

/// The block with the largest growth rate, or the last of several. An empty matrix has a block
/// without members, whose rate is -∞.
pub fn leading_block(matrix: &Matrix) -> Result<Block> {
    Ok(fastest(abscissas(matrix, NEGLIGIBLE)?))
}

fn fastest(blocks: Vec<(Vec<usize>, f64)>) -> Block {
    let mut leading = Block {
        members: Vec::new(),
        growth_rate: f64::NEG_INFINITY,
    };
    for (members, growth_rate) in blocks {
        if growth_rate >= leading.growth_rate {
            leading = Block {
                members,
                growth_rate,
            };
        }
    }
    leading
}

/// The model linearised at an equilibrium.
pub struct Spectrum {
    /// The derivatives by the present values.
    pub jacobian: Matrix,
    /// Those by the values at each lag, in a model with delays.
    pub delayed: Option<Vec<DelayTerm>>,
    /// From the largest real part down.
    pub roots: Vec<Root>,
}

impl Snapshot<'_> {
    /// The linearisation at a state, with its eigenvalues or its rightmost characteristic roots.
    pub fn spectrum(&self, state: &[f64]) -> Result<Spectrum> {
        let field = &self.structure.whole;
        let entries = self.jacobian(field, state);
        for &row in &field.moving {
            if entries[row].iter().any(|entry| !entry.value.is_finite()) {
                return Err(self.report(Code::NotDifferentiable, row));
            }
        }

        let mut jacobian = submatrix(&entries, &field.moving);
        let mut delayed = None;
        let mut roots = match self.delay_system(field, &field.moving, state) {
            Some(system) => {
                let roots = self.at_delay(system.rightmost_roots())?;
                jacobian = system.present;
                delayed = Some(system.terms);
                roots
            }
            None => eigenvalues(&jacobian)?,
        };
        for root in &mut roots {
            let negligible = NEGLIGIBLE * root.scale;
            for part in [&mut root.re, &mut root.im] {
                if part.abs() <= negligible {
                    *part = 0.0;
                }
            }
        }
        sort_by(&mut roots, |a, b| {
            b.re.total_cmp(&a.re).then(b.im.total_cmp(&a.im))
        });
        Ok(Spectrum {
            jacobian,
            delayed,
            roots,
        })
    }

    /// The roots at a state that have a positive real part.
    pub fn unstable_roots(&self, state: &[f64]) -> Result<UnstableRoots> {
        let field = &self.structure.whole;
        if let Some(system) = self.delay_system(field, &field.moving, state) {
            return self.at_delay(system.unstable_roots(NEGLIGIBLE));
        }

        let roots = self.spectrum(state)?.roots;
        let oscillating = roots.iter().filter(|root| root.im > 0.0);
        let dampings = oscillating.map(|root| root.re.abs() / root.im);
        Ok(UnstableRoots {
            count: roots.iter().filter(|root| root.re > 0.0).count(),
            least_damping: dampings.fold(f64::INFINITY, f64::min),
        })
    }

    /// The linearisation of some compartments of a field at a steady state, if it has delays.
    #[inline(always)]
    fn delay_system(&self, field: &Field, rows: &[usize], state: &[f64]) -> Option<DelaySystem> {
        let delays = self.model.delays()?;
        let jacobian = &field.delayed()?.jacobian;
        let entries = jacobian.evaluate(delays, &self.constants, 0.0, state);

        let mut terms = Vec::new();
        for lag in delays.lag_values(&self.constants) {
            let matrix = Matrix::zeros(rows.len(), rows.len());
            terms.push(DelayTerm { lag, matrix });
        }
        let place = |compartment: usize| rows.iter().position(|&i| i == compartment);
        for entry in &entries.delayed {
            if let Some(at) = place(entry.row).zip(place(entry.column)) {
                terms[entry.lag].matrix[at] = entry.value.value;
            }
        }
        let present = submatrix(&entries.present, rows);
        Some(DelaySystem { present, terms })
    }

    /// Points an error to the model's first delay.
    fn at_delay<T>(&self, result: Result<T>) -> Result<T> {
        match self.model.delays() {
            Some(delays) => result.map_err(|error| error.at(delays.span)),
            None => result,
        }
    }

    /// Among some compartments of a field with delays, the block whose rightmost root is the
    /// furthest right. `None` if the model has no delays.
    #[inline(always)]
    pub(super) fn fastest_delayed_block(
        &self,
        field: &Field,
        rows: &[usize],
        state: &[f64],
    ) -> Option<Result<Block>> {
        let system = self.delay_system(field, rows, state)?;
        let found = self.at_delay(system.abscissas(NEGLIGIBLE));
        Some(found.map(|blocks| {
            let mut block = fastest(blocks);
            for member in &mut block.members {
                *member = rows[*member];
            }
            block
        }))
    }

    /// The compartments of a field that leave a state the fastest, or return to it the slowest.
    /// Delays are dropped. `None` if the eigenvalues cannot be computed.
    pub(super) fn fastest_block(&self, field: &Field, state: &[f64]) -> Option<Block> {
        let jacobian = submatrix(&self.jacobian(field, state), &field.moving);
        let mut block = leading_block(&jacobian).ok()?;
        for member in &mut block.members {
            *member = field.moving[*member];
        }
        Some(block)
    }
}
