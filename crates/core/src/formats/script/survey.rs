//! Wabah's own run of a model that is about to be exported. It takes the model and its values, and
//! gives whether it is stiff, and the times at which its formulas jump or bend.
//!
//! The solvers of other languages do not look for those times, and could step over a short campaign.
//! So a script is told of them.

use crate::analysis::solve;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Node, Op};
use crate::base::sort::sort_by;
use crate::language::{TimeParts, Values};
use crate::solvers::{CompiledModel, Forcing, Needs, Observer, Plan, SolverOptions, View};

/// Times within this share of the largest are one instant to a script. It is well above their
/// rounding, and below the solvers' tolerance.
pub const SAME_INSTANT: f64 = 1e-12;
/// The jumps that a script may list. Octave takes some minutes for so many stages.
const MOST_JUMPS: usize = 20_000;
/// The run is searched in so many stretches, since one search gives up after a fixed amount of work.
const STRETCHES: f64 = 200.0;

pub struct Survey {
    /// Whether our own solver found the model stiff.
    pub is_stiff: bool,
    /// The highest value of any compartment.
    pub largest: f64,
    /// The times between the start and the horizon at which a formula jumps or bends, in order.
    pub jumps: Vec<f64>,
}

impl Survey {
    pub fn new<'m>(model: &'m CompiledModel, values: &Values<'m>, end: f64) -> Result<Self> {
        let options = SolverOptions {
            until: Some(end),
            ..SolverOptions::default()
        };
        options.check()?;
        let times = options.output_times(&model.time, model.size())?;
        let start = model.time.start;

        let mut formulas = model.rates.clone();
        formulas.extend(model.triggers().iter().map(|trigger| trigger.condition));
        let mut search = Search::new(model, &formulas, &values.constants, [start, end]);
        let plan = Plan::new(model, &options, &times);
        let solution = solve(&plan, values.clone(), &mut [&mut search])?;
        search.search_to(end);

        let mut jumps = search.jumps;
        jumps.extend(echoes_of_history(model, &values.constants));
        if jumps.len() > MOST_JUMPS {
            return Err(Code::ScriptTooManyJumps.beyond(MOST_JUMPS));
        }
        // A jump is found to its last bit, and 40.00000000000001 is better listed as 40.
        for time in &mut jumps {
            *time = format!("{time:.13e}").parse().unwrap_or(*time);
        }
        let gap = SAME_INSTANT * start.abs().max(end.abs());
        jumps.retain(|&time| start + gap < time && time < end - gap);
        sort_by(&mut jumps, f64::total_cmp);
        jumps.dedup_by(|later, earlier| *later - *earlier <= gap);
        let heights = solution.peaks.iter().map(|peak| peak.height);
        Ok(Self {
            is_stiff: solution.stats.stiff_steps > 0,
            largest: heights.fold(0.0, f64::max),
            jumps,
        })
    }
}

/// A jump of the history before the start reaches the equations one lag later.
fn echoes_of_history(model: &CompiledModel, constants: &[f64]) -> Vec<f64> {
    let Some(delays) = model.delays() else {
        return Vec::new();
    };
    let start = model.time.start;
    let formulas: Vec<Expr> = delays.history.iter().map(|line| line.expr).collect();
    let mut echoes = Vec::new();
    for lag in delays.lag_values(constants) {
        let mut search = Search::new(model, &formulas, constants, [start - lag, start]);
        search.search_to(start);
        echoes.extend(search.jumps.iter().map(|time| time + lag));
        if echoes.len() > MOST_JUMPS {
            break;
        }
    }
    echoes
}

/// Follows the constants through a run, since a change may move a jump.
struct Search {
    /// Each switch in time by itself, so that a flip costs no work on the others.
    switches: Vec<TimeParts>,
    constants: Vec<f64>,
    stretch: f64,
    /// How far the search has come.
    reached: f64,
    jumps: Vec<f64>,
}

impl Search {
    fn new(model: &CompiledModel, formulas: &[Expr], constants: &[f64], span: [f64; 2]) -> Self {
        let graph = &model.graph;
        let mut switches = Vec::new();
        for expr in graph.reach(formulas, &|expr| graph.reads_time(expr)) {
            if let Node::Apply(op, ..) = graph.node(expr)
                && (op.jumps() || matches!(op, Op::Abs | Op::Min | Op::Max))
                && !graph.reads_state(expr)
            {
                switches.extend(TimeParts::new(graph, &[expr]));
            }
        }
        let [start, end] = span;
        Self {
            switches,
            constants: constants.to_vec(),
            stretch: (end - start) / STRETCHES,
            reached: start,
            jumps: Vec::new(),
        }
    }

    fn search_to(&mut self, end: f64) {
        let mut found = Vec::new();
        for switch in &self.switches {
            let mut forcing = Forcing::new(switch, &self.constants);
            let most = found.len() + MOST_JUMPS + 1;
            let mut t = self.reached;
            while t < end && found.len() < most {
                let reach = (t + self.stretch).max(t.next_up()).min(end);
                let flip = forcing.before_switch(t, reach).map(f64::next_up);
                found.extend(flip);
                t = flip.unwrap_or(reach);
            }
            // Switches that are built on one another flip at the same times.
            if found.len() + self.jumps.len() > MOST_JUMPS {
                sort_by(&mut found, f64::total_cmp);
                found.dedup();
            }
            if found.len() + self.jumps.len() > MOST_JUMPS {
                self.switches = Vec::new();
                break;
            }
        }
        sort_by(&mut found, f64::total_cmp);
        found.dedup();
        self.jumps.append(&mut found);
        self.reached = end;
    }

    fn follow(&mut self, run: &View) {
        let constants = &run.constants[..self.constants.len()];
        if self.constants != constants {
            self.search_to(run.segment.t1);
            self.constants.copy_from_slice(constants);
        }
    }
}

impl Observer for Search {
    fn needs(&self) -> Needs {
        Needs::Events
    }

    fn start(&mut self, run: &mut View) {
        self.follow(run);
    }

    fn after_change(&mut self, run: &mut View) {
        self.follow(run);
    }
}
