//! The drives that a program's text names. With several, the runtime takes none of them for the current folder
//! where that could destroy a file.

use std::collections::BTreeSet;

use crate::ir::{Argument, Expr, ExprKind, Intrinsic, Node, Program, Receiver, StmtKind, Visit};

/// The runtime's functions whose first argument names a file.
const TAKE_A_NAME: [&str; 7] = ["open", "open_with_length", "open_with", "kill", "rename", "bload", "bsave"];

/// The literal that a string starts with.
fn start<'a>(program: &'a Program, expr: &'a Expr) -> Option<&'a str> {
    match &expr.kind {
        ExprKind::Text(text) => Some(text),
        ExprKind::Constant(constant) => start(program, &program[*constant].value),
        ExprKind::Runtime(function, parts) if function.intrinsic == Some(Intrinsic::Concat) => {
            first_value(parts).and_then(|first| start(program, first))
        }
        _ => None,
    }
}

fn first_value(arguments: &[Argument]) -> Option<&Expr> {
    match arguments.first()? {
        Argument::List(parts) => first_value(parts),
        first => first.value(),
    }
}

fn drive(program: &Program, name: &Expr) -> Option<String> {
    let text = start(program, name)?;
    let is_drive = matches!(text.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    (is_drive && !text.contains(' ')).then(|| text[..2].to_ascii_uppercase())
}

/// As `Program::drives` of the runtime takes them. A program that opens no file has none.
pub(super) fn named_drives(program: &Program) -> BTreeSet<String> {
    let (mut named, mut stored) = (BTreeSet::new(), BTreeSet::new());
    for procedure in &program.procedures {
        procedure.body.visit(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. })
                if function.receiver == Receiver::Basic && TAKE_A_NAME.contains(&function.name) =>
            {
                named
                    .insert(first_value(arguments).and_then(|name| drive(program, name)).unwrap_or_default());
            }
            Node::Expr(Expr { kind: ExprKind::Call(_, arguments), .. }) => {
                stored.extend(arguments.iter().filter_map(|argument| drive(program, argument.value()?)));
            }
            Node::Stmt(stmt) => {
                if let StmtKind::Assign(_, value) = &stmt.kind {
                    stored.extend(drive(program, value));
                }
            }
            _ => {}
        });
    }
    // A string that is only stored may become a name. Beyond the usual letters it is likelier a label, as `X:` is.
    if named.contains("") {
        named.extend(stored.into_iter().filter(|drive| ("A:".."G:").contains(&&**drive)));
    }
    named
}
