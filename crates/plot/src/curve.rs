//! From data to the few pixels that a curve needs: clipped to the plot, and thinned.

use crate::Frame;

type Point = [f64; 2];

/// The visible stretches of the curve.
pub fn paths(frame: &Frame, xs: &[f64], ys: &[f64]) -> Vec<Vec<Point>> {
    let mut paths: Vec<Vec<Point>> = Vec::new();
    let mut previous: Option<Point> = None;
    for (&x, &y) in xs.iter().zip(ys) {
        let point = (x.is_finite() && y.is_finite()).then(|| frame.point([x, y]));
        if let Some([from, to]) = previous.zip(point).and_then(|(a, b)| clip(frame, a, b)) {
            match paths.last_mut().filter(|path| path.last() == Some(&from)) {
                Some(path) => path.push(to),
                None => paths.push(vec![from, to]),
            }
        }
        previous = point;
    }
    paths.iter().map(|path| thin(path)).collect()
}

/// The part of a segment inside the plot (Liang and Barsky 1984).
fn clip(frame: &Frame, a: Point, b: Point) -> Option<[Point; 2]> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (axis, [low, high]) in [frame.x.extent(), frame.y.extent()].into_iter().enumerate() {
        let [first, second] =
            [low - 0.5, high + 0.5].map(|edge| (edge - a[axis]) / (b[axis] - a[axis]));
        (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
    }
    let at = |share: f64| {
        if share == 1.0 {
            b
        } else {
            [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
        }
    };
    (enter <= leave).then(|| [at(enter), at(leave)])
}

/// Keeps the first, lowest, highest and last point of each half pixel of width, which draws the same picture.
pub fn thin(path: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for run in path.chunk_by(|a, b| (2.0 * a[0]).floor() == (2.0 * b[0]).floor()) {
        let extreme = |sign: f64| {
            (0..run.len()).fold(0, |best, i| {
                if sign * run[i][1] > sign * run[best][1] {
                    i
                } else {
                    best
                }
            })
        };
        let (low, high) = (extreme(-1.0), extreme(1.0));
        kept.extend([0, low.min(high), low.max(high), run.len() - 1].map(|i| run[i]));
    }
    kept.dedup();
    kept
}
