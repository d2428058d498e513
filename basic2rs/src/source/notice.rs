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
    /// The file was in a DOS code page, and was read as Latin-1 before it was saved as Unicode.
    Mojibake { code_page: Encoding, is_mended: bool },
}
