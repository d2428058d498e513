//! Finds the statements that can destroy files or run commands.
//!
//! A front end marks the function that such a statement calls, as in `basic("kill").can(Hazard::Delete)`.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, Problem};
use crate::ir::{Compilation, Expr, ExprKind, Hazard, Node, ObjectOperation, Program, StmtKind, Visit};
use crate::source::{Sources, Span};

/// A note for each, in the first program and in its parts. It must see them before a pass moves or drops any.
pub(super) fn find(compilation: &Compilation) -> Vec<Diagnostic> {
    let parts = compilation.parts.iter().flatten().map(|part| (&part.program, &part.sources));
    let programs = [(&compilation.program, &compilation.sources)].into_iter().chain(parts);
    programs.flat_map(|(program, sources)| notes(program, sources)).collect()
}

fn notes(program: &Program, sources: &Sources) -> impl Iterator<Item = Diagnostic> {
    let mut found = BTreeMap::new();
    let mut note = |node: Node<'_>, span: Span| {
        found.extend(hazard_of(node).map(|hazard| ((span.start, hazard), span)));
    };
    for procedure in &program.procedures {
        procedure.body.visit(&mut |node| {
            let Node::Stmt(stmt) = node else { return };
            match &stmt.kind {
                StmtKind::If(branches, _) => branches
                    .iter()
                    .for_each(|branch| branch.condition.visit(&mut |node| note(node, branch.origin.span))),
                _ => stmt.visit_shallow(&mut |node| note(node, stmt.origin.span)),
            }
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
