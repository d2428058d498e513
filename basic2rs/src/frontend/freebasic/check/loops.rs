//! FOR, WHILE and DO, with EXIT and CONTINUE.

use super::Checker;
use super::blocks::Kind;
use super::convert::nonzero;
use super::symbols::{Symbol, declare};
use super::types::Ty;
use super::value::{Value, opposite};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, BlockKind, For, Name};
use crate::ir::{
    Argument, Branch, Expr, Function, Intrinsic, Label, Operator, Origin, Overflow, Place, Stmt, StmtKind,
    Type, ZeroStep,
};
use crate::source::Span;

pub(super) struct Loop {
    pub kind: BlockKind,
    whole: Label,
    /// The block that CONTINUE leaves.
    pass: Label,
    /// What starts and what ends each pass.
    head: Vec<Stmt>,
    tail: Vec<Stmt>,
    counter: Option<Name>,
    /// How many scopes stay open after it.
    scopes: usize,
}

/// When a FOR goes on, and what moves its counter.
type Stepping = (Expr, Vec<Stmt>);

impl Checker {
    pub(super) fn leave_if(&mut self, condition: Expr, label: Label) {
        let body = vec![self.stmt(StmtKind::Break(label))];
        self.push(StmtKind::If(vec![Branch { condition, origin: self.origin, body }], Vec::new()));
    }

    fn open_loop(
        &mut self,
        kind: BlockKind,
        leaves: Option<Expr>,
        tail: Vec<Stmt>,
        counter: Option<Name>,
        scopes: usize,
    ) {
        let (whole, pass) = (self.new_label(), self.new_label());
        let (head, _) = self.capture(|checker| leaves.map(|condition| checker.leave_if(condition, whole)));
        self.open_block(Kind::Loop(Loop { kind, whole, pass, head, tail, counter, scopes }.into()));
    }

    /// When a loop with this test, which is an UNTIL if the flag is set, ends.
    fn leaves(&mut self, (condition, is_until): (&syntax::Expr, bool)) -> Expr {
        let condition = self.test(condition);
        if is_until { condition } else { opposite(condition) }
    }

    /// DO or WHILE.
    pub(super) fn open_do(&mut self, kind: BlockKind, test: Option<(&syntax::Expr, bool)>) {
        let leaves = test.map(|test| self.leaves(test));
        self.open_loop(kind, leaves, Vec::new(), None, self.routine.scopes.len());
    }

    pub(super) fn close_do(&mut self, test: Option<(&syntax::Expr, bool)>, span: Span) -> CheckResult {
        let block = self.reach(BlockKind::Do, "loop", span)?;
        let has_two_tests = matches!(block, Kind::Loop(open) if !open.head.is_empty()) && test.is_some();
        self.close_innermost(test);
        if has_two_tests {
            Err(Fault::invalid(span, "a DO loop has a condition at only one end"))
        } else {
            Ok(())
        }
    }

    pub(super) fn close_loop(
        &mut self,
        open: Loop,
        body: Vec<Stmt>,
        test: Option<(&syntax::Expr, bool)>,
        origin: Origin,
    ) {
        let (last, _) = self.capture(|checker| {
            test.map(|test| checker.leaves(test)).map(|leaves| checker.leave_if(leaves, open.whole))
        });
        let pass = Stmt::new(StmtKind::Block(open.pass, body), origin);
        let body = open.head.into_iter().chain([pass]).chain(open.tail).chain(last).collect();
        self.out.push(Stmt::new(StmtKind::Loop(open.whole, body), origin));
        self.close_scopes(open.scopes);
    }

    pub(super) fn open_for(&mut self, statement: &For) {
        let scopes = self.routine.scopes.len();
        if self.language.has_block_scope() {
            self.open_scope();
        }
        let stepping = self.start_for(statement);
        self.destroy_temporaries(0);
        let (goes_on, step) = self.reported(stepping).unwrap_or((Expr::bool(false), Vec::new()));
        self.open_loop(
            BlockKind::For,
            Some(opposite(goes_on)),
            step,
            statement.counter.as_name().cloned(),
            scopes,
        );
    }

    /// `counter` is the name after NEXT.
    pub(super) fn close_for(&mut self, counter: Option<&syntax::Expr>, span: Span) -> CheckResult {
        let expected = if let Kind::Loop(open) = self.reach(BlockKind::For, "next", span)? {
            open.counter.clone()
        } else {
            None
        };
        self.close_innermost(None);
        match counter.and_then(syntax::Expr::as_name).zip(expected) {
            Some((named, expected)) if named.key != expected.key => Err(self.invalid_if_sound(
                named.span,
                format!("this `next` ends the loop of {expected}, not of {named}"),
            )),
            _ => Ok(()),
        }
    }

