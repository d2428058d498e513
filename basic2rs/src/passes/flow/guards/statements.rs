//! Writes the guards of one routine's states.
//!
//! A handler that is a function needs one line, which also retries. A failed condition gets the value that leads to
//! where RESUME NEXT goes on, so that the routine keeps its loops and branches. Any other guard is a choice.
//!
//! ```text
//! n = mul?(n, 2)              =>      guard(|| n = mul?(n, 2), || handler())
//! if a[i] > 0 { goto next }   =>      if guard(|| a[i] > 0, || handler(), true) { goto next }
//! basic.kill?(name)           =>      if fails(|| basic.kill?(name)) { goto handler }
//! ```

use std::cell::Cell;
use std::collections::HashSet;

use super::arming::{Armed, members};
use super::codes::{Raises, Ways};
use super::handlers::Mode;
use super::trial::Trial;
use super::{Choices, Survey, cannot_resume};
use crate::ir::{
    Argument, Branch, Expr, ExprKind, Function, Guarded, Intrinsic, Label, MAIN, NodeTable, Origin, Owner,
    ProcedureId, Program, State, Stmt, StmtKind, Type, Variable, Visit, number,
};

/// Where an error goes, for each handler.
pub(super) struct Targets {
    /// The label of a handler that is not a function.
    pub labels: Vec<Label>,
    pub functions: Vec<Option<ProcedureId>>,
    /// The function that picks one of several.
    pub dispatcher: Option<ProcedureId>,
}

pub(super) struct Writer<'a> {
    pub program: &'a mut Program,
    pub survey: &'a Survey<'a>,
    pub choices: &'a Choices,
    pub targets: &'a Targets,
    pub routine: ProcedureId,
    /// How many guards it has written.
    pub count: usize,
    /// The states that have guards, and leave no error to the catch.
    pub covered: &'a mut HashSet<Label>,
}

/// The state whose statements are being guarded.
struct Site {
    label: Label,
    needs_catch: Cell<bool>,
    armed: NodeTable<Armed>,
    retry: Label,
    next: Label,
}

impl Site {
    fn armed(&self, stmt: &Stmt) -> Armed {
        *self.armed.get(stmt.id).expect("every statement was walked")
    }
}

/// Whether a guard's closure may hold the statement.
fn is_simple(stmt: &Stmt) -> bool {
    use Intrinsic::{ArmHandler, DisarmHandler, Resume};
    match &stmt.kind {
        StmtKind::Eval(call) => !matches!(call.intrinsic(), Some(ArmHandler | DisarmHandler | Resume)),
        StmtKind::Assign(..) | StmtKind::AssignEach(..) | StmtKind::Swap(..) => true,
        _ => stmt.is_comment(),
    }
}

/// Where `body` goes before it does anything. `after` is where its end leads.
fn leads_to(body: &[Stmt], after: Option<Label>) -> Option<Label> {
    match body.iter().find(|stmt| !stmt.is_comment()).map(|stmt| &stmt.kind) {
        Some(StmtKind::GoTo(label)) => Some(*label),
        Some(_) => None,
        None => after,
    }
}

fn when(condition: Expr, body: Vec<Stmt>, origin: Origin) -> Stmt {
    Stmt::new(StmtKind::If(vec![Branch { condition, origin, body }], Vec::new()), origin)
}

