//! One step of Rodas5P: G. Steinebach, BIT Numerical Mathematics 63, 27 (2023). It is L-stable and of order 5.
//! The stages solve (I/(hγ) - J) k = f(y0 + Σ A k) + Σ C k / h + h d ∂f/∂t (Hairer and Wanner, §IV.7).

use super::explicit::{add_stages, combine, weigh};
use super::{MONOTONIC, Segment, System};
use crate::base::linalg::{Lu, largest};

pub const GAMMA: f64 = 0.21193756319429014;
const NODES: [f64; 8] = [
    0.0,
    0.6358126895828704,
    0.4095798393397535,
    0.9769306725060716,
    0.4288403609558664,
    1.0,
    1.0,
    1.0,
];
const D: [f64; 8] = [
    GAMMA,
    -0.42387512638858027,
    -0.3384627126235924,
    1.8046452872882734,
    2.325825639765069,
    0.0,
    0.0,
    0.0,
];

/// The weights of the solution. The method is stiffly accurate, so the last three rows of A are its beginnings.
#[rustfmt::skip]
pub const B: [f64; 8] = [
    -7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946, 1.0, 1.0, 1.0,
];
pub const A: [&[f64]; 8] = [
    &[],
    &[3.0],
    &[2.849394379747939, 0.45842242204463923],
    &[-6.954028509809101, 2.489845061869568, -10.358996098473584],
    &[
        2.8029986275628964,
        0.5072464736228206,
        -0.3988312541770524,
        -0.04721187230404641,
    ],
    B.split_at(5).0,
    B.split_at(6).0,
    B.split_at(7).0,
];
#[rustfmt::skip]
pub const C: [&[f64]; 8] = [
    &[],
    &[-14.155112264123755],
    &[-17.97296035885952, -2.859693295451294],
    &[147.12150275711716, -1.41221402718213, 71.68940251302358],
    &[165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306],
    &[24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471],
    &[30.91273214028599, -3.1208243349937974, 77.79954646070892, 34.28646028294783, -19.097331116725623,
      -28.087943162872662],
    &[37.80277123390563, -3.2571969029072276, 112.26918849496327, 66.9347231244047, -40.06618937091002,
      -54.66780262877968, -9.48861652309627],
];
/// The weights of the dense output.
#[rustfmt::skip]
pub const H: [[f64; 8]; 3] = [
    [25.948786856663858, -2.5579724845846235, 10.433815404888879, -2.3679251022685204,
     0.524948541321073, 1.1241088310450404, 0.4272876194431874, -0.17202221070155493],
    [-9.91568850695171, -0.9689944594115154, 3.0438037242978453, -24.495224566215796,
     20.176138334709044, 15.98066361424651, -6.789040303419874, -6.710236069923372],
    [11.419903575922262, 2.8879645146136994, 72.92137995996029, 80.12511834622643,
     -52.072871366152654, -59.78993625266729, -0.15582684282751913, 4.883087185713722],
];

/// Rows are swapped only for a pivot this many times as large, so that a kernel can nearly always do without.
pub const LOYALTY: f64 = 1e4;

pub struct Rosenbrock {
    w: Lu<f64>,
    k: Vec<f64>,
    by_time: Vec<f64>,
    stage: Vec<f64>,
    /// The vector of a power iteration that goes on from step to step.
    probe: Vec<f64>,
}

impl Rosenbrock {
    pub fn new(n: usize) -> Self {
        Self {
            w: Lu::new(n).with_pivot_threshold(LOYALTY),
            k: vec![0.0; 8 * n],
            by_time: vec![0.0; n],
            stage: vec![0.0; n],
            probe: vec![0.0; n],
        }
    }

    /// The operations of linear algebra in the last step.
    pub fn work(&self) -> usize {
        (self.w.work + 9 * self.w.entries.len()) / 2
    }

    /// Fills `segment` and writes its estimated error. The system must be linearised at the segment's start.
    pub fn step(
        &mut self,
        system: &mut System,
        segment: &mut Segment,
        f0: &[f64],
        units: &[f64],
        error: &mut [f64],
    ) {
        let (n, h, per_h) = (f0.len(), segment.length(), 1.0 / segment.length());
        if !self.factor(system, per_h, units) {
            return error.fill(f64::NAN);
        }
        for s in 0..8 {
            let (known, rest) = self.k.split_at_mut(s * n);
            let k = &mut rest[..n];
            if s == 0 {
                k.copy_from_slice(f0);
            } else {
                combine(&segment.y0, 1.0, A[s], known, &mut self.stage);
                system.rates(segment.time(NODES[s]), &self.stage, k);
            }
            self.stage.fill(0.0);
            add_stages(per_h, C[s], known, &mut self.stage);
            (0..n).for_each(|i| k[i] += self.stage[i] + h * D[s] * self.by_time[i]);
            self.w.solve_inverted(k);
        }
        combine(&segment.y0, 1.0, &B, &self.k, &mut segment.y1);
        (0..n).for_each(|i| segment.bend[i] = H.map(|weights| weigh(&weights, &self.k, n, i)));

        // A very stiff model lands on its slow curve however long the step, so the embedded estimate says nothing of
        // the values in between. The defect of the interpolant at the midpoint does.
        (0..n).for_each(|i| self.stage[i] = segment.value(i, 0.5));
        system.rates(segment.time(0.5), &self.stage, error);
        (0..n).for_each(|i| error[i] -= segment.slope(i, 0.5) * per_h);
        self.w.solve_inverted(error);
        let is_plain = |i: usize| {
            (segment.y1[i] - segment.y0[i]).abs() >= MONOTONIC * segment.bending(i)
                && segment.y1[i].is_sign_positive()
        };
        segment.is_plain = (0..n).all(is_plain);
        (0..n).for_each(|i| error[i] = largest(&[error[i], self.k[7 * n + i]]));
    }

    fn factor(&mut self, system: &System, per_h: f64, units: &[f64]) -> bool {
        let n = units.len();
        self.w.entries.fill(0.0);
        self.by_time.fill(0.0);
        (0..n).for_each(|i| self.w.entries[i * n + i] = per_h * (1.0 / GAMMA));
        system
            .partials()
            .for_each(|(row, column, value)| match column {
                Some(column) => self.w.entries[row * n + column] -= value,
                None => self.by_time[row] = value,
            });
        self.w.row_scales.copy_from_slice(units);
        let is_regular = self.w.factor();
        self.w.invert_pivots();
        is_regular
    }

    /// An estimate of the dominant rate |λ| of the Jacobian.
    pub fn dominant_rate(&mut self, system: &System) -> f64 {
        let mut growth = 1.0;
        self.probe
            .iter_mut()
            .enumerate()
            .for_each(|(i, x)| *x += 1e-6 / (i + 1) as f64);
        for _ in 0..2 {
            self.stage.fill(0.0);
            system.partials().for_each(|(row, column, value)| {
                self.stage[row] += column.map_or(0.0, |j| value * self.probe[j])
            });
            let norm = largest(&self.stage).max(f64::MIN_POSITIVE);
            growth *= norm / largest(&self.probe).max(f64::MIN_POSITIVE);
            self.probe
                .iter_mut()
                .zip(&self.stage)
                .for_each(|(x, image)| *x = image / norm);
        }
        growth.sqrt()
    }
}
