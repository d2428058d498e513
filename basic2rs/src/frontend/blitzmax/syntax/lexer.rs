//! From text to tokens. Remarks are set aside, and lines that `?` switches off are dropped.

use super::ast::{Name, Operator, Primitive, TypeName};
use super::token::{Keyword, Token};
use crate::source::Span;

/// Fewer than in other dialects, since a long function here is not split.
pub(super) const MOST_TOKENS: usize = 400_000;

/// What `?` finds true: BlitzMax 1.50's debug build for Linux.
const CONFIGURATION: [&str; 5] = ["debug", "linux", "x86", "linuxx86", "littleendian"];

pub(crate) type Spanned = (Token, Span);

#[derive(Default)]
pub(crate) struct Lexed {
    /// The last is a `LineEnd`.
    pub tokens: Vec<Spanned>,
    pub remarks: Vec<(String, Span)>,
    /// Each `Ptr` and `VarPtr`. Without them a line still parses, so only they are reported.
    pub pointers: Vec<Span>,
    /// How many tokens are not line ends.
    pub count: usize,
}

/// `offset` is where the spans of the text begin. It stops once there are too many tokens.
pub(crate) fn lex(text: &str, mut offset: usize) -> Lexed {
    let mut lexed = Lexed::default();
    let (mut in_remark, mut is_active) = (false, true);
    let end = offset + text.len();
    for line in text.split('\n') {
        if lexed.count > MOST_TOKENS {
            break;
        }
        let whole = Span::new(offset, offset + line.len());
        let (mut tokens, remark) = Line { text: line, at: 0, offset }.tokens();
        offset += line.len() + 1;
        let starts_with = |keyword| tokens.first().is_some_and(|(first, _)| first.is(keyword));
        if in_remark {
            in_remark = !starts_with(Keyword::EndRem);
            lexed.remarks.extend(in_remark.then(|| (line.into(), whole)));
        } else if line.trim_start().starts_with('?') {
            match condition(&tokens[1..]) {
                Some(holds) => is_active = holds,
                None => lexed.tokens.extend([
                    (Token::Invalid("expected the name of a platform or build after `?`"), whole),
                    (Token::LineEnd, whole),
                ]),
            }
        } else if is_active && starts_with(Keyword::Rem) {
            in_remark = true;
            let rest = line[(tokens[0].1.end - whole.start) as usize..].trim();
            lexed.remarks.extend((!rest.is_empty()).then(|| (rest.into(), whole)));
        } else if is_active {
            lexed.remarks.extend(remark);
            lexed.count += tokens.len();
            if tokens.pop_if(|(last, _)| matches!(last, Token::DotDot)).is_none() {
                tokens.push((Token::LineEnd, Span { start: whole.end, ..whole }));
            }
            lexed.tokens.extend(tokens);
        }
    }
    lexed.tokens.push((Token::LineEnd, Span::new(end, end)));
    lexed.pointers = lexed
        .tokens
        .extract_if(.., |(token, _)| matches!(token, Token::Pointer))
        .map(|(_, span)| span)
        .collect();
    lexed
}

/// The value of what follows a `?`. `And` and `Or` apply from left to right.
fn condition(mut tokens: &[Spanned]) -> Option<bool> {
    let (mut value, mut operator) = (true, Operator::And);
    loop {
        let is_negated = tokens.first().is_some_and(|(first, _)| first.is(Keyword::Not));
        let (term, rest) = match &tokens[usize::from(is_negated)..] {
            [(Token::Name(name), _), rest @ ..] => (CONFIGURATION.contains(&&*name.key()), rest),
            rest => (true, rest),
        };
        value =
            if operator == Operator::And { value && term != is_negated } else { value || term != is_negated };
        match rest {
            [] => return Some(value),
            [(Token::Operator(next @ (Operator::And | Operator::Or)), _), rest @ ..] => {
                (operator, tokens) = (*next, rest)
            }
            _ => return None,
        }
    }
}

struct Line<'a> {
    text: &'a str,
    at: usize,
    offset: usize,
}

fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

impl<'a> Line<'a> {
    fn tokens(mut self) -> (Vec<Spanned>, Option<(String, Span)>) {
        let mut tokens = Vec::new();
        loop {
            self.skip_blanks();
            let start = self.at;
            if self.take("'") {
                return (tokens, Some((self.rest().into(), self.span_from(start))));
            }
            let Some(token) = self.token().filter(|_| tokens.len() <= MOST_TOKENS) else {
                return (tokens, None);
            };
            tokens.push((token, self.span_from(start)));
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.offset + start, self.offset + self.at)
    }

