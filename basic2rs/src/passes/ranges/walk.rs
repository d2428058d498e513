//! One pass of the interval analysis over the statements. It follows the facts from each statement to the next.
//!
//! ```text
//! n = 5                             n is 5
//! if x > 0 { n = n + 1 }      =>    n is 5 or 6
//! loop { …; n = f() }               a loop forgets what it writes: n has its resting range
//! ```

use std::collections::HashMap;
use std::rc::Rc;

use super::facts::{Facts, Ranges};
use super::interval::Interval;
use crate::ir::{
    Access, Argument, Counted, Expr, ExprKind, Label, Node, NodeId, NodeTable, Operator, Place, ProcedureId,
    Program, Stmt, StmtKind, Type, VariableId, Visit,
};

/// What the last pass notes.
#[derive(Default)]
pub(super) struct Notes {
    pub expressions: NodeTable<Interval>,
    /// For each FOR loop, its counter's values up to the one that ends it.
    pub counters: NodeTable<Interval>,
    /// Every value that each variable is given.
    pub assigned: HashMap<VariableId, Interval>,
}

/// A loop or block, and what holds at the jumps to it so far.
struct Target {
    label: Label,
    breaks: Option<Facts>,
    continues: Option<Facts>,
}

pub(super) struct Walk<'a> {
    pub program: &'a Program,
    /// The ranges of the pass before.
    pub known: &'a Ranges,
    pub found: Ranges,
    pub notes: Option<Notes>,
    /// Whether the program can go on after an error, which may cut any procedure short.
    pub survives_errors: bool,
    /// Whether the code being walked may be left at any point.
    is_interruptible: bool,
    /// The variables that the expression being walked is sure to use as subscripts.
    pub subscripts: Vec<(VariableId, Interval)>,
    targets: Vec<Target>,
    procedure: ProcedureId,
    /// What each loop writes, for each procedure.
    pub loop_writes: HashMap<ProcedureId, NodeTable<Rc<Writes>>>,
}

/// The variables that some code may write.
#[derive(Default)]
pub(super) struct Writes {
    /// Both are sorted.
    variables: Vec<VariableId>,
    callees: Vec<ProcedureId>,
}

impl Writes {
    fn of(program: &Program, code: &(impl Visit + ?Sized)) -> Self {
        let mut writes = Self::default();
        code.visit(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                writes.callees.push(*callee);
            }
            Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) => {
                writes.variables.push(declaration.variable)
            }
            Node::Place(_, Access::Read) => {}
            Node::Place(_, Access::Pass(callee, index)) if !program.writes_argument(callee, index) => {}
            node => writes.variables.extend(node.variable_id()),
        });
        writes.variables.sort_unstable();
        writes.variables.dedup();
        writes.callees.sort_unstable();
        writes.callees.dedup();
        writes
    }

    fn has(&self, program: &Program, variable: VariableId) -> bool {
        self.variables.binary_search(&variable).is_ok()
            || program[variable].is_shared
                && self.callees.iter().any(|&callee| program[callee].effects.writes.contains(&variable))
    }

    fn calls(&self) -> bool {
        !self.callees.is_empty()
    }
}

impl<'a> Walk<'a> {
    pub fn new(program: &'a Program, known: &'a Ranges, found: Ranges, survives_errors: bool) -> Self {
        let (subscripts, targets, procedure) = (Vec::new(), Vec::new(), crate::ir::MAIN);
        Self {
            program,
            known,
            found,
            notes: None,
            survives_errors,
            is_interruptible: false,
            subscripts,
            targets,
            procedure,
            loop_writes: HashMap::new(),
        }
    }

    pub fn procedure(&mut self, id: ProcedureId, body: &[Stmt]) {
        self.procedure = id;
        let end = self.statements(body, Facts::default());
        end.into_iter().for_each(|facts| self.leave(facts));
    }

    /// What holds of each part of `body`, which is the procedure's or a copy of it.
    pub fn notes(&mut self, id: ProcedureId, body: &[Stmt]) -> Notes {
        self.notes = Some(Notes::default());
        self.procedure(id, body);
        self.notes.take().unwrap_or_default()
    }

    fn leave(&mut self, mut facts: Facts) {
        facts.flush(|variable| self.program[variable].is_shared, &mut self.found);
    }

    /// Statements from which an error may lead anywhere.
    pub fn interruptible(&mut self, body: &[Stmt], facts: Facts) -> Option<Facts> {
        let (was_so, subscripts) =
            (std::mem::replace(&mut self.is_interruptible, true), std::mem::take(&mut self.subscripts));
        let end = self.statements(body, facts);
        (self.is_interruptible, self.subscripts) = (was_so, subscripts);
        end
    }

    /// Gives the facts at the end, if control gets there.
    fn statements(&mut self, body: &[Stmt], facts: Facts) -> Option<Facts> {
        body.iter().try_fold(facts, |facts, stmt| self.statement(stmt, facts))
    }

