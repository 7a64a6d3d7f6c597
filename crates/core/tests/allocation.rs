//! A step allocates nothing. This is a test program of its own, since it counts every allocation in the process.

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::alloc::System;
use wabah_core::{Method, Model, Settings, SolverOptions};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[test]
fn more_steps_need_no_more_allocations() {
    let model = Model::parse(include_str!(
        "../../../tests/conformance/models/sir-seasonal.epi"
    ))
    .unwrap();
    for method in [Method::Dopri5, Method::Stiff, Method::Rk4] {
        let count = |horizon: f64| {
            let mut options = SolverOptions::default();
            (options.method, options.times) = (method, Some(vec![horizon]));
            // The harness allocates on its own thread now and then, so the least of three counts is the run's.
            let once = |_| {
                let region = Region::new(ALLOCATOR);
                let steps = model
                    .simulate(&Settings::default(), &options)
                    .unwrap()
                    .stats
                    .steps;
                (region.change().allocations, steps)
            };
            (0..3).map(once).min().unwrap()
        };
        let (short, long) = (count(100.0), count(2000.0));
        assert!(
            long.1 > 10 * short.1 && long.0 == short.0,
            "{method:?}: {short:?} against {long:?}"
        );
    }
}
