//! The choice between the explicit and the implicit scheme. Now and then a step is tested for
//! whether the other would be cheaper; the results go in, and the scheme to use comes out. As in
//! Hairer and Wanner's DOPRI5, one test is not believed, and a count of them is kept (Solving
//! Ordinary Differential Equations II, §IV.2).

use crate::solvers::kernel::Scheme;

/// The h|λ| from which an explicit step counts as stiff. At a tight tolerance a fast rate holds the
/// step down well before the stability bound of 3.3.
pub const STIFF_STEP: f64 = 0.8;

/// The h|λ| that the explicit scheme can be relied on to reach, when a return to it is weighed. It
/// is well below [`STIFF_STEP`], so that the choice does not swing back and forth.
pub const SAFE_EXPLICIT_STEP: f64 = 0.25;

/// One attempt in so many is tested, and its result counts for them all. The implicit scheme's test
/// costs more. Both are powers of two.
pub const EXPLICIT_TEST_PERIOD: usize = 4;
pub const IMPLICIT_TEST_PERIOD: usize = 32;

/// The count at which the scheme is first switched, as in DOPRI5. A large model waits longer, since
/// its factorisations cost more.
const FIRST_SWITCH_THRESHOLD: usize = 15;

/// Each switch raises the threshold by half, up to this.
const HIGHEST_SWITCH_THRESHOLD: usize = 500;

pub struct SchemeChoice {
    pub scheme: Scheme,
    /// Whether the scheme may be switched at all.
    pub is_automatic: bool,
    /// The steps for which the other scheme has looked cheaper, less those for which it has not.
    pub count: usize,
    pub switch_threshold: usize,
}

impl SchemeChoice {
    /// A choice that stays with `scheme`.
    pub fn fixed(scheme: Scheme) -> Self {
        Self {
            scheme,
            is_automatic: false,
            count: 0,
            switch_threshold: usize::MAX,
        }
    }

    /// A choice that starts with the explicit scheme, for a model with `size` compartments.
    pub fn automatic(size: usize) -> Self {
        Self {
            scheme: Scheme::Explicit,
            is_automatic: true,
            count: 0,
            switch_threshold: FIRST_SWITCH_THRESHOLD.max(size / 2),
        }
    }

    pub fn test_period(&self) -> usize {
        match self.scheme {
            Scheme::Explicit => EXPLICIT_TEST_PERIOD,
            Scheme::Implicit => IMPLICIT_TEST_PERIOD,
        }
    }

    /// Takes in the result of a test, and switches the scheme once the count is high enough.
    pub fn record(&mut self, is_other_cheaper: bool) {
        if is_other_cheaper {
            self.count += self.test_period();
        } else {
            self.count = self.count.saturating_sub(self.test_period());
        }
        if self.count >= self.switch_threshold {
            self.count = 0;
            self.switch_threshold = (self.switch_threshold * 3 / 2).min(HIGHEST_SWITCH_THRESHOLD);
            self.scheme = match self.scheme {
                Scheme::Explicit => Scheme::Implicit,
                Scheme::Implicit => Scheme::Explicit,
            };
        }
    }
}
