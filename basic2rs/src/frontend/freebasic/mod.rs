//! From FreeBASIC to the typed form.
//!
//! As in fbc, there is one pass: `#if` can ask about what is declared so far, so each line is
//! preprocessed, parsed and checked before the next is looked at.

mod check;
mod detect;
mod language;
mod preprocess;
mod syntax;

pub(crate) use check::all_builtins;
pub(crate) use detect::{Resemblance, resemblance};

use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::ir::{Program, Target};
use crate::source::{Charset, Loader, Sources};
use language::Language;

const TARGET: Target = Target {
    module: "fb",
    dialect: "FREEBASIC",
    counts_line_numbers: false,
    rounds_halves_to_even: true,
    has_nan: true,
    largest_bound: basic2rs_runtime::internal::LARGEST_FB_BOUND,
    longest_string: Target::ANY_LENGTH,
    dims_before_use: false,
    has_fixed_arrays: false,
};

pub(crate) fn check(
    sources: &mut Sources,
    dialect: Dialect,
    loader: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> Program {
    let language = Language::declared_in(&sources.files[0].text).unwrap_or(dialect.into());
    let mut checker = check::Checker::new(Program::new(TARGET, Charset::Utf8), language);
    if let Some(code_page) = sources.files[0].code_page {
        checker.choose_charset(Some(code_page));
    }
    let mut preprocessor = preprocess::Preprocessor::new(sources, loader, language);
    while let Some(line) = preprocessor.next_line(&mut checker) {
        match line {
            Ok(line) => checker.line(line),
            Err(fault) => checker.report(fault),
        }
    }
    checker.finish(problems)
}
