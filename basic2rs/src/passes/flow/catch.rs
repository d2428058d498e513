//! One catch round the main routine, for the errors that have no guard, and the way back into it from a handler.
//!
//! The main routine is structured first, as if no error left it. It then moves to a function, and the catch takes its place.
//!
//! ```text
//! 10 ON ERROR GOTO 90          while fails(|| main_part()) { handler_90() }
//! 20 …                   =>    fn main_part() { if entry == Start { basic.on_error() }; … }
//! 90 RESUME 20                 fn handler_90() { basic.resume(); entry = Line20 }
//! ```
//!
//! An error takes with it the local variables of all that it leaves. So each variable that a handler may read, or the
//! program where a handler goes back into it, is shared, and no later pass moves it or drops an assignment to it.

use std::collections::{BTreeSet, HashMap};

use fixedbitset::FixedBitSet;

use super::graph::indices;
use super::guards::{call, cannot_resume};
use crate::ir::{
    Argument, Arm, Branch, Expr, ExprKind, Function, Intrinsic, Label, MAIN, Node, Origin, Owner, Procedure,
    ProcedureId, Program, Role, State, Stmt, StmtKind, Type, VariableId, Visit,
};

/// A handler that has become a function.
pub(super) struct HandlerFunction {
    /// Its value of `Program::chosen_handler`.
    pub number: usize,
    /// The state that it starts at, to which nothing jumps.
    pub label: Label,
    pub id: ProcedureId,
    /// Whether the catch calls it.
    pub is_caught: bool,
    /// Whether its return means a RESUME or RESUME NEXT. If not, it means that the main routine goes on at `entry`.
    pub is_called: bool,
    pub goes_back: bool,
}

#[derive(Default)]
pub(super) struct Catching {
    pub handlers: Vec<HandlerFunction>,
    /// How many handlers there are, of any kind.
    pub handler_count: usize,
    /// The states that a handler must not run as part of itself.
    pub reentries: Vec<Label>,
    /// The variable that says where the main routine starts, if a handler goes back into it.
    pub entry: Option<VariableId>,
    /// Whether one does so by returning to the catch, and whether one does so by unwinding.
    pub repeats: bool,
    pub unwinds: bool,
}

/// Shares the variables whose values matter at any of `starts`.
pub(super) fn share_live_variables(program: &mut Program, states: &[State], starts: &[usize]) {
    let none = FixedBitSet::with_capacity(program.variables.len());
    let mut liveness = StateLiveness {
        program,
        index: indices(states),
        live: vec![none.clone(); states.len()],
        breaks: Vec::new(),
    };
    let mut has_grown = !starts.is_empty();
    while std::mem::take(&mut has_grown) {
        for (number, state) in states.iter().enumerate().rev() {
            let live = liveness.list(&state.body, none.clone());
            has_grown |= live != liveness.live[number];
            liveness.live[number] = live;
        }
    }
    let live = starts.iter().fold(none, |all, &start| &all | &liveness.live[start]);
    live.ones().for_each(|variable| program[VariableId(variable)].is_shared = true);
}

/// What is live on entry to each state, up to the RETURN of the subroutine that it runs in.
struct StateLiveness<'a> {
    program: &'a Program,
    index: HashMap<Label, usize>,
    live: Vec<FixedBitSet>,
    breaks: Vec<(Label, FixedBitSet)>,
}

impl StateLiveness<'_> {
    fn list(&mut self, body: &[Stmt], mut live: FixedBitSet) -> FixedBitSet {
        for stmt in body.iter().rev() {
            if stmt.is_jump() {
                live.clear();
            }
            match &stmt.kind {
                StmtKind::Break(label) => self
                    .breaks
                    .iter()
                    .filter(|(left, _)| left == label)
                    .for_each(|(_, after)| live.union_with(after)),
                StmtKind::Loop(label, inner) | StmtKind::Block(label, inner) => {
                    self.breaks.push((*label, live.clone()));
                    live = self.list(inner, live);
                    self.breaks.pop();
                }
                StmtKind::If(..) | StmtKind::Switch(..) => {
                    let ways: Vec<_> =
                        stmt.bodies().into_iter().map(|inner| self.list(inner, live.clone())).collect();
                    live.clear();
                    ways.iter().for_each(|way| live.union_with(way));
                }
                StmtKind::Reset(variables) => {
                    variables.iter().for_each(|variable| live.remove(variable.0));
                    continue;
                }
                StmtKind::Assign(place, value)
                    if place.steps.is_empty() && !self.program[place.variable].ty.is_set_by_method() =>
                {
                    live.remove(place.variable.0);
                    value.visit(&mut |node| self.read(node, &mut live));
                    continue;
                }
                _ => stmt
                    .target()
                    .into_iter()
                    .for_each(|label| live.union_with(&self.live[self.index[&label]])),
            }
            stmt.visit_shallow(&mut |node| self.read(node, &mut live));
        }
        live
    }

    /// A DEF FN reads the main routine's variables. Those that any other procedure does are shared anyway.
    fn read(&self, node: Node<'_>, live: &mut FixedBitSet) {
        live.extend(node.variable_id().map(|variable| variable.0));
        let formula = |node: Node<'_>| match node {
            Node::Expr(Expr { kind: ExprKind::Call(id, _), .. }) => {
                self.program[*id].is_formula.then_some(*id)
            }
            _ => None,
        };
        let (mut pending, mut seen) = (Vec::from_iter(formula(node)), BTreeSet::new());
        while let Some(id) = pending.pop() {
            self.program[id].body.visit(&mut |node| {
                pending.extend(formula(node).filter(|&callee| seen.insert(callee)));
                let outer =
                    node.variable_id().filter(|&variable| self.program[variable].owner == Owner::Module);
                live.extend(outer.map(|variable| variable.0));
            });
        }
    }
}

