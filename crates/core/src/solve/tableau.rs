//! The explicit methods, as Butcher tableaux (Hairer, Nørsett and Wanner, Solving ODEs I, §II.1 and §II.5).

use super::Method;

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
            Method::Auto | Method::Dopri5 | Method::Stiff => None,
        }
    }
}

const EULER: Tableau = Tableau { stages: &[], weights: &[1.0] };

const HEUN: Tableau = Tableau { stages: &[(1.0, &[1.0])], weights: &[0.5, 0.5] };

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
        (1.0, &[-3.0 / 7.0, 2.0 / 7.0, 12.0 / 7.0, -12.0 / 7.0, 8.0 / 7.0]),
    ],
    weights: &[7.0 / 90.0, 0.0, 32.0 / 90.0, 12.0 / 90.0, 32.0 / 90.0, 7.0 / 90.0],
};

pub const DORMAND_PRINCE: Tableau = Tableau {
    stages: &[
        (0.2, &[0.2]),
        (0.3, &[3.0 / 40.0, 9.0 / 40.0]),
        (0.8, &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0]),
        (8.0 / 9.0, &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0]),
        (1.0, &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0]),
    ],
    weights: &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
};

/// The fifth-order weights less the fourth-order ones. The seventh stage is the slope at the end of the step.
pub const DORMAND_PRINCE_ERROR: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];

/// Shampine's weights for the quartic term of the dense output (§II.6).
pub const DORMAND_PRINCE_DENSE: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];
