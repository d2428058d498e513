//! Finds the statements that can destroy files or run commands.
//!
//! A front end marks the function that such a statement calls, as in `basic("kill").can(Hazard::Delete)`.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, Problem};
use crate::ir::{Compilation, Expr, ExprKind, Hazard, Node, ObjectOperation, Program, Visit};
use crate::source::{Sources, Span};

/// A note for each, in the first program and in its parts. It must see them before a pass moves or drops any.
pub(super) fn find(compilation: &Compilation) -> Vec<Diagnostic> {
    compilation.programs().flat_map(|(_, program, sources)| notes(program, sources)).collect()
}

fn notes(program: &Program, sources: &Sources) -> impl Iterator<Item = Diagnostic> {
    let mut found = BTreeMap::new();
    let mut note = |node: Node<'_>, span: Span| {
        found.extend(hazard_of(node).map(|hazard| ((span.start, hazard), span)));
    };
    for procedure in &program.procedures {
        procedure.body.visit(&mut |node| {
            let Node::Stmt(stmt) = node else { return };
            stmt.visit_with_origins(&mut |node, origin| note(node, origin.span));
        });
    }
    found
        .into_iter()
        .map(|((_, hazard), span)| Diagnostic::new(Problem::note(span, describe(hazard)), sources, false))
}

fn hazard_of(node: Node<'_>) -> Option<Hazard> {
    let Node::Expr(Expr { kind, .. }) = node else { return None };
    match kind {
        ExprKind::Runtime(function, _) | ExprKind::Object(ObjectOperation::Runtime(function), _) => {
            function.hazard
        }
        _ => None,
    }
}

fn describe(hazard: Hazard) -> &'static str {
    match hazard {
        Hazard::Delete => "this can delete files or folders",
        Hazard::Rename => "this can rename or move a file",
        Hazard::Overwrite => "this can overwrite a file",
        Hazard::RunCommand => "this can run any command",
        Hazard::RunProgram => "this can run another program",
    }
}
