//! Takes a reproduction number, and gives the side of 1 on which it lies.

use serde::Serialize;

/// Where a reproduction number lies beside its threshold, 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    /// It is less than 1.
    Below,
    /// It is 1 but for rounding.
    At,
    /// It is more than 1.
    Above,
}

impl Side {
    /// A number within `accuracy` of 1 is at the threshold.
    pub(super) fn of(number: f64, accuracy: f64) -> Self {
        if (number - 1.0).abs() < accuracy {
            Self::At
        } else if number > 1.0 {
            Self::Above
        } else {
            Self::Below
        }
    }
}
