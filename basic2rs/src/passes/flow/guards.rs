//! ON ERROR without a state machine.
//!
//! A handler is a subroutine that failing statements call: RESUME NEXT is its RETURN, and
//! `RESUME line` is `RETURN line`. So each statement that can fail while a handler is set becomes
//! `if basic.fails(|| statement) { GOSUB handler }`, and what is left is ordinary jumping.
//! A statement that does not fail pays nothing for this.
//!
//! ```text
//! n = mul?(n, 2)      =>      if fails(|| n = mul?(n, 2)) { gosub handler; goto next }
//! ```
//!
//! It assumes that every node that can raise an error says so in `can_fail`.

use std::collections::HashSet;

use super::arming::{Armed, Handlers, callee, calls_runtime};
use super::graph::{indices, reach};
use super::outcomes::Outcomes;
use crate::ir::{
    Argument, Block, Branch, Expr, ExprKind, Function, Intrinsic, Label, MAIN, Machine, Node, NodeTable,
    Origin, Owner, ProcedureId, Program, Resume, State, Stmt, StmtKind, Type, Variable, VariableId, Visit,
    number,
};

/// Beyond these, guards are more to read and to compile than a machine. Each that may jump costs more.
const MOST_GUARDS: usize = 400;
const MOST_JUMPING_GUARDS: usize = 40;

fn has(states: &[State], wanted: impl Fn(&Stmt) -> bool) -> bool {
    states.iter().any(|state| state.body.any(|node| matches!(node, Node::Stmt(stmt) if wanted(stmt))))
}

/// Rewrites the routines that trap errors, or says why they must stay machines.
pub(super) fn replace_traps(
    program: &mut Program,
    routines: &mut [(ProcedureId, Machine)],
) -> Result<(), &'static str> {
    let Some(((_, main), others)) =
        routines.split_first_mut().filter(|((id, machine), _)| *id == MAIN && machine.traps)
    else {
        return Ok(());
    };
    let mut handlers = Handlers::new(program, &main.states).ok_or("there are too many error handlers")?;
    // A routine that was not cut is one state.
    let whole = |id: ProcedureId| {
        let (origin, mut body) = (Origin::default(), program[id].body.clone());
        body.push(Stmt::new(StmtKind::Exit, origin));
        [State { label: main.states[0].label, origin, body, resumes: None }]
    };
    let uncut: Vec<[State; 1]> = program.procedure_ids().map(whole).collect();
    let mut all: Vec<&[State]> = uncut.iter().map(|states| &states[..]).collect();
    all[MAIN.0] = &main.states;
    others.iter().for_each(|(id, machine)| all[id.0] = &machine.states);
    let entries = handlers.analyse(&all);
    // A procedure needs guards of its own only for RESUME to come back to it, or for ERL to name its line.
    let needs_guards = has(&main.states, |stmt| matches!(stmt.kind, StmtKind::Resume(_)))
        || all.iter().any(|states| has(states, |stmt| stmt.origin.number != 0));
    for (id, machine) in others.iter_mut() {
        let mut is_exposed = false;
        handlers.walk_all(&machine.states, &entries[id.0], &mut |_, armed| is_exposed |= armed != 0);
        machine.traps &= is_exposed && needs_guards;
    }
    let self_guarding: HashSet<ProcedureId> =
        others.iter().filter(|(_, machine)| machine.traps).map(|(id, _)| *id).collect();
    let (retries, skips) = (resumes(&main.states, Resume::Retry), resumes(&main.states, Resume::Next));
    let retry_flag =
        (retries && skips).then(|| program.add_variable(Variable::new("retries", Type::Bool, Owner::Module)));
    let mut guard = Guard {
        program,
        handlers: &handlers,
        self_guarding,
        retries,
        skips,
        retry_flag,
        in_procedure: false,
        count: 0,
    };

    let jumps_back = check_handlers(&main.states, &handlers, !guard.self_guarding.is_empty())?;
    let mut guarded = vec![guard.states(&main.states, &entries[MAIN.0])];
    guard.in_procedure = true;
    guarded.extend(
        others
            .iter()
            .filter(|(_, machine)| machine.traps)
            .map(|(id, machine)| guard.states(&machine.states, &entries[id.0])),
    );
    if guard.count > if jumps_back { MOST_JUMPING_GUARDS } else { MOST_GUARDS } {
        return Err("ON ERROR covers too many statements to check each one");
    }
    if jumps_back && !Outcomes::new(&guarded[0]).of[0].is_empty() {
        return Err("the error handler may resume in a subroutine that was not called");
    }
    if !guard.self_guarding.is_empty() {
        if Outcomes::new(&guarded[0]).of[indices(&guarded[0])[&handlers.entry]].is_empty() {
            return Err("an error in a procedure goes to a handler that never resumes");
        }
        // A call that never runs makes the handler a function even if only procedures need it.
        let origin = guarded[0][0].origin.made_up();
        let call = vec![
            Stmt::new(StmtKind::PushReturn(guarded[0][0].label), origin),
            Stmt::new(StmtKind::GoTo(handlers.entry), origin),
        ];
        guarded[0].push(State {
            label: guard.program.add_label(String::new()),
            origin,
            body: call,
            resumes: None,
        });
    }
    if let Some(reason) = guarded.iter().find_map(|states| super::plan::reason_against_calls(states)) {
        return Err(reason);
    }
    for (machine, states) in
        routines.iter_mut().map(|(_, machine)| machine).filter(|machine| machine.traps).zip(guarded)
    {
        *machine = Machine { states, traps: false };
    }
    Ok(())
}

