//! Names as FreeBASIC and BlitzMax take them: the host's own, with either slash, and with the drives that are mapped.

use std::path::{Path, PathBuf};

use super::dos_names::{Shorten, split_letter};
use super::paths::without_returns;
use super::{FileSystem, Intent, find_as_dos, identity, stray_deletion};
use crate::core::error::FileResult;

impl FileSystem {
    pub fn native(&mut self, name: &str, intent: Intent) -> FileResult<PathBuf> {
        let name = &*self.tape.local_name(name);
        let path = match split_letter(name).0 {
            Some(letter) if self.drives.is_mapped(letter) => self.drives.resolve(name, Shorten::Nothing)?.1,
            _ => self.drives.folder.join(name.replace('\\', "/")),
        };
        self.confine(&path, name, intent)?;
        let folder = path.parent().filter(|_| intent == Intent::Delete && !self.listed_astray.is_empty());
        match folder.filter(|folder| self.listed_astray.contains(&identity(folder))) {
            Some(folder) => Err(stray_deletion(folder)),
            None => Ok(path),
        }
    }

    /// As `native`, for a file to read, whose name may be spelt in another case.
    pub fn native_in_any_case(&mut self, name: &str) -> FileResult<PathBuf> {
        let exact = self.native(name, Intent::Read)?;
        if exact.exists() || split_letter(name).0.is_some_and(|letter| self.drives.is_mapped(letter)) {
            return Ok(exact);
        }
        let path = find_as_dos(&self.drives.folder, &self.tape.local_name(name).replace('\\', "/"));
        self.confine(&path, name, Intent::Read).map(|()| path)
    }

    /// Whether `name`, which gave `folder`, leads outside by steps that the program took without knowing where to.
    fn is_astray(&self, name: &str, folder: &Path) -> bool {
        let is_known = !name.contains("..") && (self.is_anchored || Path::new(name).is_absolute());
        !is_known && !self.is_at_home(folder)
    }

    /// Notes that the program lists `folder`, which `name` led to.
    pub fn note_listing(&mut self, name: &str, folder: &Path) -> FileResult {
        if self.is_astray(name, folder) {
            self.listed_astray.insert(identity(folder));
        }
        self.confine(folder, name, Intent::Look).and_then(|()| self.tape.list_folder(folder))
    }

    /// A folder that is to be deleted with all that it holds.
    pub fn native_tree(&mut self, name: &str) -> FileResult<PathBuf> {
        let path = self.native(name, Intent::Delete)?;
        if self.is_astray(name, &path) && path.is_dir() { Err(stray_deletion(&path)) } else { Ok(path) }
    }

    /// Makes `folder`, which `name` led to, the current one.
    pub fn enter_native(&mut self, name: &str, folder: &Path) {
        self.is_anchored = !name.contains("..") && (self.is_anchored || Path::new(name).is_absolute());
        self.drives.folder = without_returns(folder).unwrap_or_else(|| identity(folder));
    }
}
