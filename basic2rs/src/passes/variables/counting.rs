//! Finds the loops that only count, which are Rust's `for` loops.
//!
//! ```text
//! let i = 1; let last = f();
//! loop { if i > last { break }; …; i = add(i, 2) }      =>      for i in 1..=f() step 2 { … }
//! ```
//!
//! It goes by what the loop does, so a WHILE or a GOTO that counts is found as well as a FOR. A `For` works out its
//! start, limit and step once, in that order, and its counter ends with it. So nothing in the loop may change those,
//! nothing after it may read the counter, and whatever is moved must be independent of what it moves past.
//!
//! A step that has a guard stays in the loop as a check, which stores nothing. It can fail only after the last pass.

use std::collections::HashMap;

use crate::ir::{
    Access, Argument, Block, Counted, Expr, ExprKind, ForTest, Intrinsic, Jump, Label, Node, NodeMut,
    Operator, Overflow, ProcedureId, Program, Role, Stmt, StmtKind, VariableId, Visit, ZeroStep,
    falls_through,
};

struct Finder<'a> {
    program: &'a Program,
    id: ProcedureId,
    reads_erl: bool,
    /// How often the routine mentions each variable.
    mentions: HashMap<VariableId, usize>,
}

pub(super) fn find_counted_loops(program: &Program, id: ProcedureId, body: &mut Vec<Stmt>, reads_erl: bool) {
    let mut mentions = HashMap::new();
    body.visit(&mut |node| {
        node.variable_id().into_iter().for_each(|used| *mentions.entry(used).or_default() += 1)
    });
    let finder = Finder { program, id, reads_erl, mentions };
    Stmt::rewrite(body, &mut |stmt, out| {
        let counted = finder.counted(stmt, out);
        out.push(counted);
    });
}

/// The test at the top of a counting loop: its counter, its limit, and its step if that varies or else its direction.
struct Test<'a> {
    counter: VariableId,
    limit: &'a Expr,
    step: Option<&'a Expr>,
    zero_step: ZeroStep,
    is_upward: bool,
    /// Whether the limit itself is left out.
    is_exclusive: bool,
}

fn test_of(stmt: &Stmt, label: Label, has_nan: bool) -> Option<Test<'_>> {
    let StmtKind::If(branches, otherwise) = &stmt.kind else { return None };
    let ([only], []) = (&branches[..], &otherwise[..]) else { return None };
    if !matches!(only.body[..], [Stmt { kind: StmtKind::Break(left), .. }] if left == label) {
        return None;
    }
    let (goes_on, operator) = match &only.condition.kind {
        ExprKind::Not(inner) => (&**inner, None),
        // A test for leaving lets NaN through, and one for going on does not.
        ExprKind::Binary(_, left, _) if left.ty.is_float() && has_nan => return None,
        ExprKind::Binary(operator, ..) => (&only.condition, Some(operator.opposite()?)),
        _ => return None,
    };
    match (&goes_on.kind, goes_on.as_for_test()) {
        (_, Some(ForTest { counter, limit, step, zero_step })) => Some(Test {
            counter: counter.variable()?,
            limit,
            step: Some(step),
            zero_step,
            is_upward: true,
            is_exclusive: false,
        }),
        (ExprKind::Binary(comparison, counter, limit), _) => {
            let (is_upward, is_exclusive) = match operator.unwrap_or(*comparison) {
                Operator::LessOrEqual => (true, false),
                Operator::Less if counter.ty.is_int() => (true, true),
                Operator::GreaterOrEqual => (false, false),
                _ => return None,
            };
            Some(Test {
                counter: counter.variable()?,
                limit,
                step: None,
                zero_step: ZeroStep::CountsUp,
                is_upward,
                is_exclusive,
            })
        }
        _ => None,
    }
}

