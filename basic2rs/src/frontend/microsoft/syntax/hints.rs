//! Prepares one statement's tokens for the grammar, which sees only one token ahead.

mod devices;

use super::Name;
use super::token::{Spanned, Token};
use crate::frontend::Dialect;
use crate::frontend::common::{CheckResult, Code, Fault};
use crate::frontend::microsoft::tables::{Keyword, Vocabulary, unsupported_statement};
use crate::source::Span;

/// Marks assignments and calls, makes keywords of words that are keywords only here, and names
/// the statements that are not supported. `text` gives the source of a span.
pub(super) fn prepare(
    tokens: &mut Vec<Spanned>,
    dialect: Dialect,
    text: &dyn Fn(Span) -> String,
) -> CheckResult {
    if let Some((last, feature)) = unsupported(tokens, dialect) {
        return Err(Fault::unsupported(tokens[0].1.to(tokens[last].1), feature));
    }
    join_unsigned(tokens);
    let start = Span { end: tokens[0].1.start, ..tokens[0].1 };
    let declares_field = dialect != Dialect::Gw && is_field_declaration(tokens);
    if !declares_field && !is_assignment(tokens) && devices::rewrite(tokens, dialect) {
        tokens.insert(0, (Token::BareCall, start));
        return Ok(());
    }
    match &tokens[0].0 {
        _ if declares_field => {
            if matches!(tokens[0].0, Token::Keyword(keyword) if keyword != Keyword::As) {
                tokens[0].0 = Token::Word(Name::new(&text(tokens[0].1), None, tokens[0].1));
            }
            tokens.insert(0, (Token::FieldDeclaration, start));
        }
        _ if is_assignment(tokens) => {
            tokens.insert(0, (Token::Keyword(Keyword::Let), start));
        }
        word if word.is_word("NAME") => tokens[0].0 = Token::Keyword(Keyword::Name),
        word if word.is_word("CONTINUE") && is_at(tokens, 1, Keyword::ForIf) => {
            tokens[0].0 = Token::Keyword(Keyword::Continue)
        }
        Token::Word(name)
            if dialect == Dialect::Gw && !Vocabulary::of(dialect).is_reserved(&name.spelling()) =>
        {
            return Err(Code::Syntax.at(name.span, format!("`{}` is not a statement", text(name.span))));
        }
        word => {
            if word.is_word("LOCK") || word.is_word("UNLOCK") {
                tokens
                    .iter_mut()
                    .filter(|token| token.0.is(Keyword::To))
                    .for_each(|token| token.0 = Token::Comma);
            }
            match tokens[0].0 {
                Token::Word(_) => tokens.insert(0, (Token::BareCall, start)),
                Token::Keyword(keyword) => prepare_keyword(tokens, keyword),
                _ => {}
            }
        }
    }
    Ok(())
}

fn prepare_keyword(tokens: &mut Vec<Spanned>, keyword: Keyword) {
    let mut promote = |word: &str, keyword: Keyword, applies: &dyn Fn(&Token, Option<&Token>) -> bool| {
        for index in 1..tokens.len() {
            if tokens[index].0.is_word(word)
                && applies(&tokens[index - 1].0, tokens.get(index + 1).map(|next| &next.0))
            {
                tokens[index].0 = Token::Keyword(keyword);
            }
        }
    };
    match keyword {
        Keyword::ForIf => promote("EXCEPT", Keyword::Except, &|previous, _| previous.ends_operand()),
        Keyword::LoopIf => promote("UNLESS", Keyword::Unless, &|previous, _| previous.ends_operand()),
        Keyword::Select => {
            promote("EVERYCASE", Keyword::EveryCase, &|previous, _| previous.is(Keyword::Select))
        }
        Keyword::CaseIf => promote("ISNT", Keyword::Isnt, &|previous, next| {
            (previous.is(Keyword::CaseIf) || matches!(previous, Token::Comma))
                && matches!(next, Some(Token::Equals | Token::Relation(_)))
        }),
        Keyword::Print => separate_print_items(tokens),
        // Of a COMMON block, it matters only that it has a name.
        Keyword::Common => {
            if let Some(slash) = tokens.iter().position(|token| matches!(token.0, Token::Slash))
                && matches!(tokens.get(slash + 2), Some((Token::Slash, _)))
            {
                tokens.drain(slash + 1..slash + 3);
                tokens.swap(1, slash);
            }
        }
        _ => {}
    }
}

fn is_at(tokens: &[Spanned], index: usize, keyword: Keyword) -> bool {
    tokens.get(index).is_some_and(|token| token.0.is(keyword))
}

/// The index after `a`, `a(…)` or `a(…).b(…)` at the start of the statement.
fn after_reference(tokens: &[Spanned]) -> usize {
    let mut depth = 0usize;
    let mut previous = &tokens[0].0;
    let rest = tokens[1..].iter().take_while(|(token, _)| {
        let belongs = match token {
            Token::Open => depth > 0 || !matches!(previous, Token::Close),
            Token::Member(_) => true,
            _ => depth > 0,
        };
        depth = (depth + usize::from(matches!(token, Token::Open)))
            .saturating_sub(matches!(token, Token::Close).into());
        previous = token;
        belongs
    });
    1 + rest.count()
}

