//! A loader for builds that must know what they read.

use std::io;
use std::path::{Path, PathBuf};

use crate::source::{FileLoader, Loader};

/// Reads files from disk and notes which, so that an edit to one can trigger a build.
#[derive(Default)]
pub(crate) struct Recorder {
    pub files: Vec<PathBuf>,
}

impl Loader for Recorder {
    fn load(&mut self, from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let (path, bytes) = FileLoader::new().load(from, name)?;
        self.files.extend((!self.files.contains(&path)).then(|| path.clone()));
        Ok((path, bytes))
    }
}
