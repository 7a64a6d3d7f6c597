//! Drawing in fractions of a pixel on a plotters back end. This is the only file that calls plotters.

use crate::{Chart, Colour};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBColor};
use plotters_backend::{DrawingBackend, DrawingErrorKind};

/// How many units of the back end make one CSS pixel.
pub const SUPERSAMPLE: f64 = 16.0;

/// Sets a back end's own dash pattern, in its units. An empty pattern is a solid line.
pub type SetDash<'c> = &'c dyn Fn(&[f64]);

type Point = [f64; 2];

/// A wildly oscillating curve is dashed only this far.
const MOST_DASHES: usize = 20_000;
const SHORTEST_DASH: f64 = 0.5;

#[derive(Clone, Copy)]
pub enum Align {
    Start,
    Middle,
    End,
    /// Centred, and turned to read upwards.
    Upright,
}

pub struct Pen<'c, B: DrawingBackend> {
    backend: B,
    chart: &'c Chart,
    set_dash: Option<SetDash<'c>>,
    failure: Option<String>,
}

fn units(length: f64) -> i32 {
    (length.clamp(-1e6, 1e6) * SUPERSAMPLE).round() as i32
}

fn coord([x, y]: Point) -> (i32, i32) {
    (units(x), units(y))
}

fn rgb(colour: Colour) -> RGBColor {
    let [_, red, green, blue] = colour.to_be_bytes();
    RGBColor(red, green, blue)
}

impl<'c, B: DrawingBackend> Pen<'c, B> {
    pub fn new(backend: B, chart: &'c Chart, set_dash: Option<SetDash<'c>>) -> Self {
        let mut pen = Self {
            backend,
            chart,
            set_dash,
            failure: None,
        };
        pen.fill([0.0, 0.0], chart.size, chart.theme.paper, 1.0);
        pen
    }

    fn note(&mut self, result: Result<(), DrawingErrorKind<B::ErrorType>>) {
        self.failure = self
            .failure
            .take()
            .or(result.err().map(|error| error.to_string()));
    }

    pub fn finish(mut self) -> Result<(), String> {
        let result = self.backend.present();
        self.note(result);
        self.failure.map_or(Ok(()), Err)
    }

    /// How wide a text is in a wide face, such as DejaVu Sans or Verdana. Measuring it would need the DOM, and would
    /// differ between back ends.
    pub fn width_of(&self, text: &str) -> f64 {
        let ems = |c: char| match c {
            'i' | 'l' | 'j' | 't' | 'f' | '.' | ',' | ':' | '·' | '(' | ')' | ' ' | '\u{A0}' => {
                0.33
            }
            '×' | '−' | 'M' | 'W' | 'm' | 'w' => 0.88,
            '0'..='9' => 0.64,
            'A'..='Z' | 'Α'..='Ω' => 0.72,
            _ => 0.58,
        };
        self.chart.theme.text * text.chars().map(ems).sum::<f64>()
    }

    pub fn fill(&mut self, corner: Point, opposite: Point, colour: Colour, opacity: f64) {
        let result = self.backend.draw_rect(
            coord(corner),
            coord(opposite),
            &rgb(colour).mix(opacity),
            true,
        );
        self.note(result);
    }

    pub fn area(&mut self, corners: &[Point], colour: Colour, opacity: f64) {
        let result = self.backend.fill_polygon(
            corners.iter().copied().map(coord),
            &rgb(colour).mix(opacity),
        );
        self.note(result);
    }

    pub fn dot(&mut self, centre: Point, radius: f64, colour: Colour) {
        let result =
            self.backend
                .draw_circle(coord(centre), units(radius) as u32, &rgb(colour), true);
        self.note(result);
    }

    pub fn stroke(&mut self, path: &[Point], colour: Colour, width: f64, dash: &[f64]) {
        let (style, set_dash) = (
            rgb(colour).stroke_width(units(width).max(1) as u32),
            self.set_dash,
        );
        let mut draw = |piece: &[Point]| {
            let result = self
                .backend
                .draw_path(piece.iter().copied().map(coord), &style);
            self.note(result);
        };
        // No dash with its gap is shorter than a pixel, so a path of this length stays within the limit.
        let is_short = || {
            path.windows(2)
                .map(|p| (p[1][0] - p[0][0]).abs() + (p[1][1] - p[0][1]).abs())
                .sum::<f64>()
                < MOST_DASHES as f64
        };
        match set_dash {
            _ if dash.is_empty() => draw(path),
            Some(set_dash) if is_short() => {
                set_dash(
                    &dash
                        .iter()
                        .map(|length| length.max(SHORTEST_DASH) * SUPERSAMPLE)
                        .collect::<Vec<_>>(),
                );
                draw(path);
                set_dash(&[]);
            }
            _ => dashed(path, dash).iter().for_each(|piece| draw(piece)),
        }
    }

    /// Writes a line of text, centred vertically on `at`.
    pub fn text(&mut self, text: &str, at: Point, align: Align, colour: Colour) {
        let (side, turn) = match align {
            Align::Start => (HPos::Left, FontTransform::None),
            Align::Middle => (HPos::Center, FontTransform::None),
            Align::End => (HPos::Right, FontTransform::None),
            Align::Upright => (HPos::Center, FontTransform::Rotate270),
        };
        let theme = &self.chart.theme;
        let font = FontDesc::new(
            FontFamily::Name(&theme.font),
            theme.text * SUPERSAMPLE,
            FontStyle::Normal,
        );
        let style = font
            .transform(turn)
            .color(&rgb(colour))
            .pos(Pos::new(side, VPos::Center));
        let result = self.backend.draw_text(text, &style, coord(at));
        self.note(result);
    }
}

/// The path cut into dashes, which plotters' back ends cannot draw themselves.
fn dashed(path: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let Some(&first) = path.first() else {
        return Vec::new();
    };
    let length = |turn: usize| pattern[turn % pattern.len()].max(SHORTEST_DASH);
    let mut pieces = vec![vec![first]];
    let mut left = length(0);
    for pair in path.windows(2) {
        let (a, b) = (pair[0], pair[1]);
        let whole = (b[0] - a[0]).hypot(b[1] - a[1]);
        while left < whole && pieces.len() < MOST_DASHES {
            let cut = [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * left / whole);
            pieces
                .last_mut()
                .into_iter()
                .for_each(|piece| piece.push(cut));
            left += length(pieces.len());
            pieces.push(vec![cut]);
        }
        left -= whole;
        pieces
            .last_mut()
            .into_iter()
            .for_each(|piece| piece.push(b));
    }
    pieces.into_iter().step_by(2).collect()
}
