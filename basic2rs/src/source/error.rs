//! The error of the library's functions.

use std::fmt;

/// Why something could not be done. It displays as a message for a person.
///
/// ```
/// let error = basic2rs::list(b"MZ\x90\0", None).unwrap_err();
/// assert!(error.to_string().contains("executable"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// The message itself, since this is what `unwrap`, and `?` in `main`, show.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}