    fn take(&mut self, wanted: &str) -> bool {
        let is_there = self.rest().starts_with(wanted);
        self.at += if is_there { wanted.len() } else { 0 };
        is_there
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Outside strings, BlitzMax takes every character that is not visible ASCII for a space.
    fn skip_blanks(&mut self) {
        self.take_while(|character| !character.is_ascii_graphic());
    }

    fn token(&mut self) -> Option<Token> {
        use Operator::*;
        let mut ahead = self.rest().chars();
        let (first, second) = (ahead.next()?, ahead.next().unwrap_or(' '));
        if first.is_ascii_digit() || first == '.' && second.is_ascii_digit() {
            return Some(self.number());
        }
        if is_word_part(first) {
            return Some(self.word());
        }
        self.at += 1;
        let tag = |primitive| Token::Tag(TypeName::Primitive(primitive));
        Some(match first {
            '$' if second.is_ascii_hexdigit() => Token::Integer(self.digits(16)),
            '%' if matches!(second, '0' | '1') => Token::Integer(self.digits(2)),
            '$' if matches!(second, 'z' | 'Z' | 'w' | 'W') => Token::Unsupported("a C string ($z or $w)"),
            '"' if self.rest().starts_with("\"\"") => {
                Token::Unsupported("BlitzMax NG's string of several lines")
            }
            '"' => self.string(),
            '$' => tag(Primitive::String),
            '!' => tag(Primitive::Double),
            '%' => tag(if self.take("%") { Primitive::Long } else { Primitive::Int }),
            '#' => tag(if self.take("#") { Primitive::Double } else { Primitive::Float }),
            '@' => tag(if self.take("@") { Primitive::Short } else { Primitive::Byte }),
            ':' => self.after_colon(),
            '.' if self.take(".") => Token::DotDot,
            '[' => self.bracket(),
            '(' | ')' | ']' | '{' | '}' | ',' | '.' | ';' => Token::Mark(first),
            '<' if self.take("=") => Token::Operator(LessOrEqual),
            '=' if self.take("<") => Token::Operator(LessOrEqual),
            '>' if self.take("=") => Token::Operator(GreaterOrEqual),
            '=' if self.take(">") => Token::Operator(GreaterOrEqual),
            '<' if self.take(">") => Token::Operator(NotEqual),
            '>' if self.take("<") => Token::Operator(NotEqual),
            _ => match "<>=+-*/^&|~".find(first) {
                Some(index) => Token::Operator(
                    [Less, Greater, Equal, Add, Subtract, Multiply, Divide, Power, BitAnd, BitOr, BitXor]
                        [index],
                ),
                None => Token::Invalid("this character has no meaning in BlitzMax"),
            },
        })
    }

    fn name(&mut self) -> Name {
        let start = self.at;
        Name { text: self.take_while(is_word_part).into(), span: self.span_from(start) }
    }

    fn word(&mut self) -> Token {
        let token = Token::from_word(self.name());
        if token.is(Keyword::End) {
            let after_end = self.at;
            self.skip_blanks();
            if let Some(closer) = Keyword::find(&format!("End{}", self.take_while(is_word_part))) {
                return Token::Keyword(closer);
            }
            self.at = after_end;
        }
        token
    }

    fn digits(&mut self, radix: u32) -> i64 {
        let digits =
            self.take_while(|digit| digit.is_digit(radix)).chars().filter_map(|digit| digit.to_digit(radix));
        digits.fold(0_i64, |sum, digit| sum.wrapping_mul(radix.into()).wrapping_add(digit.into()))
    }

    /// Takes one of `marks` and the digits after it, if there are both.
    fn take_part(&mut self, marks: &[&str]) -> bool {
        let has_digit = |rest: &str| rest.starts_with(|first: char| first.is_ascii_digit());
        let mark = marks.iter().find(|&mark| self.rest().strip_prefix(mark).is_some_and(has_digit));
        mark.is_some_and(|mark| {
            self.take(mark) && !self.take_while(|digit| digit.is_ascii_digit()).is_empty()
        })
    }

    fn number(&mut self) -> Token {
        let (start, whole) = (self.at, self.digits(10));
        if self.take_part(&["."]) | self.take_part(&["e", "E", "e+", "E+", "e-", "E-"]) {
            return Token::Real(self.text[start..self.at].parse().unwrap_or_default());
        }
        Token::Integer(whole)
    }

    fn string(&mut self) -> Token {
        let written = self.take_while(|character| character != '"');
        if !self.take("\"") {
            return Token::Invalid("this string has no closing quote");
        }
        let (mut text, mut characters) = (String::new(), written.chars());
        while let Some(character) = characters.next() {
            text.push(match (character == '~').then(|| characters.next()) {
                None => character,
                Some(Some('~')) => '~',
                Some(Some('0')) => '\0',
                Some(Some('t')) => '\t',
                Some(Some('r')) => '\r',
                Some(Some('n')) => '\n',
                Some(Some('q')) => '"',
                Some(Some('0'..='9' | '$' | '%')) => {
                    return Token::Unsupported("BlitzMax NG's escape for a character code");
                }
                Some(_) => return Token::Invalid("a `~` in a string must be followed by one of ~ 0 t r n q"),
            });
        }
        Token::Text(text)
    }

    fn after_colon(&mut self) -> Token {
        use Operator::*;
        self.skip_blanks();
        let next = if self.rest().starts_with(':') { None } else { self.token() };
        match next {
            Some(Token::Operator(
                operator @ (Add | Subtract | Multiply | Divide | BitAnd | BitOr | BitXor | Mod | Shl | Shr
                | Sar),
            )) => Token::Update(operator),
            Some(Token::Primitive(primitive)) => Token::Tag(TypeName::Primitive(primitive)),
            Some(Token::Name(mut name)) => {
                // Only the last part of `BRL.Map.TMap` matters.
                while self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(is_word_part)) {
                    self.at += 1;
                    name = self.name();
                }
                Token::Tag(TypeName::Class(name))
            }
            _ => Token::Invalid("expected a type or an operator after `:`; statements are separated by `;`"),
        }
    }

    fn bracket(&mut self) -> Token {
        let start = self.at;
        let commas = self.take_while(|character| matches!(character, ' ' | '\t' | ',')).matches(',').count();
        if self.take("]") {
            return Token::Dimensions(commas + 1);
        }
        self.at = start;
        Token::Mark('[')
    }
}
