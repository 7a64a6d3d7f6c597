//! What a run remembers of each line `when`, so that it fires only as its condition turns true.

/// What a run has seen of a trigger.
#[derive(Clone, Copy, Default)]
pub struct TriggerState {
    /// Whether its condition held when it was last looked at. It fires only after this was false.
    pub holds: bool,
    /// When it last fired.
    pub last_fired: Option<f64>,
    /// How often it has fired.
    pub firings: usize,
    /// How many of those were at that last time.
    pub(super) firings_at_once: usize,
}
