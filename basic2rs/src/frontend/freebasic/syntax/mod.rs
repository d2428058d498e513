//! From text to tokens, and from the tokens of one statement to its tree.

mod ast;
mod headers;
mod hints;
mod lexer;
mod line;
mod precedence;
mod terminal;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/frontend/freebasic/syntax/grammar.rs"
);

use lalrpop_util::ParseError;

pub(super) use ast::*;
pub(super) use hints::{Context, Region, statement_words};
pub(super) use lexer::{Class, MOST_MADE, Token, lex, spell};
pub(super) use line::{Piece, closing, pieces};
pub(super) use terminal::unquote;

use crate::frontend::common::{CheckResult, Fault};
use crate::source::Span;

pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map(|(first, last)| first.span.to(last.span)).unwrap_or_default()
}

pub(super) fn statement(tokens: &[Token], context: &Context<'_>) -> CheckResult<Statement> {
    parse(hints::terminals(tokens, context)?, tokens)
}

/// The expression of a directive.
pub(super) fn expression(tokens: &[Token], span: Span, context: &Context<'_>) -> CheckResult<Expr> {
    let head = Token { span, ..Token::word("while") };
    match statement(&[&[head], tokens].concat(), context)? {
        Statement::Command(_, mut arguments) if arguments.len() == 1 => Ok(arguments.remove(0)),
        _ => Err(Fault::invalid(span, "Syntax error: expected one expression")),
    }
}

fn parse(terminals: Vec<(terminal::Terminal, Span)>, tokens: &[Token]) -> CheckResult<Statement> {
    let located = terminals.into_iter().map(|(terminal, span)| (span.start, terminal, span.end));
    grammar::FlatParser::new().parse(located).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            let span = Span { start, end };
            let mut there = tokens.iter().filter(|token| token.span == span);
            match (there.next(), there.next()) {
                (Some(token), None) => {
                    Fault::invalid(span, format!("Syntax error: `{}` is not expected here", token.text))
                }
                _ => Fault::invalid(span, "Syntax error"),
            }
        }
        _ => {
            Fault::invalid(span_of(&tokens[tokens.len() - 1..]), "Syntax error: the statement ends too soon")
        }
    })
}
