//! The periodic R0, for seasons and for pulses.
