//! The minimum of a function of one variable, by golden-section search (Kiefer 1953).

/// The share of the bracket that each iteration cuts off: 2 minus the golden ratio.
const GOLDEN_CUT: f64 = 0.382;
/// These leave 4e-9 of the bracket. Rounding hides the place of a smooth minimum beyond that.
const ITERATIONS: usize = 40;

/// The point between `low` and `high` at which `f` is lowest, if it has one minimum there.
pub fn golden_section(mut low: f64, mut high: f64, f: &dyn Fn(f64) -> f64) -> f64 {
    for _ in 0..ITERATIONS {
        let cut = GOLDEN_CUT * (high - low);
        if f(low + cut) < f(high - cut) {
            high -= cut;
        } else {
            low += cut;
        }
    }
    0.5 * (low + high)
}
