//! How large an error each compartment may have in one step.

/// The smallest unit, just above the numbers that lose digits to underflow.
const TINY: f64 = 1e-306;
/// Below this a group can no longer be held to the tolerance, and its very sign would be lost.
pub const EXTINCT: f64 = 1e-296;

/// WebAssembly has no quick instruction for `f64::max`, which minds NaN.
pub fn larger(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

pub struct Tolerance<'m> {
    pub relative: f64,
    pub absolute: f64,
    /// Groups of infected compartments. An infection can fall to 1e-30 and come back, and its return is timed by the
    /// depth of that trough. So the absolute tolerance of a group shrinks with the group.
    groups: &'m [Vec<usize>],
}

impl<'m> Tolerance<'m> {
    /// Without `absolute`, the smallest initial value sets the scale: the one case among millions, or its fraction.
    pub fn new(
        relative: f64,
        absolute: Option<f64>,
        start: &[f64],
        groups: &'m [Vec<usize>],
    ) -> Self {
        let smallest = start
            .iter()
            .copied()
            .filter(|&y| y > 0.0)
            .fold(1.0, f64::min);
        match absolute {
            Some(absolute) => Self {
                relative,
                absolute: absolute.max(TINY),
                groups: &[],
            },
            None => Self {
                relative,
                absolute: (1e-3 * relative * smallest).max(TINY),
                groups,
            },
        }
    }

    /// The least absolute tolerance of a group.
    pub fn least(&self) -> f64 {
        if self.groups.is_empty() {
            self.absolute
        } else {
            TINY
        }
    }

    /// Empties each group that has sunk too low to follow, and names a member of it.
    pub fn flush(&self, y0: &[f64], y1: &mut [f64]) -> Option<usize> {
        let size = |group: &[usize], y: &[f64]| {
            group
                .iter()
                .fold(0.0_f64, |most, &i| larger(most, y[i].abs()))
        };
        let sunk = self
            .groups
            .iter()
            .find(|group| size(group, y1) < EXTINCT && size(group, y1) < size(group, y0))?;
        sunk.iter().for_each(|&i| y1[i] = 0.0);
        sunk.first().copied()
    }

    /// Writes the error allowed in a step from `y0` to `y1`. `strict` applies the rule for groups.
    pub fn units(&self, y0: &[f64], y1: &[f64], strict: bool, units: &mut [f64]) {
        let size = |i: usize| larger(y0[i].abs(), y1[i].abs());
        for ((unit, y0), y1) in units.iter_mut().zip(y0).zip(y1) {
            *unit = self.absolute + self.relative * larger(y0.abs(), y1.abs());
        }
        for group in self.groups.iter().filter(|_| strict) {
            let largest = group.iter().fold(0.0_f64, |most, &i| larger(most, size(i)));
            let floor = (1e-3 * self.relative * largest).clamp(TINY, self.absolute);
            group
                .iter()
                .for_each(|&i| units[i] = floor + self.relative * size(i));
        }
    }
}