impl Writer<'_> {
    pub fn state(&mut self, state: &State, at_entry: Armed) -> State {
        let (mut armed, mut body) = (NodeTable::default(), state.body.clone());
        number(&mut body);
        let covering = |stmt: &Stmt, set| self.choices.covering(self.survey, self.routine, stmt, set);
        self.survey.arming.walk(&body, at_entry, &mut |stmt, set| armed.insert(stmt.id, covering(stmt, set)));
        let (retry, next) = state.resumes.unwrap_or((state.label, state.label));
        let (site, before) =
            (Site { label: state.label, needs_catch: false.into(), armed, retry, next }, self.count);
        let body = self.list(&body, &site, retry == state.label, None);
        self.covered.extend((self.count > before && !site.needs_catch.get()).then_some(state.label));
        State { body, resumes: None, ..*state }
    }

    /// `code` is the whole of `stmt`, or a test in it.
    fn needs_guard(&self, stmt: &Stmt, code: &impl Visit, site: &Site) -> bool {
        let armed = site.armed(stmt);
        let raises =
            self.survey.raises(self.program, code, site.label, self.choices.escaping(self.routine, armed));
        let is_needed = self.choices.needs_guard(self.survey, self.routine, armed, raises);
        site.needs_catch.update(|needs| needs || !is_needed && armed != 0 && raises != Raises::Nothing);
        is_needed
    }

    fn ways(&self, armed: Armed) -> Ways {
        self.survey.ways(armed, Raises::Anything)
    }

    /// Whether a call of a function can serve. It retries only what is in its closure.
    fn is_short(&self, armed: Armed, starts_statement: bool) -> bool {
        armed & !self.choices.functions() == 0 && (starts_statement || !self.ways(armed).retries)
    }

    /// `is_first` says whether RESUME goes to the start of `body`, and `after` where its end leads.
    fn list(&mut self, body: &[Stmt], site: &Site, mut is_first: bool, after: Option<Label>) -> Vec<Stmt> {
        let (mut out, mut rest) = (Vec::new(), body);
        while let [stmt, others @ ..] = rest {
            let simple = rest
                .iter()
                .take_while(|next| is_simple(next) && site.armed(next) == site.armed(stmt))
                .count();
            if simple > 0 {
                let (run, others) = rest.split_at(simple);
                self.run(run, site, is_first, leads_to(others, after), &mut out);
                (rest, is_first) = (others, is_first && run.iter().all(Stmt::is_comment));
                continue;
            }
            let (armed, follows) = (site.armed(stmt), leads_to(others, after));
            let inner_after = follows.filter(|_| !matches!(stmt.kind, StmtKind::Loop(..)));
            let mut guarded = stmt.with_bodies(|inner| self.list(inner, site, false, inner_after));
            match &mut guarded.kind {
                StmtKind::If(branches, otherwise) => {
                    // Each condition that needs a statement starts an IF of its own, in the ELSE of the one before.
                    for index in (0..branches.len()).rev() {
                        if !self.needs_guard(stmt, &branches[index].condition, site) {
                            continue;
                        }
                        let goes_next = |body: &[Stmt]| leads_to(body, follows) == Some(site.next);
                        let fallback = match goes_next(&branches[index].body) {
                            true => Some(true),
                            false => (index + 1 == branches.len() && goes_next(otherwise)).then_some(false),
                        };
                        let Branch { condition, origin, .. } = &mut branches[index];
                        let (origin, fallback) = (*origin, fallback.map(Expr::bool));
                        let mut before =
                            self.test(condition, fallback, origin, site, armed, is_first && index == 0);
                        if index > 0 && !before.is_empty() {
                            let inner = StmtKind::If(branches.split_off(index), std::mem::take(otherwise));
                            otherwise.extend(before.drain(..).chain([Stmt::new(inner, origin)]));
                        }
                        out.append(&mut before);
                    }
                }
                StmtKind::Switch(selector, arms, otherwise) if self.needs_guard(stmt, selector, site) => {
                    let goes_next = |body: &[Stmt]| leads_to(body, follows) == Some(site.next);
                    let fallback = match arms.iter().find(|arm| goes_next(&arm.body)) {
                        _ if goes_next(otherwise) && !arms.iter().any(|arm| arm.has(0)) => Some(0),
                        arm => arm.map(|arm| arm.values[0].0),
                    };
                    let fallback = fallback.map(|value| Expr::whole(value, selector.ty.clone()));
                    out.extend(self.test(selector, fallback, stmt.origin, site, armed, is_first));
                }
                _ => {}
            }
            out.push(guarded);
            (rest, is_first) = (others, false);
        }
        out
    }

    /// Guards a condition or selector. Gives the statements that must come before it.
    fn test(
        &mut self,
        value: &mut Expr,
        fallback: Option<Expr>,
        origin: Origin,
        site: &Site,
        armed: Armed,
        is_first: bool,
    ) -> Vec<Stmt> {
        let unused =
            || if value.ty == Type::Bool { Expr::bool(false) } else { Expr::whole(0, value.ty.clone()) };
        let fallback = fallback.or_else(|| (!self.ways(armed).skips).then(unused));
        if fallback.is_some() && self.is_short(armed, is_first) {
            *value = self.short(value.clone(), fallback, origin, site, armed);
            return Vec::new();
        }
        let name = if value.ty == Type::Bool { "holds" } else { "selected" };
        let kept = self.program.add_variable(Variable::new(name, value.ty.clone(), Owner::Call));
        let assign = StmtKind::Assign(kept.into(), std::mem::replace(value, self.program.load(kept.into())));
        // With a first value here, it is a local variable of this statement.
        let start = StmtKind::Assign(kept.into(), Expr::new(ExprKind::Default, value.ty.clone()));
        let guard = self.guard(vec![Stmt::new(assign, origin)], site, armed, is_first, None);
        [Stmt::new(start, origin)].into_iter().chain(guard).collect()
    }

    /// Appends simple statements that the same handlers cover, with one guard round those that need it.
    fn run(
        &mut self,
        run: &[Stmt],
        site: &Site,
        is_first: bool,
        follows: Option<Label>,
        out: &mut Vec<Stmt>,
    ) {
        let needs: Vec<bool> = run.iter().map(|stmt| self.needs_guard(stmt, stmt, site)).collect();
        let (Some(mut first), Some(mut last)) =
            (needs.iter().position(|&needs| needs), needs.iter().rposition(|&needs| needs))
        else {
            return out.extend_from_slice(run);
        };
        let armed = site.armed(&run[first]);
        let (ways, is_code) = (self.ways(armed), |stmt: &Stmt| !stmt.is_comment());
        let start = run.iter().position(is_code).unwrap_or(first);
        if ways.retries && is_first {
            first = start;
        }
        if ways.skips && follows == Some(site.next) {
            last = run.iter().rposition(is_code).unwrap_or(last);
        }
        let follows = leads_to(&run[last + 1..], follows);
        out.extend_from_slice(&run[..first]);
        out.extend(self.guard(run[first..=last].to_vec(), site, armed, is_first && first == start, follows));
        out.extend_from_slice(&run[last + 1..]);
    }

    fn guard(
        &mut self,
        body: Vec<Stmt>,
        site: &Site,
        armed: Armed,
        is_first: bool,
        follows: Option<Label>,
    ) -> Vec<Stmt> {
        let (origin, ways) = (body[0].origin, self.ways(armed));
        let (always_fails, body) = (body.iter().any(Stmt::is_jump), Expr::block(body, None));
        let (fails, recovery) = if self.is_short(armed, is_first) {
            let guard = self.short(body, None, origin, site, armed);
            if !always_fails && (!ways.skips || follows == Some(site.next)) {
                return vec![Stmt::new(StmtKind::Eval(guard), origin)];
            }
            (guard, self.go_back(Ways { retries: false, ..ways }, site, origin))
        } else {
            self.count += 1;
            let arguments = [Argument::Exact(self.line(origin, site)), Argument::Closure(body)];
            let fails =
                Expr::runtime(Function::of_basic("fails").is(Intrinsic::Fails), arguments, Type::Bool);
            (fails, self.recovery(armed, site, origin))
        };
        match always_fails {
            true => [Stmt::new(StmtKind::Eval(fails), origin)].into_iter().chain(recovery).collect(),
            false => vec![when(fails, recovery, origin)],
        }
    }

    fn short(
        &mut self,
        body: Expr,
        fallback: Option<Expr>,
        origin: Origin,
        site: &Site,
        armed: Armed,
    ) -> Expr {
        self.count += 1;
        let has_line = !self.survey.table_gives_lines || matches!(self.survey.trial, Trial::Running);
        let line = has_line.then(|| self.line(origin, site));
        Guarded::call(body, self.function(armed), line, fallback)
    }

    fn line(&self, origin: Origin, site: &Site) -> Expr {
        let number = if let Trial::Running = self.survey.trial { site.label.0 as u32 } else { origin.number };
        Expr::whole(number, Type::int(32, false))
    }

    fn function(&self, armed: Armed) -> ProcedureId {
        let function = match armed.is_power_of_two() {
            true => self.targets.functions[armed.trailing_zeros() as usize],
            false => self.targets.dispatcher,
        };
        function.expect("each handler that a guard calls has a function")
    }

    /// What follows a handler that has gone back.
    fn go_back(&self, ways: Ways, site: &Site, origin: Origin) -> Vec<Stmt> {
        let go_to = |label| Stmt::new(StmtKind::GoTo(label), origin);
        match (ways.retries, ways.skips) {
            (true, true) => {
                let retries = Expr::runtime(Function::of_basic("retries").reading(), [], Type::Bool);
                vec![when(retries, vec![go_to(site.retry)], origin), go_to(site.next)]
            }
            (true, false) => vec![go_to(site.retry)],
            (false, true) => vec![go_to(site.next)],
            (false, false) => vec![cannot_resume(origin)],
        }
    }

    /// Runs the handler that is set, and goes on as it says.
    fn recovery(&self, armed: Armed, site: &Site, origin: Origin) -> Vec<Stmt> {
        let of = |handler: usize| {
            let (label, back) =
                (self.targets.labels[handler], self.go_back(self.ways(1 << handler), site, origin));
            let first = match self.choices.modes[handler] {
                Mode::Jump => return vec![Stmt::new(StmtKind::GoTo(label), origin)],
                Mode::Subroutine => StmtKind::GoSub(label),
                Mode::Function => StmtKind::Eval(Expr::new(
                    ExprKind::Call(self.function(1 << handler), Vec::new()),
                    Type::Unit,
                )),
            };
            [Stmt::new(first, origin)].into_iter().chain(back).collect()
        };
        debug_assert!(self.routine == MAIN || armed & !self.choices.functions() == 0);
        self.survey.arming.choose(
            self.program,
            members(armed).map(|handler| (handler, of(handler))).collect(),
            origin,
        )
    }
}