    /// Records that `variable` takes these values where no fact follows it.
    pub fn store(&mut self, variable: VariableId, range: Interval) {
        self.found.rest(variable, range);
        self.note_assigned(variable, range);
    }

    fn note_assigned(&mut self, variable: VariableId, range: Interval) {
        if let Some(notes) = &mut self.notes {
            notes.assigned.entry(variable).and_modify(|old| *old = old.join(range)).or_insert(range);
        }
    }

    /// The place gets a value that nothing is known of.
    pub fn clobber(&mut self, place: &Place) {
        self.store(place.variable, Interval::ANY);
        if place.steps.is_empty() {
            self.found.extend(place.variable, Interval::ANY);
        }
    }

    fn assign(&mut self, variable: VariableId, range: Interval, facts: &mut Facts) {
        let declared = &self.program[variable];
        let is_watched = declared.is_shared && self.survives_errors
            || self.program[self.procedure].result == Some(variable);
        if self.is_interruptible || is_watched || !declared.ty.is_number() {
            self.found.rest(variable, range);
        }
        self.note_assigned(variable, range);
        if declared.ty.is_int() || declared.ty.is_float() {
            facts.learn(variable, range, true, &mut self.found);
        }
    }

    /// Walks expressions that are worked out together. Facts that they may change are given up
    /// first, so their order does not matter. Says whether they change nothing.
    fn walk_together<const N: usize>(
        &mut self,
        parts: &[&Expr; N],
        places: &[&Place],
        facts: &mut Facts,
    ) -> ([Interval; N], bool) {
        let mut is_pure = true;
        for part in parts.iter().copied().chain(places.iter().flat_map(|place| place.subscripts())) {
            if part.any(|node| node.is_call() || node.written_variable().is_some()) {
                let (writes, program) = (Writes::of(self.program, part), self.program);
                facts.flush(|variable| writes.calls() && program[variable].is_shared, &mut self.found);
                facts.forget(|variable| writes.has(program, variable), &mut self.found);
                is_pure = false;
            }
        }
        self.subscripts.clear();
        let ranges = parts.map(|part| self.value(part, facts));
        places.iter().for_each(|place| self.place(place, facts));
        for index in (0..self.subscripts.len()).filter(|_| is_pure) {
            let (variable, accepted) = self.subscripts[index];
            // A subscript is rounded.
            let range = self.variable(variable, facts).between(accepted.low - 0.5, accepted.high + 0.5);
            facts.learn(variable, range, false, &mut self.found);
        }
        self.subscripts.clear();
        (ranges, is_pure)
    }

    fn statement(&mut self, stmt: &Stmt, mut facts: Facts) -> Option<Facts> {
        let zero = Interval::point(0.0);
        match &stmt.kind {
            StmtKind::Declare(declaration) if declaration.has_default => {
                self.assign(declaration.variable, zero, &mut facts)
            }
            StmtKind::Reset(variables) => {
                variables.iter().for_each(|&variable| self.assign(variable, zero, &mut facts))
            }
            StmtKind::Assign(place, value) => {
                let range = self.walk_together(&[value], &[place], &mut facts).0[0];
                match &value.kind {
                    _ if !value.ty.is_array() => self.assign(place.variable, range, &mut facts),
                    ExprKind::Runtime(_, arguments)
                        if matches!(arguments[..], [Argument::Bounds(_)]) && place.steps.is_empty() =>
                    {
                        self.dimension(place.variable, &arguments[0], &facts)
                    }
                    _ => self.clobber(place),
                }
            }
            StmtKind::AssignEach(places, value) => {
                // A later subscript may use an earlier value.
                facts.forget(
                    |variable| places.iter().any(|place| place.variable == variable),
                    &mut self.found,
                );
                self.walk_together(&[value], &places.iter().collect::<Vec<_>>(), &mut facts);
                facts.forget(
                    |variable| places.iter().any(|place| place.variable == variable),
                    &mut self.found,
                );
                places.iter().for_each(|place| self.clobber(place));
            }
            StmtKind::Swap(first, second) => {
                self.walk_together(&[], &[first, second], &mut facts);
                facts.forget(
                    |variable| variable == first.variable || variable == second.variable,
                    &mut self.found,
                );
                [first, second]
                    .into_iter()
                    .filter(|_| first.variable != second.variable)
                    .for_each(|place| self.clobber(place));
            }
            StmtKind::Eval(value) => _ = self.walk_together(&[value], &[], &mut facts),
            StmtKind::Give(value) => {
                let range = self.walk_together(&[value], &[], &mut facts).0[0];
                self.program[self.procedure].result.into_iter().for_each(|result| self.store(result, range));
            }
            StmtKind::If(branches, otherwise) => {
                let mut ends = None;
                for branch in branches {
                    let (is_pure, mut inside) =
                        (self.walk_together(&[&branch.condition], &[], &mut facts).1, facts.clone());
                    if is_pure {
                        self.assume(&branch.condition, true, &mut inside);
                        self.assume(&branch.condition, false, &mut facts);
                    }
                    let end = self.statements(&branch.body, inside);
                    ends = Facts::merge(ends, end, &mut self.found);
                }
                let end = self.statements(otherwise, facts);
                return Facts::merge(ends, end, &mut self.found);
            }
            StmtKind::Switch(selector, ..) => {
                self.walk_together(&[selector], &[], &mut facts);
                return stmt.bodies().into_iter().fold(None, |ends, body| {
                    let end = self.statements(body, facts.clone());
                    Facts::merge(ends, end, &mut self.found)
                });
            }
            StmtKind::Block(label, body) => {
                let (breaks, end) = self.enclosed(*label, body, facts);
                return Facts::merge(breaks, end, &mut self.found);
            }
            StmtKind::Loop(label, body) => return self.repeat(stmt.id, *label, body, &mut facts, None).0,
            StmtKind::For(counted) => return self.count(stmt.id, counted, facts),
            StmtKind::Break(label) | StmtKind::Continue(label) => {
                let target = self.targets.iter_mut().rfind(|target| target.label == *label)?;
                let ways = if matches!(stmt.kind, StmtKind::Break(_)) {
                    &mut target.breaks
                } else {
                    &mut target.continues
                };
                *ways = Facts::merge(ways.take(), Some(facts), &mut self.found);
                return None;
            }
            StmtKind::Machine(machine) => {
                facts.forget(|_| true, &mut self.found);
                machine.states.iter().for_each(|state| _ = self.interruptible(&state.body, Facts::default()));
            }
            _ => {}
        }
        if stmt.is_jump() {
            self.leave(facts);
            return None;
        }
        Some(facts)
    }

