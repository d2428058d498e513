//! The runtime, compiled once for each version of itself and of rustc.
//!
//! rustc compiles the runtime itself. The crates that its features need are built by cargo, and kept
//! apart, so that they outlast changes to the runtime. Each entry is made under another name and
//! renamed when it is whole, so commands may race to make it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};
use std::{env, fs};

use basic2rs_runtime::internal::{MANIFEST, SOURCE};
use tempfile::TempDir;

use crate::crates;
use crate::failure::Failure;
use crate::rustc::{self, Tools};

const LIBRARY: &str = "libbasic2rs_runtime.rlib";
/// Lists an entry's files with their sizes, and is touched whenever the entry is used.
const INDEX: &str = "index";
/// Starts the name of the folder in which an entry is made. `build` knows its own executables by it.
pub const STAGING: &str = "staging-";
const DAY: Duration = Duration::from_secs(86_400);

/// The folders of the runtime's library and of the crates that it uses.
pub struct Runtime {
    folder: PathBuf,
    dependencies: Option<PathBuf>,
    /// Holds them if the cache cannot be written.
    _scratch: Option<TempDir>,
}

impl Runtime {
    pub fn link(&self, rustc: &mut Command) {
        rustc.arg("--extern").arg(joined("basic2rs_runtime=", &self.folder.join(LIBRARY)));
        self.dependencies.iter().for_each(|folder| _ = rustc.arg("-L").arg(joined("dependency=", folder)));
    }

    /// Deletes it, so that it is built again. For when rustc has found it damaged.
    pub fn discard(self) {
        self.dependencies.iter().chain([&self.folder]).for_each(|folder| _ = fs::remove_dir_all(folder));
    }
}

fn joined(start: &str, path: &Path) -> std::ffi::OsString {
    [start.as_ref(), path.as_os_str()].into_iter().collect()
}

fn hashed(kind: &str, key: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    format!("{kind}-{:016x}", hasher.finish())
}

/// What the index of `folder` must say.
fn listing(folder: &Path) -> String {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().filter(|file| file.file_name() != INDEX);
    let line = |file: fs::DirEntry| {
        format!("{} {}\n", file.file_name().display(), file.metadata().map_or(0, |metadata| metadata.len()))
    };
    let mut lines: Vec<_> = files.map(line).collect();
    lines.sort();
    lines.concat()
}

fn is_whole(folder: &Path) -> bool {
    fs::read_to_string(folder.join(INDEX)).is_ok_and(|index| index == listing(folder))
}

struct Cache {
    root: Option<PathBuf>,
    scratch: Option<TempDir>,
}

impl Cache {
    /// The folder of the entry `name`. If need be, `make` fills it, and is given a folder to work in too.
    fn entry(
        &mut self,
        name: &str,
        make: impl FnOnce(&Path, &Path) -> Result<(), Failure>,
    ) -> Result<PathBuf, Failure> {
        if let Some(folder) = self.root.as_ref().map(|root| root.join(name)).filter(|folder| is_whole(folder))
        {
            let index = fs::File::options().append(true).open(folder.join(INDEX));
            _ = index.and_then(|index| index.set_modified(SystemTime::now()));
            return Ok(folder);
        }
        let (root, staging) = self.staging()?;
        let (made, folder) = (staging.path().join("entry"), root.join(name));
        fs::create_dir(&made).map_err(|error| Failure::io("write", &made, error))?;
        make(&made, staging.path())?;
        write(&made.join(INDEX), &listing(&made))?;
        if folder.exists() && !is_whole(&folder) {
            _ = fs::rename(&folder, staging.path().join("damaged"));
        }
        match fs::rename(&made, &folder) {
            Err(error) if !is_whole(&folder) => Err(Failure::io("write", &folder, error)),
            _ => Ok(folder),
        }
    }

    /// Where new entries go, and a folder there to make one in.
    fn staging(&mut self) -> Result<(PathBuf, TempDir), Failure> {
        let stage = |root: &Path| {
            fs::create_dir_all(root)?;
            Ok::<_, std::io::Error>((
                root.to_owned(),
                tempfile::Builder::new().prefix(STAGING).tempdir_in(root)?,
            ))
        };
        if let Some((root, staging)) = self.root.as_deref().and_then(|root| stage(root).ok()) {
            remove_stale(&root);
            return Ok((root, staging));
        }
        let scratch = match &mut self.scratch {
            Some(scratch) => scratch,
            none => {
                eprintln!(
                    "warning: the cache cannot be written, so the runtime is compiled each time; set BASIC2RS_CACHE to a folder that can"
                );
                none.insert(rustc::scratch_folder()?)
            }
        };
        stage(scratch.path()).map_err(|error| Failure::io("write", scratch.path(), error))
    }
}

