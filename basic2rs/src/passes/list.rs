//! The one list of passes, in the order in which they run.

use std::fmt;
use std::str::FromStr;

use super::{Context, flow, operators, ranges, sharing, variables};
use crate::ir::Stage;
use crate::source::Error;

#[derive(Clone, Copy)]
struct Definition {
    name: &'static str,
    summary: &'static str,
    is_optional: bool,
    /// Whether the procedures' effects are worked out afresh for it. Later passes add none, so older ones stay safe.
    needs_effects: bool,
    /// What holds of the program from this pass on.
    reaches: Option<Stage>,
    run: fn(&mut Context<'_>),
}

const fn required(name: &'static str, run: fn(&mut Context<'_>), summary: &'static str) -> Definition {
    Definition { name, summary, is_optional: false, needs_effects: false, reaches: None, run }
}

const fn optional(name: &'static str, run: fn(&mut Context<'_>), summary: &'static str) -> Definition {
    Definition { is_optional: true, ..required(name, run, summary) }
}

impl Definition {
    const fn with_effects(self) -> Self {
        Self { needs_effects: true, ..self }
    }

    const fn reaching(self, stage: Stage) -> Self {
        Self { reaches: Some(stage), ..self }
    }
}

const GUARDS: Definition = optional(
    "guards",
    flow::guard,
    "Turns ON ERROR into a guard on each statement that a handler can resume",
);
const STRUCTURE: Definition =
    optional("structure", flow::structure, "Turns states into loops, blocks and functions");
const RANGES: Definition = optional(
    "ranges",
    ranges::apply_ranges,
    "Removes checks that cannot fail, and makes integers of whole numbers",
);

#[rustfmt::skip]
static PASSES: &[Definition] = &[
    required("check", |_| {}, "Does nothing, and so shows what the front end gave"),
    required("annotate", flow::annotate, "Quotes each line of BASIC, if that was asked for"),
    required("tidy", flow::tidy, "Drops unused labels and code that cannot run"),
    optional("merge-jumps", flow::merge_jumps, "Joins the cases that jump to one label"),
    required("machines", flow::build_machines, "Cuts each routine that jumps into states").reaching(Stage::Lowered),
    GUARDS,
    STRUCTURE,
    optional("merge-states", flow::merge_states, "Gives a state machine fewer states"),
    required("handler-variables", flow::finish_machines, "Shares what a state machine's error handler uses"),
    optional("polish", flow::polish_all, "Writes `while` and `else` in place of labelled blocks"),
    optional("outline", flow::outline, "Splits long routines into functions"),
    optional("heading", flow::lift_heading, "Lifts the opening remarks out of a loop"),
    optional("statics", variables::localise_statics, "Makes locals of the STATIC variables that no later call reads"),
    optional("frames", variables::gather_frames, "Makes a struct of the variables that a procedure shares with its subroutines"),
    required("link", variables::link_subroutines, "Gives subroutines the local variables of their routines"),
    optional("unshare", variables::unshare, "Makes parameters and results of the variables that subroutines share"),
    required("catch", flow::add_catch, "Puts one catch round the main routine, for the errors that have no guard"),
    required("share", sharing::mark_shared, "Marks the variables that outlive a call"),
    required("aliases", sharing::resolve_aliases, "Copies a procedure for calls in which a variable has two names")
        .with_effects().reaching(Stage::Shared),
    optional("results", variables::give_results, "Returns a function's value where it is assigned"),
    required("returns", variables::add_returns, "Returns a function's result at each way out"),
    optional("scopes", variables::declare, "Declares each variable in the smallest scope").reaching(Stage::Declared),
    optional("literals", variables::inline_literals, "Writes a literal where a variable only carried it"),
    optional("for-loops", variables::find_for_loops, "Makes `for` loops of the loops that only count"),
    optional("repolish", variables::polish_scoped, "Polishes again what results and `for` loops have changed"),
    optional("by-value", sharing::pass_by_value, "Passes by value the numbers that a procedure only reads").with_effects(),
    RANGES,
    optional("fixed-arrays", ranges::fix_arrays, "Gives small shared arrays a size in their type"),
    optional("match", match_on_chains, "Makes a `match` of a long IF on one integer"),
    required("operators", operators::use_operators, "Writes Rust's own operators, if native arithmetic was asked for"),
    required("mutability", variables::mark_mutable, "Marks the variables that need `mut`").with_effects(),
];

fn match_on_chains(context: &mut Context<'_>) {
    context.each_body(|_, _, body| flow::match_on_chains(body));
}

/// One rewriting of a program between its front end and its Rust.
///
/// ```
/// use basic2rs::{Options, Pass};
///
/// let ranges: Pass = "ranges".parse()?;
/// assert!(ranges.is_optional() && Pass::all().any(|pass| pass == ranges));
/// let options = Options::new().skip_pass(ranges);
/// # Ok::<(), basic2rs::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Pass(&'static Definition);

impl Pass {
    pub(super) const GUARDS: Self = Self(&GUARDS);
    pub(super) const RANGES: Self = Self(&RANGES);
    pub(super) const STRUCTURE: Self = Self(&STRUCTURE);

    /// Every pass, in the order in which they run. A later release may have more.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        PASSES.iter().map(Self)
    }

    /// What the command line calls it.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// What it does, in one line.
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// Whether the Rust does the same without it.
    pub fn is_optional(self) -> bool {
        self.0.is_optional
    }

    pub(super) fn run(self, context: &mut Context<'_>) {
        if self.0.needs_effects {
            sharing::compute_effects(context.program);
        }
        (self.0.run)(context);
        context.stage = self.0.reaches.unwrap_or(context.stage);
    }
}

impl PartialEq for Pass {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Pass {}

impl fmt::Debug for Pass {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl fmt::Display for Pass {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Pass {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::all()
            .find(|pass| pass.name() == name)
            .ok_or_else(|| Error::new(format!("there is no pass `{name}`")))
    }
}
