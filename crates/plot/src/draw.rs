//! A whole chart, from the bottom layer up: the axes, the rules, the data and the marks.

use crate::chart::Chart;
use crate::painter::{Painter, SetDash};
use crate::scale::Frame;
use crate::{axes, marks, series};
use plotters_backend::DrawingBackend;

/// Draws `chart` and says where its plot lies. Any numbers at all are safe; those that are not
/// finite leave gaps.
///
/// Without `set_dash`, each dash is a stroke of its own, which is far slower on a canvas.
pub fn draw<B: DrawingBackend>(
    backend: B,
    chart: &Chart,
    set_dash: Option<SetDash>,
) -> Result<Frame, String> {
    let mut painter = Painter::new(backend, chart, set_dash);
    let frame = axes::draw(&mut painter, chart);
    for rule in &chart.rules {
        axes::draw_rule(&mut painter, &frame, rule, chart.theme.muted);
    }
    series::draw(&mut painter, &frame, chart);
    marks::draw(&mut painter, &frame, chart);
    painter.finish()?;
    Ok(frame)
}
