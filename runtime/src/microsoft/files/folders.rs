//! Statements that work on files by name.

use std::fs;
use std::path::{Path, PathBuf};

use crate::core::dialect::Dialect;
use crate::core::error::{Code, FileResult, OrRaise};
use crate::devices::file_system::{DeviceName, Intent, identity};
use crate::devices::open_file::{Directions, FileLock, Opening, Start, require_unused};
use crate::devices::tape::observe;
use crate::program::Basic;

/// An entry as FILES shows it.
fn label(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    format!("{stem:8}{extension:4}{:6}", if path.is_dir() { "<DIR>" } else { "" }).to_uppercase()
}

impl Basic<'_> {
    /// The file of a program or of BSAVE. To be read, a name without an extension may stand for one with `.BAS`.
    pub(crate) fn path_of_image(&self, name: &[u8], intent: Intent) -> FileResult<PathBuf> {
        let mut file_system = self.file_system();
        let path = file_system.locate(name, Intent::Look)?.path;
        let lacks_extension = !name.rsplit(|&byte| byte == b'\\').next().unwrap_or_default().contains(&b'.');
        let takes_default =
            if intent == Intent::Replace { self.dialect() == Dialect::Gw } else { !path.is_file() };
        let extension: &[u8] = if lacks_extension && takes_default { b".BAS" } else { b"" };
        Ok(file_system.locate(&[name.trim_ascii(), extension].concat(), intent)?.path)
    }

    /// Writes the file of BSAVE.
    pub(crate) fn save_image(&self, name: &[u8], bytes: &[u8]) -> FileResult {
        let device = self.file_system().device(name)?;
        match device {
            Some(DeviceName::Null) => return Ok(()),
            Some(_) => return Err(Code::BAD_FILE_MODE.into()),
            None => {}
        }
        let path = self.path_of_image(name, Intent::Replace)?;
        let opening =
            Opening { uses: Directions::WRITE, start: Start::Emptied, lock: FileLock::Default, is_dos: true };
        let mut file = self.open_file(&path, opening, false)?;
        Ok(file.write(bytes).and_then(|()| file.flush())?)
    }

    /// Reads the file of BLOAD.
    pub(crate) fn load_image(&self, name: &[u8]) -> FileResult<Vec<u8>> {
        let opening =
            Opening { uses: Directions::READ, start: Start::Existing, lock: FileLock::Default, is_dos: true };
        // Its header, and the most that its length can say.
        Ok(opening
            .open(&self.path_of_image(name, Intent::Read)?, &self.buffers)?
            .read(7 + usize::from(u16::MAX))?)
    }

    fn require_closed(&self, path: &Path) -> FileResult {
        let path = identity(path);
        let is_open = self.microsoft().files.borrow().open.values().any(|file| file.path == path);
        if is_open { Err(Code::FILE_ALREADY_OPEN.into()) } else { require_unused(&path) }
    }

    /// `FILES pattern`: prints the folder, as a path from where the program started, and the names.
    #[track_caller]
    pub fn list_files(&self, pattern: impl AsRef<[u8]>) {
        let (title, entries) = self.file_system().list(pattern.as_ref()).or_raise();
        if entries.is_empty() {
            Code::FILE_NOT_FOUND.raise()
        }
        // Outside the drives it is the whole path, which is another in a replay.
        self.println(self.encode(&observe!(self.tape, "heading", title)));
        entries.iter().for_each(|entry| _ = self.print(self.encode(&label(entry))));
        self.newline();
    }

    /// `KILL`: deletes the files that `pattern` names.
    #[track_caller]
    pub fn kill(&self, pattern: impl AsRef<[u8]>) {
        self.stop_before_destroying();
        let paths = self.file_system().files_to_delete(pattern.as_ref()).or_raise();
        paths.iter().try_for_each(|path| self.require_closed(path)).or_raise();
        paths.iter().try_for_each(fs::remove_file).map_err(Code::from).or_raise();
    }

    /// `NAME old AS new`.
    #[track_caller]
    pub fn rename(&self, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) {
        let source = self.file_system().locate(old.as_ref(), Intent::Look).or_raise();
        self.require_closed(&source.path).or_raise();
        let [old, new] = self.file_system().renaming(old.as_ref(), new.as_ref()).or_raise();
        fs::rename(old, new).map_err(Code::from).or_raise();
    }

    /// `MKDIR`.
    #[track_caller]
    pub fn mkdir(&self, name: impl AsRef<[u8]>) {
        let folder = self.file_system().locate(name.as_ref(), Intent::Look).or_raise();
        fs::create_dir(folder.path).map_err(Code::from).or_raise();
    }

    /// `RMDIR`.
    #[track_caller]
    pub fn rmdir(&self, name: impl AsRef<[u8]>) {
        let folder = self.file_system().folder(name.as_ref(), Intent::Delete).or_raise();
        fs::remove_dir(folder.path).map_err(Code::from).or_raise();
    }

    /// `CHDIR`, for this program only.
    #[track_caller]
    pub fn chdir(&self, name: impl AsRef<[u8]>) {
        self.file_system().enter(name.as_ref()).or_raise();
    }
}
