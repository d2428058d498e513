//! What keeps any input, in any dialect, from exhausting the stack or the reader's patience.

use crate::diagnostic::Problem;

/// Enough for the deepest program that a front end lets through, in a build that is not optimised.
const STACK: usize = 128 << 20;
const MOST_PROBLEMS: usize = 1000;

/// Runs `work` on a stack of its own. That is on the caller's thread, which a macro's tokens cannot leave.
pub(crate) fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK, work)
}

/// Keeps the first errors and the first of the other problems, and says how many more there are.
pub(crate) fn cap_problems(problems: &mut Vec<Problem>, strict: bool) {
    let (mut counts, mut first_dropped) = ([0, 0], None);
    let total = problems.len();
    problems.retain(|problem| {
        let count = &mut counts[usize::from(problem.is_error(strict))];
        *count += 1;
        let is_kept = *count <= MOST_PROBLEMS;
        first_dropped = first_dropped.or((!is_kept).then_some(problem.span));
        is_kept
    });
    if let Some(span) = first_dropped {
        let note = Problem::note(
            span,
            format!("{} more problems, from here on, are not shown", total - problems.len()),
        );
        problems.insert(problems.partition_point(|problem| problem.span <= span), note);
    }
}
