//! The eigenvalues of a Jacobian. It takes a snapshot and a state, and gives all of them, or only
//! the largest real part, which is the spectral abscissa.

use super::entries::submatrix;
use super::snapshot::Snapshot;
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::{Matrix, Root, abscissas, eigenvalues};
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
    let mut leading = Block {
        members: Vec::new(),
        growth_rate: f64::NEG_INFINITY,
    };
    for (members, growth_rate) in abscissas(matrix, NEGLIGIBLE)? {
        if growth_rate >= leading.growth_rate {
            leading = Block {
                members,
                growth_rate,
            };
        }
    }
    Ok(leading)
}

impl Snapshot<'_> {
    /// The Jacobian at a state, and its eigenvalues from the largest real part down.
    pub fn spectrum(&self, state: &[f64]) -> Result<(Matrix, Vec<Root>)> {
        let field = &self.structure.whole;
        let entries = self.jacobian(field, state);
        for &row in &field.moving {
            if entries[row].iter().any(|entry| !entry.value.is_finite()) {
                return Err(self.report(Code::NotDifferentiable, row));
            }
        }

        let jacobian = submatrix(&entries, &field.moving);
        let mut roots = eigenvalues(&jacobian)?;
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
        Ok((jacobian, roots))
    }

    /// The compartments of a field that leave a state the fastest, or return to it the slowest.
    /// `None` if the eigenvalues cannot be computed.
    pub(super) fn fastest_block(&self, field: &Field, state: &[f64]) -> Option<Block> {
        let jacobian = submatrix(&self.jacobian(field, state), &field.moving);
        let mut block = leading_block(&jacobian).ok()?;
        for member in &mut block.members {
            *member = field.moving[*member];
        }
        Some(block)
    }
}
