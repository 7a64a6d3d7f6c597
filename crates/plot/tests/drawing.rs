//! Charts drawn on plotters' SVG back end, where the result can be read.

use plotters::prelude::SVGBackend;
use std::cell::RefCell;
use wabah_plot::{Chart, Dates, Frame, Line, Locale, Rule, SUPERSAMPLE, draw};

/// The colour by which the curve is found in the SVG.
const CURVE: u32 = 0x123456;

/// The chart's size in the back end's units.
const CANVAS: (u32, u32) = (9600, 4800);

fn chart(x: &[f64], y: &[f64]) -> Chart {
    let words = |list: &str| list.split(' ').map(String::from).collect();
    let mut chart = Chart {
        size: [600.0, 300.0],
        columns: vec![x.to_vec(), y.to_vec()],
        lines: vec![Line {
            x: 0,
            y: 1,
            colour: CURVE,
            width: 2.0,
            ..Line::default()
        }],
        locale: Locale {
            decimal: ",".into(),
            thousands: words("rb jt"),
            months: words("Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des"),
        },
        ..Chart::default()
    };
    chart.theme.text = 12.0;
    chart.x.tight = true;
    chart
}

fn render(chart: &Chart) -> (String, Frame) {
    let mut svg = String::new();
    let frame = draw(SVGBackend::with_string(&mut svg, CANVAS), chart, None).unwrap();
    (svg, frame)
}

fn labels(chart: &Chart) -> Vec<String> {
    let (svg, _) = render(chart);
    svg.lines()
        .filter(|line| !line.starts_with('<') && !line.is_empty())
        .map(|line| line.replace('\u{A0}', " "))
        .collect()
}

/// The points of each stretch of the curve, in CSS pixels.
fn stretches(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let point = |pair: &str| {
        pair.split_once(',')
            .map(|(x, y)| [x, y].map(|n| n.parse::<f64>().unwrap() / SUPERSAMPLE))
    };
    let points = |line: &str| {
        line.split('"')
            .nth_back(1)
            .unwrap()
            .split(' ')
            .filter_map(point)
            .collect()
    };
    svg.lines()
        .filter(|line| line.starts_with("<polyline") && line.contains("#123456"))
        .map(points)
        .collect()
}

#[test]
fn ticks_are_round_and_short() {
    assert_eq!(
        labels(&chart(&[0.0, 1.0], &[0.0, 2.9e6]))[..4],
        ["0", "0,5 jt", "1 jt", "1,5 jt"]
    );
    assert_eq!(
        labels(&chart(&[0.0, 1.0], &[0.0, 5e-7]))[..3],
        ["0", "10⁻⁷", "2×10⁻⁷"]
    );
}

#[test]
fn a_calendar_axis_shows_months() {
    let mut chart = chart(&[0.0, 200.0], &[0.0, 1.0]);
    // 14 May 2021
    chart.x.dates = Some(Dates {
        origin: 18761.0,
        days: 1.0,
    });
    assert!(
        labels(&chart)
            .ends_with(&["Jun 2021", "Jul", "Agu", "Sep", "Okt", "Nov"].map(String::from))
    );
}

#[test]
fn a_curve_that_leaves_the_plot_is_cut_and_not_drawn_along_the_edge() {
    let mut chart = chart(&[0.0, 1.0, 2.0, 3.0], &[1.0, 1e-40, 0.0, 1.0]);
    chart.y.log = true;
    let (svg, frame) = render(&chart);
    assert_eq!(frame.y.values, [1e-10, 1.0]);
    assert_eq!(
        stretches(&svg).iter().map(Vec::len).collect::<Vec<_>>(),
        [2, 2]
    );
}

#[test]
fn a_long_curve_is_thinned_and_keeps_its_spike() {
    let x: Vec<f64> = (0..200_000).map(f64::from).collect();
    let y: Vec<f64> = x.iter().map(|&x| f64::from(x == 123_457.0)).collect();
    let (svg, frame) = render(&chart(&x, &y));
    let points = stretches(&svg).concat();
    assert!(points.len() < 2500);
    assert!(points.iter().any(|point| point[1] == frame.y.pixels[1]));
}

fn assert_frame_is_finite(chart: &Chart) {
    let (_, frame) = render(chart);
    for scale in [frame.x, frame.y] {
        let [low, high] = scale.values;
        assert!(
            low < high && high.is_finite(),
            "{:?}: {scale:?}",
            chart.columns
        );
    }
}

#[test]
fn any_numbers_give_a_finite_frame() {
    let extremes = [0.0, -1.0, 1e-320, 1e308, -1e308, f64::NAN, f64::INFINITY];
    for a in extremes {
        for b in extremes {
            let mut chart = chart(&[a, b], &[b, a]);
            assert_frame_is_finite(&chart);

            chart.y.log = true;
            chart.x.dates = Some(Dates {
                origin: 0.0,
                days: 1.0,
            });
            assert_frame_is_finite(&chart);
        }
    }
}

#[test]
fn a_back_end_that_dashes_gets_the_curve_whole_and_is_left_solid() {
    let mut chart = chart(&[0.0, 1.0], &[0.0, 1.0]);
    chart.lines[0].dash = vec![6.0, 3.0];
    let (svg, _) = render(&chart);
    assert!(stretches(&svg).len() > 50);

    let mut svg = String::new();
    let patterns = RefCell::new(Vec::new());
    let set_dash = |pattern: &[f64]| patterns.borrow_mut().push(pattern.to_vec());
    draw(
        SVGBackend::with_string(&mut svg, CANVAS),
        &chart,
        Some(&set_dash),
    )
    .unwrap();
    assert_eq!(stretches(&svg).len(), 1);
    assert_eq!(
        patterns.into_inner(),
        [vec![6.0 * SUPERSAMPLE, 3.0 * SUPERSAMPLE], vec![]]
    );
}

#[test]
fn a_tick_is_a_short_stroke_from_the_top_and_none_is_drawn_outside_the_plot() {
    let mut chart = chart(&[0.0, 10.0], &[0.0, 1.0]);
    chart.lines[0].colour = 0;
    chart.theme.muted = CURVE;
    let without = stretches(&render(&chart).0);

    chart.rules = vec![Rule::Tick(5.0), Rule::Tick(11.0)];
    let (svg, frame) = render(&chart);
    let mut added = stretches(&svg);
    added.retain(|stretch| !without.contains(stretch));

    let [tick] = &added[..] else {
        panic!("{added:?}");
    };
    let middle = 0.5 * (frame.x.pixels[0] + frame.x.pixels[1]);
    let top = frame.y.pixels[1];
    assert!(tick.iter().all(|[x, _]| (x - middle).abs() <= 1.0));
    assert!(
        tick.iter()
            .all(|[_, y]| (top - 1.0..top + 10.0).contains(y))
    );
}
