//! The stages that every kind of caller goes through: reading, the front end, and the passes.

use std::path::Path;

use super::detect::{self, Detection};
use super::names::Renaming;
use super::{Caller, Options};
use crate::diagnostic::{Level, Problem};
use crate::frontend::{self, Dialect};
use crate::ir::{Compilation, Program};
use crate::passes::{self, Report};
use crate::source::{Loader, Sandbox, SandboxedLoader, Sources, Span};

/// A program's first file, as text.
#[derive(Clone)]
pub(crate) struct Input {
    pub sources: Sources,
    /// What kept it from being read.
    pub problems: Vec<Problem>,
}

/// What the front end of a program's dialect made of it.
pub(crate) struct Analysis {
    pub dialect: Dialect,
    pub compilation: Compilation,
    /// Why the dialect may be the wrong one. It is kept apart so that no flood of problems hides it.
    pub caveat: Option<Problem>,
}

impl Input {
    /// Decodes a source. Only the name of a BASIC file says anything about its encoding.
    pub fn read(path: &Path, source: &[u8], options: &Options, is_file: bool) -> Self {
        let mut sources = Sources::new(options.encoding);
        let is_bmx =
            is_file && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bmx"));
        sources.assumes_windows = options.dialect.map_or(is_bmx, |dialect| dialect == Dialect::BlitzMax);
        // The program's own name may be that of a link, which came on the same disk.
        let escape = (options.is_sandboxed && is_file)
            .then(|| Sandbox::around(path).admit(path, path).err())
            .flatten()
            .map(|error| format!("cannot read this link: {error}"));
        let source = if escape.is_some() { &[] } else { source };
        let refusal = sources.add(&path.to_string_lossy(), source).1.err().or(escape);
        // A mark that the caller added only says that the text is Unicode.
        sources.files[0].has_mark &= is_file;
        let problems = Vec::from_iter(refusal.map(|reason| Problem::error(Span::default(), reason)));
        Self { sources, problems }
    }

    /// Finds the dialect, unless the options give it, and runs its front end.
    pub fn analyse(&self, options: &Options, loader: &mut dyn Loader, caller: Caller) -> Analysis {
        self.analyse_with(&|_| self.sources.clone(), options, loader, caller)
    }

    /// The same, for a caller that has a text of its own for each dialect's front end to read.
    pub fn analyse_with(
        &self,
        sources_for: &dyn Fn(Dialect) -> Sources,
        options: &Options,
        loader: &mut dyn Loader,
        caller: Caller,
    ) -> Analysis {
        let front_end = |dialect, loader: &mut dyn Loader| {
            Self { sources: sources_for(dialect), problems: self.problems.clone() }
                .check(dialect, options, loader)
        };
        let file = &self.sources.files[0];
        let Detection { dialect, compilation, caveat } = match options.dialect {
            Some(dialect) => detect::accept(file, dialect),
            None => detect::detect(file, &front_end, caller),
        };
        let caveat = detect::with_computer(caveat, file, dialect, options.computer, caller);
        Analysis { dialect, compilation: compilation.unwrap_or_else(|| front_end(dialect, loader)), caveat }
    }

    /// Runs the dialect's front end.
    pub(super) fn check(self, dialect: Dialect, options: &Options, loader: &mut dyn Loader) -> Compilation {
        let Self { mut sources, mut problems } = self;
        let loader: &mut dyn Loader = match options.is_sandboxed {
            true => {
                &mut SandboxedLoader { sandbox: Sandbox::around(Path::new(&sources.files[0].name)), loader }
            }
            false => loader,
        };
        let (program, mut parts) =
            frontend::check(&mut sources, dialect, options.computer, options.encoding, loader, &mut problems);
        problems.extend(sources.notices.drain(..).map(Problem::from));
        for part in parts.iter_mut().flatten() {
            part.problems.extend(part.sources.notices.drain(..).map(Problem::from));
        }
        Compilation { program, sources, problems, parts, exports: Vec::new() }
    }
}

/// Runs the passes on each program that has no errors, with the user's names. Gives a report for each.
pub(crate) fn run_passes(compilation: &mut Compilation, options: &Options) -> Vec<Report> {
    let run = |program: &mut Program, sources: &Sources, problems: &mut Vec<Problem>| {
        let is_valid = problems.iter().all(|problem| problem.level != Level::Error);
        if is_valid { passes::run(program, sources, &options.passes, problems) } else { Report::default() }
    };
    let names = options.names.as_ref().filter(|_| !compilation.has_errors());
    let renaming = names.map(|file| Renaming::new(compilation, Some(file)));
    renaming.iter().for_each(|renaming| renaming.apply(compilation));
    let mut reports = vec![run(&mut compilation.program, &compilation.sources, &mut compilation.problems)];
    for part in compilation.parts.iter_mut().flatten() {
        reports.push(run(&mut part.program, &part.sources, &mut part.problems));
        compilation.program.features.append(&mut part.program.features);
        compilation.program.drives.append(&mut part.program.drives);
    }
    renaming.into_iter().for_each(|renaming| renaming.finish(compilation));
    reports
}
