//! Cuts a line into labels, statements and remarks.

use super::lexer::{Class, Token};

pub(crate) enum Piece<'a> {
    Label(&'a Token),
    Remark(&'a Token),
    Statement(&'a [Token]),
    /// `If condition`, with the rest of its block on the same line.
    InlineIf(&'a [Token]),
    /// The line number in `Then 100`.
    Jump(&'a Token),
}

/// The index of the bracket that closes the one at `open`.
pub(crate) fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|&index| {
        depth += i32::from(tokens[index].is_any(&["(", "[", "{"]))
            - i32::from(tokens[index].is_any(&[")", "]", "}"]));
        depth == 0
    })
}

/// `may_be_label` says whether a word before a colon is not a statement by itself.
pub(crate) fn pieces<'a>(line: &'a [Token], may_be_label: impl Fn(&Token) -> bool) -> Vec<Piece<'a>> {
    let (remark, mut rest) = match line {
        [code @ .., last] if last.class == Class::Remark => (Some(last), code),
        _ => (None, line),
    };
    // A remark after a statement is about that statement, so it goes first.
    let mut pieces = Vec::from_iter(remark.map(Piece::Remark));
    if let [number @ Token { class: Class::Number, .. }, after @ ..] = rest {
        pieces.push(Piece::Label(number));
        rest = after;
    }
    if let [word @ Token { class: Class::Word, .. }, colon, after @ ..] = rest
        && colon.is(":")
        && may_be_label(word)
    {
        pieces.push(Piece::Label(word));
        rest = after;
    }
    while let [first, ..] = rest {
        let is_if = first.is_any(&["if", "elseif"]);
        let ends_before = |index: usize| {
            let (token, is_member) = (&rest[index], rest[index - 1].is("."));
            let ends_if =
                token.is("endif") || token.is("end") && rest.get(index + 1).is_some_and(|next| next.is("if"));
            token.is(":")
                || !is_member
                    && (ends_if
                        || token.is("else") && !rest[index - 1].is("case")
                        || is_if && token.is_any(&["then", "goto"]))
        };
        let length = if first.is_any(&[":", "else"]) {
            1
        } else {
            (1..rest.len()).find(|&index| ends_before(index)).unwrap_or(rest.len())
        };
        let (statement, after) = rest.split_at(length);
        let has_then = is_if && after.first().is_some_and(|next| next.is_any(&["then", "goto"]));
        rest = &after[usize::from(has_then && after[0].is("then"))..];
        pieces.extend(match statement {
            [colon] if colon.is(":") => None,
            [number] if number.class == Class::Number => Some(Piece::Jump(number)),
            _ if has_then && first.is("if") && rest.first().is_some_and(|next| !next.is(":")) => {
                Some(Piece::InlineIf(statement))
            }
            // Without a condition it is a syntax error, as it must be without THEN.
            _ if is_if && !has_then => Some(Piece::Statement(&statement[..1])),
            _ => Some(Piece::Statement(statement)),
        });
    }
    pieces
}
