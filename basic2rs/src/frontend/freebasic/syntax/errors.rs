//! Puts the parser's errors into words.

use lalrpop_util::ParseError;

use super::lexer::Token;
use super::terminal::Terminal;
use crate::frontend::common::Fault;
use crate::source::Span;

/// A longer list of what could have come helps nobody.
const MOST_CHOICES: usize = 3;

/// The terminals that stand for more than their own spelling.
const CLASSES: &[(&str, &str)] = &[
    ("name", "a name"),
    ("enumerator", "a name"),
    ("number", "a number"),
    ("text", "a string"),
    ("block", "the kind of block"),
    ("procedure", "the kind of procedure"),
    ("mode", "Input, Output, Append, Binary or Random"),
    ("setting", "an option"),
    ("comparison", "a comparison"),
    ("leading (", "`(`"),
];

/// What is never worth suggesting, as it only makes an operand, a name or a header longer.
#[rustfmt::skip]
const OPTIONAL: &[&str] = &[
    "operator", "+", "*", ".", "[", "leading .", "..", "unsigned", "sized", "anonymous", "open function", "qualifier",
    "convention", "timing", "argument #",
];

/// What could have come, if that is short to say. lalrpop gives the terminals' names in quotes.
fn choices(expected: &[String], may_end: bool) -> Option<String> {
    let mut names: Vec<_> = expected.iter().map(|name| name.trim_matches('"')).collect();
    let has = |name| names.contains(&name);
    if has("not") {
        return (!may_end && !has(",")).then(|| "an expression".into());
    }
    let (is_after_operand, is_after_name) = (has("operator") && has("comparison"), has("."));
    if has("setting") {
        names = vec!["setting"];
    }
    names.retain(|name| {
        !(OPTIONAL.contains(name)
            || is_after_operand && ["comparison", "=", "-", "text"].contains(name)
            || is_after_name && *name == "(")
    });
    let describe = |name: &&str| match CLASSES.iter().find(|class| class.0 == *name) {
        Some(class) => class.1.to_string(),
        None => format!("`{name}`"),
    };
    let choices =
        Vec::from_iter(names.iter().map(describe).chain(may_end.then(|| "the end of the statement".into())));
    (1..=MOST_CHOICES).contains(&choices.len()).then(|| choices.join(" or "))
}

/// `last` is the statement's last token, and `may_end` is whether it would be complete without the wrong one.
pub(super) fn describe<E>(
    error: ParseError<u32, Terminal, E>,
    tokens: &[Token],
    last: Span,
    may_end: bool,
) -> Fault {
    let (span, expected) = match &error {
        ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
            (Some(Span { start: *start, end: *end }), choices(expected, may_end))
        }
        ParseError::ExtraToken { token: (start, _, end) } => (Some(Span { start: *start, end: *end }), None),
        ParseError::UnrecognizedEof { expected, .. } => (None, choices(expected, false)),
        _ => (None, None),
    };
    // The tokens of a macro all have the place of its use.
    let there: Vec<_> = tokens.iter().filter(|token| Some(token.span) == span).collect();
    let problem = match (span, &there[..]) {
        (None, _) => ": the statement ends too soon".into(),
        (_, [token]) => format!(": `{}` is not expected here", token.text),
        _ => String::new(),
    };
    let help = expected.map(|choices| format!(" (expected {choices})")).unwrap_or_default();
    Fault::invalid(span.unwrap_or(last), format!("Syntax error{problem}{help}"))
}
