//! FOR, WHILE and DO as blocks, and EXIT and CONTINUE.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{Block, Closer, ForHead, LoopTest, Number, Statement};
use crate::frontend::microsoft::tables::IntegerOverflow;
use crate::ir::{
    Argument, Expr, Function, Intrinsic, Label, Operator, Overflow, Owner, Place, Stmt, StmtKind, Type,
    VariableId, Visit, ZeroStep,
};
use crate::source::Span;

/// A block that EXIT can leave.
pub(super) struct Exit {
    pub block: Block,
    pub leave: Label,
    /// The block to leave in order to start the next pass.
    pub repeat: Option<Label>,
}

/// A FOR loop's variable, with the limit and step that were fixed on entry.
#[derive(Clone)]
pub(super) struct Counter {
    pub place: Place,
    pub limit: Expr,
    pub step: Expr,
    /// QB64 counts in a wider variable, so that a loop can end at the top of a narrow type.
    wide: Option<Place>,
}

impl<'a> Checker<'a> {
    pub(super) fn counter_place(&mut self, head: &ForHead) -> CheckResult<Place> {
        let place = self.target(&head.counter)?;
        match self.program.type_of(&place) {
            _ if place.is_indexed() => {
                Err(Code::Syntax.at(head.counter.span, "a loop's counter cannot be an array element"))
            }
            Type::Double if self.rules.is_listing => {
                Err(Code::TypeMismatch.at(head.counter.span, "a loop's counter cannot be a DOUBLE"))
            }
            ty if ty.is_number() => Ok(place),
            _ => Err(Code::TypeMismatch.at(head.counter.span, "a loop's counter must be a number")),
        }
    }

    /// Appends what FOR does before the first test. A loop that `is_jumped_into` keeps even a
    /// constant limit and step in variables, which are 0 if the FOR was jumped over.
    pub(super) fn start_counter(&mut self, head: &ForHead, is_jumped_into: bool) -> CheckResult<Counter> {
        let place = self.counter_place(head)?;
        let (name, counter_type) = (&head.counter.name.text, self.program.type_of(&place).clone());
        let is_narrow = self.rules.integer_overflow == IntegerOverflow::Wraps
            && counter_type.is_int()
            && ![Type::LONG, Type::INT64].contains(&counter_type);
        let wide = is_narrow.then(|| self.temporary(format!("{name}_wide"), Type::INT64));
        let ty = if is_narrow { Type::INT64 } else { counter_type };
        let mut start = self.typed(&head.start, &ty)?;
        let limit = head.limit.as_ref().map(|limit| self.typed(limit, &ty)).transpose()?;
        let step = head.step.as_ref().map_or(Ok(Expr::whole(1, ty.clone())), |step| self.typed(step, &ty))?;

        // The limit and step are worked out after the start, but before the counter changes.
        let is_independent = limit.iter().chain([&step]).all(|value| {
            !self.may_read(value, place.variable)
                && !value.has_call()
                && (value.is_inert() || !self.jumps.traps)
        });
        let counter = Counter { place, limit: start.clone(), step: step.clone(), wide };
        if is_independent && limit.is_some() {
            self.set_counter(&counter, start.clone());
        } else if !start.is_inert() || !is_independent {
            start = self.keep(format!("{name}_start"), start);
        }
        let mut fix = |role: &str, value: Expr| match is_jumped_into && (role == "limit" || ty.is_float()) {
            true => {
                let kept = self.temporary(format!("{name}_{role}"), ty.clone());
                self.push(StmtKind::Assign(kept.clone(), value));
                self.program.load(kept)
            }
            false => self.keep(format!("{name}_{role}"), value),
        };
        let counter = Counter {
            limit: fix("limit", limit.clone().unwrap_or(start.clone())),
            step: fix("step", step),
            ..counter
        };
        if !is_independent || limit.is_none() {
            self.set_counter(&counter, start);
        }
        Ok(counter)
    }

    /// Whether `value` reads the variable, by its own name or through a BYREF parameter.
    fn may_read(&self, value: &Expr, variable: VariableId) -> bool {
        let parameters = &self.program[self.routine.id].parameters;
        let is_reference = |id: VariableId| {
            parameters.iter().any(|parameter| parameter.by_reference && parameter.variable == id)
        };
        let may_stand_for = |reference: VariableId, other: VariableId| {
            is_reference(reference) && (is_reference(other) || self.program[other].owner != Owner::Call)
        };
        value.any(|node| {
            node.variable().is_some_and(|(used, _)| {
                used == variable || may_stand_for(used, variable) || may_stand_for(variable, used)
            })
        })
    }

