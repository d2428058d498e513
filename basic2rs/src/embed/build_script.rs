//! Converting BASIC from a Cargo build script.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use basic2rs_runtime::internal::{replace_file, replaced_bytes};

use super::{exports, recorder::Recorder};
use crate::diagnostic::{Diagnostic, Problem, Severity, shown};
use crate::driver::{Analysis, Caller, Input, Options, with_deep_stack};
use crate::emit;
use crate::frontend::Dialect;
use crate::source::{Error, FileLoader};

/// The most errors, and the most warnings, that are shown for one program.
const MOST_SHOWN: usize = 100;

/// Converts BASIC files to Rust modules, from a build script.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), basic2rs::Error> {
///     basic2rs::Build::new().file("src/payroll.bas").compile()
/// }
/// ```
///
/// That writes `$OUT_DIR/payroll.rs`, which offers `run`, `run_with`, a function for each SUB and FUNCTION,
/// and an `Instance` that keeps shared variables between calls. The crate depends on `basic2rs-runtime`, and has:
///
/// ```text
/// mod payroll {
///     include!(concat!(env!("OUT_DIR"), "/payroll.rs"));
/// }
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Build {
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    /// Each names file, and the program that it is for.
    names: Vec<(Option<PathBuf>, PathBuf)>,
    options: Options,
    dialect: Option<Dialect>,
    is_sandboxed: bool,
    out_dir: Option<PathBuf>,
}

impl Build {
    /// Nothing to convert yet, and the default [`Options`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a program. Its Rust is named after it, in small letters: `PAY.BAS` gives `pay.rs`.
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.files.push(path.into());
        self
    }

    /// Gives the program of the last call of [`file`](Self::file) the names in a file that `basic2rs names` wrote.
    ///
    /// ```no_run
    /// basic2rs::Build::new().file("src/trek.bas").names("src/trek.names").compile()?;
    /// # Ok::<(), basic2rs::Error>(())
    /// ```
    pub fn names(mut self, path: impl Into<PathBuf>) -> Self {
        self.names.push((self.files.last().cloned(), path.into()));
        self
    }

    /// Adds each `.bas` and `.bmx` file under a folder. The Rust is in the same subfolders.
    ///
    /// ```
    /// # let root = std::env::temp_dir().join(format!("basic2rs-doc-{}", std::process::id()));
    /// # let (programs, out) = (root.join("basic"), root.join("out"));
    /// # std::fs::create_dir_all(programs.join("games"))?;
    /// std::fs::write(programs.join("games/HELLO.BAS"), "10 PRINT \"HELLO\"")?;
    /// basic2rs::Build::new().folder(programs).dialect(basic2rs::Dialect::Gw).out_dir(&out).compile()?;
    /// assert!(std::fs::read_to_string(out.join("games/hello.rs"))?.contains("pub fn run()"));
    /// # std::fs::remove_dir_all(root)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn folder(mut self, path: impl Into<PathBuf>) -> Self {
        self.folders.push(path.into());
        self
    }

    /// Sets the dialect of every file, whatever the options say. Otherwise each file's is detected.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self
    }

    /// Sets how to translate.
    ///
    /// ```no_run
    /// use basic2rs::{Build, Options};
    ///
    /// Build::new().folder("basic").options(Options::new().strict(true)).compile()?;
    /// # Ok::<(), basic2rs::Error>(())
    /// ```
    pub fn options(mut self, options: Options) -> Self {
        self.options = options;
        self
    }

    /// Keeps what each program includes or chains to inside its own folder, as [`Options::sandbox`] does.
    pub fn sandbox(mut self, is_sandboxed: bool) -> Self {
        self.is_sandboxed = is_sandboxed;
        self
    }

    /// Sets where the Rust goes, in place of Cargo's `OUT_DIR`.
    pub fn out_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(path.into());
        self
    }

    /// Writes the Rust, and tells Cargo of the warnings and of each file that was read.
    ///
    /// The error shows the mistakes in every file, each with its line.
    pub fn compile(&self) -> Result<(), Error> {
        let out_dir = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir = out_dir.ok_or_else(|| {
            Error::new("OUT_DIR is not set: call this from a build script, or set `out_dir`")
        })?;
        let options = self.options.clone().dialect(self.dialect.or(self.options.dialect));
        let options = options.sandbox(self.is_sandboxed || self.options.is_sandboxed);
        let (mut failures, mut taken) = (Vec::new(), HashMap::new());
        for (source, name) in self.programs()? {
            let outcome = match taken.insert(name.clone(), source.clone()) {
                Some(other) if other == source => continue,
                Some(other) => Err(format!(
                    "error: {} and {} would both be {}",
                    shown(&other),
                    shown(&source),
                    shown(&name)
                )),
                None => self
                    .with_names(&source, &options)
                    .and_then(|options| with_deep_stack(|| convert(&source, &options)))
                    .and_then(|rust| write(&out_dir.join(name), &rust)),
            };
            failures.extend(outcome.err());
        }
        if failures.is_empty() {
            return Ok(());
        }
        Err(Error::new(format!("cannot convert the BASIC\n\n{}", failures.join("\n\n"))))
    }

    fn with_names(&self, source: &Path, options: &Options) -> Result<Options, String> {
        let mut files = self.names.iter().filter(|(program, _)| program.as_deref() == Some(source));
        let Some((_, path)) = files.next() else { return Ok(options.clone()) };
        if files.next().is_some() {
            return Err(format!("error: {} is given two names files", shown(source)));
        }
        watch(path);
        let bytes = fs::read(path).map_err(|error| format!("error: cannot read {}: {error}", shown(path)))?;
        Ok(options.clone().names(path, &String::from_utf8_lossy(&bytes)))
    }

    /// Each source, and the path of its Rust within the output folder.
    fn programs(&self) -> Result<Vec<(PathBuf, PathBuf)>, Error> {
        if self.names.iter().any(|(program, _)| program.is_none()) {
            return Err(Error::new("`names` must follow the call of `file` for its program"));
        }
        let mut programs: Vec<_> = self.files.iter().map(|file| (file.clone(), rust_name(file))).collect();
        for folder in &self.folders {
            // This covers files that are added later.
            watch(folder);
            let before = programs.len();
            list(folder, Path::new(""), &mut programs)
                .map_err(|error| Error::new(format!("cannot read {}: {error}", shown(folder))))?;
            if programs.len() == before {
                return Err(Error::new(format!("{} holds no .bas or .bmx file", shown(folder))));
            }
        }
        if programs.is_empty() {
            return Err(Error::new("there is nothing to convert: call `file` or `folder` before `compile`"));
        }
        Ok(programs)
    }
}

