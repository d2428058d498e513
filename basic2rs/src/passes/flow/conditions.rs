//! The simplest form of each choice.
//!
//! ```text
//! if a {} else { if b { x } }      =>      if !a && b { x }
//! ```
//!
//! Cases of a `Switch` are dropped and merged freely, since no two overlap; the verifier checks that. A condition
//! is dropped only if it is inert, and two are joined only if an error in either still names the right line.

use std::collections::HashSet;

use super::polish::{code, lone_branch, lone_jump};
use crate::ir::{
    Arm, Branch, Expr, ExprKind, NodeMut, Operator, Origin, Program, Stmt, StmtKind, Value, Visit,
};

fn is_empty(body: &[Stmt]) -> bool {
    code(body).next().is_none()
}

/// The origin of two conditions joined, if an error in either can still be blamed on the right line.
fn joint_origin(first: &Branch, second: &Branch) -> Option<Origin> {
    const MOST_PARTS: usize = 24;
    let mut parts = 0;
    [first, second].iter().for_each(|branch| branch.condition.visit(&mut |_| parts += 1));
    let is_one_line = first.origin.number == second.origin.number
        && (first.origin.number != 0 || first.origin.span == second.origin.span);
    match (first.condition.can_fail(), second.condition.can_fail()) {
        _ if parts > MOST_PARTS
            && first.origin.span != second.origin.span
            && lone_jump(&first.body).is_some() =>
        {
            None
        }
        (true, true) => is_one_line.then_some(first.origin),
        (false, true) => Some(second.origin),
        (_, false) => Some(first.origin),
    }
}

/// `statements` ends with an IF, or this does nothing.
pub(super) fn simplify_if(mut statements: Vec<Stmt>) -> Vec<Stmt> {
    let Some(Stmt { kind: StmtKind::If(mut branches, mut otherwise), origin, .. }) =
        statements.pop_if(|last| matches!(last.kind, StmtKind::If(..)))
    else {
        return statements;
    };
    if let Some(always) = branches
        .iter()
        .position(|branch| branch.condition.kind == ExprKind::Bool(true))
        .filter(|&always| always + 1 == branches.len() && is_empty(&otherwise))
    {
        otherwise.splice(..0, branches.remove(always).body);
    }
    // A branch that does nothing only keeps control from what comes after it.
    if let [.., idle, _] = &branches[..]
        && is_empty(&idle.body)
        && is_empty(&otherwise)
    {
        let last = branches.split_off(branches.len() - 1);
        let origin = last[0].origin;
        otherwise.insert(0, Stmt::new(StmtKind::If(last, Vec::new()), origin));
    }
    if let Some(last) = branches.last_mut().filter(|last| is_empty(&last.body) && !is_empty(&otherwise)) {
        last.condition = last.condition.clone().not();
        last.body.append(&mut otherwise);
    }
    if code(&otherwise).count() == 1 && code(&otherwise).all(|only| matches!(only.kind, StmtKind::If(..))) {
        let (inner, comments): (Vec<_>, Vec<_>) =
            std::mem::take(&mut otherwise).into_iter().partition(|stmt| !stmt.is_comment());
        if let Some(Stmt { kind: StmtKind::If(mut more, last), .. }) = inner.into_iter().next() {
            more[0].body.splice(..0, comments);
            branches.extend(more);
            otherwise = last;
        }
    }
    while let Some(last) =
        branches.pop_if(|last| is_empty(&otherwise) && is_empty(&last.body) && last.condition.is_inert())
    {
        otherwise.splice(..0, last.body);
    }
    if is_empty(&otherwise)
        && let Some(last) = branches.last_mut()
    {
        join_nested(last, &mut statements);
    }
    match &mut branches[..] {
        [] => statements.append(&mut otherwise),
        [only] if is_empty(&only.body) && is_empty(&otherwise) => {
            statements.extend(only.body.drain(..).chain(otherwise));
            statements.push(Stmt::new(StmtKind::Eval(only.condition.clone()), only.origin));
        }
        _ if is_empty(&otherwise) => statements
            .extend([Stmt::new(StmtKind::If(branches, Vec::new()), origin)].into_iter().chain(otherwise)),
        _ => statements.push(Stmt::new(StmtKind::If(branches, otherwise), origin)),
    }
    statements
}

