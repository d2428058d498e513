//! From text to tokens, a line at a time.

use super::token::{Spanned, Token};
use super::{BinaryOperator, Name, Number, Primitive};
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::{Keyword, Vocabulary};
use crate::source::Span;

/// Longest first. GW-BASIC has only the last four.
const SUFFIXES: [(&str, Primitive); 12] = [
    ("~%%", Primitive::UnsignedByte),
    ("~&&", Primitive::UnsignedInt64),
    ("~%", Primitive::UnsignedInteger),
    ("~&", Primitive::UnsignedLong),
    ("%%", Primitive::Byte),
    ("&&", Primitive::Int64),
    ("##", Primitive::Double),
    ("&", Primitive::Long),
    ("%", Primitive::Integer),
    ("!", Primitive::Single),
    ("#", Primitive::Double),
    ("$", Primitive::String),
];

pub(crate) struct Lexer<'a> {
    text: &'a str,
    position: usize,
    /// What is added to positions to make spans.
    offset: usize,
    dialect: Dialect,
    vocabulary: &'static Vocabulary,
    /// As in 8K BASIC, a reserved word counts wherever it stands, even inside a name.
    crunched: bool,
    /// Whether the statement is one of the three in which GW-BASIC knows the word AS.
    expects_as: bool,
    tokens: Vec<Spanned>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize, dialect: Dialect) -> Self {
        let vocabulary = Vocabulary::of(dialect);
        Self {
            text,
            position: 0,
            offset,
            dialect,
            vocabulary,
            crunched: false,
            expects_as: false,
            tokens: Vec::new(),
        }
    }

    pub fn crunched(self, crunched: bool) -> Self {
        Self { crunched, ..self }
    }

    pub fn is_done(&self) -> bool {
        self.position >= self.text.len()
    }

    /// The tokens of the next line, and of those that continue it.
    pub fn line(&mut self) -> Vec<Spanned> {
        while self.tokens.len() <= crate::source::MOST_TOKENS {
            self.take_while(is_blank);
            let start = self.position;
            let Some(first) = self.rest().chars().next().filter(|&first| first != '\n') else { break };
            if first == '_' && self.dialect != Dialect::Gw && self.take_continuation() {
                continue;
            }
            let token = self.token(first);
            self.expects_as = match &token {
                Token::Keyword(Keyword::Open | Keyword::Field) => true,
                Token::Colon | Token::Keyword(Keyword::Else) => false,
                token => self.expects_as || token.is_word("NAME"),
            };
            self.tokens.push((token, self.span_from(start)));
        }
        self.take("\n");
        self.expects_as = false;
        std::mem::take(&mut self.tokens)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.offset + start, self.offset + self.position)
    }

    fn take(&mut self, wanted: &str) -> bool {
        let found = starts_with(self.rest(), wanted);
        self.position += if found { wanted.len() } else { 0 };
        found
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| character == '\n' || !wanted(character)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    /// Takes `wanted` if only blanks come before it.
    fn take_spaced(&mut self, wanted: &str) -> bool {
        let start = self.position;
        self.take_while(is_blank);
        self.take(wanted) || {
            self.position = start;
            false
        }
    }

    fn take_continuation(&mut self) -> bool {
        self.position += 1;
        self.take_spaced("\n") || {
            self.position -= 1;
            false
        }
    }

    fn token(&mut self, first: char) -> Token {
        let second = self.rest().as_bytes().get(1).copied().unwrap_or(b' ');
        let follows_parenthesis = matches!(self.tokens.last(), Some((Token::Close, _)));
        match first {
            '0'..='9' => return self.number(),
            '.' if second.is_ascii_alphabetic() && follows_parenthesis && self.dialect != Dialect::Gw => {
                return self.member();
            }
            '.' if second.is_ascii_digit() || self.dialect == Dialect::Gw => return self.number(),
            'a'..='z' | 'A'..='Z' => return self.word(),
            '_' if self.dialect != Dialect::Gw => return self.word(),
            _ => self.position += first.len_utf8(),
        }
        match first {
            '"' => {
                let text = self.take_while(|character| character != '"');
                self.take("\"");
                Token::Text(text.into())
            }
            '\'' => Token::Remark(self.take_while(|_| true).into()),
            '$' if self.tokens.is_empty() && self.dialect != Dialect::Gw => {
                Token::Directive(self.take_while(|_| true).into())
            }
            '&' => self.radix_number(),
            '?' => Token::Keyword(Keyword::Print),
            '<' | '>' | '=' => self.relation(first),
            '+' => Token::Plus,
            '-' => Token::Minus,
            '*' => Token::Star,
            '/' => Token::Slash,
            '\\' => Token::Backslash,
            '^' => Token::Caret,
            '(' | '[' => Token::Open,
            ')' | ']' => Token::Close,
            ',' => Token::Comma,
            ';' => Token::Semicolon,
            ':' => Token::Colon,
            '#' => Token::Hash,
            _ => Token::Unknown,
        }
    }

    /// The two signs of a comparison may come in either order, with spaces between.
    fn relation(&mut self, first: char) -> Token {
        use BinaryOperator::*;
        Token::Relation(match first {
            '<' if self.take_spaced(">") => NotEqual,
            '<' if self.take_spaced("=") => LessOrEqual,
            '<' => Less,
            '>' if self.take_spaced("<") => NotEqual,
            '>' if self.take_spaced("=") => GreaterOrEqual,
            '>' => Greater,
            _ if self.take_spaced("<") => LessOrEqual,
            _ if self.take_spaced(">") => GreaterOrEqual,
            _ if self.take("=") => return Token::DoubleEquals,
            _ => return Token::Equals,
        })
    }

    fn suffix(&mut self, allows_string: bool) -> Option<Primitive> {
        let first = if self.dialect == Dialect::Gw { SUFFIXES.len() - 4 } else { 0 };
        let known = &SUFFIXES[first..SUFFIXES.len() - usize::from(!allows_string)];
        known.iter().find(|suffix| self.take(suffix.0)).map(|suffix| suffix.1)
    }

    fn digits(&mut self) {
        match self.dialect {
            Dialect::Gw => self.position += spaced_digits(self.rest()),
            _ => _ = self.take_while(|digit| digit.is_ascii_digit()),
        }
    }

    /// GW-BASIC allows spaces anywhere in a number, as in `1.5 E -3`.
    fn take_in_number(&mut self, wanted: &str) -> bool {
        if self.dialect == Dialect::Gw { self.take_spaced(wanted) } else { self.take(wanted) }
    }

    fn number(&mut self) -> Token {
        let start = self.position;
        self.digits();
        if self.take_in_number(".") {
            self.digits();
        }
        let end = self.position;
        let has_letter = self.take_in_number("E") || self.take_in_number("D");
        _ = has_letter && (self.take_in_number("+") || self.take_in_number("-"));
        let exponent = self.position;
        if has_letter {
            self.digits();
        }
        if self.position == exponent {
            self.position = end;
        }
        let digits = self.text[start..self.position].to_ascii_uppercase().replace(is_blank, "");
        Token::Number(Number { digits, radix: 10, suffix: self.suffix(false) })
    }

    fn radix_number(&mut self) -> Token {
        let radix = match () {
            () if self.take("H") => 16,
            () if self.dialect != Dialect::Gw && self.take("B") => 2,
            () if self.take("O") || self.rest().starts_with(|digit: char| digit.is_digit(8)) => 8,
            () => return Token::Unknown,
        };
        let digits = self.take_while(|digit| digit.is_digit(radix)).to_ascii_uppercase();
        Token::Number(Number { digits, radix, suffix: self.suffix(false) })
    }

    fn member(&mut self) -> Token {
        self.position += 1;
        let start = self.position;
        let text = self.name_characters();
        Token::Member(Name::new(text, self.suffix(true), self.span_from(start)))
    }

    fn name_characters(&mut self) -> &'a str {
        let (start, allows_underscore) = (self.position, self.dialect != Dialect::Gw);
        let mut word = self.take_while(|next| {
            next.is_ascii_alphanumeric() || next == '.' || next == '_' && allows_underscore
        });
        if self.crunched {
            let reserved_at =
                |index: usize| self.vocabulary.prefix_length(&self.text.as_bytes()[start + index..]);
            let ends_name =
                |&index: &usize| reserved_at(index).is_some() || starts_with(&word[index..], "FN");
            let length = reserved_at(0).or_else(|| (1..word.len()).find(ends_name)).unwrap_or(word.len());
            word = &word[..length.min(word.len())];
            self.position = start + word.len();
        }
        word
    }

    fn word(&mut self) -> Token {
        let start = self.position;
        let follows_operand = self.tokens.last().is_some_and(|(last, _)| {
            last.ends_operand()
                || matches!(last, Token::Keyword(Keyword::Input | Keyword::Read | Keyword::Write))
        });
        if self.dialect == Dialect::Gw && self.expects_as && follows_operand && self.take("AS") {
            return Token::Keyword(Keyword::As);
        }
        let mut text = self.name_characters().to_owned();
        let key = text.to_ascii_uppercase();
        if key == "GO" {
            for (second, keyword) in [("TO", Keyword::GoTo), ("SUB", Keyword::GoSub)] {
                if self.take_spaced(second) {
                    return Token::Keyword(keyword);
                }
            }
        }
        if key == "FN"
            && self.rest().trim_start_matches(is_blank).starts_with(|next: char| next.is_ascii_alphabetic())
        {
            self.take_while(is_blank);
            text += self.name_characters();
        }
        // With a dollar, a reserved word is another built-in or a name: INPUT$, or QBasic's `line$`.
        let has_dollar = self.rest().starts_with('$') && !self.runs_into_its_text(&key);
        let starts_remark = match key.strip_prefix("REM") {
            Some(rest) if self.dialect == Dialect::Gw => rest.starts_with('.') && !follows_operand,
            Some(rest) => {
                (rest.starts_with('.') || rest.starts_with("__") || rest == "_") && self.starts_statement()
            }
            None => false,
        };
        match self.vocabulary.look_up(&key).filter(|_| !has_dollar) {
            reserved if starts_remark || reserved == Some(Some(Keyword::Rem)) => {
                self.position = start + "REM".len();
                Token::Remark(self.take_while(|_| true).into())
            }
            Some(Some(Keyword::Data)) => Token::Data(self.data().into()),
            Some(Some(keyword)) => Token::Keyword(keyword),
            Some(None) if self.dialect == Dialect::Gw || self.rest().starts_with(['#', '&']) => {
                Token::Word(Name { text, key, suffix: None, span: self.span_from(start) })
            }
            _ => Token::Word(Name::new(&text, self.suffix(true), self.span_from(start))),
        }
    }

    fn starts_statement(&self) -> bool {
        matches!(
            self.tokens[..],
            [] | [(Token::Number(_), _)]
                | [.., (Token::Colon | Token::Keyword(Keyword::Then | Keyword::Else), _)]
        )
    }

    /// Whether the dollar after `key` starts a remark or data, as in `REM$DYNAMIC`, and is no suffix.
    fn runs_into_its_text(&self, key: &str) -> bool {
        let is_assigned = self.rest()[1..].trim_start_matches(is_blank).starts_with(['=', '(']);
        matches!(key, "REM" | "DATA")
            && (self.dialect == Dialect::Gw || self.starts_statement() && !is_assigned)
    }

    fn data(&mut self) -> &'a str {
        let mut quoted = false;
        let text = self.take_while(|character| {
            quoted ^= character == '"';
            quoted || character != ':'
        });
        if quoted { text.trim_start() } else { text.trim() }
    }
}

/// The length of the digits that `text` starts with. GW-BASIC allows spaces between them.
pub(super) fn spaced_digits(text: &str) -> usize {
    let length = text.bytes().take_while(|&byte| byte.is_ascii_digit() || byte == b' ').count();
    text[..length].trim_end().len()
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\x0c')
}

fn starts_with(text: &str, prefix: &str) -> bool {
    text.as_bytes().get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}
