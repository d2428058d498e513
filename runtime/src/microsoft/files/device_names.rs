//! The names that stand for devices.
//!
//! BASIC's own end with a colon. DOS has its own in every folder and with any extension, so `SAVES\NUL` and
//! `NUL.TMP` are both the null device. Programs open the first to learn whether the folder exists.

use crate::core::error::Fallible;
use crate::devices::file_system::FileSystem;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::microsoft) enum DeviceName {
    Console,
    Null,
    Printer,
    Serial,
}

impl DeviceName {
    /// The device that `name` is, with no folder or extension. Options may follow a colon.
    pub fn exact(name: &[u8]) -> Option<Self> {
        match &name.trim_ascii().to_ascii_uppercase()[..] {
            b"SCRN:" | b"CONS:" | b"KYBD:" | b"CON" | b"CON:" => Some(Self::Console),
            b"NUL" | b"NUL:" => Some(Self::Null),
            b"PRN" | b"PRN:" => Some(Self::Printer),
            [b'L', b'P', b'T', b'1'..=b'3'] | [b'L', b'P', b'T', b'1'..=b'3', b':', ..] => {
                Some(Self::Printer)
            }
            [b'C', b'O', b'M', b'1'..=b'4', b':', ..] => Some(Self::Serial),
            _ => None,
        }
    }

    /// The device that `name` leads to. Other systems can have a file of such a name, and one that exists comes first.
    pub fn find(name: &[u8], file_system: &FileSystem) -> Fallible<Option<Self>> {
        if let Some(device) = Self::exact(name) {
            return Ok(Some(device));
        }
        let path = name.trim_ascii().to_ascii_uppercase();
        let path = if let [_, b':', rest @ ..] = &path[..] { rest } else { &path };
        let start = path.iter().rposition(|byte| b"\\/".contains(byte)).map_or(0, |slash| slash + 1);
        let (folder, file) = path.split_at(start);
        let device = match file.split(|&byte| byte == b'.').next().unwrap_or_default() {
            b"AUX" | [b'C', b'O', b'M', b'1'..=b'4'] => Some(Self::Serial),
            stem => Self::exact(stem),
        };
        // The folder `\DEV` need not exist.
        let is_file = device.is_some() && folder != b"\\DEV\\" && file_system.file(name)?.is_file();
        Ok(device.filter(|_| !is_file))
    }
}