/// `if a { if b { … } }` is `if a && b { … }`. Comments before the inner IF go to `before`.
fn join_nested(outer: &mut Branch, before: &mut Vec<Stmt>) {
    let inner = code(&outer.body).next().filter(|_| code(&outer.body).count() == 1).and_then(lone_branch);
    let Some(origin) = inner.and_then(|inner| joint_origin(outer, inner)) else { return };
    let mut body = Vec::new();
    for stmt in std::mem::take(&mut outer.body) {
        match stmt.kind {
            StmtKind::If(mut branches, comments) => {
                let inner = branches.remove(0);
                outer.condition = chain(outer.condition.clone(), Operator::AndThen, inner.condition);
                body.extend(inner.body.into_iter().chain(comments));
            }
            _ if body.is_empty() => before.push(stmt),
            _ => body.push(stmt),
        }
    }
    (outer.body, outer.origin) = (body, origin);
}

/// Joins conditions from the left, so that they need no parentheses.
fn chain(left: Expr, operator: Operator, right: Expr) -> Expr {
    match right.kind {
        ExprKind::Binary(inner, first, last) if inner == operator => {
            Expr::binary(chain(left, operator, *first), operator, *last)
        }
        _ => Expr::binary(left, operator, right),
    }
}

/// Two IFs in a row that only make the same jump are one. `reversed` ends with the first of them.
pub(super) fn merge_guards(reversed: &mut Vec<Stmt>) {
    let [.., second, first] = &reversed[..] else { return };
    let Some((first, second)) =
        lone_branch(first).zip(lone_branch(second)).filter(|(first, _)| first.body.len() == 1)
    else {
        return;
    };
    let Some(origin) = joint_origin(first, second)
        .filter(|_| lone_jump(&first.body).is_some() && lone_jump(&first.body) == lone_jump(&second.body))
    else {
        return;
    };
    let merged = Branch {
        condition: chain(first.condition.clone(), Operator::OrElse, second.condition.clone()),
        origin,
        body: second.body.clone(),
    };
    reversed.truncate(reversed.len() - 2);
    reversed.push(Stmt::new(StmtKind::If(vec![merged], Vec::new()), origin));
}

/// Cases that only jump to the same label are one, so that the code there can take their place.
pub(super) fn merge_same_jumps(stmt: &mut Stmt) {
    let target = |body: &[Stmt]| {
        if let [Stmt { kind: StmtKind::GoTo(label), .. }] = body { Some(*label) } else { None }
    };
    match &mut stmt.kind {
        StmtKind::If(branches, _) => branches.dedup_by(|next, first| {
            let merges = target(&first.body).is_some()
                && target(&first.body) == target(&next.body)
                && !next.condition.can_fail()
                && next.condition.kind != ExprKind::Bool(true);
            if merges {
                first.condition = chain(first.condition.clone(), Operator::OrElse, next.condition.clone());
            }
            merges
        }),
        StmtKind::Switch(_, arms, _) => {
            for arm in std::mem::take(arms) {
                let label = target(&arm.body);
                match label.and_then(|_| arms.iter_mut().find(|other| target(&other.body) == label)) {
                    Some(other) => other.values.extend(arm.values),
                    None => arms.push(arm),
                }
            }
        }
        _ => {}
    }
}

/// Takes out the first test of each FOR that did not become a `while`, if its constants are sure to pass it.
pub(super) fn drop_first_tests(program: &Program, body: &mut Vec<Stmt>) -> bool {
    let mut has_changed = false;
    Stmt::rewrite(body, &mut |stmt, out| {
        let passes = || {
            let (test, start) =
                (lone_branch(&stmt)?, out.last().filter(|start| start.origin == stmt.origin)?);
            let StmtKind::Assign(counter, value) = &start.kind else { return None };
            let (is_negated, comparison) = match &test.condition.kind {
                ExprKind::Not(inner) => (true, &**inner),
                _ => (false, &test.condition),
            };
            let ExprKind::Binary(operator, tested, limit) = &comparison.kind else { return None };
            lone_jump(&test.body)
                .filter(|_| test.body.len() == 1 && tested.variable() == Some(counter.variable))?;
            let holds = program.evaluate(&Expr::binary(value.clone(), *operator, (**limit).clone()))?;
            Some(holds == Value::Bool(is_negated))
        };
        if passes() == Some(true) { has_changed = true } else { out.push(stmt) }
    });
    has_changed
}

