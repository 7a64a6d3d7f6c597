//! A model as a Markov jump process. It takes a model with its values and a seed, and gives a
//! random path in whole individuals.
//!
//! `events` reads the model's flows as events, and `path` draws a path of them. It advances a
//! `process` event by event (`direct`), or in a large population by many events at once (`leap`).
//! `changes` makes those of the lines `at`, `every` and `when` on the way.

mod changes;
mod direct;
mod events;
mod leap;
mod path;
mod path_triggers;
mod process;
mod subsets;
mod test_points;
mod totals;

pub use events::Events;
