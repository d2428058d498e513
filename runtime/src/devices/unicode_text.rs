//! Text files that today's programs saved as UTF-8 or UTF-16, read as if DOS had saved them.
//!
//! ```text
//! 4B C3 B6 6C 6E     Köln, as 4B 94 6C 6E: `K├╢ln` is no word
//! DA C4 BF           left alone: it is not UTF-8
//! C4 BF              left alone: it is UTF-8 for `Ŀ`, but far likelier `─┐`
//! C3 A9              left alone: with no text around it, it may be MKI$(-22077)
//! 35 E2 82 AC        an error, since code page 437 has no `€`
//! ```
//!
//! UTF-8 is judged and decoded one *run* of bytes above 127 at a time, because a program may have
//! appended text in its own code page.

mod accents;
#[cfg(test)]
mod tests;
mod utf16;
mod utf8;

use std::fmt;
use std::io::{self, BufRead, BufReader, Read, Seek};

use crate::core::charset::Charset;

/// How much of a file is held in memory while its encoding is found.
const BLOCK_SIZE: u64 = 1 << 16;
const END_MARK: u8 = 0x1a;

/// The form of Unicode that a file is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16(utf16::Order),
}

impl Encoding {
    /// A program's `bytes`, as they are appended to such a file. They must not end inside a character.
    pub(crate) fn encode(self, bytes: &[u8], charset: Charset) -> Vec<u8> {
        match self {
            Self::Utf8 if charset.is_utf8() => bytes.into(),
            Self::Utf8 => charset.decode(bytes).into(),
            Self::Utf16(order) => {
                charset.decode(bytes).encode_utf16().flat_map(|unit| order.bytes(unit)).collect()
            }
        }
    }
}

/// Why a file cannot be read as text.
#[derive(Debug)]
pub(crate) enum Unreadable {
    Io(io::Error),
    /// The program's code page lacks a character. Lines count from 1.
    Character {
        line: usize,
        character: char,
    },
}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Io(ref error) => error.fmt(out),
            Self::Character { line, character } => write!(
                out,
                "line {line} has `{}` (U+{:04X}), which the program's code page lacks: \
                 replace it, or convert the program with `--encoding utf-8`",
                character.escape_debug(),
                u32::from(character)
            ),
        }
    }
}

/// The file's text in the program's character set, or `None` if it is to be read byte for byte.
/// The file is left at its start.
pub(crate) fn as_dos_text(
    file: &mut (impl Read + Seek),
    charset: Charset,
) -> Result<Option<Vec<u8>>, Unreadable> {
    let Some(encoding) = detect(file, charset)? else { return Ok(None) };
    let (bytes, mut text) = (read_all(file)?, Text { bytes: Vec::new(), charset });
    match encoding {
        Encoding::Utf8 => utf8::decode(&bytes, &mut text)?,
        Encoding::Utf16(order) => utf16::decode(&bytes, order, &mut text)?,
    }
    Ok(Some(text.bytes))
}

/// The encoding in which to append to the file, or `None` for the program's own bytes.
/// The file is left at its start.
pub(crate) fn encoding_of(file: &mut (impl Read + Seek), charset: Charset) -> io::Result<Option<Encoding>> {
    Ok(match detect(file, charset)? {
        // UTF-16 that has gone on in DOS's text can only be read if it stays in that.
        Some(Encoding::Utf16(order)) if !utf16::split(&read_all(file)?, order).1.is_empty() => None,
        encoding => encoding,
    })
}

fn read_all(file: &mut (impl Read + Seek)) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    file.rewind().map(|()| bytes)
}

fn detect(file: &mut (impl Read + Seek), charset: Charset) -> io::Result<Option<Encoding>> {
    file.rewind()?;
    let (mut reader, mut block) = (BufReader::new(&mut *file), Vec::new());
    read_block(&mut reader, &mut block)?;
    let encoding = if block.starts_with(utf8::MARK) {
        Some(Encoding::Utf8)
    } else if let Some(order) = utf16::order_of(&block, charset) {
        Some(Encoding::Utf16(order))
    } else if charset.is_utf8() {
        None
    } else {
        let mut evidence = utf8::Evidence::default();
        while !block.is_empty() && evidence.weigh(&block, charset) {
            read_block(&mut reader, &mut block)?;
        }
        evidence.shows_utf8().then_some(Encoding::Utf8)
    };
    file.rewind().map(|()| encoding)
}

/// Reads whole lines or, of a very long line, whole characters of UTF-8.
fn read_block(reader: &mut impl BufRead, block: &mut Vec<u8>) -> io::Result<()> {
    block.clear();
    reader.take(BLOCK_SIZE).read_to_end(block)?;
    reader.take(BLOCK_SIZE).read_until(b'\n', block)?;
    for _ in 0..3 {
        if let &[byte @ 0x80..=0xbf, ..] = reader.fill_buf()? {
            block.push(byte);
            reader.consume(1);
        }
    }
    Ok(())
}

/// Whether `code` is a control character that shows data, such as MKI$ makes, and not text.
fn is_binary(code: u8) -> bool {
    code < b' ' && !matches!(code, b'\t' | b'\n' | 0x0c | b'\r' | END_MARK | 0x1b)
}

fn byte_of(character: char, charset: Charset) -> Option<u8> {
    // These are other codes for the same two signs.
    let same = match character {
        '\u{2126}' => 'Ω',
        '\u{3bc}' => '\u{b5}',
        _ => character,
    };
    let find = |wanted| Some(charset.byte(wanted)).filter(|&byte| byte != b'?' || wanted == '?');
    find(character).or_else(|| find(same)).filter(|_| character != char::REPLACEMENT_CHARACTER)
}

/// A file's text so far, in the program's character set.
struct Text {
    bytes: Vec<u8>,
    charset: Charset,
}

impl Text {
    fn push(&mut self, character: char) -> Result<(), Unreadable> {
        if self.charset.is_utf8() {
            self.bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
            return Ok(());
        }
        let composed = self.bytes.last().and_then(|&last| accents::compose(last, character, self.charset));
        if composed.is_some() {
            self.bytes.pop();
        }
        let character = composed.unwrap_or(character);
        match byte_of(character, self.charset) {
            Some(byte) => self.bytes.push(byte),
            // A mark in the middle comes of joining two files.
            None if character == '\u{feff}' => {}
            None => return Err(Unreadable::Character { line: self.line(), character }),
        }
        Ok(())
    }

    fn line(&self) -> usize {
        let count = |end: &[u8]| self.bytes.windows(end.len()).filter(|bytes| *bytes == end).count();
        1 + count(b"\r") + count(b"\n") - count(b"\r\n")
    }
}