    fn start_for(&mut self, statement: &For) -> CheckResult<Stepping> {
        let span = statement.counter.span;
        let counter = match &statement.ty {
            Some(ty) => {
                let (name, ty) = (super::variables::name_of(&statement.counter)?, self.ty(ty)?);
                let (place, is_scoped) = (self.counter(name, &ty), self.language.has_block_scope());
                // The start is worked out before the name hides any other, and the rest after.
                let outcome = self.initialise(place.clone(), &ty, Some(&statement.start), false, span);
                let values = &mut self.local_table().values;
                if !is_scoped {
                    values.remove(&*name.key);
                }
                declare(values, &name.key, name, Symbol::Variable(place.clone(), ty.clone()))?;
                self.check_counter(&ty, statement)?;
                outcome?;
                self.define(&name.spelling, place.clone(), &ty);
                Value::variable(&self.program, place, ty)
            }
            None => {
                let counter = self.variable(&statement.counter)?;
                let parameters =
                    self.routine.procedure.as_ref().map_or(&[][..], |open| &self.program[open.id].parameters);
                let is_reference = |place: &Place| {
                    parameters
                        .iter()
                        .any(|parameter| parameter.by_reference && parameter.variable == place.variable)
                };
                if counter.place().is_none_or(|place| !place.steps.is_empty() || is_reference(place)) {
                    return Err(Fault::invalid(
                        span,
                        "the counter of a FOR must be a plain variable: not an element, a field or a BYREF parameter",
                    ));
                }
                self.check_counter(&counter.ty, statement)?;
                let start = self.value_for(&statement.start, Some(&counter.ty))?;
                self.store(counter.clone(), start, statement.start.span)?;
                counter
            }
        };
        if counter.ty.as_record().is_some() {
            self.step_object(counter, statement)
        } else {
            self.step_number(counter, statement)
        }
    }

    /// The variable of a typed counter. Loops that follow each other share one, so that each keeps its name in Rust.
    fn counter(&mut self, name: &Name, ty: &Ty) -> Place {
        let is_hiding = self.routine.scopes.iter().any(|scope| scope.table.values.contains_key(&*name.key));
        if is_hiding || !self.language.has_block_scope() || !ty.is_number() {
            return self.temporary(&*name.spelling, ty.lowered());
        }
        let key = (name.key.to_string(), ty.lowered());
        let place = self
            .routine
            .counters
            .get(&key)
            .cloned()
            .unwrap_or_else(|| self.temporary(&*name.spelling, ty.lowered()));
        self.routine.counters.entry(key).or_insert(place).clone()
    }

    fn check_counter(&self, ty: &Ty, statement: &For) -> CheckResult {
        let count = usize::from(statement.step.is_some());
        let has =
            |name: &str, count| self.members(ty, name).iter().any(|&id| self[id].parameters.len() == count);
        let message = match ty {
            Ty::Record(_)
                if has("operator for", count)
                    && has("operator step", count)
                    && has("operator next", count + 1) =>
            {
                return Ok(());
            }
            Ty::Record(_) => format!(
                "`{}` needs the operators For, Step and Next, {} a step",
                self.describe(ty),
                if count == 1 { "with" } else { "without" }
            ),
            _ if ty.is_number() && *ty != Ty::Bool => return Ok(()),
            _ => format!("Type mismatch: the counter of a FOR cannot be {}", self.describe(ty)),
        };
        Err(Fault::invalid(statement.counter.span, message))
    }

