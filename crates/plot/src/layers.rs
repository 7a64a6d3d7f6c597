//! The data of a chart: bands, then bars, then curves and points.

use crate::pen::Pen;
use crate::{Chart, Frame, Line, curve};
use plotters_backend::DrawingBackend;

type Point = [f64; 2];

pub fn draw<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame, chart: &Chart) {
    let held = |point: Point| {
        let [x, y] = frame.point(point);
        let ([left, right], [top, bottom]) = (frame.x.extent(), frame.y.extent());
        [x.max(left).min(right), y.max(top).min(bottom)]
    };
    for band in &chart.bands {
        let edge = |column: usize| {
            chart
                .column(band.x)
                .iter()
                .zip(chart.column(column))
                .filter(|(x, y)| (*x + *y).is_finite())
        };
        let [low, high] = [band.low, band.high].map(|column| {
            curve::thin(
                &edge(column)
                    .map(|(&x, &y)| held([x, y]))
                    .collect::<Vec<_>>(),
            )
        });
        pen.area(
            &low.into_iter()
                .chain(high.into_iter().rev())
                .collect::<Vec<_>>(),
            band.colour,
            band.opacity,
        );
    }
    for bar in chart
        .bars
        .iter()
        .filter(|bar| (bar.x[0] + bar.x[1] + bar.y[0] + bar.y[1]).is_finite())
    {
        pen.fill(
            held([bar.x[0], bar.y[0]]),
            held([bar.x[1], bar.y[1]]),
            bar.colour,
            1.0,
        );
    }
    for line in &chart.lines {
        let (xs, ys) = (chart.column(line.x), chart.column(line.y));
        if line.dots {
            dots(pen, frame, line, xs, ys);
            continue;
        }
        for path in curve::paths(frame, xs, ys) {
            pen.stroke(&path, line.colour, line.width, &line.dash);
            if line.arrow {
                arrow(pen, line, &path);
            }
        }
    }
}

fn dots<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame, line: &Line, xs: &[f64], ys: &[f64]) {
    let visible = xs
        .iter()
        .zip(ys)
        .map(|(&x, &y)| frame.point([x, y]))
        .filter(|&[x, y]| frame.x.holds(x) && frame.y.holds(y));
    // Dots that fall on one pixel are drawn once.
    let mut drawn = std::collections::BTreeSet::new();
    for point in visible.filter(|point| drawn.insert(point.map(|pixel| pixel as i32))) {
        pen.dot(point, line.width, line.colour);
    }
}

/// An arrowhead a third of the way along a path.
fn arrow<B: DrawingBackend>(pen: &mut Pen<B>, line: &Line, path: &[Point]) {
    let length = |pair: &[Point]| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]);
    let mut left = path.windows(2).map(length).sum::<f64>() / 3.0;
    let is_there = |pair: &&[Point]| {
        left -= length(pair);
        left < 0.0
    };
    if let Some(pair) = path.windows(2).find(is_there) {
        let [dx, dy] = [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]) / length(pair));
        let corner = |along: f64, aside: f64| {
            [
                pair[0][0] + along * dx - aside * dy,
                pair[0][1] + along * dy + aside * dx,
            ]
        };
        pen.area(
            &[corner(5.0, 0.0), corner(-4.0, 4.0), corner(-4.0, -4.0)],
            line.colour,
            1.0,
        );
    }
}
