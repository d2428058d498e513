//! Tokens that keep their spelling, since macros quote them and paste them together.

use std::rc::Rc;

use crate::frontend::freebasic::language::Language;
use crate::source::{Encoding, SourceFile, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// With its suffix.
    Word,
    Number,
    /// With its quotes, and its `!` or `$`.
    Text,
    Symbol,
    /// Without what starts it.
    Remark,
    LineEnd,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub class: Class,
    pub text: Rc<str>,
    pub span: Span,
    /// Whether a blank comes before it.
    pub is_spaced: bool,
    /// How many macros and included files it is inside.
    pub depth: u8,
    /// That of the file that it was written in. A literal keeps the bytes that it has there.
    pub code_page: Option<Encoding>,
}

impl Token {
    pub fn word(text: &str) -> Self {
        Self {
            class: Class::Word,
            text: text.into(),
            span: Span::default(),
            is_spaced: true,
            depth: 0,
            code_page: None,
        }
    }

    /// The end of a line, in the same place.
    pub fn line_end(&self) -> Self {
        Self { class: Class::LineEnd, text: "\n".into(), ..self.clone() }
    }

    /// Whether it is this word or symbol.
    pub fn is(&self, wanted: &str) -> bool {
        matches!(self.class, Class::Word | Class::Symbol) && self.text.eq_ignore_ascii_case(wanted)
    }

    pub fn is_any(&self, wanted: &[&str]) -> bool {
        wanted.iter().any(|wanted| self.is(wanted))
    }
}

/// The tokens as text.
pub(crate) fn spell(tokens: &[Token]) -> String {
    let spaced = |(index, token): (usize, &Token)| {
        format!("{}{}", if index > 0 && token.is_spaced { " " } else { "" }, token.text)
    };
    tokens.iter().enumerate().map(spaced).collect()
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn run(bytes: &[u8], start: usize, wanted: impl Fn(u8) -> bool) -> usize {
    start + bytes.iter().skip(start).take_while(|&&byte| wanted(byte)).count()
}

/// How many tokens a program's files and macros may make in all, with those that are never statements.
pub(crate) const MOST_MADE: usize = 2_000_000;

pub(crate) fn lex_file(file: &SourceFile, language: Language) -> Vec<Token> {
    let mut tokens = lex(&file.text, file.offset, language);
    tokens.iter_mut().for_each(|token| token.code_page = file.code_page);
    tokens
}

/// The tokens of `text`, which starts at `offset` among all sources, until there are too many. The last is a line end.
pub(crate) fn lex(text: &str, offset: usize, language: Language) -> Vec<Token> {
    let (mut tokens, mut at, mut is_spaced, mut escapes) = (Vec::<Token>::new(), 0, true, false);
    while let Some(first) = text[at..].chars().next().filter(|_| tokens.len() <= MOST_MADE) {
        let rest = &text.as_bytes()[at..];
        let line_length = || run(rest, 0, |byte| byte != b'\n');
        let follows_point = !is_spaced && tokens.last().is_some_and(|last| last.is("."));
        let (class, lead, length) = match rest {
            [b'\n', ..] => (Some(Class::LineEnd), 0, 1),
            _ if first.is_whitespace() => (None, 0, first.len_utf8()),
            [b'/', b'\'', ..] => (None, 0, block_remark_length(rest)),
            [b'\'', ..] => (Some(Class::Remark), run(rest, 0, |byte| byte == b'\''), line_length()),
            [b'_', after @ ..] if !after.first().is_some_and(|&byte| is_in_word(byte)) => {
                (None, 0, rest.len().min(line_length() + 1))
            }
            [b'"', ..] => (Some(Class::Text), 0, text_length(rest, 1, escapes)),
            [prefix @ (b'!' | b'$'), b'"', ..] => {
                (Some(Class::Text), 0, text_length(rest, 2, *prefix == b'!'))
            }
            [b'.', b'.', b'.', ..] => (Some(Class::Symbol), 0, 3),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Some(Class::Number), 0, number_length(rest)),
            [b'&', radix, digit, ..] if is_radix_digit(*radix, *digit) => {
                (Some(Class::Number), 0, number_length(rest))
            }
            [byte, ..] if is_in_word(*byte) => match run(rest, 0, is_in_word) {
                3 if rest[..3].eq_ignore_ascii_case(b"rem") && !follows_point => {
                    (Some(Class::Remark), 3, line_length())
                }
                length => (
                    Some(Class::Word),
                    0,
                    length + usize::from(is_suffix(&rest[..length], &rest[length..], language)),
                ),
            },
            [b'<', b'=' | b'>', ..]
            | [b'>', b'=', ..]
            | [b'=' | b'-', b'>', ..]
            | [b'#', b'#', ..]
            | [b'.', b'.', ..] => (Some(Class::Symbol), 0, 2),
            _ => (Some(Class::Symbol), 0, first.len_utf8()),
        };
        if let Some(class) = class {
            let token = Token {
                class,
                text: text[at + lead..at + length].into(),
                span: Span::new(offset + at, offset + at + length),
                is_spaced,
                depth: 0,
                code_page: None,
            };
            escapes |= token.is("escape") && tokens.last().is_some_and(|last| last.is("option"));
            tokens.push(token);
        }
        (at, is_spaced) = (at + length, matches!(class, None | Some(Class::LineEnd)));
    }
    tokens.push(Token {
        class: Class::LineEnd,
        span: Span::new(offset + at, offset + at),
        ..Token::word("\n")
    });
    tokens
}

