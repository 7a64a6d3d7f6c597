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
    println!("R0 = {:.3}", model.r0(&settings)?.value);
    println!(
        "The peak is {:.3}",
        model.simulate(&settings, &SolverOptions::default())?.peak["I"]
    );
    for equilibrium in model.stability(&settings)?.equilibria {
        println!(
            "The {:?} equilibrium is {:?}",
            equilibrium.kind, equilibrium.verdict
        );
    }
    for value in model.threshold(&settings, &Interval::of("τ"))?.values {
        println!("R0 = 1 at τ = {value:.3}");
    }
    Ok(())
}
