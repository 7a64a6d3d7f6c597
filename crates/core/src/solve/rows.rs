//! The rows of a result, as they are gathered.

use crate::analysis::Reproduction;

pub struct Rows<'m> {
    pub t: Vec<f64>,
    pub series: Vec<Vec<f64>>,
    pub reproduction: Option<(Reproduction<'m>, Vec<f64>)>,
}

impl<'m> Rows<'m> {
    pub fn new(size: usize, capacity: usize, reproduction: Option<Reproduction<'m>>) -> Self {
        let column = || Vec::with_capacity(capacity);
        Self {
            t: column(),
            series: (0..size).map(|_| column()).collect(),
            reproduction: reproduction.map(|r| (r, column())),
        }
    }

    pub fn push(&mut self, t: f64, y: &[f64], constants: &[f64]) {
        self.t.push(t);
        self.series.iter_mut().zip(y).for_each(|(column, &y)| column.push(y));
        if let Some((reproduction, column)) = &mut self.reproduction {
            column.push(reproduction.at(constants, t, y).unwrap_or(f64::NAN));
        }
    }
}
