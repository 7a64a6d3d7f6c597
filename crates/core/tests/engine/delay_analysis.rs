//! R0, equilibria, stability and bifurcations of models with delays.
