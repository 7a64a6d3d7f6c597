//! The observers that need nothing from the layers above. Those that need R0 are in
//! `analysis::simulation`.

mod infections;
mod negative;
mod summary;
mod trace;

pub use infections::Infections;
pub use summary::Summary;
pub use trace::Trace;
