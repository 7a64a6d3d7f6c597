//! Groups: their expansion, their errors and their limits.
