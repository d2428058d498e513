//! Statements that work on files by name.

use std::path::Path;

use super::Files;
use crate::basic::Basic;
use crate::error::{Code, Fallible, OrRaise};

impl Files {
    fn require_closed(&self, path: &Path) -> Fallible {
        if self.open.values().any(|file| file.path == path) { Err(Code::FILE_ALREADY_OPEN) } else { Ok(()) }
    }
}

impl Basic<'_> {
    #[track_caller]
    fn with_files(&self, work: impl FnOnce(&mut Files) -> Fallible) {
        work(&mut self.files.borrow_mut()).or_raise();
    }

    /// `KILL`: deletes the files that `pattern` names.
    #[track_caller]
    pub fn kill(&self, pattern: impl AsRef<[u8]>) {
        self.with_files(|files| {
            let paths = files.paths.matching(pattern.as_ref())?;
            paths.iter().try_for_each(|path| files.require_closed(path))?;
            Ok(paths.iter().try_for_each(std::fs::remove_file)?)
        });
    }

    /// `NAME old AS new`.
    #[track_caller]
    pub fn rename(&self, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) {
        self.with_files(|files| {
            let (old, new) = (files.paths.file(old.as_ref())?, files.paths.file(new.as_ref())?);
            files.require_closed(&old)?;
            if old.exists() && new.exists() { Err(Code::FILE_EXISTS) } else { Ok(std::fs::rename(old, new)?) }
        });
    }

    /// `MKDIR`.
    #[track_caller]
    pub fn mkdir(&self, name: impl AsRef<[u8]>) {
        self.with_files(|files| Ok(std::fs::create_dir(files.paths.file(name.as_ref())?)?));
    }

    /// `RMDIR`.
    #[track_caller]
    pub fn rmdir(&self, name: impl AsRef<[u8]>) {
        self.with_files(|files| Ok(std::fs::remove_dir(files.paths.folder(name.as_ref())?)?));
    }

    /// `CHDIR`, for this program only.
    #[track_caller]
    pub fn chdir(&self, name: impl AsRef<[u8]>) {
        self.with_files(|files| {
            files.paths.directory = files.paths.folder(name.as_ref())?;
            Ok(())
        });
    }
}
