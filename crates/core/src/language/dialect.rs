//! The two dialects in which a text may be read.
//!
//! A text is read in the plain dialect first, and in the extended one only if that fails. So no new
//! word or sign can change the meaning of a text that the first release accepted.

use crate::base::build::IS_FULL;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// The language of the first release.
    Plain,
    /// With groups, conditions, tables, functions, events, delays and the Indonesian keywords.
    Extended,
}

impl Dialect {
    /// It is plainly false in the small module, so the code that it leads to is left out there.
    #[inline(always)]
    pub fn is_extended(self) -> bool {
        IS_FULL && self == Self::Extended
    }
}
