//! A program's way to the file system, for every dialect.

use std::cell::RefMut;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Basic;
use crate::core::error::{Code, FileError, FileResult};
use crate::devices::file_system::FileSystem;
use crate::devices::open_file::{Handle, Opening, Start};
use crate::values::text::Str;

impl Basic<'_> {
    pub(crate) fn file_system(&self) -> RefMut<'_, FileSystem> {
        let new = || {
            if self.folders.is_sandboxed() {
                // The clock runs a command of the system's, which the program must have no chance to supply.
                self.clock.now();
            }
            FileSystem::new(&self.folders, self.dialect(), self.program.drives, Rc::clone(&self.aliases))
                .into()
        };
        self.file_system.get_or_init(new).borrow_mut()
    }

    /// Opens a file of text. One that is UTF-8 or UTF-16 is read and extended as that, unless this run wrote it.
    pub(crate) fn open_text(&self, path: &Path, mut opening: Opening) -> FileResult<Handle> {
        let charset = Some(self.program.charset).filter(|_| !self.file_system().is_own_text(path));
        if let Start::Appended(text) = &mut opening.start {
            *text = charset;
        }
        let mut handle = opening.open(path, &self.buffers)?;
        match charset {
            Some(charset) if !opening.uses.writes => handle.decode(path, charset)?,
            Some(_) if handle.position() == 0 => self.file_system().note_own_text(path),
            _ => {}
        }
        Ok(handle)
    }

    /// Fails in a sandbox, for what reaches beyond the program's files: commands and the environment.
    pub(crate) fn require_unconfined(&self, feature: &str) -> FileResult {
        let reason = || format!("the sandbox does not allow {feature}");
        if self.folders.is_sandboxed() {
            Err(FileError::explained(Code::PERMISSION_DENIED, reason()))
        } else {
            Ok(())
        }
    }

    pub(crate) fn printer_path(&self) -> FileResult<PathBuf> {
        self.printer_path.clone().map_or_else(|| self.file_system().printer(), Ok)
    }

    /// As [`encode`](Self::encode), for text from outside that may come back as a file's name.
    pub(crate) fn encode_name(&self, text: &str) -> Str {
        self.aliases.encode(text).into()
    }
}