fn rust_name(source: &Path) -> PathBuf {
    format!("{}.rs", source.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()).into()
}

fn list(folder: &Path, inner: &Path, programs: &mut Vec<(PathBuf, PathBuf)>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            list(&path, &inner.join(entry.file_name()), programs)?;
        } else if path.extension().is_some_and(|extension| {
            extension.eq_ignore_ascii_case("bas") || extension.eq_ignore_ascii_case("bmx")
        }) {
            programs.push((path.clone(), inner.join(rust_name(&path))));
        }
    }
    Ok(())
}

/// A line end in the path would start another directive, so Cargo then watches a folder that holds the file.
fn watch(path: &Path) {
    let is_plain = |path: &&str| !path.is_empty() && !path.contains(char::is_control);
    let watched = path.ancestors().filter_map(Path::to_str).find(is_plain);
    println!("cargo::rerun-if-changed={}", watched.unwrap_or("."));
}

/// The Rust, or the errors as text.
fn convert(path: &Path, options: &Options) -> Result<String, String> {
    watch(path);
    let source =
        FileLoader::read(path).map_err(|error| format!("error: cannot read {}: {error}", shown(path)))?;
    let mut recorder = Recorder::default();
    let Analysis { mut compilation, caveat, .. } =
        Input::read(path, &source, options, true).analyse(options, &mut recorder, Caller::BuildScript);
    exports::prepare(&mut compilation, options, Some(&[]));
    recorder.files.iter().for_each(|file| watch(file));
    let (mut errors, mut counts) = (Vec::new(), [0, 0]);
    let mut is_shown = |problem: &Problem| {
        let count = &mut counts[usize::from(problem.is_error(options.strict))];
        *count += 1;
        *count <= MOST_SHOWN
    };
    let caveat = caveat.iter().map(|caveat| (caveat, &compilation.sources));
    for (problem, sources) in
        caveat.chain(compilation.all_problems()).filter(|(problem, _)| is_shown(problem))
    {
        let diagnostic = Diagnostic::new(problem.clone(), sources, options.strict);
        let text = diagnostic.to_string();
        match diagnostic.severity() {
            Severity::Error => errors.push(text),
            // Cargo shows one line at a time, each after a `warning:` of its own.
            _ => text
                .trim_start_matches("warning: ")
                .lines()
                .for_each(|line| println!("cargo::warning={line}")),
        }
    }
    if errors.is_empty() { Ok(emit::module_file(&compilation)) } else { Err(errors.join("\n\n")) }
}

/// Whether `text` is what [`emit::module_file`] gives, in this release or an earlier one.
fn is_generated(text: &str) -> bool {
    let mut head = text.lines().take(8).map(str::trim);
    head.any(|line| line == "pub use self::program::interface::*;")
        && head.any(|line| line.starts_with("// Converted from ") && line.ends_with(" by basic2rs."))
}

/// Leaves alone a file that has not changed, and refuses to replace one that is someone else's.
fn write(path: &Path, rust: &str) -> Result<(), String> {
    let attempt = || match replaced_bytes(path)? {
        Some(old) if old == rust.as_bytes() => Ok(()),
        Some(old) if !old.is_empty() && !is_generated(&String::from_utf8_lossy(&old)) => {
            Err(io::Error::other("a file that `Build` did not write has that name"))
        }
        _ => fs::create_dir_all(path.parent().unwrap_or(path))
            .and_then(|()| replace_file(path, |file| file.write_all(rust.as_bytes()))),
    };
    attempt().map_err(|error| format!("error: cannot write {}: {error}", shown(path)))
}
