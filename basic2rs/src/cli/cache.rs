//! The runtime, compiled once for each version of itself and of rustc.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use basic2rs_runtime::internal::SOURCE;
use tempfile::TempDir;

use crate::failure::Failure;
use crate::rustc;

const LIBRARY: &str = "libbasic2rs_runtime.rlib";

pub enum Runtime {
    Cached(PathBuf),
    /// Compiled for this once, because the cache cannot be written.
    Temporary(TempDir),
}

impl Runtime {
    pub fn library(&self) -> PathBuf {
        match self {
            Self::Cached(folder) => folder.join(LIBRARY),
            Self::Temporary(folder) => folder.path().join(LIBRARY),
        }
    }
}

pub fn runtime(features: &[&str]) -> Result<Runtime, Failure> {
    let version = rustc::output(rustc::command().arg("-vV"), "")?;
    let mut hasher = DefaultHasher::new();
    (SOURCE, features, version.stdout).hash(&mut hasher);
    let root = std::env::var_os("BASIC2RS_CACHE")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::cache_dir()?.join("basic2rs")));
    let folder = root.map(|root| root.join(format!("runtime-{:016x}", hasher.finish())));
    if let Some(folder) = folder.as_ref().filter(|folder| folder.join(LIBRARY).is_file()) {
        return Ok(Runtime::Cached(folder.clone()));
    }
    let Some((staging, folder)) = folder.and_then(|folder| Some((staging_in(&folder).ok()?, folder))) else {
        eprintln!(
            "warning: the cache cannot be written, so the runtime is compiled each time; set BASIC2RS_CACHE to a folder that can"
        );
        let folder = rustc::scratch_folder()?;
        return compile_in(folder.path()).map(|()| Runtime::Temporary(folder));
    };
    // The library appears under its name only when it is whole, so commands may race to make it.
    compile_in(staging.path())?;
    std::fs::rename(staging.path().join(LIBRARY), folder.join(LIBRARY))
        .map_err(|error| Failure::io("write", &folder, error))?;
    Ok(Runtime::Cached(folder))
}

fn staging_in(folder: &Path) -> std::io::Result<TempDir> {
    std::fs::create_dir_all(folder)?;
    tempfile::tempdir_in(folder)
}

fn compile_in(folder: &Path) -> Result<(), Failure> {
    for (name, text) in SOURCE {
        let path = folder.join("src").join(name);
        let written = std::fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| std::fs::write(&path, text));
        written.map_err(|error| Failure::io("write", &path, error))?;
    }
    let mut command = rustc::command();
    command.args([
        "--crate-type",
        "rlib",
        "--crate-name",
        "basic2rs_runtime",
        "-C",
        "opt-level=3",
        "--out-dir",
    ]);
    let result = rustc::output(command.arg(folder).arg(folder.join("src/lib.rs")), "")?;
    match result.status.success() {
        true => Ok(()),
        false => Err(Failure::Usage(format!(
            "rustc could not compile the runtime, which needs Rust {} or later:\n{}",
            env!("CARGO_PKG_RUST_VERSION"),
            String::from_utf8_lossy(&result.stderr)
        ))),
    }
}