/// The constants that `test` compares `tested` with, if that is all that it does.
fn compared_values(test: &Expr, tested: &Expr, values: &mut Vec<(i128, i128)>) -> Option<()> {
    match &test.kind {
        ExprKind::Binary(Operator::OrElse, left, right) => {
            compared_values(left, tested, values).and(compared_values(right, tested, values))
        }
        ExprKind::Binary(Operator::Equal, left, right) if **left == *tested => {
            let ExprKind::Int(value) = right.kind else { return None };
            values.push((value, value));
            Some(())
        }
        _ => None,
    }
}

/// Makes a `match` of each long IF that compares one integer with different constants.
pub(crate) fn match_on_chains(body: &mut [Stmt]) {
    const SHORTEST: usize = 3;
    let cases = |branches: &[Branch]| {
        let mut tested = &branches.first().filter(|_| branches.len() >= SHORTEST)?.condition;
        while let ExprKind::Binary(_, left, _) = &tested.kind {
            tested = left;
        }
        tested.variable().filter(|_| tested.ty.is_int())?;
        let mut cases = vec![Vec::new(); branches.len()];
        let mut pairs = branches.iter().zip(&mut cases);
        pairs.try_for_each(|(branch, values)| compared_values(&branch.condition, tested, values))?;
        let mut seen = HashSet::new();
        cases.iter().flatten().all(|value| seen.insert(*value)).then(|| (tested.clone(), cases))
    };
    body.visit_mut(&mut |node| {
        if let NodeMut::Stmt(Stmt { kind, .. }) = node
            && let StmtKind::If(branches, otherwise) = kind
            && let Some((tested, cases)) = cases(branches)
        {
            let arms =
                branches.drain(..).zip(cases).map(|(branch, values)| Arm { values, body: branch.body });
            *kind = StmtKind::Switch(tested, arms.collect(), std::mem::take(otherwise));
        }
    });
}

/// Arms that do the same are one, and a choice between two things is an IF.
pub(super) fn simplify_switch(stmt: Stmt) -> Vec<Stmt> {
    let StmtKind::Switch(selector, arms, otherwise) = stmt.kind else { return vec![stmt] };
    let are_alike = |first: &[Stmt], second: &[Stmt]| {
        first.len() == second.len()
            && first.len() <= 1
            && is_empty(first) == first.is_empty()
            && (first.is_empty() || lone_jump(first).is_some() && lone_jump(first) == lone_jump(second))
    };
    let mut kept: Vec<Arm> = Vec::new();
    for arm in arms.into_iter().filter(|arm| !are_alike(&arm.body, &otherwise)) {
        match kept.iter_mut().find(|other| are_alike(&other.body, &arm.body)) {
            Some(other) => other.values.extend(arm.values),
            None => kept.push(arm),
        }
    }
    let origin = stmt.origin;
    match &mut kept[..] {
        [] => (!selector.is_inert())
            .then_some(Stmt::new(StmtKind::Eval(selector), origin))
            .into_iter()
            .chain(otherwise)
            .collect(),
        [Arm { values, body }] if matches!(values[..], [(low, high)] if low == high) => {
            let value = Expr::new(ExprKind::Int(values[0].0), selector.ty.clone());
            let branch = Branch {
                condition: Expr::binary(selector, Operator::Equal, value),
                origin,
                body: std::mem::take(body),
            };
            vec![Stmt::new(StmtKind::If(vec![branch], otherwise), origin)]
        }
        _ => vec![Stmt::new(StmtKind::Switch(selector, kept, otherwise), origin)],
    }
}
