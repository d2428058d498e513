//! An open file, for every dialect: buffered both ways, and shared safely with other programs.

mod append;
mod locks;
mod opening;
mod own_files;

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;
#[cfg(unix)]
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::sync::Arc;

use super::unicode_text::{Unreadable, as_dos_text};
use super::write_buffer::{WriteBuffer, WriteBuffers};
use crate::core::charset::Charset;
use crate::core::error::{Code, Fallible, FileError, FileResult};
use append::Appending;
use locks::Locks;
pub(crate) use locks::{Directions, WHOLE_FILE};
pub use locks::{FileAccess, FileLock};
pub(crate) use opening::{Opening, Start, require_unused};
pub(crate) use own_files::OwnFiles;
use own_files::Ownership;

/// Ctrl-Z, which ends a DOS text file.
pub(crate) const END_MARK: u8 = 0x1a;
/// Reading ahead starts small after a seek, and doubles.
const READ_AHEAD: Range<usize> = 1 << 10..1 << 16;

/// The system's position in the file is `position`, plus what is read ahead or minus what is unwritten.
pub(crate) struct Handle {
    /// `None` if the file may not be written. It comes first, so that it is written before the rest is dropped.
    unwritten: Option<WriteBuffer>,
    ownership: Option<Ownership>,
    /// `None` for a pipe or a device.
    locks: Option<Locks>,
    file: Arc<File>,
    opening: Opening,
    buffers: WriteBuffers,
    position: u64,
    ahead: Vec<u8>,
    /// How many bytes of `ahead` have been read.
    taken: usize,
    /// Whether `ahead` is the whole text, decoded from Unicode.
    is_decoded: bool,
    /// Why the text cannot be decoded. Opening such a file is no error, since programs do that to see if it exists.
    unreadable: Option<FileError>,
    is_writing: bool,
    appending: Option<Appending>,
}

impl Handle {
    fn new(file: Arc<File>, opening: Opening, locks: Option<Locks>, buffers: &WriteBuffers) -> Self {
        Self {
            unwritten: opening.uses.writes.then(|| buffers.add(Arc::clone(&file))),
            ownership: None,
            locks,
            file,
            opening,
            buffers: buffers.clone(),
            position: 0,
            ahead: Vec::new(),
            taken: 0,
            is_decoded: false,
            unreadable: None,
            is_writing: false,
            appending: None,
        }
    }

    /// Has a file that is UTF-8 or UTF-16 read as text in `charset`. Nothing must have been read yet.
    pub fn decode(&mut self, path: &Path, charset: Charset) -> FileResult {
        if self.locks.is_none() {
            return Ok(());
        }
        match as_dos_text(&mut &*self.file, charset) {
            Ok(None) => {}
            Ok(Some(text)) => {
                self.require_unlocked(WHOLE_FILE)?;
                (self.ahead, self.is_decoded) = (text, true);
            }
            Err(Unreadable::Io(error)) => return Err(error.into()),
            Err(reason) => {
                let reason = format!("{} is Unicode text, and {reason}", path.display());
                self.unreadable = Some(FileError::fatal(Code::DEVICE_IO, reason));
            }
        }
        Ok(())
    }

