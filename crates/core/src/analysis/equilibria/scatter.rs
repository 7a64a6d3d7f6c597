//! Newton's method from many starts, for the models that the homotopy cannot take.

use super::{Balance, Course, Root, settle};
use crate::base::linalg::{largest, scale_of};
use crate::base::random::Random;

/// Roots with somebody in `infected`, if any are named. Some are repeated, and some may be missed.
pub fn roots(balance: &Balance, typical: &[f64], infected: &[usize]) -> Vec<Root> {
    let (snapshot, moving) = (balance.snapshot, &balance.field.moving);
    let size = scale_of(typical);
    let starts = (1e8 / (moving.len().pow(3) + 200 * balance.field.jacobian.tape.cost()) as f64)
        .clamp(2.0, 120.0) as usize;
    let groups = &snapshot.structure.strains;
    let mut random = Random::new(2);
    let mut found = Vec::new();
    for k in 0..starts {
        // Every other start leaves all strains but one absent.
        let present = if k % 2 == 1 && !infected.is_empty() && groups.len() > 1 {
            &groups[k / 2 % groups.len()]
        } else {
            infected
        };
        let level = 0.5 * 1e-6_f64.powf((k as f64 / starts as f64).powi(2)) * size
            / present.len().max(1) as f64;
        let mut state = typical.to_vec();
        for &i in moving {
            state[i] = match () {
                _ if present.contains(&i) => level * random.between(0.3, 1.0),
                _ if infected.contains(&i) => 0.0,
                _ if infected.is_empty() => size * 10_f64.powf(random.between(-4.0, 2.0)),
                _ => typical[i].max(level) * random.between(0.05, 1.0),
            };
        }
        found.extend(approach(balance, state, present).and_then(|near| balance.polish(near)));
    }
    // Simulating to rest is the surest way to a stable state, but for a large model it costs more than all the rest.
    if !infected.is_empty()
        && (found.is_empty() || starts > 20)
        && let Course::Rests(state) = settle(balance, &snapshot.initial)
    {
        found.extend(balance.polish(state));
    }
    found
}

/// Newton's method on the rates divided by the number infected, which removes the disease-free root (deflation), with
/// each step cut so that no compartment turns negative.
fn approach(balance: &Balance, mut state: Vec<f64>, infected: &[usize]) -> Option<Vec<f64>> {
    let sum = |values: &[f64]| infected.iter().map(|&i| values[i]).sum::<f64>();
    for _ in 0..40 {
        let step = balance.newton_step(&state)?;
        let stretch = if infected.is_empty() {
            1.0
        } else {
            1.0 / (1.0 + sum(&step) / sum(&state))
        };
        let size = largest(&state);
        state
            .iter_mut()
            .zip(&step)
            .for_each(|(x, step)| *x = (*x + stretch * step).max(0.1 * *x).min(10.0 * size));
        if (stretch * largest(&step)).abs() <= 1e-8 * size {
            return Some(state);
        }
    }
    None
}