fn resumes(states: &[State], wanted: Resume) -> bool {
    has(states, |stmt| matches!(stmt.kind, StmtKind::Resume(resume) if resume == wanted))
}

/// Refuses handlers that are not like subroutines, and says whether one may jump back into the program.
fn check_handlers(
    states: &[State],
    handlers: &Handlers,
    guards_procedures: bool,
) -> Result<bool, &'static str> {
    let (index, outcomes) = (indices(states), Outcomes::new(states));
    if [0, index[&handlers.entry]].iter().any(|&start| !outcomes.of[start].is_empty()) {
        return Err(
            "ON ERROR is used together with a RETURN that may have no GOSUB, or that leaves the handler",
        );
    }
    let level = |starts: Vec<usize>| reach(starts, |state| outcomes.next[state].clone());
    let resumes_in = |region: &[usize], wanted: fn(Resume) -> bool| {
        region.iter().any(|&state| {
            has(
                &states[state..=state],
                |stmt| matches!(stmt.kind, StmtKind::Resume(resume) if wanted(resume)),
            )
        })
    };
    let (in_handler, main) = (level(vec![index[&handlers.entry]]), level(vec![0]));
    let subroutines = reach(in_handler.iter().flat_map(|&state| outcomes.callees(state)), |state| {
        outcomes.next[state].iter().copied().chain(outcomes.callees(state)).collect::<Vec<_>>()
    });
    if resumes_in(&subroutines, |_| true) {
        return Err("a subroutine of the error handler has a RESUME");
    }
    let rejoins =
        in_handler.iter().any(|state| main.binary_search(state).is_ok() && !outcomes.next[*state].is_empty());
    let jumps_back = rejoins || resumes_in(&in_handler, |resume| matches!(resume, Resume::At(_)));
    if jumps_back && guards_procedures {
        return Err("an error in a procedure may resume outside it");
    }
    Ok(jumps_back)
}

struct Guard<'a> {
    program: &'a mut Program,
    handlers: &'a Handlers,
    /// The procedures that have guards of their own.
    self_guarding: HashSet<ProcedureId>,
    /// Whether the program has a RESUME, and a RESUME NEXT. With both, the handler says which in a flag.
    retries: bool,
    skips: bool,
    retry_flag: Option<VariableId>,
    in_procedure: bool,
    count: usize,
}

