//! What the user should know about how a file was read.

use super::Encoding;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Notice {
    /// The file is not Unicode, and the caller named no encoding.
    AssumedEncoding(Encoding),
    /// Some bytes mean nothing in the encoding that the caller named.
    NotACharacter(Encoding),
    /// The file is UTF-8 but for these.
    StrayBytes { count: usize, read_as: Encoding },
}
