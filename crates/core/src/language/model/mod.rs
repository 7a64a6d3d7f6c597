//! The checked model, which is what the language gives to the layers above it. It holds formulas
//! and no numbers, so one model serves every run; [`Values`] holds the numbers of one.

mod checked;
mod controlled;
mod delays;
mod events;
mod groups;
mod jacobian;
mod order;
mod parts;
mod settings;
mod state_parts;
mod time_parts;
mod values;

pub use checked::CheckedModel;
pub use controlled::Controlled;
pub use delays::{Delays, Distribution, Lagged};
pub use events::{Constant, EventKind, Repeat, SimulationEvent, Trigger};
pub use groups::{Family, FlowLine, GroupSet};
pub use jacobian::Jacobian;
pub use order::{evaluation_order, symbols_in};
pub use parts::{
    Change, Cost, Flow, Hints, InfectionHint, Located, Objective, Requirement, Setter, Symbol,
    SymbolKind, TimeSpan,
};
pub use settings::Settings;
pub use state_parts::StateParts;
pub use time_parts::TimeParts;
pub use values::Values;
