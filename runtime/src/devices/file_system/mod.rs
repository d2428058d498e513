//! The one gate between a program's file names and the host's file system.
//!
//! Every statement that takes a name gets its path here, by saying what it means to do. That is where drives
//! are mapped, the sandbox is enforced, and a deletion that the program cannot have meant is refused.

mod device_names;
mod dos;
mod dos_names;
mod drives;
mod guesses;
mod native;
mod paths;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::aliases::Aliases;
use super::tape::Tape;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, FileError, FileResult};
use crate::core::host::Folders;
pub(crate) use device_names::{DeviceName, NULL_DEVICE};
pub use dos_names::find_as_dos;
use drives::{Drive, Drives};
use guesses::Guesses;
use paths::real_path;
pub(crate) use paths::{absolute, identity};

/// What a statement means to do with a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Intent {
    /// To ask about it, or to use a folder.
    Look,
    Read,
    /// To open it, or make it, without changing it yet.
    Open,
    Append,
    /// To change part of it, or its name.
    Update,
    /// To empty it, or make it.
    Replace,
    Delete,
    /// To delete it because a wildcard matches it.
    DeleteMatch,
}

impl Intent {
    fn may_create(self) -> bool {
        matches!(self, Self::Open | Self::Append | Self::Replace)
    }

    fn destroys(self) -> bool {
        matches!(self, Self::Replace | Self::Delete | Self::DeleteMatch)
    }

    pub fn changes(self) -> bool {
        !matches!(self, Self::Look | Self::Read | Self::Open)
    }
}

/// A path that has passed the gate, and the drive that it was named on.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub path: PathBuf,
    drive: Drive,
}

pub(crate) struct FileSystem {
    drives: Drives,
    /// The real paths of the starting folder and the mapped drives.
    homes: Vec<PathBuf>,
    is_sandboxed: bool,
    aliases: Rc<Aliases>,
    tape: Tape,
    guesses: Guesses,
    /// Whether long names find 8.3 files.
    shortens: bool,
    /// The files that were found so.
    shortened: HashSet<PathBuf>,
    /// Whether the program came to its current folder by an absolute path.
    is_anchored: bool,
    /// The folders that it has wandered into and listed.
    listed_astray: HashSet<PathBuf>,
}

fn denied(reason: String) -> FileError {
    FileError::explained(Code::PERMISSION_DENIED, reason)
}

fn stray_deletion(folder: &Path) -> FileError {
    denied(format!(
        "{} is outside the program's folder, so a wildcard or a listing deletes nothing there. \
         To allow it, map a drive to that folder",
        identity(folder).display()
    ))
}

impl FileSystem {
    /// `named_drives` is as for `Program::drives`.
    pub fn new(
        folders: &Folders,
        dialect: Dialect,
        named_drives: &[&str],
        aliases: Rc<Aliases>,
        tape: Tape,
    ) -> Self {
        let replayed = tape.open_files(folders);
        let folders = replayed.as_ref().unwrap_or(folders);
        let drives = Drives::new(folders.start(), &folders.drives());
        Self {
            homes: drives.roots().filter_map(|root| root.canonicalize().ok()).collect(),
            is_sandboxed: folders.is_sandboxed(),
            aliases,
            tape,
            guesses: Guesses::new(named_drives, &drives),
            drives,
            shortens: dialect != Dialect::Qb64,
            shortened: HashSet::new(),
            is_anchored: false,
            listed_astray: HashSet::new(),
        }
    }

    pub fn current_folder(&self) -> &Path {
        &self.drives.folder
    }

    fn is_at_home(&self, path: &Path) -> bool {
        real_path(path).is_some_and(|path| self.homes.iter().any(|home| path.starts_with(home)))
    }

    fn confine(&self, path: &Path, name: &str, intent: Intent) -> FileResult {
        let is_home_itself = || intent.changes() && self.homes.contains(&identity(path));
        if self.is_sandboxed && (!self.is_at_home(path) || is_home_itself()) {
            return Err(denied(format!("`{name}` leads out of the sandbox")));
        }
        self.tape.use_file(path, intent)
    }

    /// The file that stands for the printer, unless the user has named another.
    pub fn printer(&self) -> FileResult<PathBuf> {
        let path = self.drives.start.join("lpt1.txt");
        self.confine(&path, "lpt1.txt", Intent::Append).map(|()| path)
    }
}
