//! How a formula depends on time. It takes a graph and what is known of its variables, and gives
//! each node's [`Course`] from the start on.
//!
//! A regular formula is a multiple of t plus something periodic. That form is closed under sums and
//! under `floor`, so the multiples cancel in `t - 365 floor(t/365)`, however it is written.

use crate::base::expr::{Expr, Graph, Node, Op, Var};
use std::f64::consts::TAU;

/// Two slopes, or two multiples of periods, are equal within this share. It leaves room for the
/// rounding of a few operations, and for a number that was typed with a dozen digits.
const EQUAL: f64 = 1e-11;
/// A common period is at most this many of the shorter one. Four years of 365.25 days hold 1461
/// days, and two unrelated periods agree within [`EQUAL`] only after far more.
const MOST_MULTIPLE: f64 = 20_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    /// It has this value, whatever the time and the state.
    Fixed(f64),
    Regular(Regular),
    Irregular(Irregularity),
}

/// `slope` times t, plus a part that repeats at any one state.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Regular {
    pub slope: f64,
    /// None if that part does not read time.
    pub period: Option<f64>,
    /// Whether half a period only changes its sign, as it does that of a sine.
    pub alternates: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Irregularity {
    Trend,
    /// These two periods have no common multiple.
    Incommensurate(f64, f64),
}

type Found<T> = Result<T, Irregularity>;

impl Course {
    /// That of a compartment.
    pub const TIMELESS: Self = Self::repeating(None);

    pub const fn repeating(period: Option<f64>) -> Self {
        Self::Regular(Regular {
            slope: 0.0,
            period,
            alternates: false,
        })
    }

    pub fn regular(self) -> Found<Regular> {
        match self {
            Self::Fixed(_) => Ok(Regular::default()),
            Self::Regular(regular) => Ok(regular),
            Self::Irregular(irregularity) => Err(irregularity),
        }
    }

    /// Its period, or none if it does not read time.
    pub fn period(self) -> Found<Option<f64>> {
        let regular = self.regular()?;
        if regular.slope == 0.0 {
            Ok(regular.period)
        } else {
            Err(Irregularity::Trend)
        }
    }

    pub fn is_fixed(self) -> bool {
        matches!(self, Self::Fixed(_))
    }
}

/// The least common multiple of two periods, by the continued fraction of their ratio.
pub fn common_period(first: Option<f64>, second: Option<f64>) -> Found<Option<f64>> {
    let (Some(first), Some(second)) = (first, second) else {
        return Ok(first.or(second));
    };
    let longer = first.max(second);
    let shorter = first.min(second);
    let ratio = longer / shorter;

    let mut rest = ratio;
    let mut multiple = 1.0;
    let mut earlier_multiple = 0.0;
    while multiple * ratio <= MOST_MULTIPLE {
        let count = multiple * ratio;
        if (count - count.round()).abs() <= EQUAL * count {
            return Ok(Some(multiple * longer));
        }
        rest = 1.0 / rest.fract();
        let next = rest.floor() * multiple + earlier_multiple;
        earlier_multiple = multiple;
        multiple = next;
    }
    Err(Irregularity::Incommensurate(shorter, longer))
}

/// Whether a factor of zero removes what it multiplies.
#[derive(Clone, Copy, PartialEq)]
pub enum Zeros {
    Remove,
    /// A season without amplitude still has its period.
    Keep,
}

/// The course of every node under some formulas.
pub struct Courses(Vec<Course>);

impl Courses {
    /// `of_symbol` gives the course of a compartment or a constant.
    pub fn new(
        graph: &Graph,
        formulas: &[Expr],
        start: f64,
        zeros: Zeros,
        of_symbol: &dyn Fn(Var) -> Course,
    ) -> Self {
        let at_start = graph.evaluate_all(&|var| match (var, of_symbol(var)) {
            (Var::Time, _) => start,
            (Var::State(_) | Var::Constant(_), Course::Fixed(value)) => value,
            (Var::State(_) | Var::Constant(_), Course::Regular(_) | Course::Irregular(_)) => {
                f64::NAN
            }
        });

        let mut courses = vec![Course::TIMELESS; graph.len()];
        for expr in graph.reach(formulas, &|_| true) {
            courses[expr.index()] = match graph.node(expr) {
                Node::Number(bits) => Course::Fixed(f64::from_bits(bits)),
                Node::Var(Var::Time) => Course::Regular(Regular {
                    slope: 1.0,
                    ..Regular::default()
                }),
                Node::Var(var) => of_symbol(var),
                Node::Apply(op, a, b) => {
                    let first = courses[a.index()];
                    let second = courses[b.index()];
                    let known = fixed(op, first, second, zeros)
                        .or_else(|| settled_step(op, first, at_start[a.index()]));
                    known.map_or_else(|| combined(op, first, second), Course::Fixed)
                }
            };
        }
        Self(courses)
    }

    pub fn of(&self, expr: Expr) -> Course {
        let Self(courses) = self;
        courses[expr.index()]
    }
}

