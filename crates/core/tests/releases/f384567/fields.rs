//! Every public field, with its type.

use wabah_core::{
    Bifurcation, Branch, Cells, Characterisation, Column, Condition, ControlOptions, Curve,
    DateOrder, DecimalMark, Derivation, DerivedEquilibrium, Diagnostic, Direction, Eigenvalue,
    Equilibrium, EquilibriumKind, Errors, Estimate, Fit, FitOptions, Formula, Interval, Loss,
    Method, Named, OptimalControl, Outbreak, Pontryagin, R0, Routh, RouthCase, RouthCaseKind,
    Sampling, Sensitivity, Simulation, SolverOptions, SpecialKind, SpecialPoint, Stability, Stats,
    Sweep, SweepOptions, Table, TableOptions, Threshold, Total, Verdict,
};

has_fields!(Bifurcation {
    branches: Vec<Branch>,
    points: Vec<SpecialPoint>,
    from: f64,
    to: f64,
    warnings: Vec<Diagnostic>,
});

has_fields!(Branch {
    kind: EquilibriumKind,
    stable: bool,
    parameter: Vec<f64>,
    r0: Vec<f64>,
    state: Named<Vec<f64>>,
});

has_fields!(Characterisation {
    slope: Formula,
    linear: bool,
    solution: Option<Formula>,
    bounds: [f64; 2],
});

has_fields!(Column {
    name: String,
    format: Option<&'static str>,
    values: Cells,
});

has_fields!(Condition {
    unknown: String,
    latex: String,
    definition: Option<Formula>,
    coefficients: Vec<Formula>,
    roots: Vec<f64>,
    state: Named<Formula>,
});

has_fields!(ControlOptions {
    until: Option<f64>,
    controls: Option<Vec<String>>,
    progress: Option<fn(f64)>,
});

has_fields!(Curve {
    t: Vec<f64>,
    value: Vec<f64>,
    low: Vec<f64>,
    high: Vec<f64>,
});

has_fields!(Derivation {
    r0: Option<Formula>,
    infected: Vec<String>,
    new_infections: Option<Named<Formula>>,
    f: Option<Vec<Vec<Formula>>>,
    v: Option<Vec<Vec<Formula>>>,
    v_inverse: Option<Vec<Vec<Formula>>>,
    k: Option<Vec<Vec<Formula>>>,
    compartments: Vec<String>,
    jacobian: Option<Vec<Vec<Formula>>>,
    equilibria: Vec<DerivedEquilibrium>,
    totals: Vec<Total>,
    assumptions: Vec<String>,
    control: Option<Pontryagin>,
    warnings: Vec<Diagnostic>,
});

has_fields!(DerivedEquilibrium {
    kind: EquilibriumKind,
    state: Option<Named<Formula>>,
    condition: Option<Condition>,
    jacobian: Option<Vec<Vec<Formula>>>,
});

has_only_fields!(Eigenvalue { re: f64, im: f64 });

has_fields!(Equilibrium {
    kind: EquilibriumKind,
    state: Named<f64>,
    jacobian: Vec<Vec<f64>>,
    eigenvalues: Vec<Eigenvalue>,
    polynomial: Option<Vec<f64>>,
    routh: Option<Routh>,
    verdict: Verdict,
    verdict_at_fixed_totals: Option<Verdict>,
});

has_fields!(Errors {
    mape: Named<f64>,
    zeros: Named<usize>,
    mae: Named<f64>,
    rmse: Named<f64>,
});

has_only_fields!(Estimate {
    value: f64,
    interval: [f64; 2],
});

has_fields!(Fit {
    parameters: Named<f64>,
    standard_errors: Named<f64>,
    intervals: Named<[f64; 2]>,
    loss: f64,
    aic: f64,
    dispersion: Option<f64>,
    r0: Option<Estimate>,
    errors: Errors,
    held_out: Option<Errors>,
    fitted: Named<Vec<f64>>,
    curves: Named<Curve>,
    warnings: Vec<Diagnostic>,
});

has_fields!(FitOptions {
    t: Vec<f64>,
    observed: Vec<(String, Vec<f64>)>,
    free: Vec<String>,
    loss: Loss,
    from: Option<f64>,
    to: Option<f64>,
    holdout: usize,
    seed: u64,
    progress: Option<fn(f64)>,
});

