//! ON ERROR without a state machine.
//!
//! A handler becomes a function, whose RESUME NEXT is a return. Only a statement that it may go back to needs a guard,
//! which calls it. Every other error unwinds to one catch round the main routine, which `catch` adds later.
//!
//! ```text
//! ON ERROR GOTO trap                 guard(|| basic.kill?(name), || trap())
//! KILL name$: n = n * 2        =>    n = mul?(n, 2)
//! trap: IF ERR = 53 THEN RESUME NEXT ELSE END
//! ```
//!
//! Unwinding forgets the pending GOSUBs. So a handler that may go on where a RETURN follows is not a function: each
//! statement that it covers jumps to it. That also suits one that covers only a few.
//!
//! It assumes that every node that can raise an error says so in `can_fail`.

mod arming;
mod codes;
mod handlers;
pub(super) mod reentry;
mod statements;
pub(super) mod trial;

use std::collections::{BTreeSet, HashSet};

use arming::{Armed, Arming, callee, members};
use codes::{Raises, Ways};
use handlers::{Copies, Handler, Mode};
use statements::{Targets, Writer};
use trial::Trial;

use super::catch::{Catching, HandlerFunction};
use super::graph::{indices, reach};
use super::outcomes::Outcomes;
use crate::ir::{
    Expr, ExprKind, Function, Label, MAIN, Machine, Node, Origin, Procedure, ProcedureId, Program, Role,
    State, Stmt, StmtKind, Type, Visit, statement_count,
};

/// So few statements are quicker to read with a guard each than with a catch round the program.
const FEW: usize = 8;
/// More guards that jump are more to read and to compile than a machine.
const MOST_JUMPING_GUARDS: usize = 400;
/// The most statements that may be written twice, as part of a handler and as part of the program.
const MOST_COPIED: usize = 200;

/// Why the main routine must stay a machine.
type Refusal = &'static str;

fn has(state: &State, wanted: impl Fn(&Stmt) -> bool) -> bool {
    state.body.any(|node| matches!(node, Node::Stmt(stmt) if wanted(stmt)))
}

/// The end of a program whose handler goes back to a statement that has no guard.
pub(super) fn cannot_resume(origin: Origin) -> Stmt {
    let call = Expr::runtime(Function::of_basic("cannot_resume").infallible(), [], Type::Never);
    Stmt::new(StmtKind::Eval(call), origin.made_up())
}

/// What is known of a program's handlers, however they are written.
struct Survey<'a> {
    /// The states of each routine, and the handlers that may be set on entry to each.
    routines: &'a [&'a [State]],
    entries: Vec<Vec<Armed>>,
    /// Whether each routine knows where its statements start, and so can have guards.
    traps: Vec<bool>,
    arming: Arming,
    handlers: Vec<Handler>,
    table_gives_lines: bool,
    /// Whether Rust may call the procedures.
    has_host: bool,
    trial: &'a Trial,
}

/// How each handler is written.
struct Choices {
    modes: Vec<Mode>,
    /// Those that have a guard on every statement, needed or not.
    thorough: Armed,
    /// Those that a RETURN without GOSUB may go to.
    unmatched: Armed,
}

/// What the statements under one handler need.
#[derive(Clone, Copy, Default)]
struct Tally {
    guarded: usize,
    caught: usize,
    in_procedures: bool,
    /// Whether a guard serves it together with another.
    shares_guard: bool,
}

impl Choices {
    fn functions(&self) -> Armed {
        (0..)
            .zip(&self.modes)
            .filter(|(_, mode)| **mode == Mode::Function)
            .fold(0, |all, (bit, _)| all | 1 << bit)
    }

    /// Whether a call must be guarded against the errors of its callee, which cannot jump to the main routine.
    fn escaping(&self, routine: ProcedureId, armed: Armed) -> bool {
        routine == MAIN && armed & !self.functions() != 0
    }

    /// The handlers that a guard round `stmt` would have to serve, given those that may be set before it.
    fn covering(&self, survey: &Survey<'_>, routine: ProcedureId, stmt: &Stmt, armed: Armed) -> Armed {
        let all = survey.arming.during(stmt, armed);
        if survey.arming.around(stmt, armed) != 0 || self.escaping(routine, all) { all } else { 0 }
    }