/// What `stmt` adds to `counter`, and whether an overflow then is an error.
fn step_of(stmt: &Stmt, counter: VariableId) -> Option<(Expr, bool)> {
    let StmtKind::Assign(place, value) = &stmt.kind else { return None };
    let (is_sum, left, right, is_checked) = match &value.kind {
        ExprKind::Binary(operator @ (Operator::Add | Operator::Subtract), left, right) => {
            (*operator == Operator::Add, &**left, &**right, false)
        }
        ExprKind::Runtime(function, arguments) => {
            let Intrinsic::Arithmetic(operator @ (Operator::Add | Operator::Subtract), overflow) =
                function.intrinsic?
            else {
                return None;
            };
            let (left, right) = (arguments.first().and_then(Argument::value)?, arguments.get(1)?.value()?);
            (operator == Operator::Add, left, right, overflow == Overflow::Raises)
        }
        _ => return None,
    };
    let step = match right.kind {
        _ if is_sum => right.clone(),
        ExprKind::Int(down) if right.ty.as_int()?.holds(-down) => Expr::whole(-down, right.ty.clone()),
        ExprKind::Float(down) => Expr::float(-down, right.ty.clone()),
        _ => return None,
    };
    (*place == counter.into() && left.variable() == Some(counter)).then_some((step, is_checked))
}

/// What is left of a guarded step in a `For`.
fn as_check(mut step: Stmt, label: Label, ends_in_range: bool) -> Option<Stmt> {
    step.visit_shallow_mut(&mut |node| {
        if let NodeMut::Stmt(stmt) = node
            && let StmtKind::Assign(_, sum) = &stmt.kind
        {
            stmt.kind = StmtKind::Eval(sum.clone());
        }
    });
    if let StmtKind::If(branches, _) = &step.kind {
        match branches[0].body[..] {
            [Stmt { kind: StmtKind::Break(left), .. }] if left == label => {
                step.kind = StmtKind::Eval(branches[0].condition.clone())
            }
            _ => return Some(step),
        }
    }
    (!ends_in_range).then_some(step)
}

fn count_mentions(code: &(impl Visit + ?Sized), variable: VariableId) -> usize {
    let mut count = 0;
    code.visit(&mut |node| count += usize::from(node.variable_id().is_some_and(|used| used == variable)));
    count
}

/// The value, if the two statements declare `variable` and give it that.
fn definition(pair: &[Stmt], variable: VariableId) -> Option<&Expr> {
    let [Stmt { kind: StmtKind::Declare(declared), .. }, Stmt { kind: StmtKind::Assign(place, value), .. }] =
        pair
    else {
        return None;
    };
    (declared.variable == variable && *place == variable.into()).then_some(value)
}

/// A loop that counts, before it is known where its counter starts.
struct Counting<'a> {
    test: Test<'a>,
    step: Expr,
    is_checked: bool,
    /// Whether the step is inside a guard.
    is_guarded: bool,
    /// Where the test and the step are in the loop's body.
    first: usize,
    last: usize,
}

/// The most statements before a loop that are searched for its start, limit and step.
const LONGEST_HEAD: usize = 8;

