//! From BlitzMax to the typed form.

use crate::diagnostic::Problem;

use crate::ir::{Program, Target};
use crate::source::{Loader, SourceFile, Sources, Span};

const TARGET: Target = Target {
    module: "blitzmax",
    dialect: "BLITZMAX",
    counts_line_numbers: false,
    rounds_halves_to_even: true,
};

pub(crate) fn recognises(_: &SourceFile) -> bool {
    false
}

pub(crate) fn check(sources: &mut Sources, _: &mut dyn Loader, problems: &mut Vec<Problem>) -> Program {
    problems.push(Problem::error(Span::default(), "BlitzMax is not supported"));
    Program::new(TARGET, sources.charset())
}