/// A field of a TYPE may be named like a keyword.
fn is_field_declaration(tokens: &[Spanned]) -> bool {
    use Keyword::*;
    match &tokens[0].0 {
        Token::Keyword(As) => true,
        Token::Keyword(Dim | ReDim | Shared | Static | Common) => false,
        Token::Keyword(_) => is_at(tokens, 1, As),
        word @ Token::Word(_) => {
            is_at(tokens, if word.is_word("NAME") { 1 } else { after_reference(tokens) }, As)
        }
        _ => false,
    }
}

fn join_unsigned(tokens: &mut Vec<Spanned>) {
    while let Some(index) = tokens
        .windows(2)
        .position(|pair| pair[0].0.is_word("_UNSIGNED") && matches!(pair[1].0, Token::Word(_)))
    {
        if let (Token::Word(name), last) = tokens.remove(index + 1) {
            let span = tokens[index].1.to(last);
            tokens[index] = (Token::Word(Name::new(&format!("_UNSIGNED {}", name.key), None, span)), span);
        }
    }
}

/// Writes the semicolons that `PRINT "A" B` leaves out.
fn separate_print_items(tokens: &mut Vec<Spanned>) {
    let mut depth = 0;
    let mut separated: Vec<Spanned> = Vec::with_capacity(tokens.len());
    for (token, span) in tokens.drain(..) {
        if let Some((previous, _)) =
            separated.last().filter(|previous| depth == 0 && previous.0.ends_operand())
        {
            let starts_item = match token {
                Token::Word(_)
                | Token::Number(_)
                | Token::Text(_)
                | Token::Keyword(Keyword::Not | Keyword::Using) => true,
                Token::Open => !matches!(previous, Token::Word(_) | Token::Member(_)),
                Token::Minus | Token::Plus => ends_with_spacing(&separated),
                _ => false,
            };
            if starts_item {
                separated.push((Token::Semicolon, Span { end: span.start, ..span }));
            }
        }
        depth += i32::from(matches!(token, Token::Open)) - i32::from(matches!(token, Token::Close));
        separated.push((token, span));
    }
    *tokens = separated;
}

/// Whether the last item is `TAB(…)` or `SPC(…)`, which no operator can follow.
fn ends_with_spacing(tokens: &[Spanned]) -> bool {
    let mut depth = 0;
    let before = tokens.iter().rev().find(|(token, _)| {
        let is_outside = depth == 0 && !matches!(token, Token::Close);
        depth += i32::from(matches!(token, Token::Close)) - i32::from(matches!(token, Token::Open));
        is_outside
    });
    before.is_some_and(|(word, _)| word.is_word("TAB") || word.is_word("SPC"))
}

/// The name of the statement, and the index of that name's last token, if it is not supported.
fn unsupported(tokens: &[Spanned], dialect: Dialect) -> Option<(usize, String)> {
    let token = |index: usize| tokens.get(index).map(|token| &token.0);
    let word = |index: usize| if let Some(Token::Word(name)) = token(index) { name.key.as_str() } else { "" };
    Some(match token(0)? {
        Token::Keyword(Keyword::On) if word(1) == "LOCAL" && is_at(tokens, 2, Keyword::Error) => {
            (2, "ON LOCAL ERROR".into())
        }
        Token::Keyword(Keyword::On) if is_at(tokens, 2, Keyword::Resume) => {
            (2, "ON ERROR RESUME NEXT".into())
        }
        Token::Keyword(Keyword::Call) if dialect == Dialect::Gw => (0, "CALL of machine code".into()),
        Token::Word(name) if name.suffix.is_some() => return None,
        Token::Word(_) if is_assignment(tokens) => return None,
        Token::Word(_) => match word(0) {
            "CHAIN" if word(1) == "MERGE" => (1, "CHAIN MERGE".into()),
            "CHAIN" if tokens.iter().any(|token| token.0.is_word("DELETE")) => {
                (0, "CHAIN with DELETE".into())
            }
            "SOUND" | "BEEP"
                if dialect == Dialect::Gw && (is_at(tokens, 1, Keyword::On) || word(1) == "OFF") =>
            {
                (1, format!("The PCjr's {} ON or OFF", word(0)))
            }
            name @ ("NOISE" | "TERM") if dialect == Dialect::Gw => (0, format!("The PCjr's {name}")),
            "LOAD" if word(tokens.len() - 1) == "R" => return None,
            "_DEST" | "_SOURCE" if word(1) == "_CONSOLE" => return None,
            name if unsupported_statement(name, dialect) => (0, name.into()),
            _ => return None,
        },
        _ => return None,
    })
}

fn is_assignment(tokens: &[Spanned]) -> bool {
    matches!(tokens[0].0, Token::Word(_))
        && matches!(tokens.get(after_reference(tokens)), Some((Token::Equals, _)))
}

/// Whether the first parentheses hold two values, as `(x, y)` does.
pub(super) fn is_point(tokens: &[Spanned]) -> bool {
    let mut depth = 0;
    let inside = tokens.iter().skip_while(|token| !matches!(token.0, Token::Open)).map_while(|(token, _)| {
        depth += i32::from(matches!(token, Token::Open)) - i32::from(matches!(token, Token::Close));
        (depth > 0).then_some(depth == 1 && matches!(token, Token::Comma))
    });
    { inside }.any(|is_comma| is_comma)
}