has_fields!(Formula {
    text: String,
    latex: String,
    short: Option<String>,
    value: Option<f64>,
});

has_fields!(Interval {
    parameter: String,
    from: Option<f64>,
    to: Option<f64>,
});

has_fields!(OptimalControl {
    cost: f64,
    baseline_cost: f64,
    spent: f64,
    infections: f64,
    baseline_infections: f64,
    t: Vec<f64>,
    controls: Named<Vec<f64>>,
    series: Named<Vec<f64>>,
    baseline: Named<Vec<f64>>,
    adjoints: Named<Vec<f64>>,
    residual: f64,
    iterations: usize,
    warnings: Vec<Diagnostic>,
});

has_fields!(Outbreak {
    threshold: f64,
    began: bool,
    end: Option<f64>,
});

has_fields!(Pontryagin {
    running: Formula,
    terminal: Formula,
    names: Named<Formula>,
    hamiltonian: Formula,
    adjoints: Named<Formula>,
    transversality: Named<Formula>,
    controls: Named<Characterisation>,
});

has_fields!(R0 {
    value: f64,
    initial: Option<f64>,
    infected: Vec<String>,
    new_infections: Named<String>,
    disease_free: Named<f64>,
    continuum: bool,
    f: Vec<Vec<f64>>,
    v: Vec<Vec<f64>>,
    k: Vec<Vec<f64>>,
    warnings: Vec<Diagnostic>,
});

has_fields!(Routh {
    table: Vec<Vec<f64>>,
    sign_changes: usize,
    cases: Vec<RouthCase>,
    hurwitz: Option<Vec<f64>>,
});

has_fields!(RouthCase {
    row: usize,
    kind: RouthCaseKind,
});

has_fields!(Sensitivity {
    r0: Named<f64>,
    warnings: Vec<Diagnostic>,
});

has_fields!(Simulation {
    t: Vec<f64>,
    series: Named<Vec<f64>>,
    reproduction: Option<Vec<f64>>,
    peak: Named<f64>,
    peak_time: Named<f64>,
    last: Named<f64>,
    outbreak: Option<Outbreak>,
    infections: Option<Named<f64>>,
    stats: Stats,
    sampling: Option<Sampling>,
    warnings: Vec<Diagnostic>,
});

has_fields!(SolverOptions {
    until: Option<f64>,
    times: Option<Vec<f64>>,
    method: Method,
    step: Option<f64>,
    rtol: Option<f64>,
    atol: Option<f64>,
    reproduction: bool,
    infections: bool,
    seed: Option<u64>,
});

has_fields!(SpecialPoint {
    kind: SpecialKind,
    parameter: f64,
    r0: f64,
    state: Named<f64>,
    direction: Option<Direction>,
});

has_fields!(Stability {
    equilibria: Vec<Equilibrium>,
    compartments: Vec<String>,
    tallies: Vec<String>,
    continuum: bool,
    complete: bool,
    warnings: Vec<Diagnostic>,
});

has_fields!(Stats {
    steps: usize,
    stiff_steps: usize,
    rejected: usize,
    evaluations: usize,
});

has_fields!(Sweep {
    peak: Named<Vec<f64>>,
    peak_time: Named<Vec<f64>>,
    last: Named<Vec<f64>>,
    infections: Option<Named<Vec<f64>>>,
    warnings: Vec<Diagnostic>,
});

has_fields!(SweepOptions {
    vary: Vec<(String, Vec<f64>)>,
    solver: SolverOptions,
});

has_fields!(Table {
    columns: Vec<Column>,
    separator: char,
    skip: usize,
    header: usize,
    wide: bool,
    warnings: Vec<Diagnostic>,
});

has_fields!(TableOptions {
    separator: Option<u8>,
    decimal: Option<DecimalMark>,
    dates: Option<DateOrder>,
    year: Option<i32>,
    skip: Option<usize>,
    header: Option<usize>,
    wide: Option<bool>,
    serial: Vec<String>,
    filter: Vec<(String, String)>,
});

has_fields!(Threshold {
    values: Vec<f64>,
    rising: Vec<bool>,
    from: f64,
    to: f64,
    parameter: Vec<f64>,
    r0: Vec<f64>,
    warnings: Vec<Diagnostic>,
});

has_fields!(Total {
    members: Vec<String>,
    latex: String,
    rate: Formula,
});
