//! The ceiling: Dormand–Prince with dense output over right-hand sides that rustc has compiled,
//! with the state's size known. It checks nothing, finds no peaks, and leaves its rows in its own
//! memory.

#[allow(dead_code)]
#[path = "../../crates/core/src/solvers/steppers/tableau/dormand_prince.rs"]
mod tableau;

#[allow(dead_code)]
#[path = "../../crates/core/src/solvers/steppers/adaptive/step_size.rs"]
mod step_size;

use std::array::from_fn;
use tableau::{DENSE, ERROR, ROWS, WEIGHTS};

/// Room for the caller's numbers.
#[unsafe(no_mangle)]
pub extern "C" fn allocate(count: usize) -> *mut f64 {
    vec![0.0; count].leak().as_mut_ptr()
}

/// `h` times the weighted sum of the stages. The zero weights cost nothing once this is inlined.
#[inline(always)]
fn weighted_sum<const N: usize>(h: f64, weights: &[f64], k: &[[f64; N]; 7]) -> [f64; N] {
    from_fn(|i| {
        h * (1..weights.len()).fold(weights[0] * k[0][i], |sum, j| {
            if weights[j] == 0.0 {
                sum
            } else {
                sum + weights[j] * k[j][i]
            }
        })
    })
}

/// `rows` holds the initial state, and gets one row for each of `times`.
#[inline(always)]
fn solve<const N: usize>(
    f: impl Fn(&[f64; N]) -> [f64; N],
    times: &[f64],
    rows: &mut [f64],
    rtol: f64,
    atol: f64,
) {
    let mut y: [f64; N] = from_fn(|i| rows[i]);
    let mut k = [[0.0; N]; 7];
    let mut t = 0.0;
    let mut h = 0.01;
    let mut row = 0;
    k[0] = f(&y);

    while row < times.len() {
        let after = |weights: &[f64], k: &[[f64; N]; 7]| {
            let change = weighted_sum(h, weights, k);
            from_fn::<_, N, _>(|i| y[i] + change[i])
        };
        k[1] = f(&after(ROWS[0], &k));
        k[2] = f(&after(ROWS[1], &k));
        k[3] = f(&after(ROWS[2], &k));
        k[4] = f(&after(ROWS[3], &k));
        k[5] = f(&after(ROWS[4], &k));
        let next = after(WEIGHTS, &k);
        k[6] = f(&next);

        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let errors = weighted_sum(h, &ERROR, &k);
        let error = (0..N).fold(1e-9, |most, i| {
            larger(
                most,
                errors[i].abs() / (atol + rtol * larger(y[i].abs(), next[i].abs())),
            )
        });

        if error <= 1.0 {
            if times[row] <= t + h {
                let quartic = weighted_sum(h, &DENSE, &k);
                while row < times.len() && times[row] <= t + h {
                    let s = (times[row] - t) / h;
                    for (i, value) in rows[row * N..][..N].iter_mut().enumerate() {
                        let rise = next[i] - y[i];
                        let first = h * k[0][i] - next[i] + y[i];
                        let second = rise - h * k[6][i] - first + (1.0 - s) * quartic[i];
                        *value = y[i] + s * (rise + (1.0 - s) * (first + s * second));
                    }
                    row += 1;
                }
            }
            t += h;
            y = next;
            k[0] = k[6];
        }

        h *= step_size::factor(error);
    }
}

macro_rules! model {
    ($name:ident, $size:expr, $count:expr, $rates:expr) => {
        /// # Safety
        /// The pointers come from `allocate`, with room for the parameters, `count` times and as
        /// many rows.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            p: &[f64; $count],
            times: *const f64,
            count: usize,
            rows: *mut f64,
            rtol: f64,
            atol: f64,
        ) {
            let rates: fn(&[f64; $count], &[f64; $size]) -> [f64; $size] = $rates;
            let times = unsafe { std::slice::from_raw_parts(times, count) };
            let rows = unsafe { std::slice::from_raw_parts_mut(rows, count * $size) };
            solve(|y| rates(p, y), times, rows, rtol, atol);
        }
    };
}

model!(sveir, 5, 8, |parameters, state| {
    let [births, mu, beta, xi, tau, alpha, delta, d] = *parameters;
    let [s, v, e, i, r] = *state;
    let first = beta * s * i;
    let second = beta * (1.0 - tau) * v * i;
    [
        births - first - (xi + mu) * s,
        xi * s - second - mu * v,
        first + second - (alpha + mu) * e,
        alpha * e - (delta + mu + d) * i,
        delta * i - mu * r,
    ]
});

model!(seiar, 5, 9, |parameters, state| {
    let [n, births, mu, beta, kappa, p, g1, g2, sigma] = *parameters;
    let [s, e, i, a, r] = *state;
    let new = beta * s * (e + i + a) / n;
    [
        births - new - (mu + sigma) * s,
        new - (kappa + mu) * e,
        kappa * p * e - (mu + g1) * i,
        kappa * (1.0 - p) * e - (mu + g2) * a,
        g1 * i + g2 * a + sigma * s - mu * r,
    ]
});

model!(seiqr, 6, 11, |parameters, state| {
    let [alpha, b, gamma, mu, eps, delta, theta, pi, omega, b1, b2] = *parameters;
    let [s1, s2, e, i, q, r] = *state;
    let new = gamma * s1 * i;
    [
        alpha + omega * i - new - (mu + b) * s1,
        mu * s1 - (eps + b) * s2,
        new - (delta + b) * e,
        delta * e - (theta + omega + b + b1) * i,
        theta * i - (pi + b + b2) * q,
        pi * q + eps * s2 - b * r,
    ]
});

model!(pneumonia, 4, 6, |parameters, state| {
    let [pi, mu, beta, gamma, eps, rho] = *parameters;
    let [s, e, i, r] = *state;
    let new = beta * i * s;
    [
        pi * (1.0 - rho) - new - (mu + rho) * s,
        new - (gamma + mu) * e,
        gamma * e - (mu + eps) * i,
        eps * i + rho * s - mu * r,
    ]
});

model!(vector, 5, 8, |parameters, state| {
    let [a, m, mv, gamma, b, c, mh, n] = *parameters;
    let [sh, ih, rh, sv, iv] = *state;
    let hosts = a * b * sh * iv / n;
    let vectors = a * c * sv * ih / n;
    [
        mh * n - hosts - mh * sh,
        hosts - (gamma + mh) * ih,
        gamma * ih - mh * rh,
        mv * m * n - vectors - mv * sv,
        vectors - mv * iv,
    ]
});

/// The contact matrix follows the three rates.
#[inline(always)]
fn ages<const N: usize, const P: usize>(p: &[f64; P], y: &[f64; N]) -> [f64; N] {
    let mut dy = [0.0; N];
    for (i, contacts) in p[3..].chunks_exact(N / 4).enumerate() {
        let new = p[0] * y[4 * i] * (0..N / 4).map(|j| contacts[j] * y[4 * j + 2]).sum::<f64>();
        let onset = p[1] * y[4 * i + 1];
        let recovery = p[2] * y[4 * i + 2];
        dy[4 * i..][..4].copy_from_slice(&[-new, new - onset, onset - recovery, recovery]);
    }
    dy
}

model!(ages5, 20, 28, ages);
model!(ages50, 200, 2503, ages);