    fn needs_guard(&self, survey: &Survey<'_>, routine: ProcedureId, armed: Armed, raises: Raises) -> bool {
        let is_local = armed & !self.functions() != 0;
        if raises == Raises::Nothing || armed == 0 || !survey.traps[routine.0] || is_local {
            return raises != Raises::Nothing && is_local && routine == MAIN;
        }
        survey.ways(armed, raises).any() || armed & self.thorough != 0 || !survey.can_catch(routine)
    }
}

impl Survey<'_> {
    fn ways(&self, armed: Armed, raises: Raises) -> Ways {
        members(armed)
            .fold(Ways::default(), |all, handler| all | self.handlers[handler].resumptions.after(raises))
    }

    /// Whether the catch can take the routine's errors. It does not know their lines, and is not there when Rust calls.
    fn can_catch(&self, routine: ProcedureId) -> bool {
        self.table_gives_lines && (routine == MAIN || !self.has_host)
    }

    /// What `code` raises, with the procedures that it calls unless they see to their own errors.
    fn raises(
        &self,
        program: &Program,
        code: &(impl Visit + ?Sized),
        state: Label,
        with_callees: bool,
    ) -> Raises {
        let is_safe = matches!(self.trial, Trial::Done(safe) if safe.contains(&state));
        let (mut raises, mut pending, mut seen) = (Raises::Nothing, Vec::new(), BTreeSet::new());
        let mut note = |node: Node<'_>, pending: &mut Vec<ProcedureId>| {
            raises = raises.max(match callee(node) {
                Some(id) if program[id].is_formula => {
                    pending.extend(seen.insert(id).then_some(id));
                    // One that calls itself runs out of memory.
                    Raises::Computing
                }
                Some(id) if with_callees || !self.traps[id.0] && self.can_fail(id) => Raises::Anything,
                _ if is_safe => Raises::Nothing,
                _ => Raises::of(node),
            })
        };
        code.visit(&mut |node| note(node, &mut pending));
        while let Some(formula) = pending.pop() {
            program[formula].body.visit(&mut |node| note(node, &mut pending));
        }
        raises
    }

    fn can_fail(&self, id: ProcedureId) -> bool {
        self.routines[id.0].iter().any(|state| state.body.can_fail())
    }

    fn tally(&self, program: &Program, choices: &Choices) -> Result<Vec<Tally>, Refusal> {
        let (mut tallies, mut refusal) = (vec![Tally::default(); self.handlers.len()], None);
        for id in program.procedure_ids().filter(|&id| !program[id].is_formula) {
            let mut note = |state: Label, stmt: &Stmt, armed: Armed| {
                let armed = choices.covering(self, id, stmt, armed);
                let head = stmt.with_bodies(|_| Vec::new());
                let raises = self.raises(program, &head, state, choices.escaping(id, armed));
                if raises == Raises::Nothing {
                    return;
                }
                let is_guarded = choices.needs_guard(self, id, armed, raises);
                let is_stranded = id != MAIN && self.traps[id.0] && armed & !choices.functions() != 0;
                let returns = members(armed).any(|handler| self.handlers[handler].returns);
                if is_stranded && (self.ways(armed, raises).any() || !self.can_catch(id) || returns) {
                    refusal = Some("an error in a procedure may resume in a subroutine of the main program");
                }
                for handler in members(armed) {
                    let tally = &mut tallies[handler];
                    *if is_guarded { &mut tally.guarded } else { &mut tally.caught } += 1;
                    tally.in_procedures |= id != MAIN;
                    tally.shares_guard |= is_guarded && !armed.is_power_of_two();
                }
            };
            for (state, &armed) in self.routines[id.0].iter().zip(&self.entries[id.0]) {
                self.arming.walk(&state.body, armed, &mut |stmt, armed| note(state.label, stmt, armed));
            }
        }
        refusal.map_or(Ok(tallies), Err)
    }

    fn first_choices(&self, program: &Program) -> Result<Choices, Refusal> {
        let modes = vec![Mode::Function; self.handlers.len()];
        let mut choices = Choices { modes, thorough: 0, unmatched: 0 };
        for (index, tally) in self.tally(program, &choices)?.into_iter().enumerate() {
            let handler = &self.handlers[index];
            let is_small = !tally.in_procedures && tally.guarded + tally.caught <= FEW;
            if handler.returns || is_small && !handler.goes_back() {
                choices.modes[index] = Mode::Jump;
            } else if tally.guarded > 0 && tally.caught <= FEW / 2 {
                choices.thorough |= 1 << index;
            }
        }
        Ok(choices)
    }
}

