//! The library call that shows a file as text.

use crate::source::{Encoding, Error, Sources};

/// The text of a BASIC file in any format that [`translate`](crate::translate) reads, as LIST shows it.
///
/// ```
/// let tokenized = b"\xff\x01\x01\x0a\x00\x91 \x13\x00\x00\x00";
/// assert_eq!(basic2rs::list(tokenized, None)?, "10 PRINT 2\n");
/// # Ok::<(), basic2rs::Error>(())
/// ```
pub fn list(bytes: &[u8], encoding: Option<Encoding>) -> Result<String, Error> {
    let mut sources = Sources::new(encoding);
    sources.add("", bytes).1.map_err(Error::new)?;
    Ok(sources.files[0].joined_text().replace('\r', "\" + CHR$(13) + \""))
}
