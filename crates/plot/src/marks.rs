//! Labelled points.
//!
//! It takes a chart and its frame, and draws each mark that lies within the plot. A label goes on
//! the first side where it hides no dot and no earlier label, or is left out. Lengths are in
//! pixels, unless they say otherwise.

use crate::chart::{Chart, Mark};
use crate::painter::{Align, Painter};
use crate::scale::{Frame, Point};
use plotters_backend::DrawingBackend;

const DOT_RADIUS: f64 = 4.0;
const RING_RADIUS: f64 = 4.5;
const HOLE_RADIUS: f64 = 2.8;

/// A disc in the colour of the paper sets a dot off from the curve beneath it.
const HALO_RADIUS: f64 = 5.5;

/// The gaps between the middle of a dot and a label that stands above, beside or below it.
const GAP_ABOVE: f64 = 5.0;
const GAP_BESIDE: f64 = 8.0;
const GAP_BELOW: f64 = 6.0;

/// The room on each side of a label's text.
const LABEL_PADDING: f64 = 2.0;

/// A label's height in ems, and how far down it the middle of its text is, as a share of that.
const LABEL_HEIGHT: f64 = 1.25;
const TEXT_MIDDLE: f64 = 0.55;

/// A curve shows faintly through a label.
const LABEL_OPACITY: f64 = 0.75;

#[derive(Clone, Copy)]
struct Rectangle {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Rectangle {
    fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}

pub fn draw<B: DrawingBackend>(painter: &mut Painter<B>, frame: &Frame, chart: &Chart) {
    let theme = &chart.theme;
    let mut visible: Vec<(&Mark, Point)> = Vec::new();
    let mut taken = Vec::new();
    for mark in &chart.marks {
        let [x, y] = frame.point(mark.at);
        if frame.contains([x, y]) {
            visible.push((mark, [x, y]));
            taken.push(Rectangle {
                left: x - DOT_RADIUS,
                top: y - DOT_RADIUS,
                right: x + DOT_RADIUS,
                bottom: y + DOT_RADIUS,
            });
        }
    }

    let height = LABEL_HEIGHT * theme.text;
    for &(mark, centre) in &visible {
        let width = painter.width_of(&mark.label) + 2.0 * LABEL_PADDING;
        if !mark.label.is_empty()
            && let Some(place) = free_place(frame, chart, centre, [width, height], &taken)
        {
            let corner = [place.left, place.top];
            painter.rectangle(
                corner,
                [place.right, place.bottom],
                theme.paper,
                LABEL_OPACITY,
            );
            let text_at = [place.left + LABEL_PADDING, place.top + TEXT_MIDDLE * height];
            painter.text(&mark.label, text_at, Align::Start, theme.ink);
            taken.push(place);
        }
    }

    for &(mark, centre) in &visible {
        painter.dot(centre, HALO_RADIUS, theme.paper);
        let radius = if mark.hollow { RING_RADIUS } else { DOT_RADIUS };
        painter.dot(centre, radius, mark.colour);
        if mark.hollow {
            painter.dot(centre, HOLE_RADIUS, theme.paper);
        }
    }
}

/// The first place for a dot's label that covers neither the axes' text nor what is `taken`.
fn free_place(
    frame: &Frame,
    chart: &Chart,
    [x, y]: Point,
    [width, height]: [f64; 2],
    taken: &[Rectangle],
) -> Option<Rectangle> {
    let plot_left = frame.x.pixels[0];
    let plot_bottom = frame.y.pixels[0];
    let chart_right = chart.size[0];

    let centred = (x - 0.5 * width).min(chart_right - width).max(plot_left);
    let above = y - GAP_ABOVE - height;
    // Above, above to the right, above to the left, to the right, and below.
    let corners = [
        [centred, above],
        [x + GAP_ABOVE, above],
        [x - GAP_ABOVE - width, above],
        [x + GAP_BESIDE, y - 0.5 * height],
        [centred, y + GAP_BELOW],
    ];

    for &[left, top] in &corners {
        let place = Rectangle {
            left,
            top,
            right: left + width,
            bottom: top + height,
        };
        let fits = left >= plot_left
            && top >= 0.0
            && place.right <= chart_right
            && place.bottom <= plot_bottom;
        if fits && !taken.iter().any(|other| place.overlaps(other)) {
            return Some(place);
        }
    }
    None
}
