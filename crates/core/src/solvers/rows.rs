//! The rows of a result as they are gathered: a time and a state each, stored by column.

pub struct Rows {
    pub t: Vec<f64>,
    pub series: Vec<Vec<f64>>,
}

impl Rows {
    pub fn new(size: usize, capacity: usize) -> Self {
        Self {
            t: Vec::with_capacity(capacity),
            series: (0..size).map(|_| Vec::with_capacity(capacity)).collect(),
        }
    }

    pub fn push(&mut self, t: f64, state: &[f64]) {
        self.t.push(t);
        for (column, &y) in self.series.iter_mut().zip(state) {
            column.push(y);
        }
    }

    /// Adds a row for each of `times`, from `states`, which holds one state after another.
    pub fn extend(&mut self, times: &[f64], states: &[f64]) {
        let size = self.series.len();
        self.t.extend_from_slice(times);
        for (i, column) in self.series.iter_mut().enumerate() {
            let rows = states.chunks_exact(size).take(times.len());
            column.extend(rows.map(|state| state[i]));
        }
    }

    /// Writes the state in a row.
    pub fn read(&self, row: usize, state: &mut [f64]) {
        for (y, column) in state.iter_mut().zip(&self.series) {
            *y = column[row];
        }
    }
}
