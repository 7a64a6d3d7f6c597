//! Numbers in, a chart out, on any plotters back end.
//!
//! plotters places everything on whole pixels, which makes curves jagged. So a chart is drawn [`SUPERSAMPLE`] times too
//! large, and the caller scales it down: a canvas by its transform, an SVG by its view box. Ticks and clipping are done
//! here, because plotters' own hang on degenerate ranges and draw false lines along the edges.

mod axes;
mod chart;
mod curve;
mod labels;
mod layers;
mod pen;
mod scale;
mod shapes;
mod ticks;

pub use chart::{Axis, Band, Bar, Chart, Colour, Dates, Line, Locale, Mark, Rule, Theme};
use pen::Pen;
pub use pen::{SUPERSAMPLE, SetDash};
use plotters_backend::DrawingBackend;
pub use scale::{Frame, Scale};
pub use shapes::{Shape, shapes};

/// Draws `chart` and says where its plot lies. Any numbers at all are safe; those that are not finite leave gaps.
///
/// Without `set_dash`, each dash is a stroke of its own, which is far slower on a canvas.
pub fn draw<B: DrawingBackend>(
    backend: B,
    chart: &Chart,
    set_dash: Option<SetDash>,
) -> Result<Frame, String> {
    let mut pen = Pen::new(backend, chart, set_dash);
    let frame = axes::draw(&mut pen, chart);
    for rule in &chart.rules {
        axes::rule(&mut pen, &frame, rule, chart.theme.muted);
    }
    layers::draw(&mut pen, &frame, chart);
    labels::draw(&mut pen, &frame, chart);
    pen.finish().map(|()| frame)
}
