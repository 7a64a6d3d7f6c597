//! A step allocates nothing. This is a test program of its own, since it counts every allocation
//! in the process.

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::alloc::System;
use wabah_core::{Method, Model, Settings, SolverOptions};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

struct Effort {
    allocations: usize,
    steps: usize,
}

fn measure(model: &Model, method: Method, horizon: f64) -> Effort {
    let mut options = SolverOptions::default();
    options.method = method;
    options.times = Some(vec![horizon]);

    // The harness allocates on its own thread now and then, so the least of three counts is the
    // run's.
    let mut effort = Effort {
        allocations: usize::MAX,
        steps: 0,
    };
    for _ in 0..3 {
        let region = Region::new(ALLOCATOR);
        let run = model.simulate(&Settings::default(), &options).unwrap();
        effort.allocations = effort.allocations.min(region.change().allocations);
        effort.steps = run.stats.steps;
    }
    effort
}

#[test]
fn more_steps_need_no_more_allocations() {
    let text = include_str!("../../../tests/conformance/models/sir-seasonal.epi");
    let model = Model::parse(text).unwrap();
    for method in [Method::Dopri5, Method::Stiff, Method::Rk4] {
        let short = measure(&model, method, 100.0);
        let long = measure(&model, method, 2000.0);
        assert!(long.steps > 10 * short.steps, "{method:?}");
        assert_eq!(long.allocations, short.allocations, "{method:?}");
    }
}
