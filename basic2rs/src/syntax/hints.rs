//! Prepares one statement's tokens for the grammar, which sees only one token ahead.

use super::Name;
use super::token::{Spanned, Token};
use crate::dialect::{Dialect, Keyword, Vocabulary, unsupported_statement};
use crate::fault::{Checked, Code, Fault};
use crate::source::Span;

/// Marks assignments and calls, makes keywords of words that are keywords only here, and names
/// the statements that are not supported. `text` gives the source of a span.
pub(super) fn prepare(tokens: &mut Vec<Spanned>, dialect: Dialect, text: &dyn Fn(Span) -> String) -> Checked {
    if let Some((last, feature)) = unsupported(tokens, dialect) {
        return Err(Fault::unsupported(tokens[0].1.to(tokens[last].1), feature));
    }
    join_unsigned(tokens);
    let start = Span { end: tokens[0].1.start, ..tokens[0].1 };
    let declares_field = dialect != Dialect::Gw && is_field_declaration(tokens);
    match &tokens[0].0 {
        _ if declares_field => {
            if matches!(tokens[0].0, Token::Keyword(keyword) if keyword != Keyword::As) {
                tokens[0].0 = Token::Word(Name::new(&text(tokens[0].1), None, tokens[0].1));
            }
            tokens.insert(0, (Token::FieldDeclaration, start));
        }
        Token::Word(_) if matches!(tokens.get(after_reference(tokens)), Some((Token::Equals, _))) => {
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
                Token::Word(_) => prepare_call(tokens, start),
                Token::Keyword(keyword) => prepare_keyword(tokens, keyword),
                _ => {}
            }
        }
    }
    Ok(())
}

fn prepare_call(tokens: &mut Vec<Spanned>, start: Span) {
    if let [(key, _), (on @ Token::Keyword(Keyword::On), span)] = &mut tokens[..]
        && key.is_word("KEY")
    {
        *on = Token::Word(Name::new("ON", None, *span));
    }
    tokens.insert(0, (Token::BareCall, start));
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
        // The name of a COMMON block matters only between modules.
        Keyword::Common => {
            if let Some(slash) = tokens.iter().position(|token| matches!(token.0, Token::Slash))
                && matches!(tokens.get(slash + 2), Some((Token::Slash, _)))
            {
                tokens.drain(slash..slash + 3);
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
    let opens = |index: usize| matches!(token(index), Some(Token::Open));
    let has = |wanted: fn(&Token) -> bool| tokens.iter().any(|token| wanted(&token.0));
    let is_event = |name: &str| ["KEY", "TIMER", "PEN", "STRIG", "COM", "PLAY", "UEVENT"].contains(&name);
    Some(match token(0)? {
        Token::Keyword(Keyword::Line) if !is_at(tokens, 1, Keyword::Input) => (0, "LINE".into()),
        Token::Keyword(Keyword::Def) if word(1) == "SEG" || word(1).starts_with("USR") => {
            (1, format!("DEF {}", word(1)))
        }
        Token::Keyword(Keyword::On) if is_event(word(1)) && has(|token| token.is(Keyword::GoSub)) => {
            (1, format!("ON {}", word(1)))
        }
        Token::Keyword(Keyword::On) if word(1) == "LOCAL" && is_at(tokens, 2, Keyword::Error) => {
            (2, "ON LOCAL ERROR".into())
        }
        Token::Keyword(Keyword::On) if is_at(tokens, 2, Keyword::Resume) => {
            (2, "ON ERROR RESUME NEXT".into())
        }
        Token::Keyword(Keyword::Call) if dialect == Dialect::Gw => (0, "CALL".into()),
        Token::Keyword(Keyword::Run) if names_a_file(token(1)) => (0, "RUN of another program".into()),
        Token::Word(name) if name.suffix.is_some() => return None,
        Token::Word(_) if matches!(token(after_reference(tokens)), Some(Token::Equals)) => return None,
        Token::Word(_) => match word(0) {
            "GET" | "PUT" if (opens(1) || is_at(tokens, 1, Keyword::Step)) && is_point(&tokens[1..]) => {
                (0, format!("{} of an image", word(0)))
            }
            "KEY" if opens(1) => (0, "KEY(n)".into()),
            "PLAY" if is_at(tokens, 1, Keyword::On) || matches!(word(1), "OFF" | "STOP") => {
                (1, "PLAY ON, OFF or STOP".into())
            }
            "WIDTH" if word(1) == "LPRINT" || names_a_file(token(1)) => (1, "WIDTH of a device".into()),
            "VIEW" if is_at(tokens, 1, Keyword::Print) => (1, "VIEW PRINT".into()),
            "_DEST" | "_SOURCE" if word(1) == "_CONSOLE" => return None,
            name if unsupported_statement(name, dialect) => (0, name.into()),
            _ => return None,
        },
        _ => return None,
    })
}

fn names_a_file(token: Option<&Token>) -> bool {
    match token {
        Some(Token::Word(name)) => name.suffix == Some(super::Primitive::String),
        token => matches!(token, Some(Token::Text(_))),
    }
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
