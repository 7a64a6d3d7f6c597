//! The coefficients of Dormand and Prince's pair of orders 5 and 4 (J. Comput. Appl. Math. 6, 19,
//! 1980). The benchmark's ceiling reads this file too.

/// The rows of A.
pub const ROWS: [&[f64]; 5] = [
    &[0.2],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[
        19372.0 / 6561.0,
        -25360.0 / 2187.0,
        64448.0 / 6561.0,
        -212.0 / 729.0,
    ],
    &[
        9017.0 / 3168.0,
        -355.0 / 33.0,
        46732.0 / 5247.0,
        49.0 / 176.0,
        -5103.0 / 18656.0,
    ],
];

/// The weights of order 5.
pub const WEIGHTS: &[f64] = &[
    35.0 / 384.0,
    0.0,
    500.0 / 1113.0,
    125.0 / 192.0,
    -2187.0 / 6784.0,
    11.0 / 84.0,
];

/// The fifth-order weights less the fourth-order ones. The seventh stage is the slope at the end
/// of the step.
pub const ERROR: [f64; 7] = [
    71.0 / 57600.0,
    0.0,
    -71.0 / 16695.0,
    71.0 / 1920.0,
    -17253.0 / 339200.0,
    22.0 / 525.0,
    -1.0 / 40.0,
];

/// Shampine's weights for the quartic term of the dense output (Hairer, Nørsett and Wanner,
/// §II.6).
pub const DENSE: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

/// The stages at θ = 0.3, 0.8 and 1. Where each has the sign of the first, the step is taken to be
/// monotonic.
pub const SIGN_STAGES: [usize; 3] = [2, 3, 6];
