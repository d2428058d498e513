//! Names as DOS took them, for GW-BASIC and QBasic.

use std::path::{Path, PathBuf};

use super::dos_names::{Shorten, matches_wildcards, names_in, split_letter};
use super::drives::Drive;
use super::paths::without_returns;
use super::{DeviceName, FileSystem, Intent, Located, stray_deletion};
use crate::core::error::{Code, FileResult};

fn has_wildcards(name: &str) -> bool {
    name.contains(['*', '?'])
}

impl FileSystem {
    /// The path of `name`, whose folder must exist. It may end in wildcards.
    fn resolve(&mut self, name: &str, intent: Intent) -> FileResult<Located> {
        if name.is_empty() || name.contains('\0') {
            return Err(Code::BAD_FILE_NAME.into());
        }
        let name = &*self.tape.local_name(name);
        let resolve =
            |shorten| self.drives.resolve(name, if self.shortens { shorten } else { Shorten::Nothing });
        let (mut drive, mut path) = resolve(Shorten::Folders)?;
        if !path.exists() {
            // Two long names may have one short one, so a file is lost only to a name that has opened it.
            let short = resolve(Shorten::All)?.1;
            if short != path && (!intent.destroys() || self.shortened.contains(&short)) {
                self.shortened.extend((intent != Intent::Look).then(|| short.clone()));
                path = short;
            }
        }
        // CHDIR with a letter makes that drive the current one, but moves no file that was found before.
        let is_implied = matches!(drive, Drive::Guessed(_)) && split_letter(name).0.is_none();
        if is_implied && self.guesses.is_on_current_drive(&path) {
            drive = Drive::Current;
        }
        self.confine(&path, name, intent)?;
        if path.parent().is_some_and(|folder| !folder.is_dir()) {
            return Err(Code::PATH_NOT_FOUND.into());
        }
        Ok(Located { path, drive })
    }

    fn decode(&self, name: &[u8]) -> String {
        self.aliases.decode(name.trim_ascii())
    }

    /// The device that `name` leads to. Other systems can have a file of such a name, and one that exists comes first.
    pub fn device(&mut self, name: &[u8]) -> FileResult<Option<DeviceName>> {
        let exact = DeviceName::exact(name);
        if exact.is_some_and(|device| device != DeviceName::Serial || name.contains(&b':')) {
            return Ok(exact);
        }
        let name = self.decode(name);
        let path = split_letter(&name).1;
        let (folder, file) = path.split_at(path.rfind(['\\', '/']).map_or(0, |slash| slash + 1));
        let device = DeviceName::in_folder(file.as_bytes());
        // The folder `\DEV` need not exist.
        let is_file = device.is_some()
            && !folder.eq_ignore_ascii_case("\\DEV\\")
            && self.resolve(&name, Intent::Look)?.path.exists();
        Ok(device.filter(|_| !is_file))
    }

    /// The file or folder that `name` is. No device is one.
    pub fn locate(&mut self, name: &[u8], intent: Intent) -> FileResult<Located> {
        let text = self.decode(name);
        if has_wildcards(&text) {
            return Err(Code::BAD_FILE_NAME.into());
        }
        let located = self.resolve(&text, intent)?;
        if !located.path.exists() && self.device(name)?.is_some() {
            return Err(Code::PATH_ACCESS.into());
        }
        self.permit(&located, intent).map(|()| located)
    }

    /// Checks a further use of a file that has been located.
    pub fn permit(&mut self, file: &Located, intent: Intent) -> FileResult {
        self.guesses.check(file.drive, &file.path, intent)
    }

    pub fn folder(&mut self, name: &[u8], intent: Intent) -> FileResult<Located> {
        let found = self.locate(name, Intent::Look)?;
        self.confine(&found.path, &self.decode(name), intent)?;
        if found.path.is_dir() { Ok(found) } else { Err(Code::PATH_NOT_FOUND.into()) }
    }

