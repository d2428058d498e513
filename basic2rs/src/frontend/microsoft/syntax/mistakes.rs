//! Words the parser's errors in BASIC's terms.

use std::convert::Infallible;

use lalrpop_util::ParseError;

use super::line::Context;
use super::token::Token;
use crate::frontend::Dialect;
use crate::frontend::common::{Code, Fault};
use crate::source::Span;

/// What may follow a whole expression and make it longer, or start the next item of a PRINT.
#[rustfmt::skip]
const CONTINUATIONS: [&str; 23] = [
    "+", "-", "*", "/", "\\\\", "^", "MOD", "AND", "OR", "XOR", "EQV", "IMP", "=", "comparison", "member", "name (",
    "(", "name", "number", "string", "NOT", "USING", "TAB",
];

/// `last` is the span of the statement's last token.
pub(super) fn explain(
    error: ParseError<usize, Token, Infallible>,
    last: Span,
    context: &Context<'_>,
) -> Fault {
    let (span, expected) = match error {
        ParseError::UnrecognizedEof { expected, .. } => {
            let expected = terminals(&expected);
            let lacks_operand = context.dialect == Dialect::Gw && wants_expression(&expected);
            let code = if lacks_operand { Code::MissingOperand } else { Code::Syntax };
            let wanted = describe(expected).unwrap_or_else(|| "more".into());
            return code.at(last, format!("expected {wanted} after `{}`", (context.text)(last)));
        }
        ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
            (Span::new(start, end), expected)
        }
        ParseError::ExtraToken { token: (start, _, end) } => (Span::new(start, end), Vec::new()),
        ParseError::InvalidToken { .. } | ParseError::User { .. } => (last, Vec::new()),
    };
    let found = (context.text)(span);
    let message = match describe(terminals(&expected)) {
        Some(wanted) => format!("expected {wanted}, found `{found}`"),
        None => format!("`{found}` does not belong here"),
    };
    Code::Syntax.at(span, message)
}

/// The grammar's names for the tokens, but for those that could only go on after an expression.
fn terminals(expected: &[String]) -> Vec<&str> {
    let mut names: Vec<&str> = expected.iter().map(|token| token.trim_matches('"')).collect();
    let is_after_print_item = names.contains(&"TAB") && !names.contains(&"-");
    if names.contains(&"MOD") || is_after_print_item {
        names.retain(|name| !CONTINUATIONS.contains(name));
    }
    // These are seldom what was meant.
    let seldom: &[&str] = if names.contains(&"THEN") {
        &["GOTO", ","]
    } else {
        &["member", "_UNSIGNED", "ALIAS", "CDECL", "SEG"]
    };
    names.retain(|name| !seldom.contains(name));
    if names.contains(&"name (") {
        names.retain(|name| *name != "(");
    }
    names
}

fn wants_expression(expected: &[&str]) -> bool {
    expected.contains(&"number") && expected.contains(&"(")
}

/// The tokens that could have come, if they are few enough to help.
fn describe(expected: Vec<&str>) -> Option<String> {
    let has_all = |names: &[&str]| names.iter().all(|name| expected.contains(name));
    if wants_expression(&expected) {
        return Some("an expression".into());
    }
    if has_all(&["("])
        && expected.iter().all(|name| ["(", "STEP", "-", "INPUT", "SCREEN", "PRINT"].contains(name))
    {
        return Some("a point such as `(10, 20)`".into());
    }
    if has_all(&["PSET", "XOR"]) {
        return Some("PSET, PRESET, AND, OR or XOR".into());
    }
    let words = expected.iter().map(|&name| match name {
        "name" | "number" | "string" | "comparison" => format!("a {name}"),
        "name (" => "`(`".into(),
        "mode" => "INPUT, OUTPUT, APPEND or another mode".into(),
        "shape" => "`B` or `BF`".into(),
        name => format!("`{name}`"),
    });
    (1..=3).contains(&expected.len()).then(|| words.collect::<Vec<_>>().join(" or "))
}
