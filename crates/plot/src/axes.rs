//! The layout of a chart, with its grid, ticks and titles.

use crate::pen::{Align, Pen};
use crate::{Axis, Chart, Colour, Frame, Rule, Scale, ticks};
use plotters_backend::DrawingBackend;

/// The scales that span everything in the chart.
fn scales(chart: &Chart) -> [Scale; 2] {
    [(0, &chart.x), (1, &chart.y)].map(|(along, axis): (usize, &Axis)| {
        let lines = chart.lines.iter().map(|line| [line.x, line.y][along]);
        let bands = chart
            .bands
            .iter()
            .flat_map(|band| [[band.x; 2], [band.low, band.high]][along]);
        let columns = lines
            .chain(bands)
            .flat_map(|column| chart.column(column))
            .copied();
        let bars = chart.bars.iter().flat_map(|bar| [bar.x, bar.y][along]);
        let marks = chart.marks.iter().map(|mark| mark.at[along]);
        let data = columns.chain(bars).chain(marks).filter(|_| !axis.fixed);
        Scale::spanning(&mut data.chain(axis.include.iter().copied()), axis.log)
    })
}

/// The middle of the nearest whole pixel, where a thin line is sharp.
fn crisp(pixel: f64) -> f64 {
    pixel.floor() + 0.5
}

pub fn draw<B: DrawingBackend>(pen: &mut Pen<B>, chart: &Chart) -> Frame {
    let ([width, height], theme) = (chart.size, &chart.theme);
    let room = |title: &str| {
        if title.is_empty() {
            0.0
        } else {
            1.5 * theme.text
        }
    };
    let [mut x, mut y] = scales(chart);

    let top = crisp(if chart.marks.is_empty() { 0.8 } else { 1.8 } * theme.text);
    let bottom = crisp(height - 2.0 * theme.text - room(&chart.x.title)).max(top + 1.0);
    y.pixels = [bottom, top];
    let y_ticks = ticks::choose(
        &mut y,
        &chart.y,
        ((bottom - top) / (3.6 * theme.text)).min(7.0),
        &chart.locale,
    );
    // A least width keeps the plot from shifting as its labels change.
    let widest = y_ticks.iter().fold(2.4 * theme.text, |most, (_, label)| {
        most.max(pen.width_of(label))
    });
    let left = crisp(widest + 0.7 * theme.text + room(&chart.y.title));
    let right = (width - theme.text).max(left + 1.0);
    x.pixels = [left, right];
    let x_ticks = ticks::choose(
        &mut x,
        &chart.x,
        (right - left) / (5.5 * theme.text),
        &chart.locale,
    );

    for (value, label) in &y_ticks {
        let level = crisp(y.pixel(*value));
        pen.stroke(&[[left, level], [right, level]], theme.grid, 1.0, &[]);
        pen.text(
            label,
            [left - 0.5 * theme.text, level],
            Align::End,
            theme.muted,
        );
    }
    pen.stroke(&[[left, bottom], [right, bottom]], theme.muted, 1.0, &[]);
    for (value, label) in &x_ticks {
        let place = crisp(x.pixel(*value));
        pen.stroke(
            &[[place, bottom], [place, bottom + 4.0]],
            theme.muted,
            1.0,
            &[],
        );
        let centre = place.min(width - 0.5 * pen.width_of(label));
        pen.text(
            label,
            [centre, bottom + 1.2 * theme.text],
            Align::Middle,
            theme.muted,
        );
    }
    pen.text(
        &chart.x.title,
        [0.5 * (left + right), height - 0.8 * theme.text],
        Align::Middle,
        theme.muted,
    );
    pen.text(
        &chart.y.title,
        [0.7 * theme.text, 0.5 * (top + bottom)],
        Align::Upright,
        theme.muted,
    );
    Frame { x, y }
}

pub fn rule<B: DrawingBackend>(
    pen: &mut Pen<B>,
    Frame { x, y }: &Frame,
    rule: &Rule,
    colour: Colour,
) {
    let ends = match *rule {
        Rule::X(value) => y.pixels.map(|end| [crisp(x.pixel(value)), end]),
        Rule::Y(value) => x.pixels.map(|end| [end, crisp(y.pixel(value))]),
    };
    if x.holds(ends[0][0]) && y.holds(ends[0][1]) {
        pen.stroke(&ends, colour, 1.0, &[3.0, 4.0]);
    }
}
