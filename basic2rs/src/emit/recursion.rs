//! Where a recursive function checks the stack.
//!
//! Usually that is its first statement. Where most calls are base cases, only the others pay for it:
//!
//! ```text
//! If n < 2 Then Return n                  if n < 2 { n } else {
//! Return fib(n - 1) + fib(n - 2)    =>        basic.deeper(move || add(fib(basic, n - 1), fib(basic, n - 2)))
//!                                         }
//! ```

use crate::ir::{Expr, ExprKind, Node, Program, Stmt, StmtKind, Visit};
use crate::ir::{falls_through, statement_count};

/// The most statements that go inside `basic.deeper`.
const LONGEST: usize = 12;

fn recursive_calls(program: &Program, code: &(impl Visit + ?Sized)) -> usize {
    let mut count = 0;
    code.visit(&mut |node| {
        if let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node {
            count += usize::from(program[*callee].effects.is_recursive);
        }
    });
    count
}

/// In a function that tests for its base case and then ends with several recursive calls, the first statement
/// of that ending. Most calls of such a function are base cases, which need neither a check nor a real call.
pub(super) fn branching_part<'a>(program: &Program, body: &'a [Stmt], is_guarded: bool) -> Option<&'a Stmt> {
    let first = body.iter().position(|stmt| recursive_calls(program, stmt) > 0)?;
    let is_guard =
        |stmt: &Stmt| matches!(&stmt.kind, StmtKind::If(branches, _) if !falls_through(&branches[0].body));
    let start = body[..first].iter().rposition(is_guard).map_or(0, |guard| guard + 1);
    let (tests, rest) = body.split_at(start);
    if !tests.iter().all(|stmt| stmt.is_comment() || is_guard(stmt)) {
        return None;
    }
    let (calls, mut code) = (recursive_calls(program, rest), rest.iter().filter(|stmt| !stmt.is_comment()));
    if let (Some(choice @ Stmt { kind: StmtKind::If(..), .. }), None) = (code.next(), code.next())
        && let Some(only) =
            choice.bodies().into_iter().find(|inner| recursive_calls(program, &inner[..]) == calls)
    {
        return branching_part(program, only, true);
    }
    ((is_guarded || start > 0) && calls > 1 && statement_count(rest) <= LONGEST).then_some(&rest[0])
}
