//! Runs of models with delays.
