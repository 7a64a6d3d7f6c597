//! Marks, with each label on the first side where it hides no other.

use crate::pen::{Align, Pen};
use crate::{Chart, Frame};
use plotters_backend::DrawingBackend;

/// Left, top, right and bottom.
type Area = [f64; 4];

fn overlap(a: &Area, b: &Area) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

pub fn draw<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame, chart: &Chart) {
    let placed = chart.marks.iter().map(|mark| (mark, frame.point(mark.at)));
    let visible: Vec<_> = placed
        .filter(|(_, [x, y])| frame.x.holds(*x) && frame.y.holds(*y))
        .collect();
    let mut taken: Vec<Area> = visible
        .iter()
        .map(|(_, [x, y])| [x - 4.0, y - 4.0, x + 4.0, y + 4.0])
        .collect();
    let height = 1.25 * chart.theme.text;
    for (mark, [x, y]) in visible.iter().filter(|(mark, _)| !mark.label.is_empty()) {
        let width = pen.width_of(&mark.label) + 4.0;
        let centred = (x - 0.5 * width)
            .min(chart.size[0] - width)
            .max(frame.x.pixels[0]);
        let above = y - 5.0 - height;
        let corners = [
            [centred, above],
            [x + 5.0, above],
            [x - 5.0 - width, above],
            [x + 8.0, y - 0.5 * height],
            [centred, y + 6.0],
        ];
        let fits = |area: &Area| {
            area[0] >= frame.x.pixels[0]
                && area[1] >= 0.0
                && area[2] <= chart.size[0]
                && area[3] <= frame.y.pixels[0]
        };
        let mut areas = corners
            .into_iter()
            .map(|[left, top]| [left, top, left + width, top + height]);
        if let Some(area) =
            areas.find(|area| fits(area) && !taken.iter().any(|other| overlap(area, other)))
        {
            pen.fill(
                [area[0], area[1]],
                [area[2], area[3]],
                chart.theme.paper,
                0.75,
            );
            pen.text(
                &mark.label,
                [area[0] + 2.0, area[1] + 0.55 * height],
                Align::Start,
                chart.theme.ink,
            );
            taken.push(area);
        }
    }
    for (mark, centre) in visible {
        pen.dot(centre, 5.5, chart.theme.paper);
        pen.dot(centre, if mark.hollow { 4.5 } else { 4.0 }, mark.colour);
        if mark.hollow {
            pen.dot(centre, 2.8, chart.theme.paper);
        }
    }
}
