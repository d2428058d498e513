//! The BASIC that the output quotes in comments: every line if asked, and otherwise what cannot run.

use std::collections::HashSet;

use crate::ir::{Node, Program, Stmt, StmtKind, Visit};
use crate::source::{Sources, Span};

/// A file's index, and a line in it.
type Line = (usize, u32);

fn line_of(span: Span, sources: &Sources) -> Line {
    (sources.index_of(span), sources.line_of(span))
}

fn text_of((file, line): Line, sources: &Sources) -> &str {
    sources.files[file].line(line as usize).1.trim()
}

/// Whether the statement does something that the source says.
fn is_code(stmt: &Stmt) -> bool {
    !stmt.is_comment()
        && !matches!(stmt.kind, StmtKind::Label(_) | StmtKind::Boundary { .. })
        && !stmt.origin.is_made_up()
}

fn each_statement<'a>(body: &'a [Stmt], visit: &mut dyn FnMut(&'a Stmt)) {
    body.visit(&mut |node| {
        if let Node::Stmt(stmt) = node {
            visit(stmt);
        }
    });
}

/// Puts each line above its code. A line that has none, such as DATA, goes with the next that has.
pub(super) fn annotate(program: &mut Program, sources: &Sources) {
    let mut shown = HashSet::new();
    let mut with_statements = HashSet::new();
    for procedure in &program.procedures {
        each_statement(&procedure.body, &mut |stmt| {
            with_statements
                .extend((is_code(stmt) || stmt.is_comment()).then(|| line_of(stmt.origin.span, sources)));
        });
    }
    let mut quote = |span: Span| {
        let (file, line) = line_of(span, sources);
        let first = (1..line)
            .rev()
            .take_while(|&above| !with_statements.contains(&(file, above)))
            .last()
            .unwrap_or(line);
        let lines = (first..=line)
            .filter(|&line| shown.insert((file, line)))
            .map(|line| text_of((file, line), sources));
        lines.filter(|text| !text.is_empty()).map(str::to_owned).collect()
    };
    program.procedures.iter_mut().for_each(|procedure| annotate_list(&mut procedure.body, &mut quote));
}

fn annotate_list(body: &mut Vec<Stmt>, quote: &mut dyn FnMut(Span) -> Vec<String>) {
    for mut stmt in std::mem::take(body) {
        let origin = stmt.origin;
        let note = |text| Stmt::new(StmtKind::Quote(text), origin);
        if is_code(&stmt) {
            body.extend(quote(origin.span).into_iter().map(note));
        }
        if let StmtKind::If(branches, _) = &mut stmt.kind {
            branches.iter_mut().for_each(|branch| {
                _ = branch.body.splice(..0, quote(branch.origin.span).into_iter().map(note))
            });
        }
        stmt.bodies_mut().into_iter().for_each(|inner| annotate_list(inner, quote));
        body.push(stmt);
    }
}

/// Turns what is marked as unreachable into comments: its whole line, or its own part of one that can run.
pub(super) fn quote_unreachable(bodies: Vec<&mut Vec<Stmt>>, sources: &Sources) {
    if !bodies
        .iter()
        .any(|body| body.any(|node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Unreachable, .. }))))
    {
        return;
    }
    let (mut spans, mut live_lines, mut quoted_lines) = (HashSet::new(), HashSet::new(), HashSet::new());
    for body in &bodies {
        each_statement(body, &mut |stmt| {
            if is_code(stmt) {
                spans.insert(stmt.origin.span);
                live_lines.insert(line_of(stmt.origin.span, sources));
            }
        });
    }
    let mut quote = |span: Span| match line_of(span, sources) {
        _ if span.start == span.end || !spans.insert(span) => None,
        line if live_lines.contains(&line) => Some(sources.text_of(span)),
        line => quoted_lines.insert(line).then(|| text_of(line, sources)),
    };
    bodies.into_iter().for_each(|body| quote_in_list(body, &mut quote));
}

fn quote_in_list<'a>(body: &mut Vec<Stmt>, quote: &mut dyn FnMut(Span) -> Option<&'a str>) {
    body.retain_mut(|stmt| {
        stmt.bodies_mut().into_iter().for_each(|inner| quote_in_list(inner, quote));
        let StmtKind::Unreachable = stmt.kind else { return true };
        quote(stmt.origin.span)
            .map(|text| stmt.kind = StmtKind::Quote(format!("Never runs: {text}")))
            .is_some()
    });
}
