//! From the text of a program to the dialects that are worth trying, and what to say about the one that wins.

use super::trial::{Bar, Candidate, FrontEnd, Trial};
use crate::diagnostic::Problem;
use crate::driver::Caller;
use crate::frontend::freebasic::Resemblance;
use crate::frontend::microsoft::{Difference, Evidence};
use crate::frontend::{Dialect, blitzmax, freebasic};
use crate::source::{SourceFile, Span};

/// The dialects to try, and those of them that would deserve a note.
pub(super) struct Plan {
    /// The likeliest first.
    pub candidates: Vec<Candidate>,
    /// A dialect, one that the text leaves as likely, and where the two part ways.
    doubts: Vec<(Dialect, Dialect, Difference)>,
    other_machine: Option<Problem>,
    has_qbasic_statements: bool,
    resemblance: Resemblance,
}

impl Plan {
    pub fn new(file: &SourceFile, evidence: &Evidence<'_>, caller: Caller) -> Self {
        use Dialect::{BlitzMax, Fb, Gw, Qb};
        let (resemblance, objections_to_qb) = freebasic::resemblance(file);
        let favours_gw = evidence.favours_gw();
        let is_listing = favours_gw || evidence.is_listing();
        let is_typed_listing = favours_gw && !evidence.is_spaced_as_qbasic();
        let other_machine = evidence.other_machine();
        let is_named = evidence.remarks_name(Fb) && !evidence.remarks_name(Qb);
        let resemblance = match resemblance {
            Resemblance::Possible if is_named => Resemblance::Habitual,
            // A clash with a name from Rust must be reported, not taken as a sign of another dialect.
            Resemblance::Remote if caller == Caller::Macro => Resemblance::None,
            other => other,
        };
        let mut order = Vec::from_iter(blitzmax::recognises(file).then_some(BlitzMax));
        match resemblance {
            Resemblance::Declared(dialect) => order.push(dialect),
            Resemblance::Imitation | Resemblance::Plain | Resemblance::Mixed | Resemblance::Habitual => {
                order.extend([Fb, Qb])
            }
            _ if favours_gw => order.extend([Gw, Qb]),
            _ if is_listing => order.extend([Qb, Gw]),
            Resemblance::Possible | Resemblance::Remote => order.extend([Qb, Fb]),
            Resemblance::None => order.push(Qb),
        }
        let candidate = |&dialect: &Dialect| Candidate {
            dialect,
            objections: evidence.objections(dialect) + if dialect == Qb { objections_to_qb } else { 0 },
            bar: match dialect {
                Fb if resemblance == Resemblance::Remote => Bar::Flawless,
                Qb if other_machine.is_some() => Bar::Flawless,
                Qb if is_typed_listing || resemblance == Resemblance::Plain => Bar::Valid,
                _ => Bar::Better,
            },
            expects_errors: dialect == Gw && is_typed_listing && evidence.traps_errors(),
        };

        let mut doubts = Vec::new();
        let mut doubt = |chosen, other, difference: &dyn Fn() -> Option<Difference>| {
            let is_named = evidence.remarks_name(chosen) && !evidence.remarks_name(other);
            let is_open = order.contains(&chosen) && order.contains(&other) && !is_named;
            doubts.extend(is_open.then(difference).flatten().map(|found| (chosen, other, found)));
        };
        doubt(Gw, Qb, &|| {
            let could_be_qbasic = || evidence.remarks_name(Qb) || !is_typed_listing;
            evidence
                .difference_in_order()
                .or_else(|| could_be_qbasic().then(|| evidence.difference_from_qb(Gw))?)
        });
        if !favours_gw {
            doubt(Qb, Gw, &|| evidence.difference_in_order().or_else(|| evidence.difference_from_qb(Gw)));
        }
        if matches!(resemblance, Resemblance::Habitual | Resemblance::Possible) {
            doubt(Qb, Fb, &|| evidence.difference_from_qb(Fb));
        }
        if matches!(resemblance, Resemblance::Habitual | Resemblance::Plain) {
            doubt(Fb, Qb, &|| evidence.difference_from_qb(Fb));
        }
        let has_qbasic_statements = evidence.has_qbasic_statements();
        Self {
            candidates: order.iter().map(candidate).collect(),
            doubts,
            other_machine,
            has_qbasic_statements,
            resemblance,
        }
    }

    /// Whether no later candidate needs to be tried.
    pub fn is_decided_by(&self, best: &Trial) -> bool {
        match self.resemblance {
            _ if best.dialect != Dialect::Fb => best.mistakes == 0,
            // Its mistakes may come only from the missing files.
            Resemblance::Imitation if best.is_partial => true,
            // A habit is no reason to refuse what QBasic's front end converts.
            Resemblance::Habitual | Resemblance::Imitation => best.mistakes == 0 && !best.has_unsupported,
            _ => best.mistakes == 0,
        }
    }

    /// Whether there is neither a choice to make, nor a warning that depends on what a front end finds.
    pub fn needs_no_trial(&self) -> bool {
        self.candidates.len() == 1 && self.other_machine.is_none()
    }

    pub fn machine_warning(&self, chosen: &Trial) -> Option<Problem> {
        // In a valid QBasic program, PLOT and HOME are its own SUBs.
        let is_qbasic = chosen.mistakes == 0 && self.has_qbasic_statements;
        self.other_machine
            .clone()
            .filter(|_| matches!(chosen.dialect, Dialect::Gw | Dialect::Qb) && !is_qbasic)
    }

    /// The note for a valid program whose text spoke for another dialect. A slip may be all that keeps it from that.
    pub fn note_overruled(&self, chosen: Dialect, caller: Caller) -> Option<Problem> {
        let favourite = match (self.resemblance, chosen) {
            (Resemblance::Plain | Resemblance::Habitual | Resemblance::Imitation, Dialect::Qb) => Dialect::Fb,
            (Resemblance::Remote, Dialect::Fb) => Dialect::Qb,
            _ => return None,
        };
        let message = format!(
            "this has the style of {favourite}, but is read as {chosen}, since it would not work as {favourite}"
        );
        let help = format!(
            "see the errors with {}, or confirm with {}",
            caller.choice(favourite),
            caller.choice(chosen)
        );
        Some(Problem::note(Span::default(), message).help(help))
    }

    /// The note for a program that another dialect would run differently.
    pub fn note_doubt(&self, chosen: Dialect, front_end: FrontEnd<'_>, caller: Caller) -> Option<Problem> {
        let is_valid = |dialect: Dialect| {
            let candidate = self.candidates.iter().find(|candidate| candidate.dialect == dialect);
            candidate.is_some_and(|&it| it.objections == 0 && Trial::run(it, front_end).mistakes == 0)
        };
        let (_, other, difference) =
            self.doubts.iter().find(|doubt| doubt.0 == chosen && is_valid(doubt.1))?;
        let message =
            format!("this is read as {chosen}, but is also valid as {other}: {}", difference.effect);
        let help = format!("choose with {} or {}", caller.choice(*other), caller.choice(chosen));
        Some(Problem::note(difference.span, message).help(help))
    }
}