    fn set_counter(&mut self, counter: &Counter, mut value: Expr) {
        if let Some(wide) = &counter.wide {
            self.push(StmtKind::Assign(wide.clone(), value));
            value = self.program.load(wide.clone()).cast(self.program.type_of(&counter.place).clone());
        }
        self.push(StmtKind::Assign(counter.place.clone(), value));
    }

    /// Whether the loop makes another pass.
    pub(super) fn counter_test(&self, counter: &Counter) -> Expr {
        let value = self.program.load(counter.wide.as_ref().unwrap_or(&counter.place).clone());
        match self.program.constant_number(&counter.step) {
            Some(step) if step > 0.0 => Expr::binary(value, Operator::LessOrEqual, counter.limit.clone()),
            Some(step) if step < 0.0 => Expr::binary(value, Operator::GreaterOrEqual, counter.limit.clone()),
            _ => {
                let bounds = [&counter.limit, &counter.step].map(|bound| Argument::Exact(bound.clone()));
                let zero_step =
                    if self.rules.is_listing { ZeroStep::StopsAtLimit } else { ZeroStep::CountsUp };
                Expr::runtime(
                    Function::pure("within").is(Intrinsic::ForTest(zero_step)),
                    [Argument::Generic(value)].into_iter().chain(bounds),
                    Type::Bool,
                )
            }
        }
    }

    pub(super) fn advance_counter(&mut self, counter: &Counter) {
        let (value, step) =
            (self.program.load(counter.place.clone()).cast(counter.step.ty.clone()), counter.step.clone());
        let next = match step.literal() {
            _ if value.ty.is_int() => {
                Expr::generic(Function::integer(Operator::Add, Overflow::Raises), [value, step])
            }
            Some(down) if down < 0.0 => Expr::binary(value, Operator::Subtract, Expr::float(-down, step.ty)),
            _ => Expr::binary(value, Operator::Add, step),
        };
        self.set_counter(counter, next);
    }

    /// Appends a loop. `before` and `after` append what starts and ends each pass, given its label.
    pub(super) fn push_loop(
        &mut self,
        block: Block,
        before: impl FnOnce(&mut Self, &Exit),
        body: &'a [Statement],
        end: Span,
        after: impl FnOnce(&mut Self, Label),
    ) {
        let (origin, leave, repeat) = (self.origin, self.new_label(), self.new_label());
        let exit = Exit { block, leave, repeat: Some(repeat) };
        let pass = self.nested(|checker| {
            let inner = checker.nested(|checker| {
                before(checker, &exit);
                if matches!(block, Block::For) {
                    checker.pace(body);
                }
                checker.poll();
                checker.routine.exits.push(exit);
                checker.statements(body);
                checker.routine.exits.pop();
            });
            checker.output.push(Stmt::new(StmtKind::Block(repeat, inner), origin));
            checker.origin.span = end;
            checker.boundary();
            after(checker, leave);
        });
        self.output.push(Stmt::new(StmtKind::Loop(leave, pass), origin));
    }

    pub(super) fn for_block(&mut self, head: &'a ForHead, body: &'a [Statement], closer: &Closer, end: Span) {
        let (origin, gate) = (self.origin, head.gate.as_ref().map(|gate| self.condition(gate)));
        let is_jumped_into = !self.rules.is_listing && self.is_jumped_into(body, origin.span.to(end));
        let whole = self.nested(|checker| {
            let counter = checker.attempt(|checker| checker.start_counter(head, is_jumped_into));
            let skipped = counter.as_ref().zip(head.except.as_ref()).and_then(|(counter, except)| {
                let value = checker.attempt(|checker| checker.number(except))?;
                let value = checker.keep(format!("{}_except", head.counter.name.text), value);
                Some(checker.compare(checker.program.load(counter.place.clone()), Operator::Equal, value))
            });
            let before = |checker: &mut Self, exit: &Exit| {
                let test =
                    counter.as_ref().map_or(Expr::bool(false), |counter| checker.counter_test(counter));
                checker.push_when(test.not(), StmtKind::Break(exit.leave));
                if let Some((skipped, repeat)) = skipped.zip(exit.repeat) {
                    checker.push_when(skipped, StmtKind::Break(repeat));
                }
            };
            checker.push_loop(closer.block, before, body, end, |checker, _| match &counter {
                Some(counter) => checker.next_statement(counter, closer),
                None if checker.rules.is_listing => checker.raise(Code::NextWithoutFor),
                None => {}
            });
        });
        match gate {
            Some(condition) => self.output.push(Stmt::new(
                StmtKind::If(vec![crate::ir::Branch { condition, origin, body: whole }], Vec::new()),
                origin,
            )),
            None => self.output.extend(whole),
        }
    }

