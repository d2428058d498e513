//! Keeps the files that a program names inside the program's own folder.
//!
//! ```text
//! game/main.bas includes lib\util.bi     read
//! game/lib/util.bi includes ..\data.bi   read
//! game/main.bas includes ..\secret       refused, whether or not it exists
//! game/main.bas includes link.bi         refused if the link leads out of game
//! ```

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use super::{FileLoader, Loader};

/// The folder of a program, with its links resolved.
pub(crate) struct Sandbox(PathBuf);

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The place that `rest` leads to from `start`, which has no links, unless a step is not `is_allowed`.
/// What does not exist is taken as written, since a loader may have files that the disk does not.
fn follow(start: &Path, rest: &Path, is_allowed: impl Fn(&Path) -> bool) -> Option<PathBuf> {
    rest.components().try_fold(start.to_owned(), |mut path, step| {
        match step {
            Component::CurDir => {}
            Component::ParentDir => _ = path.pop(),
            _ => path.push(step),
        }
        if path.is_symlink() {
            path = path.canonicalize().ok()?;
        }
        is_allowed(&path).then_some(path)
    })
}

fn resolved(path: &Path) -> Option<PathBuf> {
    follow(&std::env::current_dir().unwrap_or_default(), path, |_| true)
}

impl Sandbox {
    pub fn around(program: &Path) -> Self {
        Self(resolved(folder_of(program)).unwrap_or_else(|| folder_of(program).into()))
    }

    /// Fails unless `path` is inside, and never leaves on its way from the folder of the file `from`.
    pub fn admit(&self, from: &Path, path: &Path) -> io::Result<()> {
        let is_inside = |path: &Path| path.starts_with(&self.0);
        let place = match path.strip_prefix(folder_of(from)) {
            Ok(rest) => resolved(folder_of(from)).and_then(|start| follow(&start, rest, is_inside)),
            Err(_) => resolved(path),
        };
        match place.filter(|place| is_inside(place)) {
            Some(_) => Ok(()),
            None => Err(io::Error::new(
                ErrorKind::PermissionDenied,
                "it is outside the program's folder, which the sandbox forbids",
            )),
        }
    }
}

/// A loader that is asked only for files inside a sandbox, and is believed only about those.
pub(crate) struct SandboxedLoader<'a> {
    pub sandbox: Sandbox,
    pub loader: &'a mut dyn Loader,
}

impl Loader for SandboxedLoader<'_> {
    fn load(&mut self, from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let expected = FileLoader::locate(from, name);
        self.sandbox.admit(from, &expected)?;
        // Reading a pipe would wait for ever, and a device holds what is outside.
        if expected.exists() && !expected.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let (path, bytes) = self.loader.load(from, name)?;
        self.sandbox.admit(from, &path).map(|()| (path, bytes))
    }
}
