//! Triggers, repeated changes and lists of times.
