//! The computers that GW-BASIC programs run on.

/// The computer that a `gw` program runs on.
///
/// ```
/// use basic2rs::{Computer, Options};
///
/// let options = Options::new().computer(Computer::Tandy);
/// assert_eq!(Computer::Pcjr.to_string(), "pcjr");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Computer {
    /// A PC with a VGA.
    Pc,
    /// The IBM PCjr: SCREEN 3 to 6, and three voices after SOUND ON.
    Pcjr,
    /// The Tandy 1000: SCREEN 3 to 6, and three voices.
    Tandy,
}

impl Computer {
    /// What a sentence calls it.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Pc => "PC",
            Self::Pcjr => "PCjr",
            Self::Tandy => "Tandy 1000",
        }
    }
}

impl std::fmt::Display for Computer {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Pc => "pc",
            Self::Pcjr => "pcjr",
            Self::Tandy => "tandy",
        })
    }
}