    fn step_number(&mut self, counter: Value, statement: &For) -> CheckResult<Stepping> {
        let (ty, name) = (
            counter.ty.clone(),
            statement.counter.as_name().map_or("counter".into(), |name| name.spelling.clone()),
        );
        let limit = self.typed(&statement.limit, &ty)?;
        let limit = self.keep(format!("last_{name}"), limit);
        let step = match &statement.step {
            Some(step) => self.value(step).and_then(|value| self.number(value, step.span))?,
            None => Value::integer(1),
        };
        // A step keeps its sign, so that an unsigned counter can count down.
        let is_unsigned = |ty: &Ty| ty.as_int().is_some_and(|int| !int.shape().signed);
        let always_rises = is_unsigned(&step.ty);
        let step_type = if is_unsigned(&ty) && !always_rises { Ty::INTEGER } else { ty.clone() };
        let step = self.keep(format!("{name}_step"), self.cast(step.expr, &step_type));
        let is_rising = self.folded(Expr::binary(
            step.clone(),
            Operator::GreaterOrEqual,
            Expr::whole(0, step.ty.clone()),
        ));
        let is_rising = if always_rises { Expr::bool(true) } else { is_rising };
        let goes_on = match is_rising.kind {
            crate::ir::ExprKind::Bool(rises) => Expr::binary(
                counter.expr.clone(),
                if rises { Operator::LessOrEqual } else { Operator::GreaterOrEqual },
                limit,
            ),
            _ => Expr::runtime(
                Function::pure("within").is(Intrinsic::ForTest(ZeroStep::CountsUp)),
                [counter.expr.clone(), limit, step.clone()].map(Argument::Exact),
                Type::Bool,
            ),
        };
        let (old, size) = (
            counter.expr.clone(),
            self.known_integer(&step)
                .and_then(i64::checked_neg)
                .filter(|&size| size > 0 && step.is_literal()),
        );
        let next = match size {
            _ if ty.is_float() => Expr::binary(old, Operator::Add, step),
            Some(size) => Expr::generic(
                Function::integer(Operator::Subtract, Overflow::Wraps),
                [old, self.cast(super::value::integer(size), &ty)],
            ),
            None => {
                Expr::generic(Function::integer(Operator::Add, Overflow::Wraps), [old, self.cast(step, &ty)])
            }
        };
        Ok((
            goes_on,
            Vec::from_iter(counter.place().map(|place| self.stmt(StmtKind::Assign(place.clone(), next)))),
        ))
    }

    fn step_object(&mut self, counter: Value, statement: &For) -> CheckResult<Stepping> {
        let (ty, span) = (counter.ty.clone(), statement.counter.span);
        let mut operands = Vec::new();
        for (name, expr) in [("last", Some(&statement.limit)), ("step", statement.step.as_ref())] {
            let Some(expr) = expr else { continue };
            let place = self.temporary(name, ty.lowered());
            self.initialise(place.clone(), &ty, Some(expr), false, span)?;
            self.define(name, place.clone(), &ty);
            operands.push(Some((Value::variable(&self.program, place, ty.clone()), expr.span)));
        }
        let run = |checker: &mut Self, name: &str, operands: &[_]| {
            let mut candidates = checker.members(&ty, name);
            candidates.retain(|&id| checker[id].parameters.len() == operands.len());
            checker.call_nearest(&candidates, Some(counter.clone()), operands.to_vec(), span)
        };
        let start = run(self, "operator for", &operands[1..])?;
        self.discard(start);
        let goes_on = self.full_expression(|checker| {
            let result = run(checker, "operator next", &operands)?;
            Ok(nonzero(checker.number(result, span)?.expr))
        })?;
        let (step, outcome) = self.capture(|checker| {
            let step = run(checker, "operator step", &operands[1..])?;
            checker.discard(step);
            checker.destroy_temporaries(0);
            Ok(())
        });
        outcome.map(|()| (goes_on, step))
    }

    /// EXIT, or else CONTINUE. Each word names the next block of its kind, going outwards.
    pub(super) fn leave(&mut self, is_exit: bool, words: &[(BlockKind, Span)]) -> CheckResult {
        let (mut blocks, mut label, mut live) = (self.blocks.iter().rev(), None, None);
        for &(kind, span) in words {
            let found = blocks.find(|block| block.kind.written() == kind);
            (label, live) = match found.map(|block| (&block.kind, block.live)) {
                Some((Kind::Loop(open), live)) => (Some(if is_exit { open.whole } else { open.pass }), live),
                Some((Kind::Select(select), live)) if is_exit => (Some(select.whole), live),
                Some((Kind::Procedure(..), live)) if is_exit => (None, live),
                _ => {
                    let (word, verb) = (kind.opener(), if is_exit { "exit" } else { "continue" });
                    return Err(self.invalid_if_sound(
                        span,
                        format!("there is no `{word}` block here for `{verb}` to act on"),
                    ));
                }
            };
        }
        self.destroy_down_to(live);
        self.push(label.map_or(StmtKind::Exit, StmtKind::Break));
        Ok(())
    }
}
