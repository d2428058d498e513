//! Cuts a line into labels, statements and remarks.

use super::lexer::{Class, Token};

pub(crate) enum Piece<'a> {
    Label(&'a Token),
    Remark(&'a Token),
    Statement(&'a [Token]),
    /// `If condition Then`, with the rest of its block on the same line.
    InlineIf(&'a [Token]),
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
        let (statement, after) = rest.split_at(statement_length(rest));
        rest = after;
        let is_inline = first.is("if")
            && (!statement[statement.len() - 1].is("then") || rest.first().is_some_and(|next| !next.is(":")));
        if !first.is(":") {
            pieces.push(if is_inline { Piece::InlineIf(statement) } else { Piece::Statement(statement) });
        }
    }
    pieces
}

/// How many tokens the first statement has. One needs no colon after `Then` or `Else`, nor before `Else` or `End If`.
fn statement_length(tokens: &[Token]) -> usize {
    let with_line_number = |length: usize| {
        length + usize::from(tokens.get(length).is_some_and(|next| next.class == Class::Number))
    };
    if tokens[0].is(":") {
        return 1;
    }
    if tokens[0].is("else") {
        return with_line_number(1);
    }
    for index in 1..tokens.len() {
        let (token, previous) = (&tokens[index], &tokens[index - 1]);
        let ends_if =
            token.is("endif") || token.is("end") && tokens.get(index + 1).is_some_and(|next| next.is("if"));
        if token.is(":") || !previous.is(".") && (ends_if || token.is("else") && !previous.is("case")) {
            return index;
        }
        if token.is("then") && !previous.is(".") && tokens[0].is_any(&["if", "elseif"]) {
            return with_line_number(index + 1);
        }
    }
    tokens.len()
}
