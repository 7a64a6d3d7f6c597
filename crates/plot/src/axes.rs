//! The layout of a chart, with its grid, ticks and titles.
//!
//! It takes a chart, draws what surrounds the data, and gives the frame in which the data go.
//! Lengths are in ems, the size of the chart's text, unless they say otherwise.

use crate::chart::{Axis, Chart, Colour, Rule};
use crate::painter::{Align, Painter};
use crate::scale::{Bounds, Frame, Scale};
use crate::ticks;
use plotters_backend::DrawingBackend;

/// The room above the plot, which is more if the label of a mark may stand there.
const TOP_MARGIN: f64 = 0.8;
const TOP_MARGIN_WITH_MARKS: f64 = 1.8;

/// The room for the labels below the plot, and how far below it their middle is.
const BOTTOM_MARGIN: f64 = 2.0;
const X_LABEL_DROP: f64 = 1.2;

/// The room to the left of the plot besides its labels, and how much of it is to their right.
const LEFT_PADDING: f64 = 0.7;
const Y_LABEL_GAP: f64 = 0.5;

/// The least room for the labels on the left, so that the plot does not shift as they change.
const LEAST_LABEL_WIDTH: f64 = 2.4;

/// The room for the title of an axis, and how far the middle of each is from the chart's edge.
const TITLE_ROOM: f64 = 1.5;
const X_TITLE_INSET: f64 = 0.8;
const Y_TITLE_INSET: f64 = 0.7;

/// The distance between ticks at which their labels stay apart.
const X_TICK_SPACING: f64 = 5.5;
const Y_TICK_SPACING: f64 = 3.6;

/// More grid lines than this would compete with the curves.
const MOST_GRID_LINES: f64 = 7.0;

/// These are in pixels.
const THIN_LINE: f64 = 1.0;
const TICK_LENGTH: f64 = 4.0;
const RULE_TICK_LENGTH: f64 = 6.0;
const RULE_DASH: [f64; 2] = [3.0, 4.0];

pub fn draw<B: DrawingBackend>(painter: &mut Painter<B>, chart: &Chart) -> Frame {
    let [width, height] = chart.size;
    let theme = &chart.theme;
    let em = theme.text;
    let title_room = |axis: &Axis| {
        if axis.title.is_empty() {
            0.0
        } else {
            TITLE_ROOM * em
        }
    };
    let mut x = scale(chart, &chart.x, 0);
    let mut y = scale(chart, &chart.y, 1);

    // The vertical axis comes first, because its labels decide where the horizontal one begins.
    let top_margin = if chart.marks.is_empty() {
        TOP_MARGIN
    } else {
        TOP_MARGIN_WITH_MARKS
    };
    let top = crisp(top_margin * em);
    let bottom = crisp(height - BOTTOM_MARGIN * em - title_room(&chart.x)).max(top + 1.0);
    y.pixels = [bottom, top];
    let y_count = ((bottom - top) / (Y_TICK_SPACING * em)).min(MOST_GRID_LINES);
    let y_ticks = ticks::choose(&mut y, &chart.y, y_count, &chart.locale);

    let mut label_width = LEAST_LABEL_WIDTH * em;
    for (_, label) in &y_ticks {
        label_width = label_width.max(painter.width_of(label));
    }
    let left = crisp(label_width + LEFT_PADDING * em + title_room(&chart.y));
    let right = (width - em).max(left + 1.0);
    x.pixels = [left, right];
    let x_count = (right - left) / (X_TICK_SPACING * em);
    let x_ticks = ticks::choose(&mut x, &chart.x, x_count, &chart.locale);

    for (value, label) in &y_ticks {
        let level = crisp(y.pixel(*value));
        painter.stroke(&[[left, level], [right, level]], theme.grid, THIN_LINE, &[]);
        painter.text(
            label,
            [left - Y_LABEL_GAP * em, level],
            Align::End,
            theme.muted,
        );
    }

    painter.stroke(
        &[[left, bottom], [right, bottom]],
        theme.muted,
        THIN_LINE,
        &[],
    );
    for (value, label) in &x_ticks {
        let place = crisp(x.pixel(*value));
        let tick = [[place, bottom], [place, bottom + TICK_LENGTH]];
        painter.stroke(&tick, theme.muted, THIN_LINE, &[]);

        // The last label moves left if it would leave the chart.
        let centre = place.min(width - 0.5 * painter.width_of(label));
        painter.text(
            label,
            [centre, bottom + X_LABEL_DROP * em],
            Align::Middle,
            theme.muted,
        );
    }

    let x_title_at = [0.5 * (left + right), height - X_TITLE_INSET * em];
    painter.text(&chart.x.title, x_title_at, Align::Middle, theme.muted);
    let y_title_at = [Y_TITLE_INSET * em, 0.5 * (top + bottom)];
    painter.text(&chart.y.title, y_title_at, Align::Upright, theme.muted);
    Frame { x, y }
}

/// Draws a rule, if its value lies within the plot.
pub fn draw_rule<B: DrawingBackend>(
    painter: &mut Painter<B>,
    frame: &Frame,
    rule: &Rule,
    colour: Colour,
) {
    let [bottom, top] = frame.y.pixels;
    let (ends, dash): (_, &[f64]) = match *rule {
        Rule::X(value) => {
            let place = crisp(frame.x.pixel(value));
            ([[place, bottom], [place, top]], &RULE_DASH)
        }
        Rule::Tick(value) => {
            let place = crisp(frame.x.pixel(value));
            ([[place, top + RULE_TICK_LENGTH], [place, top]], &[])
        }
        Rule::Y(value) => {
            let level = crisp(frame.y.pixel(value));
            let [left, right] = frame.x.pixels;
            ([[left, level], [right, level]], &RULE_DASH)
        }
    };
    if frame.contains(ends[0]) {
        painter.stroke(&ends, colour, THIN_LINE, dash);
    }
}

/// The scale that spans the chart along one coordinate: 0 for x, and 1 for y.
fn scale(chart: &Chart, axis: &Axis, coordinate: usize) -> Scale {
    let mut bounds = Bounds::new(axis);
    if !axis.fixed {
        for line in &chart.lines {
            bounds.include(chart.column([line.x, line.y][coordinate]));
        }
        for band in &chart.bands {
            bounds.include(chart.column([band.x, band.low][coordinate]));
            bounds.include(chart.column([band.x, band.high][coordinate]));
        }
        for bar in &chart.bars {
            bounds.include(&[bar.x, bar.y][coordinate]);
        }
        for mark in &chart.marks {
            bounds.include(&[mark.at[coordinate]]);
        }
    }
    bounds.include(&axis.include);
    bounds.scale()
}

/// The middle of the nearest whole pixel, where a thin line is sharp.
fn crisp(pixel: f64) -> f64 {
    pixel.floor() + 0.5
}
