//! One open file.

use std::path::PathBuf;

use super::Mode;
use super::direct::Direct;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};
use crate::devices::open_file::{END_MARK, Handle};
use crate::devices::output::{Device, UNLIMITED};

pub(super) enum Body {
    Reader(Handle),
    Writer(Handle),
    Direct(Direct),
    Console,
    Printer,
    Null,
}

/// BASIC counts records and bytes from 1.
pub(super) fn from_zero(position: i32) -> Fallible<u64> {
    u64::try_from(i64::from(position) - 1).map_err(|_| Code::BAD_RECORD_NUMBER)
}

pub(super) struct OpenFile {
    pub(super) path: PathBuf,
    pub(super) mode: Mode,
    pub(super) body: Body,
    pub(super) width: usize,
    pub(super) dialect: Dialect,
    used: usize,
    /// The text of the statement under way. A file's buffer has a lock, which is so taken only once.
    statement: Vec<u8>,
}

impl OpenFile {
    pub(super) fn new(path: PathBuf, mode: Mode, body: Body, dialect: Dialect) -> Self {
        Self { path, mode, body, width: UNLIMITED, dialect, used: 0, statement: Vec::new() }
    }

    pub(super) fn close(self) -> Fallible {
        if let Body::Writer(mut writer) = self.body {
            if self.dialect == Dialect::Gw && !writer.appends_unicode() {
                writer.end_text()?;
            }
            writer.flush()?;
        }
        Ok(())
    }

    /// The next byte of text, without taking it.
    #[inline]
    pub(super) fn peek(&mut self) -> Fallible<Option<u8>> {
        match &mut self.body {
            Body::Reader(reader) => Ok(reader.available()?.first().copied().filter(|&byte| byte != END_MARK)),
            Body::Direct(direct) => direct.peek(),
            Body::Null => Ok(None),
            Body::Writer(_) | Body::Console | Body::Printer => Err(Code::BAD_FILE_MODE),
        }
    }

    /// Takes the byte that `peek` gave.
    #[inline]
    pub(super) fn advance(&mut self) {
        match &mut self.body {
            Body::Reader(reader) => reader.consume(1),
            Body::Direct(direct) => direct.advance(),
            _ => {}
        }
    }

    pub(super) fn at_end(&mut self) -> Fallible<bool> {
        match &mut self.body {
            Body::Direct(direct) => direct.at_end(self.dialect),
            Body::Writer(_) if self.dialect != Dialect::Gw => Ok(true),
            _ => Ok(self.peek()?.is_none()),
        }
    }

    pub(super) fn length(&mut self) -> Fallible<u64> {
        match &mut self.body {
            Body::Reader(handle) | Body::Writer(handle) => handle.length(),
            Body::Direct(direct) => direct.length(),
            Body::Console | Body::Printer | Body::Null => Ok(0),
        }
    }

    /// How many records or bytes lie before the next one.
    pub(super) fn position(&mut self) -> Fallible<u64> {
        Ok(match &mut self.body {
            Body::Reader(handle) | Body::Writer(handle) => handle.position(),
            Body::Direct(direct) => direct.position,
            Body::Console | Body::Printer | Body::Null => 0,
        })
    }

    pub(super) fn seek(&mut self, position: i32) -> Fallible {
        let position = from_zero(position)?;
        match &mut self.body {
            Body::Reader(handle) | Body::Writer(handle) => handle.seek(position)?,
            Body::Direct(direct) => direct.seek(position)?,
            Body::Console | Body::Printer | Body::Null => {}
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Fallible {
        match &mut self.body {
            Body::Writer(_) => {
                self.statement.extend_from_slice(bytes);
                Ok(())
            }
            Body::Direct(direct) => direct.write_text(bytes),
            Body::Null => Ok(()),
            Body::Reader(_) | Body::Console | Body::Printer => Err(Code::BAD_FILE_MODE),
        }
    }
}

impl Device for OpenFile {
    fn put(&mut self, bytes: &[u8]) -> Fallible {
        self.write(bytes)?;
        self.used = match bytes.iter().rposition(|&byte| byte == b'\r') {
            Some(line_end) => self.shown_length(&bytes[line_end..]),
            None => self.used + self.shown_length(bytes),
        };
        // GW-BASIC counts columns in one byte, which shifts the zones of a long line.
        if self.dialect == Dialect::Gw {
            self.used %= 256;
        }
        Ok(())
    }

    fn end_line(&mut self) -> Fallible {
        self.used = 0;
        self.write(b"\r\n")
    }

    fn end_statement(&mut self) -> Fallible {
        let (Body::Writer(writer), [.., last]) = (&mut self.body, &self.statement[..]) else { return Ok(()) };
        let ends_line = *last == b'\n';
        let written = writer.write(&self.statement);
        self.statement.clear();
        written.and_then(|()| if ends_line { writer.end_line() } else { Ok(()) })
    }

    fn used(&self) -> usize {
        self.used
    }

    fn width(&self) -> usize {
        self.width
    }
}
