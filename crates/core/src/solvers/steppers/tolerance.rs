//! How large an error each compartment may have in one step: its error scale, atol + rtol |y|
//! (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, §II.4).
//!
//! An infection can fall to 1e-30 and come back, and its return is timed by the depth of that
//! trough. So unless the caller gives atol, that of a strain's compartments shrinks with the
//! strain.

/// The smallest error scale, just above the numbers that lose digits to underflow.
const SMALLEST_SCALE: f64 = 1e-306;

/// Below this a strain can no longer be held to the tolerance, and its very sign would be lost.
pub const EXTINCT: f64 = 1e-296;

/// The absolute tolerance is the relative one of a value this much smaller than the one that
/// matters: the smallest initial value, or the largest compartment of a strain.
pub const ABSOLUTE_SHARE: f64 = 1e-3;

/// The rounding error of a step, as a share of the largest compartment.
pub const ROUNDING: f64 = 1e-15;

/// The larger of two. WebAssembly has no quick instruction for `f64::max`, which minds NaN.
pub fn larger(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

pub struct Tolerance<'m> {
    pub relative: f64,
    pub absolute: f64,
    /// The compartments of each strain whose absolute tolerance shrinks with it.
    strains: &'m [Vec<usize>],
}

impl<'m> Tolerance<'m> {
    /// Without `absolute`, the smallest initial value sets the scale: the one case among millions,
    /// or its fraction.
    pub fn new(
        relative: f64,
        absolute: Option<f64>,
        initial_state: &[f64],
        strains: &'m [Vec<usize>],
    ) -> Self {
        if let Some(absolute) = absolute {
            return Self {
                relative,
                absolute: absolute.max(SMALLEST_SCALE),
                strains: &[],
            };
        }
        let positive = initial_state.iter().copied().filter(|&y| y > 0.0);
        let smallest = positive.fold(1.0, f64::min);
        Self {
            relative,
            absolute: (ABSOLUTE_SHARE * relative * smallest).max(SMALLEST_SCALE),
            strains,
        }
    }

    /// The least absolute tolerance that a strain can have.
    pub fn least(&self) -> f64 {
        if self.strains.is_empty() {
            self.absolute
        } else {
            SMALLEST_SCALE
        }
    }

    /// Empties the first strain that has sunk too low to follow in a step from `y0` to `y1`, and
    /// gives one of its compartments.
    pub fn flush_extinct(&self, y0: &[f64], y1: &mut [f64]) -> Option<usize> {
        for strain in self.strains {
            let size = largest_in(strain, y1);
            if size < EXTINCT && size < largest_in(strain, y0) {
                for &i in strain {
                    y1[i] = 0.0;
                }
                return strain.first().copied();
            }
        }
        None
    }

    /// Writes atol + rtol |y| for a step from `y0` to `y1`.
    pub fn write_scale(&self, y0: &[f64], y1: &[f64], error_scale: &mut [f64]) {
        for ((scale, y0), y1) in error_scale.iter_mut().zip(y0).zip(y1) {
            *scale = self.absolute + self.relative * larger(y0.abs(), y1.abs());
        }
    }

    /// Lowers that scale for the compartments of each strain.
    pub fn follow_strains(&self, y0: &[f64], y1: &[f64], error_scale: &mut [f64]) {
        let size = |i: usize| larger(y0[i].abs(), y1[i].abs());
        for strain in self.strains {
            let largest = strain.iter().map(|&i| size(i)).fold(0.0, larger);
            let absolute =
                (ABSOLUTE_SHARE * self.relative * largest).clamp(SMALLEST_SCALE, self.absolute);
            for &i in strain {
                error_scale[i] = absolute + self.relative * size(i);
            }
        }
    }
}

fn largest_in(compartments: &[usize], y: &[f64]) -> f64 {
    compartments.iter().map(|&i| y[i].abs()).fold(0.0, larger)
}