impl Finder<'_> {
    fn may_change(&self, code: &(impl Visit + ?Sized), variable: VariableId) -> bool {
        code.any(|node| match node {
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                self.program[*callee].effects.writes.contains(&variable)
            }
            Node::Place(place, Access::Pass(callee, index)) => {
                place.variable == variable && self.program.writes_argument(callee, index)
            }
            node => node.variable().is_some_and(|(used, access)| used == variable && access != Access::Read),
        })
    }

    /// Whether running `code` may change what `value` gives.
    fn affects(&self, code: &(impl Visit + ?Sized), value: &Expr) -> bool {
        self.program.is_volatile(value)
            || value.any(|node| node.variable_id().is_some_and(|used| self.may_change(code, used)))
    }

    /// Whether it makes no difference which of the two is worked out first.
    fn are_independent(&self, first: &Expr, second: &Expr) -> bool {
        let disturbs =
            |one: &Expr, other: &Expr| one.acts() && (!other.is_inert() || self.affects(one, other));
        !(first.can_fail() && second.can_fail() || disturbs(first, second) || disturbs(second, first))
    }

    /// Whether `value` can be worked out after `stmt`, where it was before.
    fn can_pass(&self, value: &Expr, stmt: &Stmt) -> bool {
        match &stmt.kind {
            _ if stmt.is_comment() || value.is_timeless() => true,
            StmtKind::Declare(_) => true,
            StmtKind::Assign(place, other) => {
                self.is_local(place.variable)
                    && place.steps.is_empty()
                    && !value.mentions(place.variable)
                    && self.are_independent(value, other)
            }
            _ => false,
        }
    }

    fn is_local(&self, variable: VariableId) -> bool {
        !self.program[variable].is_shared
            && self.program[self.id].parameters.iter().all(|parameter| parameter.variable != variable)
    }

    /// Whether the routine mentions `variable` only in the loop, and where it gives it its value.
    fn is_confined(&self, variable: VariableId, stmt: &Stmt) -> bool {
        self.is_local(variable) && self.mentions[&variable] == count_mentions(stmt, variable) + 1
    }

    /// The loop as a `For` if it is one, whose counter's and limit's `let`s are then taken from `before`.
    fn counted(&self, mut stmt: Stmt, before: &mut Vec<Stmt>) -> Stmt {
        let StmtKind::Loop(label, body) = &stmt.kind else { return stmt };
        let Some(counting) =
            self.recognise(*label, body).filter(|found| self.is_confined(found.test.counter, &stmt))
        else {
            return stmt;
        };
        let Counting {
            test: Test { counter, limit, zero_step, is_exclusive, .. },
            step,
            is_checked,
            is_guarded,
            first,
            last,
        } = counting;
        let head_start = before.len().saturating_sub(LONGEST_HEAD);
        let head = &before[head_start..];
        let Some((at, start)) =
            head.windows(2).enumerate().find_map(|(at, pair)| Some((at, definition(pair, counter)?)))
        else {
            return stmt;
        };
        let origin = head[at + 1].origin;
        // Other statements stay where their author put them.
        if !head[at + 2..].iter().all(|other| other.is_comment() || other.origin.span == origin.span) {
            return stmt;
        }

        // The `let`s of the step and the limit go into the `For`, if they are the last statements left.
        let mut rest: Vec<usize> = (0..head.len()).filter(|index| !(at..at + 2).contains(index)).collect();
        let mut bounds = [step, limit.clone()];
        for index in 0..bounds.len() {
            let ([.., declared, assigned], Some(kept)) = (&rest[..], bounds[index].variable()) else {
                continue;
            };
            let Some(value) = definition(&head[*declared..=*assigned], kept) else { continue };
            let is_only_bound = self.is_confined(kept, &stmt)
                && !body[first + 1..last].mentions(kept)
                && !bounds[1 - index].mentions(kept);
            let passes_start = *assigned > at || self.are_independent(value, start);
            // A limit that is not itself taken in is now read before the step is worked out.
            let passes_limit = index == 1 || self.are_independent(value, limit);
            if is_only_bound && passes_start && passes_limit && head[*assigned].origin.span == origin.span {
                bounds[index] = value.clone();
                rest.truncate(rest.len() - 2);
            }
        }
        if !rest.iter().all(|&index| index < at || self.can_pass(start, &head[index])) {
            return stmt;
        }

        let [step, limit] = bounds;
        // Only one of Rust's ranges stops quietly at the end of its type, and one that goes down has its limit first.
        let size = step.literal().unwrap_or_default();
        if is_guarded && size <= 0.0 && !(size < 0.0 && start.is_inert() && limit.is_inert()) {
            return stmt;
        }
        // An error in the step would be blamed on a heading that can fail, and ERL may show that.
        let is_blamed =
            is_checked && !is_guarded && [start, &limit, &step].iter().any(|bound| bound.can_fail());
        if is_blamed && self.reads_erl && origin.number != body[last].origin.number {
            return stmt;
        }
        let end = self.program.constant_number(&limit).map(|limit| (limit + size) as i128);
        let ends_in_range =
            is_exclusive || end.zip(limit.ty.as_int()).is_some_and(|(end, int)| int.holds(end));
        let mut counted = Counted {
            label: *label,
            counter,
            start: start.clone(),
            may_overflow: limit.ty.is_int() && !is_exclusive && !is_guarded,
            limit,
            step,
            zero_step,
            is_exclusive,
            overflow_origin: is_checked.then_some(body[last].origin),
            body: Vec::new(),
        };
        let head = before.split_off(head_start).into_iter().enumerate();
        before.extend(head.filter(|(index, _)| rest.contains(index)).map(|(_, kept)| kept));
        counted.body = std::mem::take(stmt.bodies_mut().remove(0));
        let advance = counted.body.remove(last);
        counted.body.splice(
            last..last,
            is_guarded.then(|| as_check(advance, counted.label, ends_in_range)).flatten(),
        );
        counted.body.remove(first);
        Stmt::new(StmtKind::For(counted.into()), origin)
    }

    /// The statement inside a guard, if the loop does not go round again once that has failed.
    fn guarded_step<'b>(&self, stmt: &'b Stmt, label: Label, counter: VariableId) -> Option<&'b Stmt> {
        let guard = match &stmt.kind {
            StmtKind::Eval(call) => {
                call.as_guard().filter(|guard| {
                    matches!(self.program[guard.handler].role, Role::Handler { skips: false, .. })
                })?;
                call
            }
            StmtKind::If(branches, otherwise) => {
                let ([only], []) = (&branches[..], &otherwise[..]) else { return None };
                let leaves = !falls_through(&only.body) && !Jump::Continue(label).is_in(&only.body);
                (leaves && !self.may_change(&only.body[..], counter)).then_some(&only.condition)?
            }
            _ => return None,
        };
        let arguments = guard.arguments_of(Intrinsic::Guard).or(guard.arguments_of(Intrinsic::Fails))?;
        arguments.iter().find_map(|argument| match argument {
            Argument::Closure(Expr { kind: ExprKind::Block(Block(body), None), .. }) if body.len() == 1 => {
                body.first()
            }
            _ => None,
        })
    }

    fn recognise<'b>(&self, label: Label, body: &'b [Stmt]) -> Option<Counting<'b>> {
        let (first, last) = (
            body.iter().position(|stmt| !stmt.is_comment())?,
            body.iter().rposition(|stmt| !stmt.is_comment())?,
        );
        let test = test_of(&body[first], label, self.program.target.has_nan)?;
        let guarded = self.guarded_step(&body[last], label, test.counter);
        let (step, is_checked) = step_of(guarded.unwrap_or(&body[last]), test.counter)?;
        let is_guarded = guarded.is_some();
        let goes_the_right_way = match (test.step, self.program.constant_number(&step)) {
            (Some(tested), _) => *tested == step,
            _ if test.is_exclusive => step.kind == ExprKind::Int(1),
            (None, Some(size)) => size != 0.0 && (size > 0.0) == test.is_upward,
            (None, None) => false,
        };
        let inner = body.get(first + 1..last)?;
        let is_fixed = |value: &Expr| value.is_inert() && !self.affects(body, value);
        let counts = goes_the_right_way
            && (is_checked || !is_guarded)
            && !Jump::Continue(label).is_in(inner)
            && !self.may_change(inner, test.counter)
            && is_fixed(test.limit)
            && is_fixed(&step);
        counts.then_some(Counting { test, step, is_checked, is_guarded, first, last })
    }
}
