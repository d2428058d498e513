//! Turns labels, jumps and error handlers into control flow that Rust has.
//!
//! A routine that jumps is first cut into states (`machine`), which is a lowering in itself.
//! To recover structure from those, `guards` and `catch` make the error handler a function, `subroutines`
//! makes subroutines functions, `structure` nests each function's states into loops and blocks,
//! `polish` removes the blocks and jumps that Rust does not need, and `outline` splits what is too long.
//!
//! ```text
//! 10 GOSUB 40                 loop {
//! 20 IF N < 3 THEN 10    =>       sub_40();
//! 30 END                          if n >= 3 { break }
//! 40 N = N + 1: RETURN        }
//! ```

mod acyclic;
mod boundaries;
mod catch;
mod conditions;
mod graph;
mod guards;
mod irreducible;
mod machine;
mod merging;
mod naming;
mod notes;
mod outcomes;
mod outline;
mod plan;
mod polish;
mod structure;
mod subroutines;
mod tidy;

use std::collections::{HashMap, HashSet};

pub(super) use conditions::match_on_chains;
pub(super) use polish::polish;

use super::Context;
use crate::diagnostic::Problem;
use crate::ir::{
    Enumeration, EnumerationId, Label, MAIN, Machine, Node, Origin, Procedure, ProcedureId, Program, State,
    Stmt, StmtKind, VariableId, Visit, machine_of,
};
use crate::source::Sources;

/// What one of these passes leaves for the later ones.
#[derive(Default)]
pub(super) struct Findings {
    /// Each state machine that is left, and why.
    pub machines: Vec<Problem>,
    /// The routines whose structure is not their author's.
    jumping: HashSet<ProcedureId>,
    /// Why the main routine has no guards.
    unguarded: Option<&'static str>,
    /// The procedures that were cut only for the sake of RESUME, as they were before.
    uncut: HashMap<ProcedureId, Vec<Stmt>>,
    catching: catch::Catching,
    /// The variable that counts the GOSUBs that never return.
    abandoned: Option<VariableId>,
    /// For each routine, the type by which its functions say where to go on.
    next_types: HashMap<ProcedureId, EnumerationId>,
    /// The name of the label before each statement that has one, by where the statement starts.
    labelled: HashMap<u32, String>,
}

struct Lowering<'a> {
    program: &'a mut Program,
    sources: &'a Sources,
    found: &'a mut Findings,
}

impl Context<'_> {
    fn lowering(&mut self) -> Lowering<'_> {
        Lowering { program: self.program, sources: self.sources, found: &mut self.flow }
    }
}

pub(super) fn annotate(context: &mut Context<'_>) {
    if context.settings.annotate {
        notes::annotate(context.program, context.sources);
    }
}

pub(super) fn tidy(context: &mut Context<'_>) {
    let handler = context.program.handler;
    context.each_body(|_, id, body| {
        boundaries::drop_needless(body);
        tidy::simplify(body, handler.filter(|_| id == MAIN));
    });
}

pub(super) fn merge_jumps(context: &mut Context<'_>) {
    context.each_body(|_, _, body| {
        Stmt::rewrite(body, &mut |mut stmt, out| {
            conditions::merge_same_jumps(&mut stmt);
            out.push(stmt);
        })
    });
}

pub(super) fn build_machines(context: &mut Context<'_>) {
    let unwanted = context.settings.reason_for_machines();
    let mut lowering = context.lowering();
    for id in lowering.program.procedure_ids() {
        let Some(machine) = lowering.cut(id) else { continue };
        lowering.found.jumping.insert(id);
        lowering.program[id].body = match unwanted {
            Some(reason) => lowering.keep_machine(machine, reason),
            None => machine.into_body(),
        };
    }
}

fn take_machines(program: &mut Program) -> Vec<(ProcedureId, Machine)> {
    let take = |(id, procedure): (ProcedureId, &mut Procedure)| {
        let body = &mut procedure.body;
        match body.pop_if(|only| matches!(only.kind, StmtKind::Machine(_)))?.kind {
            StmtKind::Machine(machine) => Some((id, *machine)),
            _ => None,
        }
    };
    (0..).map(ProcedureId).zip(&mut program.procedures).filter_map(take).collect()
}

pub(super) fn guard(context: &mut Context<'_>) {
    if context.program.traps_in_machine() && oversized_machine(context.program).is_none() {
        write_guards(context, &guards::trial::run(context));
    }
}

/// Gives the states in which everything that may fail for a handler has a guard.
fn write_guards(context: &mut Context<'_>, trial: &guards::trial::Trial) -> HashSet<Label> {
    let mut routines = take_machines(context.program);
    let replaced = guards::replace_traps(context.program, &mut routines, trial);
    context.flow.unguarded = replaced.as_ref().err().copied();
    let replaced =
        replaced.unwrap_or_else(|_| guards::reentry::guard_procedures(context.program, &mut routines, trial));
    let main = routines[0].1.states.iter_mut().map(|state| &mut state.body);
    notes::quote_unreachable(main.collect(), context.sources);
    routines.into_iter().for_each(|(id, machine)| context.program[id].body = machine.into_body());
    let guards::Replaced { catching, unguarded, covered } = replaced;
    context.flow.catching = catching;
    for id in unguarded {
        let Some(mut body) = context.flow.uncut.remove(&id) else { continue };
        boundaries::drop_all(&mut body);
        tidy::simplify(&mut body, None);
        notes::quote_unreachable(vec![&mut body], context.sources);
        context.program[id].body = body;
        context.flow.jumping.remove(&id);
    }
    covered
}

