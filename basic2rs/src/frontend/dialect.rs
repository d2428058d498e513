//! The kinds of BASIC.

/// A kind of BASIC.
///
/// ```
/// assert_eq!(basic2rs::Dialect::Gw.to_string(), "gw");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Dialect {
    /// GW-BASIC, and the classic Microsoft listings.
    Gw,
    /// QBasic 1.1 and QuickBASIC 4.5, with QB64's numeric types.
    Qb,
    /// FreeBASIC 1.20, 64-bit.
    Fb,
    /// FreeBASIC with `-lang fblite`.
    #[cfg_attr(feature = "cli", value(name = "fblite"))]
    FbLite,
    /// FreeBASIC with `-lang deprecated`.
    #[cfg_attr(feature = "cli", value(name = "deprecated"))]
    FbDeprecated,
    /// BlitzMax 1.50.
    #[cfg_attr(feature = "cli", value(name = "blitzmax"))]
    BlitzMax,
}

impl std::fmt::Display for Dialect {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Gw => "gw",
            Self::Qb => "qb",
            Self::Fb => "fb",
            Self::FbLite => "fblite",
            Self::FbDeprecated => "deprecated",
            Self::BlitzMax => "blitzmax",
        })
    }
}
