//! Telling GW-BASIC from QBasic.

use super::tables::{Keyword, Vocabulary};
use crate::frontend::Dialect;
use crate::frontend::microsoft::syntax::{HIGHEST_LINE, Lexer, Token};

/// A listing is GW-BASIC unless it uses something that only QBasic has.
pub(crate) fn gw_or_qb(text: &str) -> Dialect {
    let lines = || {
        text.lines().map(str::trim_start).filter(|line| !line.is_empty()).skip_while(|line| is_title(line))
    };
    let numbered = lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit())).count();
    let unnumbered = lines().count() - numbered;
    // A few lines without numbers are the ends of lines that were wrapped.
    if numbered == 0 || unnumbered * 5 > numbered || lines().any(is_only_qbasic) {
        Dialect::Qb
    } else {
        Dialect::Gw
    }
}

/// Whether the line starts like no statement, or is a remark.
fn is_title(line: &str) -> bool {
    let tokens = Lexer::new(line, 0, Dialect::Qb).line();
    match tokens.first().map(|first| &first.0) {
        Some(Token::Word(name)) => {
            !Vocabulary::of(Dialect::Qb).is_reserved(&name.spelling()) && !line.contains('=')
        }
        first => !matches!(
            first,
            Some(Token::Keyword(_) | Token::Number(_) | Token::Data(_) | Token::Directive(_))
        ),
    }
}

fn is_only_qbasic(line: &str) -> bool {
    use Keyword::*;
    let tokens: Vec<Token> =
        Lexer::new(line, 0, Dialect::Qb).line().into_iter().map(|token| token.0).collect();
    let numbered = matches!(tokens.first(), Some(Token::Number(_)));
    // What follows the number tells it from the end of a line that was wrapped.
    let is_too_high = matches!(&tokens[..], [Token::Number(number), Token::Keyword(_), ..]
        if number.digits.parse().is_ok_and(|number: u32| number > HIGHEST_LINE));
    let mut statements = tokens[usize::from(numbered)..].split(|token| matches!(token, Token::Colon));
    let has_statement = statements.any(|statement| match statement {
        [
            Token::Keyword(End),
            Token::Keyword(If | Select | Sub | Function | Type | Def | LoopIf | SelectIf),
        ] => true,
        [Token::Keyword(Loop | NextIf)] | [Token::Keyword(Loop), Token::Keyword(While | Until), ..] => true,
        [Token::Keyword(Declare), Token::Keyword(Sub | Function), ..] => true,
        [Token::Keyword(Const | ReDim), Token::Word(_), ..] => true,
        [Token::Keyword(Dim), rest @ ..] => matches!(rest, [.., Token::Keyword(As), Token::Word(_)]),
        [Token::Keyword(GoTo | GoSub), Token::Word(_)] => !numbered,
        _ => false,
    });
    let has_function = tokens.windows(2).any(|pair| match pair {
        [Token::Word(name), Token::Open] => {
            ["UCASE$", "LCASE$", "LTRIM$", "RTRIM$", "UBOUND"].contains(&&*name.spelling())
        }
        _ => false,
    });
    has_statement || has_function || is_too_high
}
