//! The simplest form of each choice.

use super::polish::{code, lone_branch, lone_jump};
use crate::ir::{Arm, Branch, Expr, ExprKind, Operator, Origin, Stmt, StmtKind, Visit};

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
    let Some(Stmt { kind: StmtKind::If(mut branches, mut otherwise), origin }) =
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
    if let [only] = &mut branches[..]
        && is_empty(&only.body)
        && !is_empty(&otherwise)
    {
        only.condition = only.condition.clone().not();
        only.body.append(&mut otherwise);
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
            statements.push(Stmt { kind: StmtKind::Eval(only.condition.clone()), origin: only.origin });
        }
        _ if is_empty(&otherwise) => statements
            .extend([Stmt { kind: StmtKind::If(branches, Vec::new()), origin }].into_iter().chain(otherwise)),
        _ => statements.push(Stmt { kind: StmtKind::If(branches, otherwise), origin }),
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
        ExprKind::Binary(own, first, last) if own == operator => {
            Expr::binary(chain(left, operator, *first), operator, *last)
        }
        _ => Expr::binary(left, operator, right),
    }
}

/// Two IFs in a row that only make the same jump are one. `reversed` ends with the first of them.
pub(super) fn merge_guards(reversed: &mut Vec<Stmt>) {
    let [.., second, first] = &reversed[..] else { return };
    let Some((first, second)) =
        lone_branch(first).zip(lone_branch(second)).filter(|pair| pair.0.body.len() == 1)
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
    reversed.push(Stmt { kind: StmtKind::If(vec![merged], Vec::new()), origin });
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
            .then_some(Stmt { kind: StmtKind::Eval(selector), origin })
            .into_iter()
            .chain(otherwise)
            .collect(),
        [Arm { values, body }] if matches!(values[..], [(low, high)] if low == high) => {
            let value = Expr { kind: ExprKind::Int(values[0].0), ty: selector.ty.clone() };
            let branch = Branch {
                condition: Expr::binary(selector, Operator::Equal, value),
                origin,
                body: std::mem::take(body),
            };
            vec![Stmt { kind: StmtKind::If(vec![branch], otherwise), origin }]
        }
        _ => vec![Stmt { kind: StmtKind::Switch(selector, kept, otherwise), origin }],
    }
}