/// The program with its guards.
struct Rewritten {
    /// The states of the main routine, and of each procedure that has needed a guard.
    routines: Vec<Option<Vec<State>>>,
    catching: Catching,
    /// For each handler that is a function, the states at which it leaves its own code.
    exits: Vec<(usize, Vec<Label>)>,
    covered: HashSet<Label>,
}

fn rewrite(program: &mut Program, survey: &Survey<'_>, choices: &Choices) -> Result<Rewritten, Refusal> {
    let (main, tallies) = (survey.routines[MAIN.0], survey.tally(program, choices)?);
    let in_mode = |mode: Mode| (0..tallies.len()).filter(move |&handler| choices.modes[handler] == mode);
    let local = in_mode(Mode::Jump).chain(in_mode(Mode::Subroutine));
    if local.map(|handler| tallies[handler].guarded).sum::<usize>() > MOST_JUMPING_GUARDS {
        return Err("ON ERROR covers too many statements, and its handler may resume in a subroutine");
    }
    let copies = [Mode::Function, Mode::Subroutine]
        .map(|mode| Copies::new(program, main, mode, in_mode(mode).map(|handler| &survey.handlers[handler])));
    let labels = survey.handlers.iter().map(|handler| copies[1].label(handler.label));
    let labels = labels.zip(&survey.handlers).zip(&choices.modes);
    let labels = labels.map(|((copy, handler), mode)| if *mode == Mode::Jump { handler.label } else { copy });
    let mut targets =
        Targets { labels: labels.collect(), functions: vec![None; tallies.len()], dispatcher: None };

    let (mut catching, mut stubs, mut exits) = (Catching::default(), Vec::new(), Vec::new());
    let (index, ids) = (indices(main), program.procedure_ids());
    let new_function = |name: &str, skips: bool| Procedure {
        name: name.into(),
        parent: Some(MAIN),
        role: Role::Handler { skips, runs_main: false },
        ..Procedure::default()
    };
    for number in in_mode(Mode::Function) {
        let (handler, tally) = (&survey.handlers[number], tallies[number]);
        let is_caught = tally.caught > 0 || choices.unmatched >> number & 1 == 1;
        if !is_caught && tally.guarded == 0 {
            continue;
        }
        let (id, origin) = (
            program.add_procedure(new_function("", handler.resumptions.anything.skips)),
            main[index[&handler.label]].origin,
        );
        let label = program.add_label(program[handler.label].clone());
        let start = Stmt::new(StmtKind::GoTo(copies[0].label(handler.label)), origin.made_up());
        stubs.push(State { label, origin, body: vec![start], resumes: None });
        targets.functions[number] = Some(id);
        let reentries = handler.reentries(main);
        catching.reentries.extend(&reentries);
        exits.push((number, [label].into_iter().chain(reentries).collect()));
        let is_called = tally.guarded > 0 || handler.goes_back();
        catching.handlers.push(HandlerFunction {
            number,
            label,
            id,
            is_caught,
            is_called,
            goes_back: handler.goes_back(),
        });
    }
    let shared = catching.handlers.iter().filter(|function| tallies[function.number].shares_guard);
    let calls: Vec<_> =
        shared.map(|function| (function.number, vec![call(function.id, Origin::default())])).collect();
    if calls.len() > 1 {
        let body = survey.arming.choose(program, calls, Origin::default());
        targets.dispatcher = Some(program.add_procedure(Procedure {
            body,
            ..new_function("handler", survey.ways(choices.functions(), Raises::Anything).skips)
        }));
    }

    let (mut routines, mut covered) = (Vec::new(), HashSet::new());
    for id in ids {
        let mut writer = Writer {
            program,
            survey,
            choices,
            targets: &targets,
            routine: id,
            count: 0,
            covered: &mut covered,
        };
        let states = survey.routines[id.0].iter().zip(&survey.entries[id.0]).filter(|_| survey.traps[id.0]);
        let guarded: Vec<State> = states.map(|(state, &armed)| writer.state(state, armed)).collect();
        routines.push((id == MAIN || writer.count > 0).then_some(guarded));
    }
    let guarded = routines[MAIN.0].take().unwrap_or_default();
    routines[MAIN.0] = Some(with_copies(main, guarded, &copies, stubs)?);
    Ok(Rewritten { routines, catching, exits, covered })
}

