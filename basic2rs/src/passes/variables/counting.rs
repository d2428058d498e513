//! Finds the loops that only count, which are Rust's `for` loops.

use std::collections::HashMap;

use crate::ir::{
    Access, Argument, Counted, Expr, ExprKind, ForTest, Intrinsic, Label, Node, Operator, Overflow,
    ProcedureId, Program, Stmt, StmtKind, VariableId, Visit, ZeroStep,
};

struct Finder<'a> {
    program: &'a Program,
    id: ProcedureId,
    /// How often the routine mentions each variable.
    mentions: HashMap<VariableId, usize>,
}

pub(super) fn find_counted_loops(program: &Program, id: ProcedureId, body: &mut Vec<Stmt>) {
    let mut mentions = HashMap::new();
    body.visit(&mut |node| {
        node.variable().into_iter().for_each(|used| *mentions.entry(used.0).or_default() += 1)
    });
    let finder = Finder { program, id, mentions };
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

fn test_of(stmt: &Stmt, label: Label) -> Option<Test<'_>> {
    let StmtKind::If(branches, otherwise) = &stmt.kind else { return None };
    let ([only], []) = (&branches[..], &otherwise[..]) else { return None };
    if !matches!(only.body[..], [Stmt { kind: StmtKind::Break(left), .. }] if left == label) {
        return None;
    }
    let (goes_on, operator) = match &only.condition.kind {
        ExprKind::Not(inner) => (&**inner, None),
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
        (ExprKind::Binary(own, counter, limit), _) => {
            let (is_upward, is_exclusive) = match operator.unwrap_or(*own) {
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

fn count_mentions(code: &(impl Visit + ?Sized), variable: VariableId) -> usize {
    let mut count = 0;
    code.visit(&mut |node| count += usize::from(node.variable().is_some_and(|used| used.0 == variable)));
    count
}

impl Finder<'_> {
    fn may_change(&self, body: &[Stmt], variable: VariableId) -> bool {
        body.any(|node| match node {
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => self.program[*callee].effects.writes.contains(&variable),
            node if node.is_call() => self.program[variable].is_shared && matches!(node, Node::Expr(Expr { kind: ExprKind::Object(..), .. })),
            node => node.variable().is_some_and(|(used, access)| {
                used == variable && access != Access::Read && !matches!(access, Access::Pass(callee, index) if !self.program.writes_argument(callee, index))
            }),
        })
    }

    fn is_fixed(&self, value: &Expr, body: &[Stmt]) -> bool {
        value.is_inert()
            && !value.any(|node| {
                node.variable().is_some_and(|used| self.may_change(body, used.0))
                    || matches!(node, Node::Expr(Expr { kind: ExprKind::Object(..), .. }))
            })
    }

    /// The loop as a `For` if it is one, whose counter's and limit's `let`s are then taken from `before`.
    fn counted(&self, mut stmt: Stmt, before: &mut Vec<Stmt>) -> Stmt {
        let Some((mut counted, first, last)) = self.recognise(&stmt, before) else { return stmt };
        let mut body = std::mem::take(stmt.bodies_mut().remove(0));
        body.remove(last);
        body.remove(first);
        counted.body = body;

        // The last `let`s before the loop, as far back as the counter's.
        let Some(own) = before.iter().rposition(
            |earlier| matches!(earlier.kind, StmtKind::Declare(own) if own.variable == counted.counter),
        ) else {
            return stmt;
        };
        let origin = before[own].origin;
        let Some(StmtKind::Assign(_, start)) =
            before.drain(own..own + 2).next_back().map(|assign| assign.kind)
        else {
            return stmt;
        };
        counted.start = start;
        for bound in [&mut counted.step, &mut counted.limit] {
            if let Some(kept) = bound
                .variable()
                .filter(|&kept| self.mentions[&kept] <= 3 && count_mentions(&counted.body[..], kept) == 0)
                && let [
                    ..,
                    Stmt { kind: StmtKind::Declare(declared), .. },
                    Stmt { kind: StmtKind::Assign(place, value), origin: at, .. },
                ] = &before[..]
                && declared.variable == kept
                && *place == kept.into()
                && at.span == origin.span
            {
                *bound = value.clone();
                before.truncate(before.len() - 2);
            }
        }
        Stmt::new(StmtKind::For(counted.into()), origin)
    }

    /// A `For` without its start and body, and the places of the test and the step in the loop.
    fn recognise(&self, stmt: &Stmt, before: &[Stmt]) -> Option<(Counted, usize, usize)> {
        let StmtKind::Loop(label, body) = &stmt.kind else { return None };
        let (first, last) =
            (body.iter().position(|own| !own.is_comment())?, body.iter().rposition(|own| !own.is_comment())?);
        let Test { counter, limit, step: tested_step, zero_step, is_upward, is_exclusive } =
            test_of(&body[first], *label)?;
        let (step, is_checked) = step_of(&body[last], counter)?;
        let goes_the_right_way = match (tested_step, self.program.constant_number(&step)) {
            (Some(tested), _) => *tested == step,
            (None, Some(size)) => size != 0.0 && (size > 0.0) == is_upward && (!is_exclusive || size == 1.0),
            (None, None) => false,
        };
        let inner = body.get(first + 1..last)?;
        let continues = inner.any(
            |node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Continue(own), .. }) if own == label),
        );
        if !goes_the_right_way
            || continues
            || self.may_change(inner, counter)
            || !self.is_fixed(limit, body)
            || !self.is_fixed(&step, body)
        {
            return None;
        }
        if self.program[self.id].parameters.iter().any(|parameter| parameter.variable == counter)
            || self.mentions[&counter] != count_mentions(stmt, counter) + 1
        {
            return None;
        }
        // Only the loop's own limit and step may be worked out between the start and the loop.
        let own =
            before.iter().rev().take(8).position(
                |earlier| matches!(earlier.kind, StmtKind::Declare(own) if own.variable == counter),
            )?;
        let [_, Stmt { kind: StmtKind::Assign(place, start), origin, .. }, between @ ..] =
            &before[before.len() - 1 - own..]
        else {
            return None;
        };
        let is_own = |other: &Stmt| {
            other.is_comment()
                || other.origin.span == origin.span
                    && (start.is_inert()
                        || matches!(other.kind, StmtKind::Declare(_))
                        || !other.any(|node| node.can_fail() || node.is_call()) && !start.has_call())
                    && !other.has_call()
        };
        let acts_twice = start.acts()
            && between.iter().any(|other| matches!(&other.kind, StmtKind::Assign(_, value) if value.acts()));
        let is_adjacent = *place == counter.into()
            && between
                .iter()
                .all(|other| is_own(other) || other.origin.span == origin.span && start.is_literal())
            && !acts_twice;
        let counted = Counted {
            label: *label,
            counter,
            start: limit.clone(),
            limit: limit.clone(),
            step,
            zero_step,
            is_exclusive,
            may_overflow: limit.ty.is_int() && !is_exclusive,
            overflow_origin: is_checked.then_some(body[last].origin),
            body: Vec::new(),
        };
        is_adjacent.then_some((counted, first, last))
    }
}
