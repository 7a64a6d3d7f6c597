//! Every variant of the public enums.

use wabah_core::{
    Argument, Cells, DateOrder, DecimalMark, Direction, EquilibriumKind, Loss, Method,
    RouthCaseKind, Sampling, SpecialKind, Verdict,
};

has_only_variants!(DateOrder {
    DayFirst = 0,
    MonthFirst = 1,
    YearFirst = 2,
});

has_only_variants!(DecimalMark {
    Point = 0,
    Comma = 1,
});

has_only_variants!(Direction {
    Forward = 0,
    Backward = 1,
});

has_only_variants!(EquilibriumKind {
    DiseaseFree = 0,
    Endemic = 1,
});

has_variants!(Loss {
    LeastSquares = 0,
    Poisson = 1,
    NegativeBinomial = 2,
});

has_variants!(Method {
    Auto = 0,
    Dopri5 = 1,
    Stiff = 2,
    Euler = 3,
    Heun = 4,
    Rk4 = 5,
    Rk5 = 6,
    Gillespie = 7,
});

has_variants!(RouthCaseKind {
    ZeroPivot = 0,
    ZeroRow = 1,
});

has_variants!(Sampling {
    Exact = 0,
    TauLeaping = 1,
});

has_variants!(SpecialKind {
    Transcritical = 0,
    Fold = 1,
    Hopf = 2,
});

has_only_variants!(Verdict {
    Stable = 0,
    Unstable = 1,
    Marginal = 2,
});

const _: fn(String) -> Argument = Argument::Text;
const _: fn(f64) -> Argument = Argument::Number;

const _: fn(Vec<Option<f64>>) -> Cells = Cells::Number;
const _: fn(Vec<Option<i32>>) -> Cells = Cells::Date;
const _: fn(Vec<Option<String>>) -> Cells = Cells::Text;
const _: fn(Cells) = |cells| match cells {
    Cells::Number(_) | Cells::Date(_) | Cells::Text(_) => {}
};
