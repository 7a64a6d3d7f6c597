//! What to draw: the description of a chart that a caller gives. Lengths are in CSS pixels.

use serde::Deserialize;

/// Red, green and blue as `0xRRGGBB`.
pub type Colour = u32;

/// A chart with two axes.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Chart {
    /// The width and the height.
    pub size: [f64; 2],
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// The data, to which lines refer by position.
    #[serde(skip)]
    pub columns: Vec<Vec<f64>>,
    /// Curves, the last on top.
    pub lines: Vec<Line>,
    /// Shaded stretches between two curves.
    pub bands: Vec<Band>,
    /// Filled rectangles.
    pub bars: Vec<Bar>,
    /// Labelled points, the most important first.
    pub marks: Vec<Mark>,
    /// Lines across the plot.
    pub rules: Vec<Rule>,
    /// Colours and type.
    pub theme: Theme,
    /// How to write numbers and dates.
    pub locale: Locale,
}

impl Chart {
    /// The column at a position, which is empty if there is none.
    pub(crate) fn column(&self, index: usize) -> &[f64] {
        self.columns.get(index).map_or(&[], Vec::as_slice)
    }
}

/// An axis. It spans the data.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Axis {
    /// The words beside it.
    pub title: String,
    /// Whether it is logarithmic.
    pub log: bool,
    /// Values that it must span besides the data.
    pub include: Vec<f64>,
    /// Whether it spans those values alone, and cuts off the data beyond them.
    pub fixed: bool,
    /// Whether it ends at the data, and not at the next tick.
    pub tight: bool,
    /// Words to put at 0, 1, 2 and so on, in place of numbers.
    pub names: Vec<String>,
    /// The calendar, if its ticks are dates.
    pub dates: Option<Dates>,
}

/// How the values of an axis map to dates.
#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Dates {
    /// The days from 1 January 1970 at the value zero.
    pub origin: f64,
    /// The days in one unit.
    pub days: f64,
}

/// A curve through the points of two columns.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Line {
    /// The column of horizontal values.
    pub x: usize,
    /// The column of vertical values.
    pub y: usize,
    /// Its colour.
    pub colour: Colour,
    /// Its thickness.
    pub width: f64,
    /// The lengths of its dashes and gaps in turn; none for a solid line.
    pub dash: Vec<f64>,
    /// Whether to draw its points, with `width` as their radius, in place of a line.
    pub dots: bool,
    /// Whether an arrowhead shows its direction.
    pub arrow: bool,
}

/// The stretch between two columns.
#[derive(Clone, Debug, Deserialize)]
pub struct Band {
    /// The column of horizontal values.
    pub x: usize,
    /// The column of its lower edge.
    pub low: usize,
    /// The column of its upper edge.
    pub high: usize,
    /// Its colour.
    pub colour: Colour,
    /// From 0 to 1.
    pub opacity: f64,
}

/// A rectangle, in the units of the axes.
#[derive(Clone, Debug, Deserialize)]
pub struct Bar {
    /// Its two sides.
    pub x: [f64; 2],
    /// Its bottom and top.
    pub y: [f64; 2],
    /// Its colour.
    pub colour: Colour,
}

/// A dot with a label. The label is left out if there is no room for it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Mark {
    /// Where it lies, in the units of the axes.
    pub at: [f64; 2],
    /// Its colour.
    pub colour: Colour,
    /// Its words.
    pub label: String,
    /// Whether the dot is a ring.
    pub hollow: bool,
}

/// A line at one value of an axis.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rule {
    /// A dashed vertical line.
    X(f64),
    /// A dashed horizontal line.
    Y(f64),
    /// A short vertical stroke from the top of the plot, for when there are too many for lines.
    Tick(f64),
}

/// Colours and type.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Theme {
    /// The background.
    pub paper: Colour,
    /// Labels.
    pub ink: Colour,
    /// Axes and their text.
    pub muted: Colour,
    /// Grid lines.
    pub grid: Colour,
    /// A CSS font family.
    pub font: String,
    /// The size of the text.
    pub text: f64,
}

/// How a language writes numbers and dates.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Locale {
    /// The decimal mark.
    pub decimal: String,
    /// The short words for a thousand, a million, and so on.
    pub thousands: Vec<String>,
    /// The short names of the months.
    pub months: Vec<String>,
}
