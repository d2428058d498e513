//! The library call that converts a program.

mod limits;
mod other_dialects;

use std::path::Path;

use crate::diagnostic::{Diagnostic, Gravity, Problem, Severity};
use crate::dialect::{self, Dialect};
use crate::ir::Program;
use crate::options::Options;
use crate::source::{Loader, Sources, Span};
use crate::{emit, stages};
pub(crate) use limits::{cap_problems, with_deep_stack};

/// What [`translate`] gives.
///
/// ```
/// # use basic2rs::{Dialect, FileLoader, Options, translate};
/// let translation = translate("a.bas", b"DO\nLOOP UNTIL", &Options::new(), &mut FileLoader::new());
/// assert_eq!(translation.dialect(), Dialect::Qb);
/// assert!(translation.rust().is_none());
/// assert_eq!(translation.diagnostics()[0].line(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct Translation {
    rust: Option<String>,
    diagnostics: Vec<Diagnostic>,
    state_machines: Vec<Diagnostic>,
    dialect: Dialect,
    features: Vec<&'static str>,
}

impl Translation {
    /// The Rust, unless there was an error.
    pub fn rust(&self) -> Option<&str> {
        self.rust.as_deref()
    }

    /// Every error and warning, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// A note for each state machine in the Rust, with its lines and the reason for it.
    pub fn state_machines(&self) -> &[Diagnostic] {
        &self.state_machines
    }

    /// The cargo features of `basic2rs-runtime` that the Rust needs.
    pub fn runtime_features(&self) -> &[&'static str] {
        &self.features
    }

    /// The dialect that was given or detected.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// Runs the stages after the front end, unless that has found errors, and keeps what they report.
    fn finish(
        &mut self,
        program: &mut Program,
        sources: &mut Sources,
        mut problems: Vec<Problem>,
        options: &Options,
    ) {
        if problems.iter().all(|problem| problem.gravity != Gravity::Error) {
            let machines = stages::refine(program, sources, options, &mut problems);
            self.state_machines
                .extend(machines.into_iter().map(|note| Diagnostic::new(note, sources, false)));
        }
        problems.append(&mut sources.notes);
        problems.sort_by_key(|problem| problem.span);
        problems.dedup_by(|next, first| next.span == first.span && next.message == first.message);
        cap_problems(&mut problems, options.strict);
        self.diagnostics
            .extend(problems.into_iter().map(|problem| Diagnostic::new(problem, sources, options.strict)));
    }
}

/// Converts the program in `source`, the bytes of the file at `path`. See the [crate]'s example.
pub fn translate(
    path: impl AsRef<Path>,
    source: &[u8],
    options: &Options,
    loader: &mut dyn Loader,
) -> Translation {
    with_deep_stack(|| convert(path.as_ref(), source, options, loader))
}

/// The text of the file, and what kept it from being read.
fn read(path: &Path, source: &[u8], options: &Options) -> (Sources, Vec<Problem>) {
    let (mut sources, mut problems) = (Sources::new(options.encoding), Vec::new());
    let is_bmx = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bmx"));
    sources.assumes_windows = options.dialect.map_or(is_bmx, |dialect| dialect == Dialect::BlitzMax);
    if let (_, Err(reason)) = sources.add(&path.to_string_lossy(), source) {
        problems.push(Problem::error(Span::default(), reason));
    }
    (sources, problems)
}

fn convert(path: &Path, source: &[u8], options: &Options, loader: &mut dyn Loader) -> Translation {
    let (mut sources, mut problems) = read(path, source, options);
    let is_text = problems.is_empty() && !sources.files[0].is_tokenized;
    let dialect = options.dialect.unwrap_or_else(|| dialect::detect(&sources.files[0]));
    let (mut program, mut parts) = stages::front_end(&mut sources, dialect, options, loader, &mut problems);
    if is_text {
        other_dialects::suggest(path, source, dialect, options, loader, &mut problems);
    }
    let mut translation = Translation {
        rust: None,
        diagnostics: Vec::new(),
        state_machines: Vec::new(),
        dialect,
        features: Vec::new(),
    };
    translation.finish(&mut program, &mut sources, problems, options);
    for part in parts.iter_mut().flatten() {
        translation.finish(&mut part.program, &mut part.sources, std::mem::take(&mut part.problems), options);
        program.features.append(&mut part.program.features);
    }
    let succeeded = translation.diagnostics.iter().all(|diagnostic| diagnostic.severity() != Severity::Error);
    translation.rust = succeeded.then(|| emit::file(&program, &sources, parts.as_deref(), options));
    translation.features.extend(program.features);
    translation
}