    /// What a statement that reads text must fail with.
    #[inline]
    pub fn unreadable(&self) -> Option<&FileError> {
        self.unreadable.as_ref()
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn uses(&self) -> Directions {
        self.opening.uses
    }

    /// Whether text is being added to a file that is Unicode.
    pub fn appends_unicode(&self) -> bool {
        self.appending.as_ref().is_some_and(Appending::is_unicode)
    }

    fn require_unlocked(&self, range: Range<u64>) -> Fallible {
        let locks = self.locks.as_ref().filter(|_| self.opening.is_dos);
        if locks.is_some_and(|locks| locks.is_locked_elsewhere(range)) {
            Err(Code::PERMISSION_DENIED)
        } else {
            Ok(())
        }
    }

    pub fn flush(&mut self) -> Fallible {
        if let Some(unwritten) = self.unwritten.as_ref().filter(|_| self.is_writing) {
            unwritten.flush()?;
        }
        self.is_writing = false;
        Ok(())
    }

    fn forget_read_ahead(&mut self) -> io::Result<()> {
        if !self.is_decoded && self.taken < self.ahead.len() {
            self.file.seek(SeekFrom::Start(self.position))?;
            self.taken = self.ahead.len();
        }
        Ok(())
    }

    #[cold]
    fn read_ahead(&mut self) -> Fallible {
        if !self.opening.uses.reads {
            return Err(Code::PATH_ACCESS);
        }
        if self.is_decoded {
            return Ok(());
        }
        self.flush()?;
        self.require_unlocked(self.position..self.position + 1)?;
        if self.locks.is_none() {
            // A pipe may keep the program waiting.
            self.buffers.flush();
        }
        self.ahead.resize((2 * self.ahead.len()).clamp(READ_AHEAD.start, READ_AHEAD.end), 0);
        let count = retrying(|| self.file.read(&mut self.ahead));
        self.ahead.truncate(*count.as_ref().unwrap_or(&0));
        self.taken = 0;
        Ok(count.map(drop)?)
    }

    /// The next bytes, without taking them. There are none only at the end.
    #[inline]
    pub fn available(&mut self) -> Fallible<&[u8]> {
        if self.taken >= self.ahead.len() {
            self.read_ahead()?;
        }
        Ok(self.ahead.get(self.taken..).unwrap_or_default())
    }

    /// Takes bytes that `available` gave.
    #[inline]
    pub fn consume(&mut self, count: usize) {
        self.taken += count;
        self.position += count as u64;
    }

    /// Up to `count` bytes.
    pub fn read(&mut self, count: usize) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::with_capacity(count.min(READ_AHEAD.end));
        while bytes.len() < count {
            let available = self.available()?;
            let part = available.len().min(count - bytes.len());
            if part == 0 {
                break;
            }
            bytes.extend_from_slice(&available[..part]);
            self.consume(part);
        }
        Ok(bytes)
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Fallible {
        if !self.is_writing {
            self.forget_read_ahead()?;
            self.require_unlocked(self.position..self.position + 1)?;
        }
        let unwritten = self.unwritten.as_ref().ok_or(Code::PATH_ACCESS)?;
        let bytes =
            self.appending.as_mut().map_or(bytes.into(), |appending| appending.encode(&self.file, bytes));
        unwritten.write(&bytes)?;
        (self.is_writing, self.position) = (true, self.position + bytes.len() as u64);
        Ok(())
    }

    /// Writes at once, for a statement that must say whether it succeeded.
    pub fn write_through(&mut self, bytes: &[u8]) -> Fallible {
        if self.appending.is_some() {
            return self.write(bytes).and_then(|()| self.flush());
        }
        self.forget_read_ahead()?;
        self.file.write_all(bytes)?;
        self.position += bytes.len() as u64;
        Ok(())
    }

    /// Writes Ctrl-Z. Another program's lock does not stop that, since a file must close.
    pub fn end_text(&mut self) -> Fallible {
        self.is_writing = true;
        self.write(&[END_MARK])
    }

    /// Called after a whole line or record. A file that is opened for sharing holds none back.
    #[inline]
    pub fn end_line(&mut self) -> Fallible {
        if matches!(self.opening.lock, FileLock::Default | FileLock::ReadWrite) {
            Ok(())
        } else {
            self.flush()
        }
    }

    pub fn seek(&mut self, position: u64) -> Fallible {
        if self.is_decoded {
            (self.position, self.taken) = (position, usize::try_from(position).unwrap_or(usize::MAX));
        } else if position != self.position {
            self.flush()?;
            // DOS then writes there. C goes on adding to the end.
            if self.opening.is_dos && self.appending.take().is_some() {
                self.unwritten = Some(self.buffers.add(Arc::clone(&self.file)));
            }
            self.position = self.file.seek(SeekFrom::Start(position))?;
            self.ahead.clear();
            self.taken = 0;
        }
        Ok(())
    }

    pub fn length(&mut self) -> Fallible<u64> {
        self.flush()?;
        Ok(if self.is_decoded { self.ahead.len() as u64 } else { self.file.metadata()?.len() })
    }

    /// Ends the file at the position.
    pub fn truncate(&mut self) -> Fallible {
        self.flush()?;
        self.forget_read_ahead()?;
        Ok(self.file.set_len(self.position)?)
    }

    /// Up to `count` bytes at `offset`, as they are now. A file uses either this and `write_at`, or the buffers.
    pub fn read_at(&mut self, offset: u64, count: usize) -> Fallible<Vec<u8>> {
        if !self.opening.uses.reads {
            return Err(Code::PATH_ACCESS);
        }
        self.require_unlocked(offset..offset + count as u64)?;
        let (mut bytes, mut filled) = (vec![0; count], 0);
        while filled < count {
            match retrying(|| self.file.read_at(&mut bytes[filled..], offset + filled as u64))? {
                0 => break,
                read => filled += read,
            }
        }
        bytes.truncate(filled);
        Ok(bytes)
    }

    /// Writes at once.
    pub fn write_at(&mut self, offset: u64, bytes: &[u8]) -> Fallible {
        if !self.opening.uses.writes {
            return Err(Code::PATH_ACCESS);
        }
        self.require_unlocked(offset..offset + bytes.len() as u64)?;
        Ok(self.file.write_all_at(bytes, offset)?)
    }

    /// Gives false if some of `range` is locked already. What is read afterwards is up to date.
    pub fn lock(&mut self, range: Range<u64>) -> FileResult<bool> {
        self.flush()?;
        let Some(locks) = &mut self.locks else { return Ok(true) };
        let is_taken = locks.lock(range)?;
        self.forget_read_ahead()?;
        Ok(is_taken)
    }

    /// Whether this very opening has locked some of `range`.
    pub fn has_locked(&self, range: &Range<u64>) -> bool {
        self.locks.as_ref().is_some_and(|locks| locks.overlaps(range))
    }

    pub fn unlock(&mut self, range: Range<u64>) -> FileResult {
        self.flush()?;
        self.locks.as_mut().map_or(Ok(()), |locks| locks.unlock(range))
    }
}

fn retrying<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Unix has one call for what is two elsewhere.
#[cfg(not(unix))]
trait FileExt {
    fn read_at(&self, bytes: &mut [u8], offset: u64) -> io::Result<usize>;
    fn write_all_at(&self, bytes: &[u8], offset: u64) -> io::Result<()>;
}

#[cfg(not(unix))]
impl FileExt for File {
    fn read_at(mut self: &Self, bytes: &mut [u8], offset: u64) -> io::Result<usize> {
        self.seek(SeekFrom::Start(offset)).and_then(|_| self.read(bytes))
    }

    fn write_all_at(mut self: &Self, bytes: &[u8], offset: u64) -> io::Result<()> {
        self.seek(SeekFrom::Start(offset)).and_then(|_| self.write_all(bytes))
    }
}
