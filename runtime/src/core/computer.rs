//! The computer that a program runs on.

/// The PCjr and the Tandy 1000 share their video modes and sound chip, and differ from each other in little.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Computer {
    /// With a VGA and one voice.
    Pc,
    Pcjr,
    Tandy,
}

impl Computer {
    pub fn is_pc(self) -> bool {
        self == Self::Pc
    }
}
