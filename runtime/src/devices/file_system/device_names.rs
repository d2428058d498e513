//! The names that stand for devices.
//!
//! BASIC's own end with a colon. DOS has its own in every folder and with any extension, so `SAVES\NUL` and
//! `NUL.TMP` are both the null device. Programs open the first to learn whether the folder exists.

/// The host's own.
pub(crate) const NULL_DEVICE: &str = if cfg!(windows) { "NUL" } else { "/dev/null" };

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DeviceName {
    Console,
    Null,
    Printer,
    Serial,
}

impl DeviceName {
    /// One of DOS's own, in capitals.
    fn of_dos(stem: &[u8]) -> Option<Self> {
        match stem {
            b"CON" => Some(Self::Console),
            b"NUL" => Some(Self::Null),
            b"PRN" | [b'L', b'P', b'T', b'1'..=b'3'] => Some(Self::Printer),
            b"AUX" | b"CLOCK$" | [b'C', b'O', b'M', b'1'..=b'4'] => Some(Self::Serial),
            _ => None,
        }
    }

    /// The device that `name` is, with no folder or extension. Options may follow a colon.
    pub fn exact(name: &[u8]) -> Option<Self> {
        match &name.trim_ascii().to_ascii_uppercase()[..] {
            b"SCRN:" | b"CONS:" | b"KYBD:" => Some(Self::Console),
            name @ ([b'L', b'P', b'T', _, b':', ..] | [b'C', b'O', b'M', _, b':', ..]) => {
                Self::of_dos(&name[..4])
            }
            name => Self::of_dos(name.strip_suffix(b":").unwrap_or(name)),
        }
    }

    /// The device that the last part of a path is.
    pub(super) fn in_folder(file: &[u8]) -> Option<Self> {
        let stem = file.split(|byte| b".:".contains(byte)).next().unwrap_or_default();
        Self::of_dos(&stem.trim_ascii_end().to_ascii_uppercase())
    }
}
