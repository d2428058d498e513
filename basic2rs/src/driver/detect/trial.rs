//! Runs one front end on a program, to see how well the program fits it.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use super::LARGE_FILE;
use crate::diagnostic::{Level, Problem, unsupported_feature};
use crate::frontend::Dialect;
use crate::ir::Compilation;
use crate::source::Loader;

/// Runs a dialect's front end on the program.
pub(in crate::driver) type FrontEnd<'a> = &'a dyn Fn(Dialect, &mut dyn Loader) -> Compilation;

/// Stands in for the caller's loader, which must hear only of the files that the chosen dialect reads.
#[derive(Default)]
pub(in crate::driver) struct NoFiles {
    was_asked: bool,
}

impl Loader for NoFiles {
    fn load(&mut self, _: &Path, _: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        self.was_asked = true;
        Err(io::ErrorKind::NotFound.into())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub dialect: Dialect,
    /// The mistakes that the text shows, and that the front end would let through.
    pub objections: usize,
    pub bar: Bar,
    /// Whether the program may raise errors on purpose, so that only its syntax can be a mistake.
    pub expects_errors: bool,
}

/// How well a dialect must fit to be taken in place of one that the text favours.
#[derive(Clone, Copy)]
pub(super) enum Bar {
    /// It has under half as many mistakes.
    Better,
    /// It has no mistake.
    Valid,
    /// It has no mistake, and nothing that is unsupported.
    Flawless,
}

/// What one front end made of the program.
pub(super) struct Trial {
    pub dialect: Dialect,
    /// A line counts once. What is only unsupported does not count.
    pub mistakes: usize,
    pub has_unsupported: bool,
    /// Whether it asked for other files. What they declare was then missing.
    pub is_partial: bool,
    /// Unless it is partial, or too large to keep while another front end runs.
    pub compilation: Option<Compilation>,
}

impl Trial {
    pub fn run(candidate: Candidate, front_end: FrontEnd<'_>) -> Self {
        let mut loader = NoFiles::default();
        let compilation = front_end(candidate.dialect, &mut loader);
        let file = &compilation.sources.files[0];
        let (mut lines, mut has_unsupported) = (HashSet::new(), false);
        for problem in compilation.problems.iter().filter(|problem| problem.is_error(true)) {
            match unsupported_feature(&problem.message) {
                Some(_) => has_unsupported = true,
                None if candidate.expects_errors && is_raised_when_run(problem) => {}
                None => _ = lines.insert(file.line_of(problem.span)),
            }
        }
        // The file may well be there.
        lines.retain(|&line| !file.line(line).1.to_ascii_uppercase().contains("$INCLUDE"));
        let mistakes = lines.len() + candidate.objections;
        let is_kept = !loader.was_asked && (mistakes == 0 || file.text.len() <= LARGE_FILE);
        Self {
            dialect: candidate.dialect,
            mistakes,
            has_unsupported,
            is_partial: loader.was_asked,
            compilation: is_kept.then_some(compilation),
        }
    }

    pub fn beats(&self, earlier: &Self, bar: Bar) -> bool {
        match if earlier.mistakes == 0 { Bar::Flawless } else { bar } {
            Bar::Better => self.mistakes * 2 < earlier.mistakes,
            Bar::Valid => self.mistakes == 0,
            Bar::Flawless => self.mistakes == 0 && !self.has_unsupported,
        }
    }
}

fn is_raised_when_run(problem: &Problem) -> bool {
    problem.level == Level::CannotRun && !problem.message.starts_with("Syntax error")
}
