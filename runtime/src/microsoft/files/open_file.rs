//! One open file.

use std::fs::{File, OpenOptions};
use std::io::{BufRead, BufReader, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::Mode;
use super::direct::Direct;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};
use crate::devices::output::{Device, UNLIMITED};

/// Ctrl-Z, which ends a DOS text file.
const END_MARK: u8 = 0x1a;
const BUFFER_SIZE: usize = 1 << 16;

pub(super) enum Body {
    Reader(BufReader<File>),
    Writer(BufWriter<File>),
    Direct(Direct),
    Console,
    Printer,
    Null,
}

impl Body {
    pub(super) fn null(mode: Mode, record_length: usize) -> Self {
        match mode {
            Mode::Random | Mode::Binary => {
                Self::Direct(Direct::new(None, (mode == Mode::Random).then_some(record_length)))
            }
            _ => Self::Null,
        }
    }

    pub(super) fn open(path: &Path, mode: Mode, record_length: usize) -> Fallible<Self> {
        if path.is_dir() {
            return Err(Code::PATH_ACCESS);
        }
        let open_to_change =
            || OpenOptions::new().read(true).write(true).create(true).truncate(false).open(path);
        Ok(match mode {
            Mode::Input => Self::Reader(BufReader::with_capacity(BUFFER_SIZE, File::open(path)?)),
            Mode::Output => Self::Writer(BufWriter::with_capacity(BUFFER_SIZE, File::create(path)?)),
            Mode::Append => {
                Self::Writer(BufWriter::with_capacity(BUFFER_SIZE, at_end_of_text(open_to_change()?)?))
            }
            Mode::Random | Mode::Binary => {
                // As in DOS, a file that cannot be written is opened to be read.
                let file = open_to_change().or_else(|error| match error.kind() {
                    ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                        File::open(path).or(Err(error))
                    }
                    _ => Err(error),
                })?;
                Self::Direct(Direct::new(Some(file), (mode == Mode::Random).then_some(record_length)))
            }
        })
    }
}

/// BASIC counts records and bytes from 1.
pub(super) fn from_zero(position: i32) -> Fallible<u64> {
    u64::try_from(i64::from(position) - 1).map_err(|_| Code::BAD_RECORD_NUMBER)
}

fn at_end_of_text(mut file: File) -> std::io::Result<File> {
    if let Ok(last) = file.seek(SeekFrom::End(-1)) {
        let mut byte = [0];
        file.read_exact(&mut byte)?;
        if byte == [END_MARK] {
            file.set_len(last)?;
            file.seek(SeekFrom::Start(last))?;
        }
    }
    Ok(file)
}

pub(super) struct OpenFile {
    pub(super) path: PathBuf,
    pub(super) mode: Mode,
    pub(super) body: Body,
    pub(super) width: usize,
    pub(super) dialect: Dialect,
    used: usize,
}

impl OpenFile {
    pub(super) fn new(path: PathBuf, mode: Mode, body: Body, dialect: Dialect) -> Self {
        Self { path, mode, body, width: UNLIMITED, dialect, used: 0 }
    }

    pub(super) fn close(self) -> Fallible {
        if let Body::Writer(mut writer) = self.body {
            if self.dialect == Dialect::Gw {
                writer.write_all(&[END_MARK])?;
            }
            writer.flush()?;
        }
        Ok(())
    }

    /// The next byte of text, without taking it.
    #[inline]
    pub(super) fn peek(&mut self) -> Fallible<Option<u8>> {
        match &mut self.body {
            Body::Reader(reader) => Ok(reader.fill_buf()?.first().copied().filter(|&byte| byte != END_MARK)),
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
        let file = match &mut self.body {
            Body::Reader(reader) => reader.get_ref(),
            Body::Writer(writer) => writer.flush().map(|()| writer.get_ref())?,
            Body::Direct(direct) => return direct.length(),
            Body::Console | Body::Printer | Body::Null => return Ok(0),
        };
        Ok(file.metadata()?.len())
    }

    /// How many records or bytes lie before the next one.
    pub(super) fn position(&mut self) -> Fallible<u64> {
        Ok(match &mut self.body {
            Body::Reader(reader) => reader.stream_position()?,
            Body::Writer(writer) => writer.stream_position()?,
            Body::Direct(direct) => direct.position,
            Body::Console | Body::Printer | Body::Null => 0,
        })
    }

    pub(super) fn seek(&mut self, position: i32) -> Fallible {
        let position = from_zero(position)?;
        match &mut self.body {
            Body::Reader(reader) => _ = reader.seek(SeekFrom::Start(position))?,
            Body::Writer(writer) => _ = writer.seek(SeekFrom::Start(position))?,
            Body::Direct(direct) => direct.seek(position)?,
            Body::Console | Body::Printer | Body::Null => {}
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Fallible {
        match &mut self.body {
            Body::Writer(writer) => Ok(writer.write_all(bytes)?),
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

    fn used(&self) -> usize {
        self.used
    }

    fn width(&self) -> usize {
        self.width
    }
}