    /// The facts where `body` is left by `break`, and where it ends or continues.
    fn enclosed(&mut self, label: Label, body: &[Stmt], facts: Facts) -> (Option<Facts>, Option<Facts>) {
        self.targets.push(Target { label, breaks: None, continues: None });
        let end = self.statements(body, facts);
        let Some(Target { breaks, continues, .. }) = self.targets.pop() else { return (None, end) };
        (breaks, Facts::merge(end, continues, &mut self.found))
    }

    /// Leaves `facts` as they are at the top of each pass. Gives those after the loop, and the values of its counter when it goes round.
    fn repeat(
        &mut self,
        id: NodeId,
        label: Label,
        body: &[Stmt],
        facts: &mut Facts,
        counter: Option<(VariableId, Interval)>,
    ) -> (Option<Facts>, Interval) {
        let program = self.program;
        let known = self.loop_writes.entry(self.procedure).or_default();
        let writes = known.get(id).cloned().unwrap_or_else(|| Writes::of(program, body).into());
        known.insert(id, writes.clone());
        facts.forget(|variable| writes.has(program, variable), &mut self.found);
        let mut inside = facts.clone();
        counter.into_iter().for_each(|(counter, range)| inside.learn(counter, range, false, &mut self.found));
        let (breaks, end) = self.enclosed(label, body, inside);
        let Some(mut end) = end else { return (breaks, Interval::EMPTY) };
        end.flush(|variable| writes.has(program, variable), &mut self.found);
        (breaks, counter.map_or(Interval::EMPTY, |(counter, range)| end.get(counter).unwrap_or(range)))
    }

    fn count(&mut self, id: NodeId, counted: &Counted, mut facts: Facts) -> Option<Facts> {
        let bounds = self.walk_together(&[&counted.start, &counted.limit, &counted.step], &[], &mut facts).0;
        let (start, limit, step, ty) = (bounds[0], bounds[1], bounds[2], &counted.start.ty);
        let running = |values: Interval| match (step.low > 0.0, step.high < 0.0) {
            (true, _) => values
                .satisfying(if counted.is_exclusive { Operator::Less } else { Operator::LessOrEqual }, limit),
            (_, true) => values.satisfying(Operator::GreaterOrEqual, limit),
            _ => values,
        };
        let before = self.known.resting[counted.counter.0].join(start);
        let (breaks, last) = self.repeat(
            id,
            counted.label,
            &counted.body,
            &mut facts,
            Some((counted.counter, running(before))),
        );
        let next = last.operate(Operator::Add, step, ty.is_int());
        let wraps = ty.is_int()
            && counted.overflow_origin.is_none()
            && counted.may_overflow
            && !never_wraps(ty, start, step);
        let stored = if wraps || ty.is_float() { next.stored_as(ty) } else { next };
        self.found.rest(counted.counter, running(start.join(stored)));
        self.note_assigned(counted.counter, start.join(next));
        let reached = if never_wraps(ty, start, step) { start } else { start.join(next) };
        self.notes.iter_mut().for_each(|notes| notes.counters.insert(id, reached));
        Facts::merge(breaks, Some(facts), &mut self.found)
    }
}

/// A 64-bit counter that starts small and takes short steps would need years to reach the end of its type.
fn never_wraps(ty: &Type, start: Interval, step: Interval) -> bool {
    ty.as_int().is_some_and(|int| int.bits == 64 && (int.signed || step.low > 0.0))
        && start.fits(ty)
        && step.is_within(16.0)
}
