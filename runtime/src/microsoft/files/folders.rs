//! Statements that work on files by name.

use std::path::{Path, PathBuf};

use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise};
use crate::devices::file_system::{FileSystem, matches_wildcards, names_in, or_current};
use crate::program::Basic;

/// The folder that `pattern` is in, and a label for each file and folder that it names.
fn list(file_system: &FileSystem, pattern: &[u8]) -> Fallible<(PathBuf, Vec<String>)> {
    let mut path = file_system.resolve(pattern)?;
    if or_current(&path).is_dir() {
        path.push("*.*");
    }
    let (folder, pattern) =
        (path.parent().unwrap_or(&path), path.file_name().unwrap_or_default().to_string_lossy());
    let label = |name: String| {
        let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
        format!("{stem:8}{extension:4}{:6}", if folder.join(&name).is_dir() { "<DIR>" } else { "" })
            .to_uppercase()
    };
    let names = names_in(folder)
        .into_iter()
        .filter(|name| !name.starts_with('.') && matches_wildcards(&pattern, name));
    let labels: Vec<_> = names.map(label).collect();
    if labels.is_empty() { Err(Code::FILE_NOT_FOUND) } else { Ok((folder.into(), labels)) }
}

impl Basic<'_> {
    /// The file of a program or of BSAVE. To be read, a name without an extension may stand for one with `.BAS`.
    pub(crate) fn path_of_image(&self, name: &[u8], is_read: bool) -> Fallible<PathBuf> {
        let file_system = self.file_system.borrow();
        let path = file_system.file(name)?;
        let lacks_extension = !name.rsplit(|&byte| byte == b'\\').next().unwrap_or_default().contains(&b'.');
        let takes_default = if is_read { !path.is_file() } else { self.dialect() == Dialect::Gw };
        if lacks_extension && takes_default {
            file_system.file(&[name.trim_ascii(), b".BAS"].concat())
        } else {
            Ok(path)
        }
    }

    fn require_closed(&self, path: &Path) -> Fallible {
        let is_open = self.microsoft().files.borrow().open.values().any(|file| file.path == path);
        if is_open { Err(Code::FILE_ALREADY_OPEN) } else { Ok(()) }
    }

    #[track_caller]
    fn with_file_system(&self, work: impl FnOnce(&mut FileSystem) -> Fallible) {
        work(&mut self.file_system.borrow_mut()).or_raise();
    }

    /// `FILES pattern`: prints the folder, as a path from where the program started, and the names.
    #[track_caller]
    pub fn list_files(&self, pattern: impl AsRef<[u8]>) {
        let (folder, labels) = list(&self.file_system.borrow(), pattern.as_ref()).or_raise();
        let folder =
            folder.strip_prefix(&self.file_system.borrow().root).unwrap_or(&folder).to_string_lossy();
        self.println(
            self.encode(&format!("C:\\{}", folder.trim_start_matches('/').replace('/', "\\").to_uppercase())),
        );
        labels.iter().for_each(|label| _ = self.print(self.encode(label)));
        self.newline();
    }

    /// `KILL`: deletes the files that `pattern` names.
    #[track_caller]
    pub fn kill(&self, pattern: impl AsRef<[u8]>) {
        self.with_file_system(|file_system| {
            let paths = file_system.matching(pattern.as_ref())?;
            paths.iter().try_for_each(|path| self.require_closed(path))?;
            Ok(paths.iter().try_for_each(std::fs::remove_file)?)
        });
    }

    /// `NAME old AS new`.
    #[track_caller]
    pub fn rename(&self, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) {
        self.with_file_system(|file_system| {
            let (old, new) = (file_system.file(old.as_ref())?, file_system.file(new.as_ref())?);
            self.require_closed(&old)?;
            if old.exists() && new.exists() { Err(Code::FILE_EXISTS) } else { Ok(std::fs::rename(old, new)?) }
        });
    }

    /// `MKDIR`.
    #[track_caller]
    pub fn mkdir(&self, name: impl AsRef<[u8]>) {
        self.with_file_system(|file_system| Ok(std::fs::create_dir(file_system.file(name.as_ref())?)?));
    }

    /// `RMDIR`.
    #[track_caller]
    pub fn rmdir(&self, name: impl AsRef<[u8]>) {
        self.with_file_system(|file_system| Ok(std::fs::remove_dir(file_system.folder(name.as_ref())?)?));
    }

    /// `CHDIR`, for this program only.
    #[track_caller]
    pub fn chdir(&self, name: impl AsRef<[u8]>) {
        self.with_file_system(|file_system| {
            file_system.enter(&file_system.folder(name.as_ref())?);
            Ok(())
        });
    }
}
