//! Adding to the end of a file that other programs may be adding to as well.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use super::{END_MARK, locks};
use crate::core::charset::Charset;
use crate::devices::unicode_text::{Encoding, encoding_of};

/// How much of a file shows whether it is UTF-16, or has a mark.
const HEAD_SIZE: u64 = 4096;
/// The unit in which CP/M and DOS 1 wrote text.
const BLOCK_SIZE: u64 = 128;

/// The form of Unicode that appended text must keep to.
pub(super) struct Appending {
    /// `None` once the encoding is known. The rest of a file is read only when text beyond ASCII makes it matter.
    undecided: Option<Charset>,
    encoding: Option<(Encoding, Charset)>,
}

impl Appending {
    pub fn new(file: &File, charset: Option<Charset>) -> Self {
        let (mut appending, mut head) = (Self { undecided: charset, encoding: None }, Vec::new());
        _ = file.take(HEAD_SIZE).read_to_end(&mut head);
        let is_unicode = |charset| matches!(encoding_of(&mut io::Cursor::new(&head), charset), Ok(Some(_)));
        if head.is_empty() {
            appending.undecided = None;
        } else if charset.is_some_and(is_unicode) {
            appending.decide(file);
        }
        appending
    }

    fn decide(&mut self, mut file: &File) {
        if let Some(charset) = self.undecided.take() {
            self.encoding = encoding_of(&mut file, charset).ok().flatten().zip(Some(charset));
        }
    }

    pub fn is_unicode(&self) -> bool {
        self.encoding.is_some()
    }

    pub fn is_wide(&self) -> bool {
        matches!(self.encoding, Some((Encoding::Utf16(_), _)))
    }

    pub fn encode<'a>(&mut self, file: &File, bytes: &'a [u8]) -> Cow<'a, [u8]> {
        if self.undecided.is_some() && !bytes.is_ascii() {
            self.decide(file);
        }
        self.encoding.map_or(bytes.into(), |(encoding, charset)| encoding.encode(bytes, charset).into())
    }
}

/// A file that the system writes at its end, wherever that has got to.
pub(super) struct Appender {
    file: File,
    /// Whether the file is DOS's text, in which nothing after a Ctrl-Z can be read.
    drops_end_mark: bool,
    /// The file's length after the last write. While that holds, a final Ctrl-Z is this program's own data.
    own_end: Option<u64>,
}

impl Appender {
    pub fn new(file: File, drops_end_mark: bool) -> io::Result<Self> {
        let mut appender = Self { file, drops_end_mark, own_end: None };
        appender.write(&[]).map(|_| appender)
    }
}

/// Early versions of BASIC, and editors from CP/M, filled a file's last block with the mark.
fn drop_end_marks(mut file: &File, own_end: Option<u64>) -> io::Result<()> {
    let (end, mut tail) = (file.seek(SeekFrom::End(0))?, Vec::new());
    if own_end == Some(end) {
        return Ok(());
    }
    // The file may be one that cannot be read.
    _ = file.seek(SeekFrom::Start(end.saturating_sub(BLOCK_SIZE))).and_then(|_| file.read_to_end(&mut tail));
    match tail.iter().rev().take_while(|&&byte| byte == END_MARK).count() {
        0 => Ok(()),
        count => file.set_len(end.saturating_sub(count as u64)),
    }
}

impl Write for Appender {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut file = &self.file;
        locks::while_appending(file, || {
            if self.drops_end_mark {
                drop_end_marks(file, self.own_end)?;
            }
            file.seek(SeekFrom::End(0))?;
            let written = file.write(bytes)?;
            self.own_end = file.stream_position().ok().filter(|_| written > 0);
            Ok(written)
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
