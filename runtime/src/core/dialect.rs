//! The dialect that a program runs as.

/// A dialect's run-time rules: [`GW_BASIC`](crate::gw::GW_BASIC) or [`QBASIC`](crate::qb::QBASIC).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    Gw,
    Qb,
    /// QBasic, in a program that relies on QB64's additions.
    Qb64,
    Fb,
    BlitzMax,
}

impl Dialect {
    pub(crate) fn is_qbasic(self) -> bool {
        matches!(self, Self::Qb | Self::Qb64)
    }

    pub(crate) fn round(self, value: f64) -> f64 {
        match self {
            Self::Gw => value.round(),
            _ => value.round_ties_even(),
        }
    }

    pub(crate) fn longest_string(self) -> usize {
        match self {
            Self::Gw => 255,
            _ => i32::MAX as usize,
        }
    }
}
