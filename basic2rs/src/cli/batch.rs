//! Finds the programs in folders, and converts or checks many at once.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use basic2rs::internal::shown;
use basic2rs::{Diagnostic, Dialect, FileLoader, Options, Severity, Translation};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::failure::Failure;
use crate::output;

const EXTENSIONS: [&str; 2] = ["bas", "bmx"];

/// A program, and where its Rust goes unless it is only checked.
pub struct Job {
    pub file: PathBuf,
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Converted,
    Warned,
    Refused,
    /// It could not be read or written, or basic2rs has a fault.
    Failed,
}

/// What became of one program.
pub struct Outcome {
    pub job: Job,
    /// `None` if it was not translated.
    pub dialect: Option<Dialect>,
    pub diagnostics: Vec<Diagnostic>,
    /// The statements that can delete files or run commands, if the program is only checked.
    pub hazards: Vec<Diagnostic>,
    pub failure: Option<Failure>,
}

impl Outcome {
    /// Translates the job's file, and passes the Rust, if there is any, to `deliver`.
    pub fn of(
        job: Job,
        options: &Options,
        explains: bool,
        deliver: impl FnOnce(&Job, &str, &Translation) -> Result<(), Failure>,
    ) -> Self {
        let (mut dialect, mut diagnostics, mut hazards) = (None, Vec::new(), Vec::new());
        let result = Failure::catching(|| {
            let source =
                FileLoader::read(&job.file).map_err(|error| Failure::io("read", &job.file, error))?;
            let translation = basic2rs::translate(&job.file, &source, options, &mut FileLoader::new());
            let machines = translation.state_machines().iter().filter(|_| explains);
            diagnostics.extend(translation.diagnostics().iter().chain(machines).cloned());
            hazards.extend(translation.hazards().iter().filter(|_| explains).cloned());
            dialect = Some(translation.dialect());
            deliver(&job, translation.rust().ok_or(Failure::Basic)?, &translation)
        });
        Self { job, dialect, diagnostics, hazards, failure: result.err() }
    }

    pub fn verdict(&self) -> Verdict {
        match self.failure {
            Some(Failure::Basic) => Verdict::Refused,
            Some(_) => Verdict::Failed,
            None if self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Warning) => {
                Verdict::Warned
            }
            None => Verdict::Converted,
        }
    }
}

/// The files that `paths` name and the programs in the folders that they name, each with its path inside that folder.
/// A folder that cannot be read is given as a file, so that it is reported in its turn.
pub fn find(paths: &[PathBuf]) -> Result<Vec<(PathBuf, PathBuf)>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push((path.clone(), path.file_name().unwrap_or_default().into()));
            continue;
        }
        let is_hidden = |entry: &walkdir::DirEntry| {
            entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        let entries =
            WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(|entry| !is_hidden(entry));
        let files = entries.filter_map(|entry| match entry {
            Ok(entry) => Some(entry.into_path()).filter(|file| is_program(file)),
            Err(error) => error.path().map(Path::to_owned),
        });
        let before = found.len();
        found.extend(files.map(|file| (file.clone(), file.strip_prefix(path).unwrap_or(&file).into())));
        if found.len() == before {
            return Err(Failure::Usage(format!("there is no .bas or .bmx file in {}", shown(path))));
        }
    }
    Ok(found)
}

fn is_program(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    // Reading a pipe would wait for ever. A broken link is kept, to be reported.
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) && (path.is_file() || !path.exists())
}

/// Each file's Rust goes beside it, or to the same place under `folder`. Files whose Rust would have
/// one name, such as `a.bas` and `A.BMX`, keep their extensions in it.
pub fn with_outputs(found: Vec<(PathBuf, PathBuf)>, folder: Option<&Path>) -> Result<Vec<Job>, Failure> {
    let place = |(file, inner): &(PathBuf, PathBuf)| folder.map_or(file.clone(), |folder| folder.join(inner));
    let key = |path: &Path| path.with_extension("rs").into_os_string().to_ascii_lowercase();
    let (mut uses, mut sources) = (HashMap::<_, usize>::new(), HashMap::new());
    found.iter().for_each(|program| *uses.entry(key(&place(program))).or_default() += 1);
    let job = |program @ (file, _): &(PathBuf, PathBuf)| {
        let mut output = place(program);
        if uses[&key(&output)] > 1 {
            output.as_mut_os_string().push(".rs")
        } else {
            _ = output.set_extension("rs")
        }
        match sources.insert(output.clone(), file.clone()) {
            Some(other) => Err(Failure::io(
                "write",
                &output,
                format!("both {} and {} would go there", shown(&other), shown(file)),
            )),
            None => Ok(Job { file: file.clone(), output: Some(output) }),
        }
    };
    found.iter().map(job).collect()
}

/// Does all the jobs, whatever becomes of any. The outcomes are in the jobs' order.
pub fn run(jobs: Vec<Job>, options: &Options, force: bool, threads: Option<NonZeroUsize>) -> Vec<Outcome> {
    // It draws only on a terminal.
    let progress = if jobs.len() > 1 { ProgressBar::new(jobs.len() as u64) } else { ProgressBar::hidden() };
    if let Ok(style) = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}") {
        progress.set_style(style);
    }
    let work = |job: Job| {
        progress.set_message(shown(&job.file));
        let explains = job.output.is_none();
        let outcome = Outcome::of(job, options, explains, |job, rust, _| match &job.output {
            Some(path) => output::require_other_file(&job.file, path)
                .and_then(|()| output::write_rust(path, rust, force)),
            None => Ok(()),
        });
        progress.inc(1);
        outcome
    };
    let threads =
        threads.or(std::thread::available_parallelism().ok()).map_or(1, usize::from).min(jobs.len());
    let outcomes = match (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
        Some(Ok(pool)) => pool.install(|| jobs.into_par_iter().with_max_len(1).map(work).collect()),
        _ => jobs.into_iter().map(work).collect(),
    };
    progress.finish_and_clear();
    outcomes
}
