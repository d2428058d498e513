//! Finds the dialect of a program: the first whose front end finds no mistake in it.
//!
//! The text only says which dialects are worth trying, and in what order.
//!
//! ```text
//! 10 DIM a(5)           gw, which is tried first for the line number
//! 10 DIM a(1 TO 5)      qb, since gw finds a mistake
//! print 1; 2            qb, with a note that fb would print something else
//! ```

mod plan;
mod trial;

use super::Caller;
use crate::diagnostic::Problem;
use crate::frontend::microsoft::ComputerChoice;
use crate::frontend::{Computer, Dialect, microsoft};
use crate::ir::Compilation;
use crate::source::{SourceFile, Span};
use plan::Plan;
pub(super) use trial::NoFiles;
use trial::{FrontEnd, Trial};

/// A larger file is read by a second front end only where that can change its dialect, and by one at a time.
pub(super) const LARGE_FILE: usize = 256 << 10;

pub(super) struct Detection {
    pub dialect: Dialect,
    /// What its front end gave, if it has run and wanted no other file.
    pub compilation: Option<Compilation>,
    /// What the user should know about the choice.
    pub caveat: Option<Problem>,
}

pub(super) fn detect(file: &SourceFile, front_end: FrontEnd<'_>, caller: Caller) -> Detection {
    let certain = |dialect| Detection { dialect, compilation: None, caveat: None };
    if file.is_tokenized {
        return certain(Dialect::Gw);
    }
    if file.name.to_lowercase().ends_with(".bmx") {
        return certain(Dialect::BlitzMax);
    }
    let plan = microsoft::with_evidence(file, |evidence| Plan::new(file, evidence, caller));
    let (first, rivals) = (plan.candidates[0], &plan.candidates[1..]);
    if plan.needs_no_trial() {
        return certain(first.dialect);
    }
    let mut best = Trial::run(first, front_end);
    for &rival in rivals {
        if plan.is_decided_by(&best) {
            break;
        }
        let trial = Trial::run(rival, front_end);
        if trial.beats(&best, rival.bar) {
            best = trial;
        }
    }
    let note = || {
        let chosen = Some(best.dialect).filter(|_| best.mistakes == 0)?;
        let doubt = || (file.text.len() <= LARGE_FILE).then(|| plan.note_doubt(chosen, front_end, caller))?;
        plan.note_overruled(chosen, caller).or_else(doubt)
    };
    let caveat = plan.machine_warning(&best).or_else(note);
    Detection { dialect: best.dialect, compilation: best.compilation, caveat }
}

/// What there is to say about a dialect that the user chose.
pub(super) fn accept(file: &SourceFile, dialect: Dialect) -> Detection {
    // Only GW-BASIC writes its tokens.
    let may_be_foreign = dialect == Dialect::Gw && !file.is_tokenized;
    let caveat = may_be_foreign.then(|| microsoft::with_evidence(file, |it| it.other_machine())).flatten();
    Detection { dialect, compilation: None, caveat }
}

/// What there is to say about the computer, or else `caveat`.
pub(super) fn with_computer(
    caveat: Option<Problem>,
    file: &SourceFile,
    dialect: Dialect,
    given: Option<Computer>,
    caller: Caller,
) -> Option<Problem> {
    match (given, dialect) {
        (None, Dialect::Gw) => {}
        (None | Some(Computer::Pc), _) | (_, Dialect::Gw) => return caveat,
        (Some(computer), _) => {
            let message = format!(
                "{} has no effect, since this is read as {dialect}",
                caller.choice_of_computer(computer)
            );
            let help = format!("only {} runs on that computer", caller.choice(Dialect::Gw));
            return Some(Problem::warning(Span::default(), message).help(help));
        }
    }
    let Some(ComputerChoice { computer, note }) = microsoft::with_evidence(file, |it| it.computer()) else {
        return caveat;
    };
    let other = if computer == Computer::Pc { Computer::Tandy } else { Computer::Pc };
    let [other, chosen] = [other, computer].map(|computer| caller.choice_of_computer(computer));
    let note = note.help(format!("choose with {other} or {chosen}"));
    // Only this note tells that the program does not run on a PC.
    caveat.filter(|_| computer == Computer::Pc).or(Some(note))
}
