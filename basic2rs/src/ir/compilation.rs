//! A program together with its sources, and with the programs that it passes control to.

use super::{ProcedureId, Program};
use crate::diagnostic::{Level, Problem};
use crate::source::Sources;

/// All that one translation makes Rust of.
pub(crate) struct Compilation {
    pub program: Program,
    pub sources: Sources,
    pub problems: Vec<Problem>,
    /// `None` unless the program has CHAIN, or RUN of a file.
    pub parts: Option<Vec<Part>>,
    /// The procedures that Rust may call.
    pub exports: Vec<ProcedureId>,
}

/// A program that the first can pass control to.
pub(crate) struct Part {
    /// What the runtime knows it by.
    pub name: String,
    pub program: Program,
    pub sources: Sources,
    pub problems: Vec<Problem>,
}

impl Compilation {
    pub fn has_errors(&self) -> bool {
        self.all_problems().any(|(problem, _)| problem.level == Level::Error)
    }

    /// The first program, whose name here is empty, and then its parts.
    pub fn programs(&self) -> impl Iterator<Item = (&str, &Program, &Sources)> {
        let parts = self.parts.iter().flatten().map(|part| (&*part.name, &part.program, &part.sources));
        [("", &self.program, &self.sources)].into_iter().chain(parts)
    }

    /// Each problem with the sources that it is in, in the order of those.
    pub fn all_problems(&self) -> impl Iterator<Item = (&Problem, &Sources)> {
        let parts = self.parts.iter().flatten().map(|part| (&part.problems, &part.sources));
        [(&self.problems, &self.sources)].into_iter().chain(parts).flat_map(|(problems, sources)| {
            let mut problems: Vec<_> = problems.iter().collect();
            problems.sort_by_key(|problem| problem.span);
            problems.dedup_by_key(|problem| (problem.span, &problem.message));
            problems.into_iter().map(move |problem| (problem, sources))
        })
    }
}
