//! The statements that are refused by their first words, without being parsed.

use super::context::{ends_with_switch, is_assignment, is_at};
use super::token::{Spanned, Token};
use crate::frontend::Dialect;
use crate::frontend::common::Fault;
use crate::frontend::microsoft::tables::{Keyword, unsupported_statement};

/// The fault that names the statement, if it is valid BASIC that is not supported.
pub(super) fn unsupported(tokens: &[Spanned], dialect: Dialect) -> Option<Fault> {
    let word = |index: usize| tokens.get(index).map_or("", |token| token.0.word());
    let is_open = |index: usize| matches!(tokens.get(index), Some((Token::Open, _)));
    let (last, feature): (usize, String) = match &tokens[0].0 {
        Token::Keyword(Keyword::On) if word(1) == "LOCAL" && is_at(tokens, 2, Keyword::Error) => {
            (2, "ON LOCAL ERROR".into())
        }
        Token::Keyword(Keyword::On) if is_at(tokens, 2, Keyword::Resume) => {
            (2, "ON ERROR RESUME NEXT".into())
        }
        Token::Keyword(Keyword::Call) if dialect == Dialect::Gw => (0, "CALL of machine code".into()),
        Token::Keyword(Keyword::On)
            if word(1) == "SIGNAL"
                && dialect != Dialect::Gw
                && is_open(2)
                && is_at(tokens, tokens.len() - 2, Keyword::GoSub) =>
        {
            (1, "ON SIGNAL".into())
        }
        Token::Word(_) if !is_assignment(tokens) => match word(0) {
            "CHAIN" if word(1) == "MERGE" => (1, "CHAIN MERGE".into()),
            "CHAIN" if tokens.iter().any(|token| token.0.is_word("DELETE")) => {
                (0, "CHAIN with DELETE".into())
            }
            "TERM" if dialect == Dialect::Gw => (0, "The PCjr's TERM".into()),
            "SIGNAL" if dialect != Dialect::Gw && is_open(1) && ends_with_switch(tokens) => {
                (0, "SIGNAL".into())
            }
            "LOAD" if word(tokens.len() - 1) == "R" => return None,
            "_DEST" | "_SOURCE" if word(1) == "_CONSOLE" => return None,
            name if unsupported_statement(name, dialect) => (0, name.into()),
            _ => return None,
        },
        _ => return None,
    };
    Some(Fault::unsupported(tokens[0].1.to(tokens[last].1), feature))
}
