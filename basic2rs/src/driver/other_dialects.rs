//! Finds out whether a program's mistakes come only from reading it in the wrong dialect.

use super::detect::{LARGE_FILE, NoFiles};
use super::{Caller, Input, Options};
use crate::diagnostic::{Problem, unsupported_feature};
use crate::frontend::Dialect::{self, BlitzMax, Fb, FbLite, Gw, Qb};

/// Adds to the help of the first mistake, if there is a dialect in which every statement can run.
pub(super) fn suggest(input: &Input, tried: Dialect, options: &Options, problems: &mut [Problem]) {
    let file = &input.sources.files[0];
    if !input.problems.is_empty() || file.is_tokenized || file.text.len() > LARGE_FILE {
        return;
    }
    let mistakes = problems
        .iter_mut()
        .filter(|problem| problem.is_error(true) && unsupported_feature(&problem.message).is_none());
    let Some(first) = mistakes.min_by_key(|problem| problem.span) else {
        return;
    };
    let is_clean = |&other: &Dialect| {
        let compilation = input.clone().check(other, options, &mut NoFiles::default());
        !compilation.problems.iter().any(|problem| problem.is_error(true))
    };
    if let Some(other) =
        [Qb, Gw, Fb, FbLite, BlitzMax].into_iter().filter(|&other| other != tried).find(is_clean)
    {
        let advice =
            format!("this was read as {tried}, and has no errors with {}", Caller::Command.choice(other));
        first.help = Some(first.help.take().map_or(advice.clone(), |help| format!("{help}; {advice}")));
    }
}
