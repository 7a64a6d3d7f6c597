//! Which of its two builds the core is in.
//!
//! The page draws its first chart with a small module, which is built without the feature `full`.
//! That module knows the plain language only. For anything more it gives the code
//! `needs-full-module`, and the page asks the full module instead.

use super::diagnostic::{Code, Result};

/// Whether groups, conditions, tables, functions, events, delays and the periodic R0 are built in.
/// It is a constant, so the small module leaves out all code that stands behind a test of it.
pub const IS_FULL: bool = cfg!(feature = "full");

/// Stops the small module, so that whatever follows is left out of it.
#[inline(always)]
pub fn require_full() -> Result<()> {
    if IS_FULL {
        Ok(())
    } else {
        Err(Code::NeedsFullModule.report())
    }
}

/// An optional part that the small module never has, so that it leaves out the code that uses it.
pub struct FullOnly<T>(Option<Box<T>>);

impl<T> FullOnly<T> {
    pub const NONE: Self = Self(None);

    pub fn new(part: T) -> Self {
        Self(Some(Box::new(part)))
    }

    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        if IS_FULL { self.0.as_deref() } else { None }
    }

    #[inline(always)]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        if IS_FULL { self.0.as_deref_mut() } else { None }
    }
}
