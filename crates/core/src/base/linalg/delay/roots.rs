//! The rightmost characteristic roots. It takes a system with delays, and gives those roots, or the
//! largest real part in each block, or only the number that are unstable.
//!
//! The eigenvalues of the discretised generator are polished by Newton's method on det Δ. The roots
//! to the right of a line are accepted once the argument principle counts just as many there.

use super::counting::{Block, UnstableRoots};
use super::generator::generator;
use super::system::{DelaySystem, Point};
use crate::base::diagnostic::Result;
use crate::base::linalg::{Matrix, Root, abscissas, eigenvalues};
use crate::base::roots::{NewtonSystem, crossing, newton};

/// The rows of the generator's matrix. The QR iteration then takes a few seconds.
const MOST_ROWS: usize = 600;
/// A polynomial follows e^(iωθ) over a lag τ once its degree passes ωτ/2. This leaves a margin.
const DEGREE_PER_RADIAN: f64 = 0.6;
/// The degree that is added to that, for the roots that lie left of the imaginary axis.
const EXTRA_DEGREE: usize = 16;
/// A large system starts with less of that, so as to stay within this many rows.
const QUICK_ROWS: usize = 200;
/// Below this degree even the slowest root is too rough to polish.
const LEAST_DEGREE: usize = 5;
/// Where the lag times the fastest rate is below this, the system without delays gives the
/// estimates. The generator's would be lost in the rounding of its own large entries.
const SHORT_LAG: f64 = 1e-5;

/// How many stable roots of a block are sought. They show the shape of the spectrum.
const STABLE_ROOTS: usize = 6;
/// An estimate that Newton's method moves by more than this share of |λ| + 1/τ was no root's.
const LARGEST_POLISH: f64 = 1e-3;
/// At a multiple root each iteration gains only a bit or less.
const MOST_ITERATIONS: usize = 60;
/// A correction below this share of the bound on the roots is rounding.
const ROUNDING: f64 = 1e-15;
/// So is one that has stopped shrinking below this share, as it does at a double root.
const ROUNDING_OF_DOUBLE_ROOT: f64 = 1e-7;
/// The line is not put between two real parts that are closer than this share of that bound.
const LEAST_GAP: f64 = 1e-7;

impl DelaySystem {
    /// Every root to the right of some line, in no order. They include the rightmost, and all whose
    /// real part is not negative.
    pub fn rightmost_roots(&self) -> Result<Vec<Root>> {
        let mut roots = Vec::new();
        let mut line = f64::NEG_INFINITY;
        for (_, system) in self.blocks()? {
            if system.terms.is_empty() {
                roots.extend(eigenvalues(&system.present)?);
                continue;
            }
            let wanted = STABLE_ROOTS.max(system.size());
            let found = Block::new(system)?.rightmost(wanted)?;
            roots.extend(found.roots);
            line = line.max(found.line);
        }
        roots.retain(|root| root.re > line);
        Ok(roots)
    }

    /// The rows of each irreducible block, and the largest real part of its roots. That is given as
    /// zero where it is less than the share `negligible` of the block's norm.
    pub fn abscissas(&self, negligible: f64) -> Result<Vec<(Vec<usize>, f64)>> {
        let mut found = Vec::new();
        for (rows, system) in self.blocks()? {
            let abscissa = if system.terms.is_empty() {
                largest_abscissa(&system.present, negligible)?
            } else if system.is_positive() {
                system.real_leading_root(negligible)?
            } else {
                let leading = Block::new(system)?.rightmost(1)?.roots[0];
                let is_negligible = leading.re.abs() <= negligible * leading.scale;
                if is_negligible { 0.0 } else { leading.re }
            };
            found.push((rows, abscissa));
        }
        Ok(found)
    }