pub(super) fn add_catch(context: &mut Context<'_>) {
    catch::add_catch(context.program, &context.flow.catching);
}

pub(super) fn structure(context: &mut Context<'_>) {
    let mut lowering = context.lowering();
    for (id, machine) in take_machines(lowering.program) {
        let reason = match machine.traps {
            true => lowering.found.unguarded.or(Some("the pass `guards` is skipped")),
            false => plan::reason_against_calls(&machine.states),
        };
        match reason {
            Some(reason) => lowering.program[id].body = lowering.keep_machine(machine, reason),
            None => lowering.extract_subroutines(id, machine.states),
        }
    }
}

pub(super) fn merge_states(context: &mut Context<'_>) {
    for (id, mut machine) in take_machines(context.program) {
        if !machine.traps {
            machine.states = merging::merge_states(machine.states);
            machine.states.iter_mut().for_each(|state| merging::loop_in_place(context.program, state));
        }
        context.program[id].body = machine.into_body();
    }
}

pub(super) fn polish_all(context: &mut Context<'_>) {
    let jumps = !context.flow.jumping.is_empty();
    context.each_body(|program, _, body| {
        polish(body);
        if jumps && conditions::drop_first_tests(program, body) {
            polish(body);
        }
    });
}

pub(super) fn outline(context: &mut Context<'_>) {
    context.lowering().outline();
}

pub(super) fn lift_heading(context: &mut Context<'_>) {
    naming::lift_heading(&mut context.program[MAIN].body);
}

impl Lowering<'_> {
    fn next_type(&mut self, routine: ProcedureId) -> EnumerationId {
        *self.found.next_types.entry(routine).or_insert_with(|| {
            let name =
                if routine == MAIN { "Next".into() } else { format!("{} Next", self.program[routine].name) };
            self.program.add_enumeration(Enumeration { name, variants: Vec::new() })
        })
    }

    /// If a routine jumps, takes its body and gives it as states.
    fn cut(&mut self, id: ProcedureId) -> Option<Machine> {
        let mut body = std::mem::take(&mut self.program[id].body);
        let handler = self.program.handler.filter(|_| id == MAIN);
        let has = |wanted: fn(&StmtKind) -> bool| {
            body.any(|node| matches!(node, Node::Stmt(stmt) if wanted(&stmt.kind)))
        };
        let traps = handler.is_some() || has(|kind| matches!(kind, StmtKind::Boundary { .. }));
        use StmtKind::{GoSub, GoTo, Label, Resume, Return};
        let jumps = has(|kind| matches!(kind, Label(_) | GoTo(_) | GoSub(_) | Return(_) | Resume(_)));
        if traps || jumps {
            self.found.uncut.extend((!jumps && id != MAIN).then(|| (id, body.clone())));
            let mut machine = machine::build(self.program, id, body, traps);
            notes::quote_unreachable(
                machine.states.iter_mut().map(|state| &mut state.body).collect(),
                self.sources,
            );
            return Some(machine);
        }
        notes::quote_unreachable(vec![&mut body], self.sources);
        self.program[id].body = body;
        None
    }

    fn keep_machine(&mut self, machine: Machine, reason: &str) -> Vec<Stmt> {
        self.report_machine(&machine.states.iter().collect::<Vec<_>>(), reason);
        machine.into_body()
    }

    fn report_machine(&mut self, states: &[&State], reason: &str) {
        let mut origins: Vec<Origin> = states.iter().map(|state| state.origin).collect();
        for state in states {
            state.body.visit(&mut |node| {
                origins.extend(if let Node::Stmt(stmt) = node { Some(stmt.origin) } else { None })
            });
        }
        let line = |origin: &Origin| self.program.target.line_of(*origin, self.sources);
        if let Some((first, last)) =
            origins.iter().min_by_key(|origin| line(origin)).zip(origins.iter().map(line).max())
        {
            let message = format!("lines {} to {last} are a state machine", line(first));
            self.found.machines.push(Problem::note(first.span, message).help(reason));
        }
    }
}

/// The tables of a machine with more states would take over a gigabyte to write.
fn oversized_machine(program: &Program) -> Option<Problem> {
    const MOST_STATES: usize = 90_000;
    let mut machines = program.procedures.iter().filter_map(|procedure| machine_of(&procedure.body));
    let first_too_many = machines.find_map(|machine| machine.states.get(MOST_STATES))?;
    let message =
        format!("this routine is too large: it may have {MOST_STATES} places to jump to or resume at");
    Some(Problem::error(first_too_many.origin.span, message))
}

pub(super) fn finish_machines(context: &mut Context<'_>) {
    context.problems.extend(oversized_machine(context.program));
    share_handler_variables(context.program);
}

/// An error in a procedure runs the handler in a second call of the main routine, which must see
/// the first call's values of the variables that the handler can use before it resumes.
fn share_handler_variables(program: &mut Program) {
    let Some(machine) = machine_of(&program[MAIN].body).filter(|_| program.reenters_main()) else { return };
    let states: HashMap<_, _> = machine.states.iter().map(|state| (state.label, state)).collect();
    let (mut pending, mut seen, mut used) = (Vec::from_iter(program.handler), HashSet::new(), Vec::new());
    while let Some(label) = pending.pop() {
        let Some(state) = states.get(&label).filter(|_| seen.insert(label)) else { continue };
        state.body.visit(&mut |node| match node {
            Node::Stmt(stmt) if !matches!(stmt.kind, StmtKind::Resume(_)) => pending.extend(stmt.target()),
            node => used.extend(node.variable_id()),
        });
    }
    used.into_iter().for_each(|variable| program[variable].is_shared = true);
}
