//! Arithmetic on slices as vectors.

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `a` less `b`.
pub fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// The point a `fraction` of the way from `a` to `b`.
pub fn interpolate(a: &[f64], b: &[f64], fraction: f64) -> Vec<f64> {
    let between = |(a, b): (&f64, &f64)| a + fraction * (b - a);
    a.iter().zip(b).map(between).collect()
}

/// The vector of `size` entries that is 1 at `axis` and 0 elsewhere.
pub fn unit_vector(size: usize, axis: usize) -> Vec<f64> {
    let mut vector = vec![0.0; size];
    vector[axis] = 1.0;
    vector
}