    /// Counts the roots whose real part is above the share `negligible` of their block's norm. It
    /// does not find them, and so is much quicker.
    ///
    /// Of a positive block only the leading root counts. Its complex roots lie left of that one, so
    /// they never change its stability, and their oscillations would take an empty compartment below
    /// zero.
    pub fn unstable_roots(&self, negligible: f64) -> Result<UnstableRoots> {
        let mut count = 0;
        let mut least_damping = f64::INFINITY;
        for (_, system) in self.blocks()? {
            if system.terms.is_empty() {
                for root in eigenvalues(&system.present)? {
                    count += usize::from(root.re > negligible * root.scale);
                    if root.im > negligible * root.scale {
                        least_damping = least_damping.min(root.re.abs() / root.im);
                    }
                }
                continue;
            }
            if system.is_positive() {
                let undelayed = largest_abscissa(&system.weighted(&|_| 1.0), negligible)?;
                count += usize::from(undelayed > 0.0);
                continue;
            }
            let block = Block::new(system)?;
            let counted = block.count(negligible * block.scale)?;
            count += counted.to_the_right;
            least_damping = least_damping.min(counted.least_damping);
        }
        Ok(UnstableRoots {
            count,
            least_damping,
        })
    }

    /// Whether no entry is negative, but on the diagonal of A₀. The rightmost root is then real
    /// (Smith, Monotone Dynamical Systems, chapter 5).
    fn is_positive(&self) -> bool {
        let n = self.size();
        let is_metzler = (0..n).all(|i| (0..n).all(|j| i == j || self.present[(i, j)] >= 0.0));
        is_metzler && self.terms.iter().all(|term| term.matrix.min() >= 0.0)
    }

    /// The rightmost root of a positive system, which lies between zero and that of the system
    /// without its delays. Δ(λ) is a non-singular M-matrix just to the right of it, and only there.
    fn real_leading_root(&self, negligible: f64) -> Result<f64> {
        let undelayed = largest_abscissa(&self.weighted(&|_| 1.0), negligible)?;
        if undelayed == 0.0 {
            return Ok(0.0);
        }
        let is_right_of_root = |x: f64| {
            let mut matrix = -self.weighted(&|lag| (-x * lag).exp());
            for i in 0..self.size() {
                matrix[(i, i)] += x;
            }
            has_positive_pivots(matrix)
        };
        let far_end = 2.0 * undelayed;
        Ok(crossing(
            far_end.min(0.0),
            far_end.max(0.0),
            &is_right_of_root,
        ))
    }
}

fn largest_abscissa(matrix: &Matrix, negligible: f64) -> Result<f64> {
    let each = abscissas(matrix, negligible)?.into_iter();
    Ok(each.fold(f64::NEG_INFINITY, |most, (_, abscissa)| most.max(abscissa)))
}

/// Whether Gaussian elimination without swaps meets only positive pivots.
fn has_positive_pivots(mut matrix: Matrix) -> bool {
    let n = matrix.nrows();
    for k in 0..n {
        let pivot = matrix[(k, k)];
        if pivot <= 0.0 || pivot.is_nan() {
            return false;
        }
        for j in k + 1..n {
            let multiplier = matrix[(k, j)] / pivot;
            if multiplier != 0.0 {
                for i in k + 1..n {
                    matrix[(i, j)] -= multiplier * matrix[(i, k)];
                }
            }
        }
    }
    true
}

/// All the roots to the right of a line, from the largest real part down. There is at least one.
struct Rightmost {
    roots: Vec<Root>,
    line: f64,
}

impl Block {
    /// The roots that are not stable, and up to about `wanted` of the others.
    fn rightmost(&self, wanted: usize) -> Result<Rightmost> {
        let system = &self.system;
        let lag = system.longest_lag();
        if lag * self.scale < SHORT_LAG
            && let Some(found) = self.confirmed(&system.weighted(&|_| 1.0), wanted)?
        {
            return Ok(found);
        }

        let degree_within = |rows: usize| rows.saturating_sub(system.size()) / self.delayed.len();
        let highest_degree = degree_within(MOST_ROWS);
        if highest_degree < LEAST_DEGREE {
            return Err(system.beyond_limit());
        }
        let radians = self.highest_frequency(0.0)? * lag;
        let needed = ((DEGREE_PER_RADIAN * radians) as usize).min(highest_degree);
        let extra = degree_within(QUICK_ROWS).clamp(LEAST_DEGREE, EXTRA_DEGREE);

        let mut degree = (needed + extra).min(highest_degree);
        loop {
            if let Some(found) = self.confirmed(&generator(system, degree), wanted)? {
                return Ok(found);
            }
            if degree == highest_degree {
                return Err(system.beyond_limit());
            }
            degree = (2 * degree).min(highest_degree);
        }
    }

