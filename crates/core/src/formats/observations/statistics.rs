//! Summaries of columns of numbers, in which `None` is a gap.

/// Fewer values than this may all rise by chance, as at the start of any outbreak.
const LEAST_CUMULATIVE_VALUES: usize = 10;

/// The share of its values at which a cumulative count may fall, because reports get corrected.
const CORRECTIONS: f64 = 0.01;

/// Whether a column rises as a cumulative count does.
pub fn looks_cumulative(column: &[Option<f64>]) -> bool {
    let known: Vec<f64> = column.iter().flatten().copied().collect();
    let falls = known.windows(2).filter(|pair| pair[1] < pair[0]).count();

    known.len() >= LEAST_CUMULATIVE_VALUES
        && falls as f64 <= CORRECTIONS * known.len() as f64
        && known.first() != known.last()
}

/// The ratio of two columns' means, over the rows that have both. It is NaN if no row has.
pub fn ratio_of_means(numerator: &[Option<f64>], denominator: &[Option<f64>]) -> f64 {
    let mut numerator_sum = 0.0;
    let mut denominator_sum = 0.0;
    for row in numerator.iter().zip(denominator) {
        if let (Some(above), Some(below)) = row {
            numerator_sum += above;
            denominator_sum += below;
        }
    }
    numerator_sum / denominator_sum
}
