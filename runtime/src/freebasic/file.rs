//! Open files.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use super::{FILE_IO, FILE_NOT_FOUND, ILLEGAL_CALL, NO_PRIVILEGES};
use crate::core::error::{Code, Fallible, FileError};
use crate::devices::open_file::{Directions, FileLock, Handle, Opening, Start};
use crate::program::Basic;

pub(super) const LAST_NUMBER: i64 = 255;
/// How long `Lock` waits before it tries again.
const LOCK_INTERVAL: Duration = Duration::from_micros(200);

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
    File(Box<File>),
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
    handle: Handle,
    pub(super) mode: Mode,
    pub(super) encoding: Encoding,
    pub(super) record_length: u64,
    pub(super) last_read: u64,
    /// The bytes printed on the current line.
    pub(super) column: usize,
}

fn failed(_: Code) -> Code {
    FILE_IO
}

/// FreeBASIC's code for `error`, unless that has something to say which no code can.
#[track_caller]
fn code_for(error: FileError, otherwise: Code) -> Code {
    match error {
        FileError { reason: Some(_), .. } => error.abort(),
        FileError { code: Code::PERMISSION_DENIED, .. } => NO_PRIVILEGES,
        _ => otherwise,
    }
}

/// The clauses of `Open`.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub mode: Mode,
    pub access: &'a str,
    pub lock: FileLock,
    pub encoding: Encoding,
}

impl Request<'_> {
    pub(super) fn start(self) -> Start {
        match (self.mode, self.access) {
            (Mode::Input, _) | (_, "read") => Start::Existing,
            (Mode::Output, _) | (Mode::Binary, "write") => Start::Emptied,
            (Mode::Append, _) => Start::Appended(None),
            _ => Start::Kept,
        }
    }
}

impl File {
    #[track_caller]
    pub(super) fn open(basic: &Basic<'_>, path: &Path, request: Request<'_>) -> Fallible<Self> {
        let (Request { mode, access, lock, encoding }, start) = (request, request.start());
        if start == Start::Emptied {
            basic.stop_before_destroying();
        }
        let uses = Directions {
            reads: !matches!(mode, Mode::Output | Mode::Append),
            writes: start != Start::Existing,
        };
        let is_text = encoding == Encoding::Bytes && !matches!(mode, Mode::Binary | Mode::Random);
        let open = |uses, start| basic.open_file(path, Opening { uses, start, lock, is_dos: false }, is_text);
        let opened = match open(uses, start) {
            _ if !uses.reads && !uses.writes => return Err(FILE_NOT_FOUND),
            Err(error)
                if start == Start::Kept && access.is_empty() && error.code != Code::PERMISSION_DENIED =>
            {
                open(Directions::READ, Start::Existing)
            }
            opened => opened,
        };
        let handle = match opened {
            Ok(handle) => handle,
            Err(error) => return Err(code_for(error, FILE_NOT_FOUND)),
        };
        let mut file = Self { handle, mode, encoding, record_length: 1, last_read: 0, column: 0 };
        let mark = encoding.mark();
        match mode {
            Mode::Input if file.read(mark.len())? != mark => return Err(FILE_IO),
            Mode::Output | Mode::Append if file.position() == 0 => file.write(&mark)?,
            _ => {}
        }
        Ok(file)
    }

    pub(super) fn position(&self) -> u64 {
        self.handle.position()
    }

    /// Ends the program if the file's text cannot be put in its code page.
    #[track_caller]
    pub(super) fn require_readable(&self) {
        if let Some(error) = self.handle.unreadable() {
            error.clone().abort()
        }
    }

    pub(super) fn flush(&mut self) -> Fallible {
        self.handle.flush().map_err(failed)
    }

    pub(super) fn seek(&mut self, position: u64) -> Fallible {
        self.handle.seek(position).map_err(failed)
    }

    pub(super) fn length(&mut self) -> Fallible<u64> {
        self.handle.length().map_err(failed)
    }

    pub(super) fn truncate(&mut self) -> Fallible {
        self.handle.truncate().map_err(failed)
    }

    /// As under fbc on Unix, it waits for another program's lock.
    #[track_caller]
    pub(super) fn lock(&mut self, basic: &Basic<'_>, range: Range<u64>) -> Fallible {
        loop {
            match self.handle.lock(range.clone()) {
                Ok(true) => return Ok(()),
                Ok(false) if self.handle.has_locked(&range) => return Err(FILE_IO),
                Ok(false) => basic.buffers.flush(),
                Err(error) => return Err(code_for(error, FILE_IO)),
            }
            basic.console.borrow().check_for_break();
            std::thread::sleep(LOCK_INTERVAL);
        }
    }

    pub(super) fn unlock(&mut self, range: Range<u64>) -> Fallible {
        self.handle.unlock(range).map_err(|_| FILE_IO)
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Fallible {
        if self.mode == Mode::Input { Err(ILLEGAL_CALL) } else { self.handle.write(bytes).map_err(failed) }
    }

    pub(super) fn write_text(&mut self, bytes: &[u8]) -> Fallible {
        self.column = bytes
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(self.column + bytes.len(), |at| bytes.len() - at - 1);
        if self.encoding == Encoding::Bytes {
            self.write(bytes)?;
        } else {
            let mut encoded = Vec::new();
            bytes.iter().for_each(|&byte| self.encoding.encode(byte.into(), &mut encoded));
            self.write(&encoded)?;
        }
        if self.column == 0 { self.end_line_or_record() } else { Ok(()) }
    }

    pub(super) fn end_line_or_record(&mut self) -> Fallible {
        self.handle.end_line().map_err(failed)
    }

    /// Up to `count` bytes.
    pub(super) fn read(&mut self, count: usize) -> Fallible<Vec<u8>> {
        self.handle.read(count).map_err(failed)
    }

    /// The first byte of the next character.
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.handle.available().ok()?.first().copied()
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
                self.handle.consume(1);
                first.into()
            }
        };
        Some(u8::try_from(code).unwrap_or(b'?'))
    }
}
