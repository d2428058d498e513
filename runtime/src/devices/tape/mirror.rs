//! The temporary folder of a replay. It stands for the root of the recorded computer, so that `..`, drives and
//! absolute names lead where they did: `/home/ada/STOCK.DAT` is `/tmp/basic2rs-replay-…/home/ada/STOCK.DAT`.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

pub(super) struct Mirror {
    pub root: PathBuf,
}

impl Mirror {
    pub fn create() -> io::Result<Self> {
        let name = format!("basic2rs-replay-{:016x}", RandomState::new().hash_one(std::process::id()));
        let root = std::env::temp_dir().canonicalize()?.join(name);
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut fs::DirBuilder::new(), 0o700).create(&root)?;
        #[cfg(not(unix))]
        fs::create_dir(&root)?;
        Ok(Self { root })
    }

    /// Where a name in a recording leads from `start`. Whatever it says, that is inside.
    pub fn path_of(&self, start: &Path, name: &str) -> PathBuf {
        let base = if name.starts_with('/') { &self.root } else { start };
        let is_plain =
            |part: &&str| !(matches!(*part, "" | "." | "..") || cfg!(windows) && part.contains(['\\', ':']));
        name.split('/').filter(is_plain).fold(base.to_owned(), |path, part| path.join(part))
    }
}

impl Drop for Mirror {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.root);
    }
}
