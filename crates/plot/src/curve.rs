//! The geometry of curves.
//!
//! It takes two columns of data, and gives the few points that draw them: clipped to the plot
//! (Liang and Barsky 1984), and thinned by M4 aggregation (Jugel and others 2014).

use crate::scale::{EDGE_TOLERANCE, Frame, Point};

/// The columns of pixels to one CSS pixel, as on a dense screen. Thinning cannot be seen in them.
const COLUMNS_PER_PIXEL: f64 = 2.0;

/// The visible stretches of a curve. A value that is not finite breaks it.
pub fn paths(frame: &Frame, xs: &[f64], ys: &[f64]) -> Vec<Vec<Point>> {
    let mut paths: Vec<Vec<Point>> = Vec::new();
    let mut previous: Option<Point> = None;
    for (&x, &y) in xs.iter().zip(ys) {
        if !x.is_finite() || !y.is_finite() {
            previous = None;
            continue;
        }
        let point = frame.point([x, y]);
        if let Some(previous) = previous
            && let Some([from, to]) = clip(frame, previous, point)
        {
            match paths.last_mut() {
                Some(path) if path.last() == Some(&from) => path.push(to),
                _ => paths.push(vec![from, to]),
            }
        }
        previous = Some(point);
    }

    for path in &mut paths {
        *path = thin(path);
    }
    paths
}

/// The part of the segment from `a` to `b` that is inside the plot.
fn clip(frame: &Frame, a: Point, b: Point) -> Option<[Point; 2]> {
    // The segment is a + t (b - a). It is inside from t = enter to t = leave.
    let mut enter: f64 = 0.0;
    let mut leave: f64 = 1.0;
    for (axis, scale) in [&frame.x, &frame.y].into_iter().enumerate() {
        let [low, high] = scale.extent();
        let at_low = (low - EDGE_TOLERANCE - a[axis]) / (b[axis] - a[axis]);
        let at_high = (high + EDGE_TOLERANCE - a[axis]) / (b[axis] - a[axis]);
        enter = enter.max(at_low.min(at_high));
        leave = leave.min(at_low.max(at_high));
    }

    let point_at = |t: f64| {
        // The end must be exact, for the next segment to be seen to continue from it.
        if t == 1.0 {
            return b;
        }
        [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]
    };
    (enter <= leave).then(|| [point_at(enter), point_at(leave)])
}

/// Keeps the first, lowest, highest and last point in each column of pixels, which draws the same
/// picture.
pub fn thin(path: &[Point]) -> Vec<Point> {
    let column = |point: &Point| (COLUMNS_PER_PIXEL * point[0]).floor();
    let mut kept = Vec::new();
    for run in path.chunk_by(|a, b| column(a) == column(b)) {
        let mut least = 0;
        let mut greatest = 0;
        for (index, point) in run.iter().enumerate() {
            if point[1] < run[least][1] {
                least = index;
            }
            if point[1] > run[greatest][1] {
                greatest = index;
            }
        }
        for index in [0, least.min(greatest), least.max(greatest), run.len() - 1] {
            if kept.last() != Some(&run[index]) {
                kept.push(run[index]);
            }
        }
    }
    kept
}

pub fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}
