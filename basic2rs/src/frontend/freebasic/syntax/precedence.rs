//! Precedence. `Not` binds loosely, yet may follow any operator, which a layered grammar cannot say.

use super::expression::{Expr, ExprKind, Operator};
use crate::source::Span;

/// An operand, with the prefix operators before it, nearest first.
pub(super) type Link = (Vec<(u32, Operator)>, Expr);

enum Pending {
    Prefix(u32, Operator),
    Infix(Expr, Operator),
}

/// Applies the pending operators that bind at least as tightly as `strength`.
fn reduce(pending: &mut Vec<Pending>, mut operand: Expr, strength: u8) -> Expr {
    let binds = |(Pending::Prefix(_, operator) | Pending::Infix(_, operator)): &mut Pending| {
        operator.strength() >= strength
    };
    while let Some(top) = pending.pop_if(binds) {
        operand = match top {
            Pending::Prefix(start, operator) => {
                let span = Span { start, end: start }.to(operand.span);
                Expr::new(ExprKind::Unary(operator, operand.into()), span)
            }
            Pending::Infix(left, operator) => Expr::binary(left, operator, operand),
        };
    }
    operand
}

pub(super) fn resolve((prefixes, mut operand): Link, rest: Vec<(Operator, Link)>) -> Expr {
    let prefix = |(start, operator)| Pending::Prefix(start, operator);
    let mut pending: Vec<_> = prefixes.into_iter().rev().map(prefix).collect();
    for (operator, (prefixes, next)) in rest {
        let left = reduce(&mut pending, operand, operator.strength());
        pending.push(Pending::Infix(left, operator));
        pending.extend(prefixes.into_iter().rev().map(prefix));
        operand = next;
    }
    reduce(&mut pending, operand, 0)
}
