//! Drawing in fractions of a pixel on a plotters back end.
//!
//! It takes shapes and text in CSS pixels, and passes them on [`SUPERSAMPLE`] times as large. This
//! is the only file that calls a back end.

use crate::chart::{Chart, Colour};
use crate::curve::distance;
use crate::scale::Point;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{
    Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBColor, ShapeStyle,
};
use plotters_backend::{BackendCoord, DrawingBackend, DrawingErrorKind};

/// How many units of the back end make one CSS pixel.
pub const SUPERSAMPLE: f64 = 16.0;

pub const OPAQUE: f64 = 1.0;

/// Sets a back end's own dash pattern, in its units. An empty pattern is a solid line.
pub type SetDash<'c> = &'c dyn Fn(&[f64]);

/// The most dashes and gaps in one path. A wildly oscillating curve would take minutes to dash.
const MOST_DASHES: usize = 20_000;

/// The pixels in the shortest dash or gap. With none, dashing would never end.
const SHORTEST_DASH: f64 = 0.5;

/// The most pixels in a length. It is beyond any screen, and a back end can still add such units.
const LONGEST: f64 = 1e6;

/// Which part of a text lies at its point.
#[derive(Clone, Copy)]
pub enum Align {
    Start,
    Middle,
    End,
    /// Centred, and turned to read upwards.
    Upright,
}

/// A back end with a chart's theme. It keeps the first failure until `finish`.
pub struct Painter<'c, B: DrawingBackend> {
    backend: B,
    chart: &'c Chart,
    set_dash: Option<SetDash<'c>>,
    failure: Option<String>,
}

impl<'c, B: DrawingBackend> Painter<'c, B> {
    /// Begins with the chart's background.
    pub fn new(backend: B, chart: &'c Chart, set_dash: Option<SetDash<'c>>) -> Self {
        let mut painter = Self {
            backend,
            chart,
            set_dash,
            failure: None,
        };
        painter.rectangle([0.0, 0.0], chart.size, chart.theme.paper, OPAQUE);
        painter
    }

    pub fn finish(mut self) -> Result<(), String> {
        let result = self.backend.present();
        self.keep_failure(result);
        self.failure.map_or(Ok(()), Err)
    }

    fn keep_failure(&mut self, result: Result<(), DrawingErrorKind<B::ErrorType>>) {
        if let Err(error) = result
            && self.failure.is_none()
        {
            self.failure = Some(error.to_string());
        }
    }

    /// How wide a text is in a wide face, such as DejaVu Sans or Verdana. Measuring it would need
    /// the DOM, and would differ between back ends.
    pub fn width_of(&self, text: &str) -> f64 {
        self.chart.theme.text * text.chars().map(width_in_ems).sum::<f64>()
    }

    pub fn rectangle(&mut self, corner: Point, opposite: Point, colour: Colour, opacity: f64) {
        let style = rgb(colour).mix(opacity);
        let is_filled = true;
        let result = self
            .backend
            .draw_rect(coord(corner), coord(opposite), &style, is_filled);
        self.keep_failure(result);
    }

    pub fn polygon(&mut self, corners: &[Point], colour: Colour, opacity: f64) {
        let corners = corners.iter().copied().map(coord);
        let result = self
            .backend
            .fill_polygon(corners, &rgb(colour).mix(opacity));
        self.keep_failure(result);
    }

    pub fn dot(&mut self, centre: Point, radius: f64, colour: Colour) {
        let radius = units(radius) as u32;
        let is_filled = true;
        let result = self
            .backend
            .draw_circle(coord(centre), radius, &rgb(colour), is_filled);
        self.keep_failure(result);
    }