/// The value of an operation, if its fixed operands decide it.
fn fixed(op: Op, a: Course, b: Course, zeros: Zeros) -> Option<f64> {
    const ZERO: Course = Course::Fixed(0.0);

    if let (Course::Fixed(a), Course::Fixed(b)) = (a, b) {
        return Some(op.apply(a, b));
    }
    if zeros == Zeros::Keep {
        return None;
    }
    let has_zero_factor = matches!(op, Op::Mul | Op::Guard) && (a == ZERO || b == ZERO);
    if has_zero_factor || (op == Op::Div && a == ZERO) {
        return Some(0.0);
    }
    (op == Op::Pow && b == ZERO).then_some(1.0)
}

/// The value of a `step` of time whose jump is over by the start.
fn settled_step(op: Op, argument: Course, at_start: f64) -> Option<f64> {
    let Regular { slope, period, .. } = argument.regular().ok()?;
    let is_over = op == Op::Step && period.is_none() && slope != 0.0 && slope * at_start >= 0.0;
    is_over.then_some(f64::from(slope > 0.0))
}

fn combined(op: Op, a: Course, b: Course) -> Course {
    let result = match (op, a, b) {
        (Op::Add, ..) => sum(a, b, 1.0),
        (Op::Sub, ..) => sum(a, b, -1.0),
        (Op::Neg, ..) => scaled(a, -1.0),
        (Op::Mul, Course::Fixed(factor), other) | (Op::Mul, other, Course::Fixed(factor)) => {
            scaled(other, factor)
        }
        (Op::Div, _, Course::Fixed(divisor)) => scaled(a, 1.0 / divisor),
        (Op::Mul | Op::Div, ..) => product(a, b),
        (Op::Guard, Course::Fixed(_), _) => b.regular(),
        (Op::Delay, ..) | (Op::Pow, _, Course::Fixed(1.0)) => a.regular(),
        (Op::Pow, _, Course::Fixed(power)) if power % 2.0 == 0.0 => even_function(a),
        (Op::Abs, ..) => even_function(a),
        (Op::Sin | Op::Cos, ..) => sinusoid(a),
        (Op::Floor, ..) => staircase(a),
        (Op::Pow | Op::Min | Op::Max | Op::Guard, ..) => any_function(a, b),
        (Op::Exp | Op::Ln | Op::Sqrt | Op::Tanh | Op::Step, ..) => any_function(a, a),
    };
    result.map_or_else(Course::Irregular, Course::Regular)
}

fn any_function(a: Course, b: Course) -> Found<Regular> {
    Ok(Regular {
        period: common_period(a.period()?, b.period()?)?,
        ..Regular::default()
    })
}

fn even_function(a: Course) -> Found<Regular> {
    let share = if a.regular()?.alternates { 0.5 } else { 1.0 };
    Ok(Regular {
        period: a.period()?.map(|period| share * period),
        ..Regular::default()
    })
}

fn scaled(a: Course, factor: f64) -> Found<Regular> {
    let mut regular = a.regular()?;
    if regular.slope != 0.0 {
        regular.slope *= factor;
    }
    Ok(regular)
}

/// a + `sign` b.
fn sum(a: Course, b: Course, sign: f64) -> Found<Regular> {
    let a = a.regular()?;
    let b = b.regular()?;
    let slope = a.slope + sign * b.slope;
    let cancels = slope.abs() <= EQUAL * a.slope.abs();
    Ok(Regular {
        slope: if cancels { 0.0 } else { slope },
        period: common_period(a.period, b.period)?,
        alternates: alternate_together(a, b),
    })
}

fn product(a: Course, b: Course) -> Found<Regular> {
    if alternate_together(a.regular()?, b.regular()?) {
        even_function(a)
    } else {
        any_function(a, b)
    }
}

fn alternate_together(a: Regular, b: Regular) -> bool {
    let periods = a.period.zip(b.period);
    a.alternates && b.alternates && periods.is_some_and(|(p, q)| (p - q).abs() <= EQUAL * p)
}

fn sinusoid(phase: Course) -> Found<Regular> {
    let phase = phase.regular()?;
    Ok(Regular {
        slope: 0.0,
        period: common_period(time_to_rise(phase, TAU)?, phase.period)?,
        alternates: phase.period.is_none() && phase.slope != 0.0,
    })
}

fn staircase(argument: Course) -> Found<Regular> {
    let argument = argument.regular()?;
    Ok(Regular {
        slope: argument.slope,
        period: common_period(time_to_rise(argument, 1.0)?, argument.period)?,
        alternates: false,
    })
}

/// The time in which its multiple of t changes by `rise`. It is rounded to the nearest short
/// decimal if one is within rounding, so that 2π t/365 gives exactly 365.
fn time_to_rise(regular: Regular, rise: f64) -> Found<Option<f64>> {
    if regular.slope == 0.0 {
        return Ok(None);
    }
    let time = rise / regular.slope.abs();
    if !time.is_normal() {
        return Err(Irregularity::Trend);
    }
    let decimal: f64 = format!("{time:.9e}").parse().unwrap_or(time);
    let is_rounding = (decimal - time).abs() <= 8.0 * f64::EPSILON * time;
    Ok(Some(if is_rounding { decimal } else { time }))
}