    fn next_statement(&mut self, counter: &Counter, closer: &Closer) {
        if let Some(named) = closer.counter.as_ref().filter(|_| !self.rules.is_listing) {
            self.attempt(|checker| match checker.target(named)? == counter.place {
                true => Ok(()),
                false => {
                    let expected = &checker.program[counter.place.variable].name;
                    Err(Code::NextWithoutFor.at(named.span, format!("the innermost FOR counts `{expected}`")))
                }
            });
        }
        self.advance_counter(counter);
    }

    pub(super) fn loop_block(
        &mut self,
        block: Block,
        tests: &[LoopTest],
        body: &'a [Statement],
        last_test: Option<&LoopTest>,
        end: Span,
    ) {
        let leave_if = |checker: &mut Self, test: &LoopTest, leave: Label| {
            let condition = checker.condition(&test.condition);
            checker
                .push_when(if test.is_until { condition } else { condition.not() }, StmtKind::Break(leave));
        };
        let before = |checker: &mut Self, exit: &Exit| {
            checker.boundary();
            tests.iter().for_each(|test| leave_if(checker, test, exit.leave));
        };
        self.push_loop(block, before, body, end, |checker, leave| match last_test {
            Some(_) if !tests.is_empty() => {
                checker.fail(Fault::invalid(end, "DO and LOOP cannot both have a condition"))
            }
            Some(test) => leave_if(checker, test, leave),
            None => {}
        });
    }

    /// The enclosing block that `levels` counts out to. Without `block`, any loop counts.
    fn enclosing(
        &self,
        word: &str,
        block: Option<Block>,
        levels: Option<&Number>,
        span: Span,
    ) -> CheckResult<&Exit> {
        let name = block.map_or("a loop", |block| block.words().0);
        let mut open = self
            .routine
            .exits
            .iter()
            .rev()
            .filter(|exit| block.map_or(exit.repeat.is_some(), |block| block == exit.block));
        let level = match levels.map(|levels| levels.digits.parse::<usize>()) {
            None => 1,
            Some(Ok(level @ 1..)) if matches!(block, Some(Block::ForIf | Block::LoopIf)) => level,
            Some(_) => {
                return Err(Code::Syntax.at(span, "only FORIF and LOOPIF take a number of levels, from 1"));
            }
        };
        let depth = open.clone().count();
        open.nth(level - 1).ok_or_else(|| match depth {
            0 => Fault::invalid(span, format!("{word} is not inside {name}")),
            _ => Fault::invalid(span, format!("{word} {name} {level} is inside only {depth} of them")),
        })
    }

    pub(super) fn exit(&mut self, block: Block, levels: Option<&Number>, span: Span) -> CheckResult {
        let leaves_routine = matches!(block, Block::Sub | Block::Function | Block::Def);
        let kind = match self.routine.kind {
            // QBasic's editor turns the wrong one of EXIT SUB and EXIT FUNCTION into the right one.
            Some(kind)
                if leaves_routine && levels.is_none() && (kind == Block::Def) == (block == Block::Def) =>
            {
                StmtKind::Exit
            }
            _ => StmtKind::Break(self.enclosing("EXIT", Some(block), levels, span)?.leave),
        };
        self.push(kind);
        Ok(())
    }

    pub(super) fn continue_loop(
        &mut self,
        block: Option<Block>,
        levels: Option<&Number>,
        span: Span,
    ) -> CheckResult {
        let exit = self.enclosing("CONTINUE", block, levels, span)?;
        self.push(StmtKind::Break(exit.repeat.unwrap_or(exit.leave)));
        Ok(())
    }
}