impl Guard<'_> {
    fn states(&mut self, states: &[State], entries: &[Armed]) -> Vec<State> {
        let mut guarded = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let (mut armed, mut body) = (NodeTable::default(), state.body.clone());
            number(&mut body);
            self.handlers.walk(&body, entries[index], &mut |stmt, set| armed.insert(stmt.id, set));
            let mut body = self.list(&body, state, &armed);
            Stmt::rewrite(&mut body, &mut |stmt, out| self.return_from_handler(stmt, out));
            guarded.push(State { body, resumes: None, ..*state });
        }
        guarded
    }

    fn return_from_handler(&self, Stmt { kind, origin, .. }: Stmt, out: &mut Vec<Stmt>) {
        let kind = match kind {
            StmtKind::Resume(Resume::At(label)) => StmtKind::Return(Some(label)),
            StmtKind::Resume(resume) => {
                let set =
                    |flag: VariableId| StmtKind::Assign(flag.into(), Expr::bool(resume == Resume::Retry));
                out.extend(self.retry_flag.map(|flag| Stmt::new(set(flag), origin)));
                StmtKind::Return(None)
            }
            kind => kind,
        };
        out.push(Stmt::new(kind, origin));
    }

    fn can_fail(&self, code: &impl Visit) -> bool {
        code.any(|node| {
            !matches!(node, Node::Stmt(_))
                && node.can_fail()
                && callee(node).is_none_or(|callee| !self.self_guarding.contains(&callee))
        })
    }

    fn list(&mut self, body: &[Stmt], state: &State, armed: &NodeTable<Armed>) -> Vec<Stmt> {
        let mut out = Vec::new();
        for stmt in body {
            let (origin, set) = (stmt.origin, *armed.get(stmt.id).expect("every statement was walked"));
            let mut guarded = stmt.with_bodies(|inner| self.list(inner, state, armed));
            let store_first = |guard: &mut Self, value: &mut Expr, origin: Origin, out: &mut Vec<Stmt>| {
                let kept = guard.program.add_variable(Variable::new(
                    if value.ty == Type::Bool { "holds" } else { "selected" },
                    value.ty.clone(),
                    Owner::Call,
                ));
                let assign =
                    StmtKind::Assign(kept.into(), std::mem::replace(value, guard.program.load(kept.into())));
                guard.guard(Stmt::new(assign, origin), state, set, out);
            };
            match &mut guarded.kind {
                _ if set == 0 => {}
                StmtKind::If(branches, otherwise) => {
                    // Each condition that can fail starts an IF of its own, in the ELSE of the one before.
                    while let Some(last) =
                        branches.iter().rposition(|branch| self.can_fail(&branch.condition))
                    {
                        let mut inner = Vec::new();
                        let (origin, condition) = (branches[last].origin, &mut branches[last].condition);
                        store_first(self, condition, origin, if last == 0 { &mut out } else { &mut inner });
                        if last > 0 {
                            inner.push(Stmt::new(
                                StmtKind::If(branches.split_off(last), std::mem::take(otherwise)),
                                origin,
                            ));
                            *otherwise = inner;
                        }
                    }
                }
                StmtKind::Switch(selector, ..) if self.can_fail(selector) => {
                    store_first(self, selector, origin, &mut out)
                }
                _ if stmt.bodies().is_empty()
                    && self.can_fail(stmt)
                    && !calls_runtime(stmt, Intrinsic::Resume) =>
                {
                    self.guard(guarded, state, set, &mut out);
                    continue;
                }
                _ => {}
            }
            out.push(guarded);
        }
        out
    }

    fn guard(&mut self, stmt: Stmt, state: &State, armed: Armed, out: &mut Vec<Stmt>) {
        self.count += 1;
        let (origin, always_fails) = (stmt.origin, stmt.is_jump());
        let at = |kind| Stmt::new(kind, origin);
        let line = Argument::Exact(Expr::whole(origin.number, Type::int(32, false)));
        let body = Argument::Closure(Expr::new(ExprKind::Block(Block(vec![stmt]), None), Type::Unit));
        let fails = Expr::runtime(Function::of_basic("fails").is(Intrinsic::Guard), [line, body], Type::Bool);

        let (retry, next) = state.resumes.unwrap_or((state.label, state.label));
        let handler: Label =
            if self.in_procedure { self.handlers.entry } else { self.handlers.target(armed) };
        let mut recover = vec![at(StmtKind::GoSub(handler))];
        if let Some(flag) = self.retry_flag {
            let branch = Branch {
                condition: self.program.load(flag.into()),
                origin,
                body: vec![at(StmtKind::GoTo(retry))],
            };
            recover.push(at(StmtKind::If(vec![branch], Vec::new())));
        }
        recover.push(at(StmtKind::GoTo(if self.retries && !self.skips { retry } else { next })));
        if always_fails {
            out.push(at(StmtKind::Eval(fails)));
            out.extend(recover);
        } else {
            out.push(at(StmtKind::If(vec![Branch { condition: fails, origin, body: recover }], Vec::new())));
        }
    }
}
