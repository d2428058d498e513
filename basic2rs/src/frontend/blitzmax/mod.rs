//! From BlitzMax to the typed form.

mod check;
mod detect;
mod syntax;

pub(crate) use check::all_builtins;
pub(crate) use detect::recognises;

use crate::diagnostic::Problem;
use crate::ir::{Program, Target};
use crate::source::{Charset, Loader, Sources, Span};

const TARGET: Target = Target {
    module: "blitzmax",
    dialect: "BLITZMAX",
    counts_line_numbers: false,
    rounds_halves_to_even: true,
    has_nan: true,
    largest_bound: i32::MAX as i64,
    longest_string: Target::ANY_LENGTH,
    dims_before_use: false,
    has_fixed_arrays: false,
};

/// Stands for a mistake that is among the problems already.
#[derive(Clone, Copy, Debug)]
struct Reported;

/// How the parser and the checker report.
trait Reporter {
    fn problems(&mut self) -> &mut Vec<Problem>;

    fn error(&mut self, span: Span, message: impl Into<String>) -> Reported {
        self.problems().push(Problem::error(span, message));
        Reported
    }

    fn unsupported(&mut self, span: Span, feature: &str) -> Reported {
        self.error(span, format!("{feature} is not supported"))
    }
}

pub(crate) fn check(sources: &mut Sources, loader: &mut dyn Loader, problems: &mut Vec<Problem>) -> Program {
    let tree = syntax::parse(sources, loader, problems);
    let program = Program::new(TARGET, Charset::Utf8);
    if tree.is_damaged { program } else { check::check(&tree, program, problems) }
}