fn is_radix_digit(letter: u8, digit: u8) -> bool {
    match letter.to_ascii_lowercase() {
        b'h' => digit.is_ascii_hexdigit(),
        b'o' | b'b' => digit.is_ascii_digit(),
        _ => false,
    }
}

fn is_suffix(word: &[u8], after: &[u8], language: Language) -> bool {
    match after {
        [b'$' | b'!', b'"', ..] | [b'#', b'#', ..] => false,
        [b'#', ..]
            if [&b"print"[..], b"input", b"write", b"close", b"get", b"put", b"as", b"seek"]
                .iter()
                .any(|known| word.eq_ignore_ascii_case(known)) =>
        {
            false
        }
        [b'&', rest @ ..] => {
            language.is_lenient() && !rest.first().is_some_and(|&byte| is_in_word(byte) || byte == b'"')
        }
        [b'$' | b'%' | b'!' | b'#', ..] => true,
        _ => false,
    }
}

/// Such remarks nest.
fn block_remark_length(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < bytes.len() {
        (at, depth) = match bytes[at..] {
            [b'/', b'\'', ..] => (at + 2, depth + 1),
            [b'\'', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    at
}

fn text_length(bytes: &[u8], mut at: usize, escapes: bool) -> usize {
    loop {
        match bytes[at..] {
            [] | [b'\n', ..] => return at,
            [b'"', b'"', ..] => at += 2,
            [b'\\', b'"' | b'\\', ..] if escapes => at += 2,
            [b'"', ..] => return at + 1,
            _ => at += 1,
        }
    }
}

fn number_length(bytes: &[u8]) -> usize {
    let past = |at: usize, wanted: &[u8]| {
        at + usize::from(bytes.get(at).is_some_and(|byte| wanted.contains(&byte.to_ascii_lowercase())))
    };
    let digits = |at: usize| run(bytes, at, |byte| byte.is_ascii_digit());
    let mut end =
        if bytes[0] == b'&' { run(bytes, 2, |byte| is_radix_digit(bytes[1], byte)) } else { digits(0) };
    if bytes[0] != b'&' && !bytes[end..].starts_with(b"..") {
        end = digits(past(end, b"."));
        let exponent = past(past(end, b"ed"), b"+-");
        let is_bare = past(end, b"e") > end && run(bytes, exponent, is_in_word) == exponent;
        if past(end, b"ed") > end && digits(exponent) > exponent || is_bare {
            end = digits(exponent);
        }
    }
    let letters = run(bytes, end, is_in_word);
    match &bytes[end..letters].to_ascii_lowercase()[..] {
        b"u" | b"l" | b"ul" | b"ll" | b"ull" | b"f" | b"d" => letters,
        _ if bytes[end..].starts_with(b"##") => end,
        _ => past(end, b"%&!#"),
    }
}
