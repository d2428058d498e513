//! Compiles and runs hundreds of programs that may be faulty, as cheaply as rustc allows.
//!
//! Unlike `crate_of_cases`, it outlives a program that does not compile, crashes or never ends, and it
//! calls rustc itself, so that several batches can be built at once.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const RUNNER: &str = include_str!("runner.rs");

/// What a program printed, and how it stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// Exactly as printed.
    pub output: String,
    /// How it stopped.
    pub ending: Ending,
}

/// How a program stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It ran to its end.
    Success,
    /// An error of BASIC's, with its line.
    Error(String),
    /// What no translation may do: fail to compile, panic, crash or run away.
    Fault(String),
}

impl Run {
    /// A program that did not get as far as printing.
    pub fn fault(reason: String) -> Self {
        Self { output: String::new(), ending: Ending::Fault(reason) }
    }
}

/// Rust that was translated as a library, and what the user types.
pub type Program<'a> = (&'a str, &'a str);

/// The compiled runtime, without optional features.
#[derive(Debug)]
pub struct Runtime {
    library: PathBuf,
}

impl Runtime {
    /// Builds it under `scratch`, unless it is there already.
    pub fn build(scratch: &Path) -> Self {
        let target = scratch.join("bare-runtime");
        let built = Command::new(env!("CARGO"))
            .args([
                "build",
                "--quiet",
                "--package",
                "basic2rs-runtime",
                "--no-default-features",
                "--target-dir",
            ])
            .arg(&target)
            .args(["--config", "profile.dev.debug=false", "--config", "profile.dev.incremental=false"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        Self { library: target.join("debug/libbasic2rs_runtime.rlib") }
    }

    /// Runs each of `programs` on the virtual clock. `folder` is emptied and used for the work.
    pub fn run_all(&self, folder: &Path, programs: &[Program<'_>]) -> Vec<Run> {
        _ = fs::remove_dir_all(folder);
        fs::create_dir_all(folder).unwrap();
        let mut distinct = programs.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let mut runs = HashMap::new();
        // rustc does not report every kind of error at once.
        while let Err(errors) = self.compile(folder, &distinct) {
            for (index, error) in errors.into_iter().rev() {
                runs.insert(distinct.remove(index), Run::fault(format!("it does not compile: {error}")));
            }
        }
        runs.extend(distinct.iter().copied().zip(execute(folder, distinct.len())));
        programs.iter().map(|program| runs[program].clone()).collect()
    }

    /// On failure, gives the first error in each program that has any.
    fn compile(&self, folder: &Path, programs: &[Program<'_>]) -> Result<(), BTreeMap<usize, String>> {
        let (mut modules, mut entries) = (String::new(), String::new());
        for (index, (rust, input)) in programs.iter().enumerate() {
            fs::write(folder.join(format!("program_{index}.rs")), rust).unwrap();
            modules += &format!("mod program_{index};\n");
            entries += &format!("(program_{index}::run_with, {input:?}),\n");
        }
        let main = format!("{modules}const PROGRAMS: &[(Entry, &str)] = &[\n{entries}];\n{RUNNER}");
        fs::write(folder.join("main.rs"), main).unwrap();
        let compiled = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()))
            .args(["main.rs", "-o", "batch", "--edition=2024", "--error-format=short", "-Awarnings"])
            // An overflow shows that a check was taken out wrongly.
            .args(["-Cdebug-assertions=off", "-Coverflow-checks=on"])
            // One unit is the least work in all, and other batches keep the other processors busy.
            .args(["-Ccodegen-units=1", "-Cstrip=symbols"])
            .arg(format!("--extern=basic2rs_runtime={}", self.library.display()))
            .current_dir(folder)
            .output()
            .unwrap();
        if compiled.status.success() {
            return Ok(());
        }
        let messages = String::from_utf8_lossy(&compiled.stderr);
        let blamed = |line: &str| {
            let (index, error) = line.strip_prefix("program_")?.split_once(".rs:")?;
            Some((index.parse().ok()?, format!("line {error}")))
        };
        let errors: BTreeMap<_, _> = messages.lines().rev().filter_map(blamed).collect();
        assert!(!errors.is_empty(), "rustc failed in {}:\n{messages}", folder.display());
        Err(errors)
    }
}

/// Starts the batch again after each program that takes the process with it.
fn execute(folder: &Path, count: usize) -> Vec<Run> {
    let mut runs = Vec::new();
    while runs.len() < count {
        let process = Command::new(folder.join("batch"))
            .arg(runs.len().to_string())
            .env("BASIC_CLOCK", "virtual")
            .env("RUST_BACKTRACE", "0")
            .current_dir(folder)
            .output()
            .unwrap();
        let mut reports = &process.stdout[..];
        runs.extend(std::iter::from_fn(|| take_report(&mut reports)));
        if !process.status.success() {
            runs.push(Run::fault(format!("it crashed: {}", process.status)));
        }
    }
    runs
}

/// Reads what `runner.rs` says of one program.
fn take_report(reports: &mut &[u8]) -> Option<Run> {
    let line_length = reports.iter().position(|&byte| byte == b'\n')? + 1;
    let mut take = |length: usize| reports.split_off(..length).map(String::from_utf8_lossy);
    let lengths = take(line_length)?;
    let (output, ending) = lengths.trim_end().split_once(' ')?;
    let (output, ending) = (take(output.parse().ok()?)?, take(ending.parse().ok()?)?);
    let ending = match ending.strip_prefix('!') {
        Some(reason) => Ending::Fault(reason.into()),
        None if ending.is_empty() => Ending::Success,
        None => Ending::Error(ending.into()),
    };
    Some(Run { output: output.into(), ending })
}