pub(super) fn call(id: ProcedureId, origin: Origin) -> Stmt {
    Stmt::new(StmtKind::Eval(Expr::new(ExprKind::Call(id, Vec::new()), Type::Unit)), origin)
}

/// The main routine's states that can still run, with the handlers' copies of them and the `stubs` that start those.
fn with_copies(
    originals: &[State],
    guarded: Vec<State>,
    copies: &[Copies],
    stubs: Vec<State>,
) -> Result<Vec<State>, Refusal> {
    let starts: Vec<Label> = [originals[0].label]
        .into_iter()
        .chain(stubs.iter().filter_map(|stub| stub.body[0].target()))
        .collect();
    let mut versions: Vec<Vec<State>> = Vec::new();
    for (original, mut state) in originals.iter().zip(guarded) {
        handlers::replace_resumes(&mut state.body);
        versions.push(
            [state].into_iter().chain(copies.iter().filter_map(|copies| copies.of(original))).collect(),
        );
    }
    let live = super::machine::reached(versions.iter().flatten(), starts.clone());
    let mut copied = 0;
    for versions in &mut versions {
        // One version must stay, for its remarks.
        let first = versions.iter().position(|state| live.contains(&state.label)).unwrap_or(0);
        let kept = versions[first].label;
        versions.retain(|state| state.label == kept || live.contains(&state.label));
        copied += versions[1..].iter().map(|state| statement_count(&state.body)).sum::<usize>();
    }
    if copied > MOST_COPIED {
        return Err("the error handler runs on into the program, and may RESUME from there");
    }
    let states = super::machine::reachable(versions.into_iter().flatten().collect(), starts);
    Ok(states.into_iter().chain(stubs).collect())
}

/// Changes the choices that `rewritten` shows to be wrong, and says whether there were any.
fn revise(
    survey: &Survey<'_>,
    choices: &mut Choices,
    demoted: &mut Armed,
    rewritten: &Rewritten,
) -> Result<bool, Refusal> {
    let (main, states) = (survey.routines[MAIN.0], rewritten.routines[MAIN.0].as_deref().unwrap_or_default());
    let (index, originals, outcomes) = (indices(states), indices(main), Outcomes::new(states));
    let level = |starts: &[Label]| {
        reach(starts.iter().filter_map(|label| index.get(label).copied()), |state| {
            outcomes.next[state].clone()
        })
    };
    let returns = |state: &usize| {
        originals.contains_key(&states[*state].label)
            && has(&states[*state], |stmt| matches!(stmt.kind, StmtKind::Return(_)))
    };
    let before = *demoted;
    for (handler, _) in rewritten.exits.iter().filter(|(_, exits)| level(exits).iter().any(returns)) {
        *demoted |= 1 << handler;
        choices.modes[*handler] = survey.handlers[*handler].local_mode(main)?;
    }
    if *demoted != before {
        return Ok(true);
    }
    // A RETURN without GOSUB is raised after the subroutine's function has returned, where only the catch can take it.
    let mut unmatched = 0;
    for state in
        level(&[main[0].label]).into_iter().filter(returns).map(|state| originals[&states[state].label])
    {
        survey.arming.walk(&main[state].body, survey.entries[MAIN.0][state], &mut |stmt, armed| {
            unmatched |= if matches!(stmt.kind, StmtKind::Return(_)) { armed } else { 0 }
        });
    }
    for handler in members(unmatched) {
        let Handler { resumptions, returns, .. } = survey.handlers[handler];
        if *demoted >> handler & 1 == 1
            || returns
            || resumptions.unmatched_return.any()
            || !survey.table_gives_lines
        {
            return Err("ON ERROR covers a RETURN that may have no GOSUB");
        }
        choices.modes[handler] = Mode::Function;
    }
    let is_new = unmatched & !choices.unmatched != 0;
    choices.unmatched |= unmatched;
    Ok(is_new)
}