/// Moves the main routine to a function, and puts the catch in its place.
pub(super) fn add_catch(program: &mut Program, catching: &Catching) {
    let caught: Vec<_> = catching.handlers.iter().filter(|handler| handler.is_caught).collect();
    if caught.is_empty() && catching.entry.is_none() {
        return;
    }
    let mut body = std::mem::take(&mut program[MAIN].body);
    let mut top: Vec<Stmt> = body.drain(..body.iter().take_while(|stmt| stmt.is_comment()).count()).collect();
    let origin = body.first().map(|first| first.origin.made_up()).unwrap_or_default();
    keep_local(program, &body);
    let part = Procedure {
        name: "main part".into(),
        parent: Some(MAIN),
        role: Role::MainPart,
        body,
        ..Procedure::default()
    };
    let part = program.add_procedure(part);

    let at = |kind| Stmt::new(kind, origin);
    let when = |condition, body| at(StmtKind::If(vec![Branch { condition, origin, body }], Vec::new()));
    let closure = |body| [Argument::Closure(Expr::block(body, None))];
    let mut run = vec![call(part, origin)];
    if !caught.is_empty() {
        let attempt = Expr::runtime(Function::of_basic("attempt"), closure(run), Type::Runtime("Option"));
        let fails =
            Expr::runtime(Function::method("is_none").infallible(), [Argument::Exact(attempt)], Type::Bool);
        let handle = handle(program, &caught, catching.handler_count, origin);
        run = vec![match catching.repeats {
            true => {
                let label = program.add_label(String::new());
                let leave = when(fails.not(), vec![at(StmtKind::Break(label))]);
                at(StmtKind::Loop(label, [leave].into_iter().chain(handle).collect()))
            }
            false => when(fails, handle),
        }];
    }
    if catching.unwinds {
        run = vec![at(StmtKind::Eval(Expr::runtime(
            Function::of_basic("with_reentry"),
            closure(run),
            Type::Unit,
        )))];
    }
    // A host may keep the shared variables from one run to the next.
    let start = |entry: VariableId| {
        StmtKind::Assign(entry.into(), Expr::new(ExprKind::Int(0), program[entry].ty.clone()))
    };
    top.extend(catching.entry.map(|entry| at(start(entry))).into_iter().chain(run));
    program[MAIN].body = top;
}

/// The variables that only the main routine uses stay local variables of its function.
fn keep_local(program: &mut Program, body: &[Stmt]) {
    let mut own = BTreeSet::new();
    body.visit(&mut |node| own.extend(node.variable_id()));
    for procedure in &program.procedures {
        procedure.body.visit(&mut |node| _ = node.variable_id().map(|variable| own.remove(&variable)));
    }
    for variable in own {
        if program[variable].owner == Owner::Module && !program[variable].is_shared {
            program[variable].owner = Owner::Call;
        }
    }
}

/// Calls the handler that is set. An error that none of them is meant to get ends the program.
fn handle(program: &Program, caught: &[&HandlerFunction], handler_count: usize, origin: Origin) -> Vec<Stmt> {
    let arm = |handler: &&HandlerFunction| Arm {
        values: vec![(handler.number as i128, handler.number as i128)],
        body: [call(handler.id, origin)]
            .into_iter()
            .chain(handler.goes_back.then(|| cannot_resume(origin)))
            .collect(),
    };
    let mut arms: Vec<Arm> = caught.iter().map(arm).collect();
    let otherwise = arms.pop_if(|_| caught.len() == handler_count).map_or_else(
        || {
            let off = Function::of_basic("on_error_off").is(Intrinsic::DisarmHandler).infallible();
            vec![Stmt::new(StmtKind::Eval(Expr::runtime(off, [], Type::Unit)), origin)]
        },
        |last| last.body,
    );
    match program.chosen_handler {
        Some(chosen) => {
            vec![Stmt::new(StmtKind::Switch(program.load(chosen.into()), arms, otherwise), origin)]
        }
        None => otherwise,
    }
}
