//! Opening a file, without harm to what another program has open.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Seek};
use std::path::Path;
use std::sync::Arc;

use super::append::Appender;
use super::locks::{self, Directions, FileLock, Locks};
use super::{Appending, Handle};
use crate::core::charset::Charset;
use crate::core::error::{Code, FileResult};
use crate::devices::write_buffer::WriteBuffers;

/// What becomes of a file when it is opened.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    /// It must exist.
    Existing,
    /// It is made if need be, as in the cases below.
    Kept,
    Emptied,
    /// All that is written goes to its end. Text keeps the form of Unicode that the file is in, if it is in this.
    Appended(Option<Charset>),
}

#[derive(Clone, Copy)]
pub(crate) struct Opening {
    pub uses: Directions,
    pub start: Start,
    pub lock: FileLock,
    /// Whether DOS's rules hold: a lock also stops GET and PUT, and Ctrl-Z ends text.
    pub is_dos: bool,
}

/// Fails if another program is writing to the file, or has locked it.
pub(crate) fn require_unused(path: &Path) -> FileResult {
    let is_used = path.is_file() && File::open(path).is_ok_and(|file| locks::is_written_elsewhere(&file));
    if is_used { Err(Code::PERMISSION_DENIED.into()) } else { Ok(()) }
}

impl Opening {
    pub const PRINTER: Self =
        Self { uses: Directions::WRITE, start: Start::Appended(None), lock: FileLock::Default, is_dos: true };

    fn open_file(self, path: &Path, appends: bool) -> io::Result<File> {
        let mut options = OpenOptions::new();
        options.write(self.uses.writes).append(appends).create(self.start != Start::Existing);
        locks::set_share_mode(&mut options, self.lock.denies());
        // A shared lock needs a file that can be read. A pipe must not be given a reader, though.
        let is_regular = !self.uses.reads && path.metadata().map_or(true, |about| about.is_file());
        match options.read(self.uses.reads || is_regular).open(path) {
            Err(error) if is_regular && error.kind() == ErrorKind::PermissionDenied => {
                options.read(false).open(path)
            }
            opened => opened,
        }
    }

    pub fn open(self, path: &Path, buffers: &WriteBuffers) -> FileResult<Handle> {
        if path.is_dir() {
            return Err(Code::PATH_ACCESS.into());
        }
        if path.exists() && !path.is_file() {
            // Opening a pipe waits for its other end.
            buffers.flush();
        }
        let file = Arc::new(self.open_file(path, false).map_err(|error| match error.kind() {
            // It is not in use, and its records can still be read.
            ErrorKind::ReadOnlyFilesystem if self.start == Start::Kept && path.exists() => Code::PATH_ACCESS,
            _ => error.into(),
        })?);
        let is_regular = file.metadata()?.is_file();
        let locks = is_regular.then(|| Locks::claim(&file, self.uses, self.lock.denies())).transpose()?;
        let mut handle = Handle::new(file, self, locks, buffers);
        match self.start {
            Start::Emptied if is_regular => {
                if self.is_dos && self.lock == FileLock::Default && locks::is_written_elsewhere(&handle.file)
                {
                    return Err(Code::PERMISSION_DENIED.into());
                }
                handle.require_unlocked(locks::WHOLE_FILE)?;
                handle.file.set_len(0)?;
            }
            Start::Appended(charset) if is_regular => {
                let appending = Appending::new(&handle.file, charset);
                let drops_end_mark = self.is_dos && !appending.is_wide();
                // On Windows, a second opening would clash with the first one's locks.
                let file = match cfg!(windows) {
                    true => handle.file.try_clone()?,
                    false => self.open_file(path, true)?,
                };
                handle.unwritten = Some(buffers.add(Appender::new(file, drops_end_mark)?));
                handle.position = (&*handle.file).seek(io::SeekFrom::End(0))?;
                handle.appending = Some(appending);
            }
            _ => {}
        }
        Ok(handle)
    }
}