/// What `replace_traps` leaves for the later passes.
#[derive(Default)]
pub(super) struct Replaced {
    pub catching: Catching,
    /// The procedures that have turned out to need no guard.
    pub unguarded: Vec<ProcedureId>,
    /// The states that have guards, and leave no error to the catch.
    pub covered: HashSet<Label>,
}

/// Rewrites the routines that trap errors, or says why the main routine must stay a machine.
pub(super) fn replace_traps(
    program: &mut Program,
    machines: &mut [(ProcedureId, Machine)],
    trial: &Trial,
) -> Result<Replaced, Refusal> {
    let Some((_, main)) = machines.first().filter(|(id, machine)| *id == MAIN && machine.traps) else {
        return Ok(Replaced::default());
    };
    let mut arming = Arming::new(program, &main.states).ok_or("there are too many error handlers")?;
    let all = Routines::new(program, machines);
    let (routines, traps) = all.with(machines);
    if routines[1..].iter().copied().flatten().any(handlers::clears) {
        return Err("an event's handler has a CLEAR");
    }
    let survey = Survey {
        routines: &routines,
        entries: arming.analyse(&routines),
        traps,
        handlers: Handler::all(program, &main.states, &arming.labels)?,
        arming,
        table_gives_lines: codes::table_gives_lines(program, &routines),
        has_host: program
            .procedures
            .iter()
            .any(|caller| caller.role == Role::Host && !caller.body.is_empty()),
        trial,
    };

    let (mut choices, mut demoted, count) = (survey.first_choices(program)?, 0, program.procedures.len());
    let rewritten = loop {
        let revised = rewrite(program, &survey, &choices).and_then(|rewritten| {
            let is_revised = revise(&survey, &mut choices, &mut demoted, &rewritten)?;
            let mut routines = rewritten.routines.iter().flatten().filter(|_| !is_revised);
            routines.find_map(|states| super::plan::reason_against_calls(states)).map_or(Ok(()), Err)?;
            Ok((!is_revised).then_some(rewritten))
        });
        if let Ok(Some(rewritten)) = revised {
            break rewritten;
        }
        program.procedures.truncate(count);
        revised?;
    };
    let Rewritten { routines, mut catching, covered, .. } = rewritten;
    catching.handler_count = survey.handlers.len();
    Ok(Replaced { catching, unguarded: install(machines, routines), covered })
}

/// Each routine as one state, for those that were not cut.
struct Routines(Vec<[State; 1]>);

impl Routines {
    fn new(program: &Program, machines: &[(ProcedureId, Machine)]) -> Self {
        let whole = |id: ProcedureId| {
            let (origin, mut body) = (Origin::default(), program[id].body.clone());
            body.push(Stmt::new(StmtKind::Exit, origin));
            [State { label: machines[0].1.states[0].label, origin, body, resumes: None }]
        };
        Self(program.procedure_ids().map(whole).collect())
    }

    /// The states of every routine, and whether it traps errors.
    fn with<'a>(&'a self, machines: &'a [(ProcedureId, Machine)]) -> (Vec<&'a [State]>, Vec<bool>) {
        let (mut routines, mut traps) =
            (Vec::from_iter(self.0.iter().map(|states| &states[..])), vec![false; self.0.len()]);
        machines
            .iter()
            .for_each(|(id, machine)| (routines[id.0], traps[id.0]) = (&machine.states, machine.traps));
        (routines, traps)
    }
}

/// Gives the machines that trap their `guarded` states. Says which have none.
fn install(
    machines: &mut [(ProcedureId, Machine)],
    mut guarded: Vec<Option<Vec<State>>>,
) -> Vec<ProcedureId> {
    let mut unguarded = Vec::new();
    for (id, machine) in machines.iter_mut().filter(|(_, machine)| machine.traps) {
        machine.traps = false;
        match guarded[id.0].take() {
            Some(states) => machine.states = states,
            None => {
                machine.states.iter_mut().for_each(|state| state.resumes = None);
                unguarded.push(*id);
            }
        }
    }
    unguarded
}
