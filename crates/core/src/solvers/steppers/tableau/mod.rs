//! The explicit Runge–Kutta methods, as Butcher tableaux. See Hairer, Nørsett and Wanner, Solving
//! Ordinary Differential Equations I, §II.1 and §II.5.

pub mod dormand_prince;

use dormand_prince::{ROWS, WEIGHTS};

pub struct Tableau {
    /// The node c and the row of A of each stage after the first.
    pub stages: &'static [(f64, &'static [f64])],
    /// The weights b.
    pub weights: &'static [f64],
}

pub const EULER: Tableau = Tableau {
    stages: &[],
    weights: &[1.0],
};

/// The explicit trapezoidal rule, of order 2.
pub const HEUN: Tableau = Tableau {
    stages: &[(1.0, &[1.0])],
    weights: &[0.5, 0.5],
};

/// The classical method, of order 4.
pub const RK4: Tableau = Tableau {
    stages: &[(0.5, &[0.5]), (0.5, &[0.0, 0.5]), (1.0, &[0.0, 0.0, 1.0])],
    weights: &[1.0 / 6.0, 2.0 / 6.0, 2.0 / 6.0, 1.0 / 6.0],
};

/// Butcher's six-stage method, of order 5.
pub const BUTCHER5: Tableau = Tableau {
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

/// The fifth-order member of Dormand and Prince's pair.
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
