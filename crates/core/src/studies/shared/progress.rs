//! How a long study tells its caller how far it has come, and learns that it should stop.

use crate::base::diagnostic::{Code, Result};
use std::ops::ControlFlow;

/// How far a long study has come.
///
/// The methods of [`Model`](crate::Model) whose names end in `_with_progress` pass this to a
/// closure, on the calling thread, between one run or iteration and the next. If the closure
/// returns [`ControlFlow::Break`], it is not called again, and the study ends with the error
/// `cancelled`. Otherwise the result is the same as without it.
///
/// ```
/// use std::ops::ControlFlow;
/// use wabah_core::{Model, Settings, SweepOptions};
///
/// let model = Model::parse("x' = -k x; k = 1; x(0) = 1")?;
/// let mut options = SweepOptions::default();
/// options.vary = vec![("k".to_owned(), vec![0.1, 0.2, 0.3, 0.4])];
///
/// let result = model.sweep_with_progress(&Settings::default(), &options, |progress| {
///     println!("{:.0}% done", 100.0 * progress.fraction);
///     if progress.fraction < 0.5 {
///         ControlFlow::Continue(())
///     } else {
///         ControlFlow::Break(())
///     }
/// });
/// assert_eq!(result.unwrap_err().code(), "cancelled");
/// # Ok::<(), wabah_core::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// An estimate of the fraction of the work that is done, from 0 to 1. It never falls, but may
    /// stay the same for many calls, and a search may end before it reaches 1.
    pub fraction: f64,
}

/// The caller's closure.
pub type Listener<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// A study's end of a [`Listener`]. It turns a request to stop into an error, for `?` to pass up.
pub struct Reporter<'a> {
    listener: Listener<'a>,
    /// The `progress` field of the study's options, which hears the same and cannot cancel.
    callback: Option<fn(f64)>,
    fraction: f64,
}

impl<'a> Reporter<'a> {
    pub fn new(listener: Listener<'a>) -> Self {
        Self {
            listener,
            callback: None,
            fraction: 0.0,
        }
    }

    pub fn with_callback(self, callback: Option<fn(f64)>) -> Self {
        Self { callback, ..self }
    }

    /// Says that `fraction` of the work is done.
    pub fn report(&mut self, fraction: f64) -> Result<()> {
        self.fraction = self.fraction.max(fraction).min(1.0);
        self.poll()
    }

    /// Gives the caller an opportunity to cancel, where there is no new estimate to report.
    pub fn poll(&mut self) -> Result<()> {
        let fraction = self.fraction;
        if let Some(callback) = self.callback {
            callback(fraction);
        }
        match (self.listener)(Progress { fraction }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Code::Cancelled.report()),
        }
    }
}