    /// Draws a line along a path. `dash` has the lengths of its dashes and gaps in turn.
    pub fn stroke(&mut self, path: &[Point], colour: Colour, width: f64, dash: &[f64]) {
        let style = rgb(colour).stroke_width(units(width).max(1) as u32);
        if dash.is_empty() {
            self.polyline(path, &style);
        } else if let Some(set_dash) = self.set_dash
            && is_short(path)
        {
            let in_units = |length: &f64| length.max(SHORTEST_DASH) * SUPERSAMPLE;
            let pattern: Vec<f64> = dash.iter().map(in_units).collect();
            set_dash(&pattern);
            self.polyline(path, &style);
            set_dash(&[]);
        } else {
            for piece in &dashes(path, dash) {
                self.polyline(piece, &style);
            }
        }
    }

    fn polyline(&mut self, path: &[Point], style: &ShapeStyle) {
        let result = self
            .backend
            .draw_path(path.iter().copied().map(coord), style);
        self.keep_failure(result);
    }

    /// Writes a line of text, centred vertically on `at`.
    pub fn text(&mut self, text: &str, at: Point, align: Align, colour: Colour) {
        let (anchor, rotation) = match align {
            Align::Start => (HPos::Left, FontTransform::None),
            Align::Middle => (HPos::Center, FontTransform::None),
            Align::End => (HPos::Right, FontTransform::None),
            Align::Upright => (HPos::Center, FontTransform::Rotate270),
        };
        let theme = &self.chart.theme;
        let family = FontFamily::Name(&theme.font);
        let style = FontDesc::new(family, theme.text * SUPERSAMPLE, FontStyle::Normal)
            .transform(rotation)
            .color(&rgb(colour))
            .pos(Pos::new(anchor, VPos::Center));

        let result = self.backend.draw_text(text, &style, coord(at));
        self.keep_failure(result);
    }
}

fn units(length: f64) -> i32 {
    (length.clamp(-LONGEST, LONGEST) * SUPERSAMPLE).round() as i32
}

fn coord([x, y]: Point) -> BackendCoord {
    (units(x), units(y))
}

fn rgb(colour: Colour) -> RGBColor {
    let [_, red, green, blue] = colour.to_be_bytes();
    RGBColor(red, green, blue)
}

fn width_in_ems(c: char) -> f64 {
    match c {
        'i' | 'l' | 'j' | 't' | 'f' | '.' | ',' | ':' | '·' | '(' | ')' | ' ' | '\u{A0}' => 0.33,
        '×' | '−' | 'M' | 'W' | 'm' | 'w' => 0.88,
        '0'..='9' => 0.64,
        'A'..='Z' | 'Α'..='Ω' => 0.72,
        _ => 0.58,
    }
}

/// Whether a back end may dash a path itself. No dash with its gap is shorter than a pixel, so the
/// path's length bounds their number.
fn is_short(path: &[Point]) -> bool {
    let mut length = 0.0;
    for pair in path.windows(2) {
        length += (pair[1][0] - pair[0][0]).abs() + (pair[1][1] - pair[0][1]).abs();
    }
    length < MOST_DASHES as f64
}

/// A path cut into dashes, which plotters' back ends cannot draw themselves.
fn dashes(path: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let mut dashes = Vec::new();
    let Some(&first) = path.first() else {
        return dashes;
    };
    let length_of = |index: usize| pattern[index % pattern.len()].max(SHORTEST_DASH);

    // The path is cut into pieces. Those with an even index are dashes, and the others are gaps.
    let mut index = 0;
    let mut piece = vec![first];
    // How far from the start of the present segment the present piece ends.
    let mut end = length_of(0);
    for pair in path.windows(2) {
        let a = pair[0];
        let b = pair[1];
        let length = distance(a, b);
        while end < length && index + 1 < MOST_DASHES {
            let cut = [
                a[0] + (b[0] - a[0]) * end / length,
                a[1] + (b[1] - a[1]) * end / length,
            ];
            piece.push(cut);
            if index.is_multiple_of(2) {
                dashes.push(piece);
            }
            index += 1;
            piece = vec![cut];
            end += length_of(index);
        }
        end -= length;
        piece.push(b);
    }

    if index.is_multiple_of(2) {
        dashes.push(piece);
    }
    dashes
}
