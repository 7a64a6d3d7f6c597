//! How good must a vaccine be? Run it with `cargo run -p wabah-core --example vaccine`.

use wabah_core::{Diagnostic, Interval, Model, Settings, SolverOptions};

fn main() -> Result<(), Diagnostic> {
    let model = Model::parse(
        "dS/dt = μ - β (1 - τ) S I - μ S
         dI/dt = β (1 - τ) S I - (γ + μ) I
         β = 0.5; γ = 0.19; μ = 0.01; τ = 0 in [0, 1]
         S(0) = 0.999; I(0) = 0.001",
    )?;
    let settings = Settings::default().set("tau", 0.3);

    let r0 = model.r0(&settings)?;
    println!("R0 = {:.3}", r0.value);

    let run = model.simulate(&settings, &SolverOptions::default())?;
    println!("The peak is {:.3}", run.peak["I"]);

    for equilibrium in model.stability(&settings)?.equilibria {
        let kind = equilibrium.kind;
        println!("The {kind:?} equilibrium is {:?}", equilibrium.verdict);
    }

    for value in model.threshold(&settings, &Interval::of("τ"))?.values {
        println!("R0 = 1 at τ = {value:.3}");
    }
    Ok(())
}