    /// The roots that the eigenvalues of a matrix lead to, as far left as none is missing.
    fn confirmed(&self, matrix: &Matrix, wanted: usize) -> Result<Option<Rightmost>> {
        let mut roots = self.polished(eigenvalues(matrix)?, wanted);
        let least_gap = LEAST_GAP * self.scale;
        let unstable = roots.iter().filter(|root| root.re > -least_gap).count();

        // Further left the roots are faster, so the estimates may serve for fewer of them.
        let mut tried = 0;
        for stable in [wanted, wanted / 2, usize::from(unstable == 0)] {
            let mut kept = (unstable + stable).min(roots.len());
            while (1..roots.len()).contains(&kept)
                && roots[kept - 1].re - roots[kept].re < least_gap
            {
                kept += 1;
            }
            if kept == 0 || kept == tried {
                continue;
            }
            tried = kept;

            let last = roots[kept - 1].re.min(0.0);
            let next = roots.get(kept).map_or(f64::NEG_INFINITY, |root| root.re);
            let line = last - 0.5 * (last - next).min(1.0 / self.system.longest_lag());
            if self
                .count(line)
                .is_ok_and(|count| count.to_the_right == kept)
            {
                roots.truncate(kept);
                return Ok(Some(Rightmost { roots, line }));
            }
        }
        Ok(None)
    }

    /// The roots near some estimates, from the largest real part down, until there are more than
    /// `wanted` stable ones and a gap after them.
    fn polished(&self, mut estimates: Vec<Root>, wanted: usize) -> Vec<Root> {
        let least_gap = LEAST_GAP * self.scale;
        estimates.retain(|estimate| estimate.im >= 0.0);
        estimates.sort_by(|a, b| b.re.total_cmp(&a.re));

        let mut roots: Vec<Root> = Vec::new();
        let mut stable = 0;
        for estimate in estimates {
            let Some(Point { re, im }) = self.polish(Point::new(estimate.re, estimate.im)) else {
                continue;
            };
            let is_after_gap = roots.last().is_some_and(|last| last.re - re > least_gap);
            let has_enough = stable >= wanted && is_after_gap;

            let scale = self.scale;
            let both = [Root { re, im, scale }, Root { re, im: -im, scale }];
            let new = if estimate.im > 0.0 { 2 } else { 1 };
            roots.extend(&both[..new]);
            if re <= -least_gap {
                stable += new;
            }
            if has_enough {
                break;
            }
        }
        roots.sort_by(|a, b| b.re.total_cmp(&a.re));
        roots
    }

    /// The root beside an estimate, if there is one.
    fn polish(&self, estimate: Point) -> Option<Point> {
        let mut polish = Polish {
            block: self,
            estimate,
            last_correction: f64::INFINITY,
        };
        let root = newton(&mut polish, vec![estimate], MOST_ITERATIONS)?[0];
        polish.is_near(root).then_some(root)
    }
}

/// Newton's method on det Δ.
struct Polish<'b> {
    block: &'b Block,
    estimate: Point,
    last_correction: f64,
}

impl Polish<'_> {
    fn is_near(&self, point: Point) -> bool {
        let size = self.estimate.norm() + 1.0 / self.block.system.longest_lag();
        (point - self.estimate).norm() <= LARGEST_POLISH * size
    }
}

impl NewtonSystem<Point> for Polish<'_> {
    fn correction(&mut self, point: &[Point]) -> Option<Vec<Point>> {
        let system = &self.block.system;
        let has_overflowed = (-point[0].re * system.longest_lag()).exp().is_infinite();
        if has_overflowed || !self.is_near(point[0]) {
            return None;
        }
        // A matrix that is exactly singular has been evaluated at a root.
        let determinant = system.determinant(point[0]);
        Some(vec![determinant.map_or(Point::ZERO, |at| -at.slope.inv())])
    }

    fn has_converged(&mut self, point: &[Point], correction: &[Point]) -> bool {
        let size = self.block.scale.max(point[0].norm());
        let correction = correction[0].norm();
        let has_stalled = correction >= self.last_correction;
        self.last_correction = correction;
        correction <= ROUNDING * size
            || (has_stalled && correction <= ROUNDING_OF_DOUBLE_ROOT * size)
    }
}
