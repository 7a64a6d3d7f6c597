//! The data of a chart.
//!
//! It takes a chart and its frame, and draws the bands, then the bars, then the curves and points.

use crate::chart::{Band, Chart, Line};
use crate::curve::{self, distance};
use crate::painter::{OPAQUE, Painter};
use crate::scale::{Frame, Point};
use plotters_backend::DrawingBackend;
use std::collections::BTreeSet;

/// How many pixels an arrowhead reaches forwards, and how many backwards and to each side.
const ARROW_TIP: f64 = 5.0;
const ARROW_BASE: f64 = 4.0;

pub fn draw<B: DrawingBackend>(painter: &mut Painter<B>, frame: &Frame, chart: &Chart) {
    for band in &chart.bands {
        // The outline runs along the lower edge, and back along the upper one.
        let mut outline = band_edge(frame, chart, band, band.low);
        for &point in band_edge(frame, chart, band, band.high).iter().rev() {
            outline.push(point);
        }
        painter.polygon(&outline, band.colour, band.opacity);
    }

    for bar in &chart.bars {
        if (bar.x[0] + bar.x[1] + bar.y[0] + bar.y[1]).is_finite() {
            let corner = frame.clamped_point([bar.x[0], bar.y[0]]);
            let opposite = frame.clamped_point([bar.x[1], bar.y[1]]);
            painter.rectangle(corner, opposite, bar.colour, OPAQUE);
        }
    }

    for line in &chart.lines {
        let xs = chart.column(line.x);
        let ys = chart.column(line.y);
        if line.dots {
            draw_dots(painter, frame, line, xs, ys);
            continue;
        }
        for path in curve::paths(frame, xs, ys) {
            painter.stroke(&path, line.colour, line.width, &line.dash);
            if line.arrow
                && let Some(corners) = arrowhead(&path)
            {
                painter.polygon(&corners, line.colour, OPAQUE);
            }
        }
    }
}

/// One edge of a band, kept within the plot.
fn band_edge(frame: &Frame, chart: &Chart, band: &Band, column: usize) -> Vec<Point> {
    let mut edge = Vec::new();
    for (&x, &y) in chart.column(band.x).iter().zip(chart.column(column)) {
        if (x + y).is_finite() {
            edge.push(frame.clamped_point([x, y]));
        }
    }
    curve::thin(&edge)
}

fn draw_dots<B: DrawingBackend>(
    painter: &mut Painter<B>,
    frame: &Frame,
    line: &Line,
    xs: &[f64],
    ys: &[f64],
) {
    // Dots that fall on one pixel are drawn once.
    let mut drawn = BTreeSet::new();
    for (&x, &y) in xs.iter().zip(ys) {
        let point = frame.point([x, y]);
        if frame.contains(point) && drawn.insert([point[0] as i32, point[1] as i32]) {
            painter.dot(point, line.width, line.colour);
        }
    }
}

/// The corners of an arrowhead a third of the way along a path, unless the path has no length.
fn arrowhead(path: &[Point]) -> Option<[Point; 3]> {
    let whole: f64 = path.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
    let mut remaining = whole / 3.0;
    for pair in path.windows(2) {
        let [x, y] = pair[0];
        let length = distance(pair[0], pair[1]);
        remaining -= length;
        if remaining < 0.0 {
            let cos = (pair[1][0] - x) / length;
            let sin = (pair[1][1] - y) / length;
            let corner = |along: f64, aside: f64| {
                [x + along * cos - aside * sin, y + along * sin + aside * cos]
            };
            return Some([
                corner(ARROW_TIP, 0.0),
                corner(-ARROW_BASE, ARROW_BASE),
                corner(-ARROW_BASE, -ARROW_BASE),
            ]);
        }
    }
    None
}
