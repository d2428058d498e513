//! From FreeBASIC to the typed form.

use crate::diagnostic::Problem;
use crate::dialect::Dialect;
use crate::ir::{Program, Target};
use crate::source::{Loader, SourceFile, Sources, Span};

const TARGET: Target =
    Target { module: "fb", dialect: "FREEBASIC", counts_line_numbers: false, rounds_halves_to_even: true };

pub(crate) fn recognises(_: &SourceFile) -> Option<Dialect> {
    None
}

pub(crate) fn check(
    sources: &mut Sources,
    _: Dialect,
    _: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> Program {
    problems.push(Problem::error(Span::default(), "FreeBASIC is not supported"));
    Program::new(TARGET, sources.charset())
}
