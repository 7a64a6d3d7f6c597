//! A chart as a list of shapes.
//!
//! It takes a chart, draws it on a back end that only records, and gives what was drawn. The page
//! writes SVG and TikZ from that, with its own rules for text.

use crate::chart::{Chart, Colour};
use crate::draw::draw;
use crate::painter::SUPERSAMPLE;
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};
use serde::Serialize;
use std::convert::Infallible;

/// Something drawn. Lengths are in CSS pixels, from the top left.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Shape {
    /// `line`, `area`, `dot`, or for text `start`, `middle`, `end` or `upright`.
    pub kind: &'static str,
    /// The corners of a line or an area, or the one place of a dot or a text.
    pub points: Vec<[f64; 2]>,
    /// Its colour.
    pub colour: Colour,
    /// From 0 to 1.
    pub opacity: f64,
    /// A line's width, a dot's radius, or a text's size.
    pub size: f64,
    /// A text's words.
    pub text: String,
}

/// The shapes that make up `chart`, from the bottom layer up.
pub fn shapes(chart: &Chart) -> Result<Vec<Shape>, String> {
    let mut shapes = Vec::new();
    draw(Recorder(&mut shapes), chart, None)?;
    Ok(shapes)
}

/// A back end that adds each shape to a list.
struct Recorder<'a>(&'a mut Vec<Shape>);

type Recorded = Result<(), DrawingErrorKind<Infallible>>;

impl Recorder<'_> {
    fn add(
        &mut self,
        kind: &'static str,
        points: impl IntoIterator<Item = BackendCoord>,
        colour: BackendColor,
        size: f64,
        text: &str,
    ) -> Recorded {
        let points = points
            .into_iter()
            .map(|(x, y)| [x, y].map(|length| f64::from(length) / SUPERSAMPLE))
            .collect();
        let (red, green, blue) = colour.rgb;
        self.0.push(Shape {
            kind,
            points,
            colour: u32::from_be_bytes([0, red, green, blue]),
            opacity: colour.alpha,
            size: size / SUPERSAMPLE,
            text: text.to_owned(),
        });
        Ok(())
    }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (u32::MAX, u32::MAX)
    }

    fn ensure_prepared(&mut self) -> Recorded {
        Ok(())
    }

    fn present(&mut self) -> Recorded {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Recorded {
        self.add("dot", [point], colour, 0.5, "")
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        _is_filled: bool,
    ) -> Recorded {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        self.fill_polygon(corners, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Recorded {
        self.add("area", corners, style.color(), 0.0, "")
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Recorded {
        self.add("line", path, style.color(), style.stroke_width().into(), "")
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        _is_filled: bool,
    ) -> Recorded {
        self.add("dot", [centre], style.color(), radius.into(), "")
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        at: BackendCoord,
    ) -> Recorded {
        let kind = match (style.transform(), style.anchor().h_pos) {
            (FontTransform::Rotate270, _) => "upright",
            (_, HPos::Left) => "start",
            (_, HPos::Center) => "middle",
            (_, HPos::Right) => "end",
        };
        if text.is_empty() {
            Ok(())
        } else {
            self.add(kind, [at], style.color(), style.size(), text)
        }
    }
}
