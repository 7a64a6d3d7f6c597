//! Conditions, tables and remainders along a run: every jump and kink is located.