/// Removes the entries that have gone unused for a month, and what interrupted commands have left.
fn remove_stale(root: &Path) {
    for entry in fs::read_dir(root).into_iter().flatten().flatten() {
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        let is_entry = name.split_once('-').is_some_and(|(kind, hash)| {
            matches!(kind, "runtime" | "crates") && hash.len() == 16 && u64::from_str_radix(hash, 16).is_ok()
        });
        let is_staging = name.starts_with(STAGING) && path.join("entry").is_dir();
        let used = fs::metadata(path.join(INDEX))
            .or_else(|_| entry.metadata())
            .and_then(|metadata| metadata.modified());
        let age = used.ok().and_then(|used| used.elapsed().ok()).unwrap_or_default();
        if is_entry && age > 30 * DAY || is_staging && age > DAY {
            _ = fs::remove_dir_all(path);
        }
    }
}

/// The runtime with as many of `features` as can be built. It says which cannot.
pub fn runtime(features: &[&str], tools: Tools) -> Result<Runtime, Failure> {
    find_or_make(features, tools, true)
}

fn find_or_make(features: &[&str], tools: Tools, may_retry: bool) -> Result<Runtime, Failure> {
    let version = rustc::output(tools.rustc().arg("-vV"), "")?.stdout;
    let version = String::from_utf8_lossy(&version);
    let root = env::var_os("BASIC2RS_CACHE")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::cache_dir()?.join("basic2rs")));
    let mut cache = Cache { root: root.and_then(|root| std::path::absolute(root).ok()), scratch: None };
    let mut features = features.to_vec();
    let dependencies = loop {
        if features.is_empty() {
            break None;
        }
        let name = hashed("crates", (MANIFEST, &features, &version));
        match cache.entry(&name, |entry, work| crates::build(&features, tools, &version, entry, work)) {
            Ok(folder) => break Some(folder),
            Err(Failure::Usage(reason)) => {
                let lost = crates::dispensable(&features);
                eprintln!(
                    "warning: the program is built without the runtime's features {}: {reason}",
                    lost.join(", ")
                );
                features.retain(|feature| !lost.contains(feature));
            }
            Err(failure) => return Err(failure),
        }
    };
    // Crates that were made again may be of other versions, which the runtime would not link with.
    let name = hashed("runtime", (SOURCE, &features, &version, dependencies.as_deref().map(listing)));
    match (
        cache.entry(&name, |entry, work| compile(&features, tools, dependencies.as_deref(), entry, work)),
        dependencies,
    ) {
        (Err(Failure::Usage(message)), Some(damaged)) if may_retry && rustc::blames_library(&message) => {
            _ = fs::remove_dir_all(damaged);
            find_or_make(&features, tools, false)
        }
        (folder, dependencies) => Ok(Runtime { folder: folder?, dependencies, _scratch: cache.scratch }),
    }
}

pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    let written = fs::create_dir_all(path.parent().unwrap_or(path)).and_then(|()| fs::write(path, text));
    written.map_err(|error| Failure::io("write", path, error))
}

fn compile(
    features: &[&str],
    tools: Tools,
    dependencies: Option<&Path>,
    entry: &Path,
    work: &Path,
) -> Result<(), Failure> {
    SOURCE.iter().try_for_each(|(name, text)| write(&work.join("src").join(name), text))?;
    let mut command = tools.rustc();
    command.args([
        "--crate-type",
        "rlib",
        "--crate-name",
        "basic2rs_runtime",
        "-C",
        "opt-level=3",
        "--out-dir",
    ]);
    command.arg(entry).arg(work.join("src/lib.rs"));
    features.iter().for_each(|feature| _ = command.arg("--cfg").arg(format!("feature={feature:?}")));
    if let Some(folder) = dependencies {
        command.arg("-L").arg(folder);
        // rustc looks for a crate only if the code uses it.
        let names = MANIFEST.split('"').filter_map(|word| word.strip_prefix("dep:"));
        names.for_each(|name| _ = command.args(["--extern", &name.replace('-', "_")]));
    }
    let result = rustc::output(&mut command, "")?;
    match result.status.success() {
        true => Ok(()),
        false => Err(Failure::Usage(format!(
            "rustc could not compile the runtime, which needs Rust {} or later:\n{}",
            env!("CARGO_PKG_RUST_VERSION"),
            String::from_utf8_lossy(&result.stderr)
        ))),
    }
}
