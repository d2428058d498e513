//! The files that a program has written in this run. Whatever their bytes look like, they are not Unicode.
//!
//! A file is known by its state and not by its name. So it stays the program's own when it is renamed, and
//! stops being so when an editor saves it.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fs::{File, Metadata};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::time::SystemTime;

use super::Handle;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Version {
    #[cfg(unix)]
    inode: u64,
    length: u64,
    modified: Option<SystemTime>,
}

impl From<Metadata> for Version {
    fn from(about: Metadata) -> Self {
        Self {
            #[cfg(unix)]
            inode: std::os::unix::fs::MetadataExt::ino(&about),
            length: about.len(),
            modified: about.modified().ok(),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct OwnFiles(Rc<RefCell<HashSet<Version>>>);

impl OwnFiles {
    /// The file's version, if it is as the program left it.
    pub fn find(&self, path: &Path) -> Option<Version> {
        path.metadata().ok().map(Version::from).filter(|version| self.0.borrow().contains(version))
    }

    /// Takes the file for the program's own, as `handle` will leave it. That replaces the version `old`.
    pub fn adopt(&self, handle: &mut Handle, old: Option<Version>) {
        old.map(|old| self.0.borrow_mut().remove(&old));
        handle.ownership = Some(Ownership { file: Arc::clone(&handle.file), own_files: self.clone() });
    }
}

/// Records a file's version when it is closed.
pub(super) struct Ownership {
    file: Arc<File>,
    own_files: OwnFiles,
}

impl Drop for Ownership {
    fn drop(&mut self) {
        self.own_files.0.borrow_mut().extend(self.file.metadata().map(Version::from));
    }
}
