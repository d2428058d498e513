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
            FileSystem::new(
                &self.folders,
                self.dialect(),
                self.program.drives,
                Rc::clone(&self.aliases),
                self.tape.clone(),
            )
            .into()
        };
        self.file_system.get_or_init(new).borrow_mut()
    }

    /// Opens a file. Text that is UTF-8 or UTF-16 is read and extended as that, unless this run wrote it.
    pub(crate) fn open_file(&self, path: &Path, mut opening: Opening, is_text: bool) -> FileResult<Handle> {
        let own_version = self.own_files.find(path);
        let charset = Some(self.program.charset).filter(|_| is_text && own_version.is_none());
        if let Start::Appended(text) = &mut opening.start {
            *text = charset;
        }
        let mut handle = opening.open(path, &self.buffers)?;
        if opening.uses.writes && (own_version.is_some() || handle.length()? == 0) {
            self.own_files.adopt(&mut handle, own_version);
        } else if let Some(charset) = charset.filter(|_| !opening.uses.writes) {
            handle.decode(path, charset)?;
        }
        Ok(handle)
    }

    /// Called before a file is emptied or deleted. A program that has been told to stop would not get to write it again.
    #[track_caller]
    pub(crate) fn stop_before_destroying(&self) {
        self.console.borrow().check_for_break();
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
        let file_system = self.file_system();
        self.tape.printer(self.printer_path.clone())?.map_or_else(|| file_system.printer(), Ok)
    }

    /// As [`encode`](Self::encode), for text from outside that may come back as a file's name.
    pub(crate) fn encode_name(&self, text: &str) -> Str {
        self.aliases.encode(text).into()
    }
}
