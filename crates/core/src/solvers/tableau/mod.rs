//! The explicit methods, as Butcher tableaux (Hairer, Nørsett and Wanner, Solving ODEs I, §II.1 and §II.5).

mod dormand_prince;

use super::Method;
pub use dormand_prince::{DENSE as DORMAND_PRINCE_DENSE, ERROR as DORMAND_PRINCE_ERROR, GROWTH};
use dormand_prince::{ROWS, WEIGHTS};

pub struct Tableau {
    /// The node c and the row of A of each stage after the first.
    pub stages: &'static [(f64, &'static [f64])],
    pub weights: &'static [f64],
}

impl Tableau {
    /// The tableau of a fixed-step method.
    pub fn fixed(method: Method) -> Option<&'static Self> {
        match method {
            Method::Euler => Some(&EULER),
            Method::Heun => Some(&HEUN),
            Method::Rk4 => Some(&RK4),
            Method::Rk5 => Some(&BUTCHER5),
            Method::Auto | Method::Dopri5 | Method::Stiff | Method::Gillespie => None,
        }
    }
}

const EULER: Tableau = Tableau {
    stages: &[],
    weights: &[1.0],
};

const HEUN: Tableau = Tableau {
    stages: &[(1.0, &[1.0])],
    weights: &[0.5, 0.5],
};

const RK4: Tableau = Tableau {
    stages: &[(0.5, &[0.5]), (0.5, &[0.0, 0.5]), (1.0, &[0.0, 0.0, 1.0])],
    weights: &[1.0 / 6.0, 2.0 / 6.0, 2.0 / 6.0, 1.0 / 6.0],
};

const BUTCHER5: Tableau = Tableau {
    stages: &[
        (0.25, &[0.25]),
        (0.25, &[0.125, 0.125]),
        (0.5, &[0.0, -0.5, 1.0]),
        (0.75, &[3.0 / 16.0, 0.0, 0.0, 9.0 / 16.0]),
        (
            1.0,
            &[-3.0 / 7.0, 2.0 / 7.0, 12.0 / 7.0, -12.0 / 7.0, 8.0 / 7.0],
        ),
    ],
    weights: &[
        7.0 / 90.0,
        0.0,
        32.0 / 90.0,
        12.0 / 90.0,
        32.0 / 90.0,
        7.0 / 90.0,
    ],
};

pub const DORMAND_PRINCE: Tableau = Tableau {
    stages: &[
        (0.2, ROWS[0]),
        (0.3, ROWS[1]),
        (0.8, ROWS[2]),
        (8.0 / 9.0, ROWS[3]),
        (1.0, ROWS[4]),
    ],
    weights: WEIGHTS,
};