    /// The two ends of NAME. A new name without a letter is on the old one's drive.
    pub fn renaming(&mut self, old: &[u8], new: &[u8]) -> FileResult<[PathBuf; 2]> {
        let source = self.locate(old, Intent::Read)?;
        self.confine(&source.path, &self.decode(old), Intent::Update)?;
        let new = &match [old, new].map(|name| split_letter(&self.decode(name)).0) {
            [Some(letter), None] if !new.starts_with(b"/") => {
                [&[letter as u8, b':'], new.trim_ascii()].concat()
            }
            _ => new.to_vec(),
        };
        let target = self.resolve(&self.decode(new), Intent::Replace)?;
        let is_across = match (source.drive, target.drive) {
            (Drive::Current, Drive::Guessed(_)) | (_, Drive::Current) => false,
            (first, second) => first != second,
        };
        if is_across {
            return Err(Code::RENAME_ACROSS_DISKS.into());
        }
        if source.path.symlink_metadata().is_err() {
            return Err(Code::FILE_NOT_FOUND.into());
        }
        if target.path.symlink_metadata().is_ok() {
            return Err(Code::FILE_EXISTS.into());
        }
        self.permit(&source, Intent::Update)?;
        let target = self.locate(new, Intent::Replace)?;
        self.guesses.note_renaming(&source.path, &target.path);
        Ok([source.path, target.path])
    }

    /// CHDIR.
    pub fn enter(&mut self, name: &[u8]) -> FileResult {
        let Located { path, drive } = self.folder(name, Intent::Look)?;
        self.drives.enter(drive, without_returns(&path).ok_or(Code::PATH_NOT_FOUND)?);
        Ok(())
    }

    /// The entries that a path's last part matches. Wildcards pass over hidden files.
    fn matches(&self, path: &Path) -> FileResult<Vec<PathBuf>> {
        let (Some(folder), Some(pattern)) = (path.parent(), path.file_name()) else { return Ok(Vec::new()) };
        self.tape.list_folder(folder)?;
        let names = names_in(folder).into_iter().filter(|name| !name.starts_with('.'));
        let pattern = pattern.to_string_lossy();
        Ok(names.filter(|name| matches_wildcards(&pattern, name)).map(|name| folder.join(name)).collect())
    }

    /// For FILES: the folder's path as DOS would show it, and the entries that `pattern` names.
    pub fn list(&mut self, pattern: &[u8]) -> FileResult<(String, Vec<PathBuf>)> {
        let Located { mut path, drive } = self.resolve(&self.decode(pattern), Intent::Look)?;
        if path.is_dir() {
            path.push("*.*");
        }
        Ok((self.drives.title(drive, path.parent().unwrap_or(&path)), self.matches(&path)?))
    }

    /// For KILL: the files that `pattern` names, of which there must be one. If one may not go, none does.
    pub fn files_to_delete(&mut self, pattern: &[u8]) -> FileResult<Vec<PathBuf>> {
        let pattern = self.decode(pattern);
        if pattern.contains('?') && self.aliases.are_in_use() {
            return Err(Code::BAD_FILE_NAME.into());
        }
        let Located { path, drive } = self.resolve(&pattern, Intent::Delete)?;
        let (intent, mut paths) =
            match path.file_name().is_some_and(|name| has_wildcards(&name.to_string_lossy())) {
                true => (Intent::DeleteMatch, self.matches(&path)?),
                false => (Intent::Delete, vec![path.clone()]),
            };
        paths.retain(|path| path.is_file());
        if paths.is_empty() {
            return Err(Code::FILE_NOT_FOUND.into());
        }
        if let Some(folder) =
            path.parent().filter(|folder| intent != Intent::Delete && !self.is_at_home(folder))
        {
            return Err(stray_deletion(folder));
        }
        for path in &paths {
            self.confine(path, &pattern, intent)?;
            self.guesses.check(drive, path, intent)?;
        }
        Ok(paths)
    }
}
