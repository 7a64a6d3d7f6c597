//! Numbers in, a chart out, on any plotters back end.
//!
//! plotters places everything on whole pixels, which makes curves jagged. So a chart is drawn
//! [`SUPERSAMPLE`] times too large, and the caller scales it down: a canvas by its transform, an
//! SVG by its view box. Ticks and clipping are done here, because plotters' own hang on degenerate
//! ranges and draw false lines along the edges.

mod axes;
mod chart;
mod curve;
mod date_ticks;
mod draw;
mod marks;
mod number_ticks;
mod painter;
mod scale;
mod series;
mod shapes;
mod ticks;

pub use chart::{Axis, Band, Bar, Chart, Colour, Dates, Line, Locale, Mark, Rule, Theme};
pub use draw::draw;
pub use painter::{SUPERSAMPLE, SetDash};
pub use scale::{Frame, Scale};
pub use shapes::{Shape, shapes};
