//! The library call that converts a program.

use std::path::Path;

use super::limits::{cap_problems, with_deep_stack};
use super::names::Renaming;
use super::{Analysis, Caller, Input, Options, Product, hazards, other_dialects, run_passes};
use crate::diagnostic::{Diagnostic, Problem, Severity};
use crate::emit;
use crate::frontend::Dialect;
use crate::passes::Arithmetic;
use crate::source::{Loader, Sources};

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
    ir: Option<String>,
    diagnostics: Vec<Diagnostic>,
    state_machines: Vec<Diagnostic>,
    hazards: Vec<Diagnostic>,
    dialect: Dialect,
    features: Vec<&'static str>,
    products: Vec<(String, String)>,
    overflow_checks: Option<bool>,
}

/// Under native arithmetic, the setting of rustc's that comes nearest to the dialect.
pub fn overflow_checks(translation: &Translation) -> Option<bool> {
    translation.overflow_checks
}

/// The path and text of each file of the [`Product`] that was asked for.
pub fn products(translation: &Translation) -> &[(String, String)] {
    &translation.products
}

impl Translation {
    /// The Rust, unless there was an error.
    pub fn rust(&self) -> Option<&str> {
        self.rust.as_deref()
    }

    /// The typed form that [`Options::print_ir`] asks for. It is for people, and its syntax may change.
    pub fn ir(&self) -> Option<&str> {
        self.ir.as_deref()
    }

    /// Every error and warning, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// A note for each state machine in the Rust, with its lines and the reason for it.
    pub fn state_machines(&self) -> &[Diagnostic] {
        &self.state_machines
    }

    /// A note for each statement that can delete, rename or overwrite a file, or run a command or a program.
    ///
    /// ```
    /// # use basic2rs::{FileLoader, Options, translate};
    /// let translation = translate("a.bas", b"CLS\nKILL \"*.*\"", &Options::new(), &mut FileLoader::new());
    /// assert_eq!(translation.hazards()[0].line(), 2);
    /// ```
    pub fn hazards(&self) -> &[Diagnostic] {
        &self.hazards
    }

    /// The cargo features of `basic2rs-runtime` that the Rust needs.
    pub fn runtime_features(&self) -> &[&'static str] {
        &self.features
    }

    /// The dialect that was given or detected.
    pub fn dialect(&self) -> Dialect {
        self.dialect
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

fn convert(path: &Path, source: &[u8], options: &Options, loader: &mut dyn Loader) -> Translation {
    let input = Input::read(path, source, options, true);
    let Analysis { dialect, mut compilation, mut caveat } = input.analyse(options, loader, Caller::Command);
    other_dialects::suggest(&input, dialect, options, &mut compilation.problems);
    let hazards = hazards::find(&compilation);
    let wants_names = matches!(options.product, Product::Names) && !compilation.has_errors();
    let renaming = wants_names.then(|| Renaming::new(&compilation, options.names.as_ref()));
    let reports = run_passes(&mut compilation, options);
    let names = renaming.map(|renaming| renaming.text(&compilation));
    let ir = reports.iter().map(|report| report.printed.clone()).collect::<Option<Vec<_>>>();
    let parts = compilation.parts.iter().flatten().map(|part| (&part.problems, &part.sources));
    let (mut diagnostics, mut state_machines) = (Vec::new(), Vec::new());
    let programs = [(&compilation.problems, &compilation.sources)].into_iter().chain(parts);
    for ((problems, sources), report) in programs.zip(reports) {
        diagnostics.extend(in_order(problems.clone(), caveat.take(), sources, options.strict));
        state_machines.extend(report.machines.into_iter().map(|note| Diagnostic::new(note, sources, false)));
    }
    let succeeded = diagnostics.iter().all(|diagnostic| diagnostic.severity() != Severity::Error);
    let rust = succeeded.then(|| emit::file(&compilation, options.passes.is_library));
    let products = match options.product {
        Product::Project(format) if succeeded => emit::project(&compilation, format),
        _ => Vec::from_iter(names.map(|text| (String::new(), text))),
    };
    let is_native = options.passes.arithmetic == Arithmetic::Native;
    let overflow_checks = is_native.then_some(matches!(compilation.program.target.module, "gw" | "qb"));
    let features = Vec::from_iter(compilation.program.features);
    Translation {
        rust,
        ir: ir.map(|parts| parts.join("\n")),
        diagnostics,
        state_machines,
        hazards,
        dialect,
        features,
        products,
        overflow_checks,
    }
}

fn in_order(
    mut problems: Vec<Problem>,
    caveat: Option<Problem>,
    sources: &Sources,
    strict: bool,
) -> impl Iterator<Item = Diagnostic> {
    problems.sort_by_key(|problem| problem.span);
    problems.dedup_by(|next, first| next.span == first.span && next.message == first.message);
    cap_problems(&mut problems, strict);
    if let Some(caveat) = caveat {
        problems.insert(problems.partition_point(|problem| problem.span < caveat.span), caveat);
    }
    problems.into_iter().map(move |problem| Diagnostic::new(problem, sources, strict))
}
