//! Open files.

use std::collections::BTreeMap;
use std::fs::OpenOptions;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use super::{FILE_IO, FILE_NOT_FOUND, ILLEGAL_CALL};
use crate::core::error::{Code, Fallible};

pub(super) const LAST_NUMBER: i64 = 255;
const BUFFER_SIZE: usize = 1 << 14;

/// What a file is opened `For`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Reading text.
    Input = 1,
    /// Writing text in place of what was there.
    Output = 2,
    /// Records of one length.
    Random = 4,
    /// Writing text after what is there.
    Append = 8,
    /// Bytes at any position.
    Binary = 32,
}

/// How the text of a file is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Bytes,
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub(super) fn named(name: &[u8]) -> Self {
        match &name.to_ascii_lowercase()[..] {
            b"utf8" | b"utf-8" => Self::Utf8,
            b"utf16" | b"utf-16" => Self::Utf16,
            b"utf32" | b"utf-32" => Self::Utf32,
            _ => Self::Bytes,
        }
    }

    fn encode(self, character: char, out: &mut Vec<u8>) {
        match self {
            Self::Bytes => out.extend(u8::try_from(character)),
            Self::Utf8 => out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Self::Utf16 => {
                out.extend(character.encode_utf16(&mut [0; 2]).iter().flat_map(|unit| unit.to_le_bytes()))
            }
            Self::Utf32 => out.extend(u32::from(character).to_le_bytes()),
        }
    }

    fn mark(self) -> Vec<u8> {
        let mut mark = Vec::new();
        self.encode('\u{feff}', &mut mark);
        mark
    }
}

/// What a file number leads to.
pub(super) enum Device {
    Console,
    StandardError,
    File(File),
}

#[derive(Default)]
pub(super) struct Table(pub(super) BTreeMap<i64, Device>);

impl Table {
    pub(super) fn close(&mut self, number: i64) -> Fallible {
        match self.0.remove(&number).ok_or(ILLEGAL_CALL)? {
            Device::File(mut file) => file.flush(),
            _ => Ok(()),
        }
    }

    pub(super) fn close_all(&mut self) -> Fallible {
        let numbers: Vec<i64> = self.0.keys().copied().collect();
        numbers.into_iter().map(|number| self.close(number)).fold(Ok(()), Result::and)
    }
}

pub(super) struct File {
    reader: BufReader<std::fs::File>,
    /// Bytes that are yet to be written, just before `position`.
    pending: Vec<u8>,
    pub(super) position: u64,
    pub(super) mode: Mode,
    pub(super) encoding: Encoding,
    pub(super) record_length: u64,
    pub(super) last_read: u64,
    /// The bytes printed on the current line.
    pub(super) column: usize,
}

fn failed(_: io::Error) -> Code {
    FILE_IO
}

impl File {
    pub(super) fn open(path: &Path, mode: Mode, access: &[u8], encoding: Encoding) -> Fallible<Self> {
        let writes = mode != Mode::Input && access != b"read";
        let truncates = mode == Mode::Output || mode == Mode::Binary && access == b"write";
        let mut options = OpenOptions::new();
        options
            .read(!matches!(mode, Mode::Output | Mode::Append))
            .write(writes)
            .create(writes)
            .truncate(truncates);
        let opened = match options.open(path) {
            Err(_) if matches!(mode, Mode::Binary | Mode::Random) && access.is_empty() => {
                std::fs::File::open(path)
            }
            opened => opened,
        };
        let reader = BufReader::new(opened.ok().filter(|_| !path.is_dir()).ok_or(FILE_NOT_FOUND)?);
        let mut file = Self {
            reader,
            pending: Vec::new(),
            position: 0,
            mode,
            encoding,
            record_length: 1,
            last_read: 0,
            column: 0,
        };
        let (mark, length) = (encoding.mark(), file.length()?);
        match mode {
            Mode::Input if file.read(mark.len())? != mark => return Err(FILE_IO),
            Mode::Append if length > 0 => file.seek(length)?,
            Mode::Output | Mode::Append => file.write(&mark)?,
            _ => {}
        }
        Ok(file)
    }

    pub(super) fn flush(&mut self) -> Fallible {
        if self.pending.is_empty() {
            return Ok(());
        }
        let start = self.position - self.pending.len() as u64;
        // A pipe cannot seek, and has no need to.
        _ = self.reader.seek(SeekFrom::Start(start));
        self.reader.get_mut().write_all(&std::mem::take(&mut self.pending)).map_err(failed)
    }

    pub(super) fn seek(&mut self, position: u64) -> Fallible {
        if position != self.position {
            self.flush()?;
            self.position = self.reader.seek(SeekFrom::Start(position)).map_err(failed)?;
        }
        Ok(())
    }

    pub(super) fn length(&mut self) -> Fallible<u64> {
        self.flush()?;
        Ok(self.reader.get_ref().metadata().map_err(failed)?.len())
    }

    pub(super) fn truncate(&mut self) -> Fallible {
        self.flush()?;
        self.reader.get_ref().set_len(self.position).map_err(failed)
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Fallible {
        if self.mode == Mode::Input {
            return Err(ILLEGAL_CALL);
        }
        self.pending.extend(bytes);
        self.position += bytes.len() as u64;
        if self.pending.len() >= BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    pub(super) fn write_text(&mut self, bytes: &[u8]) -> Fallible {
        self.column = bytes
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(self.column + bytes.len(), |at| bytes.len() - at - 1);
        let mut encoded = Vec::new();
        bytes.iter().for_each(|&byte| self.encoding.encode(byte.into(), &mut encoded));
        self.write(&encoded)
    }

    /// Up to `count` bytes.
    pub(super) fn read(&mut self, count: usize) -> Fallible<Vec<u8>> {
        self.flush()?;
        let mut bytes = Vec::new();
        (&mut self.reader).take(count as u64).read_to_end(&mut bytes).map_err(failed)?;
        self.position += bytes.len() as u64;
        Ok(bytes)
    }

    /// The first byte of the next character.
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.flush().ok()?;
        self.reader.fill_buf().ok()?.first().copied()
    }

    /// The next character. One that a byte cannot hold is a question mark.
    pub(super) fn next(&mut self) -> Option<u8> {
        let first = self.peek()?;
        let code = match self.encoding {
            Encoding::Utf8 if !first.is_ascii() => {
                let bytes = self.read(first.leading_ones() as usize).ok()?;
                String::from_utf8_lossy(&bytes).chars().next()?.into()
            }
            Encoding::Utf16 | Encoding::Utf32 => {
                let bytes = self.read(self.encoding.mark().len()).ok()?;
                bytes.iter().rfold(0, |code, &byte| code << 8 | u32::from(byte))
            }
            _ => {
                self.reader.consume(1);
                self.position += 1;
                first.into()
            }
        };
        Some(u8::try_from(code).unwrap_or(b'?'))
    }
}
