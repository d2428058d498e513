//! What the grammar reads, made from the tokens after a statement's first words.

use std::rc::Rc;

use super::ast::{Name, Operator};
use super::hints::Context;
use super::lexer::{Class, Token};
use super::line::closing;
use crate::frontend::common::{CheckResult, Fault};
use crate::source::Span;

#[derive(Clone, Debug)]
#[rustfmt::skip]
pub(crate) enum Terminal {
    Name(Name),
    /// A keyword that the checker tells from others.
    Word(Name),
    Command(Name),
    List(Name),
    Number(Rc<str>),
    Text(Vec<u8>),
    Operator(Operator),
    Comparison(Operator),
    Symbol(char),
    // What kind of statement follows, and where the arguments of a call without parentheses start.
    Assign, Call, Arguments, Declaration, Header, OpenStatement,
    Any, As, ByRef, ByVal, Const, For, Is, Not, OpenFunction, Step, To, Type, TypeOfName, Using,
    LeadingPoint, TwoPoints, Ellipsis,
}

/// The bytes of a string literal. `escapes` is whether a backslash means something without a `!`.
pub(crate) fn unquote(literal: &str, escapes: bool, upper_half: &[char]) -> Vec<u8> {
    let escapes = literal.starts_with('!') || escapes && !literal.starts_with('$');
    let (mut bytes, mut characters) =
        (Vec::new(), literal.chars().skip_while(|&first| first != '"').skip(1).peekable());
    while let Some(character) = characters.next() {
        match character {
            '"' if characters.next().is_none() => {}
            '\\' if escapes => {
                characters.next_if_eq(&'&');
                let letter = characters.next_if(|next| !next.is_ascii_digit());
                let (radix, count) = match letter.map(|letter| letter.to_ascii_lowercase()) {
                    None => (10, 3),
                    Some('h' | 'x') => (16, 2),
                    Some('u') => (16, 4),
                    Some('o') => (8, 3),
                    Some('b') if characters.peek().is_some_and(|next| next.is_digit(2)) => (2, 8),
                    Some(letter) => {
                        let control = "abtnvfr".find(if letter == 'l' { 'n' } else { letter });
                        bytes.extend(
                            control.map_or(letter.to_string().into_bytes(), |index| vec![7 + index as u8]),
                        );
                        continue;
                    }
                };
                let digits =
                    std::iter::from_fn(|| characters.next_if(|next| next.is_digit(radix))?.to_digit(radix));
                match digits.take(count).fold(0, |code, digit| code * radix + digit) {
                    code if count == 4 => bytes.extend(String::from_iter(char::from_u32(code)).bytes()),
                    code => bytes.push(code as u8),
                }
            }
            _ if !upper_half.is_empty() && !character.is_ascii() => {
                bytes.push(
                    upper_half
                        .iter()
                        .position(|&known| known == character)
                        .map_or(b'?', |index| 128 + index as u8),
                );
            }
            _ => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

/// Builds up the terminals of one statement.
pub(super) struct Terminals<'a> {
    pub list: Vec<(Terminal, Span)>,
    pub context: &'a Context<'a>,
    /// The statement's first keyword, which decides what some others are.
    pub head: String,
    /// Whether the clauses of an OPEN may come.
    pub is_open: bool,
}

impl Terminals<'_> {
    pub fn push(&mut self, terminal: Terminal, span: Span) {
        self.list.push((terminal, span));
    }

    pub fn word(&mut self, text: &str, span: Span) {
        self.push(Terminal::Word(Name::new(text, span)), span);
    }

    fn follows_operand(&self) -> bool {
        use Terminal::*;
        matches!(self.list.last(), Some((Name(_) | Number(_) | Text(_) | Symbol(')' | ']' | '}'), _)))
    }

    fn follows(&self, wanted: impl Fn(&Terminal) -> bool) -> bool {
        self.list.last().is_some_and(|last| wanted(&last.0))
    }

    pub fn extend(&mut self, tokens: &[Token]) -> CheckResult {
        let mut rest = tokens;
        while let [token, ..] = rest {
            let used = match token.class {
                Class::Word => self.take_word(rest)?,
                Class::Number => self.take(Terminal::Number(token.text.clone()), token, 1),
                Class::Text => self.take_text(token),
                _ => self.take_symbol(rest)?,
            };
            rest = &rest[used..];
        }
        Ok(())
    }

    fn take(&mut self, terminal: Terminal, token: &Token, count: usize) -> usize {
        self.push(terminal, token.span);
        count
    }

    fn take_text(&mut self, token: &Token) -> usize {
        let bytes = unquote(&token.text, self.context.escapes, self.context.upper_half);
        match self.list.last_mut() {
            Some((Terminal::Text(earlier), _)) => earlier.extend(bytes),
            _ => self.push(Terminal::Text(bytes), token.span),
        }
        1
    }

    fn take_symbol(&mut self, rest: &[Token]) -> CheckResult<usize> {
        let token = &rest[0];
        // In `ReDim As Long .cells(9)` the point is WITH's.
        let is_joined = !token.is_spaced || self.head != "redim";
        let terminal = match &*token.text {
            "@" | "->" => return Err(Fault::unsupported(token.span, "a pointer")),
            "*" if !self.follows_operand() && !rest.get(1).is_none_or(|next| next.is("=")) => {
                return Err(Fault::unsupported(token.span, "a pointer"));
            }
            "..." if self.follows(|last| matches!(last, Terminal::Symbol(','))) && self.head == "header" => {
                return Err(Fault::unsupported(token.span, "a variadic procedure"));
            }
            "." if is_joined
                && (self.follows_operand()
                    || self.follows(|last| matches!(last, Terminal::Comparison(_)))
                        && !token.is_spaced
                        && self.closes_type()) =>
            {
                Terminal::Symbol('.')
            }
            "." => Terminal::LeadingPoint,
            "," if self.is_open
                && rest.get(1).is_some_and(|next| {
                    next.is_any(&["for", "access", "lock", "shared", "encoding", "as", "len"])
                }) =>
            {
                return Ok(1);
            }
            ".." => Terminal::TwoPoints,
            "..." => Terminal::Ellipsis,
            "=" | "=>" => Terminal::Symbol('='),
            "+" | "-" | "*" => Terminal::Symbol(token.text.as_bytes()[0].into()),
            text => match Operator::spelled(text) {
                Some(operator) if operator.is_comparison() => Terminal::Comparison(operator),
                Some(operator) => Terminal::Operator(operator),
                None => Terminal::Symbol(text.chars().next().unwrap_or_default()),
            },
        };
        Ok(self.take(terminal, token, 1))
    }

    /// Whether the last terminal is the `>` of `Type<name>`.
    fn closes_type(&self) -> bool {
        let mut before = self.list.iter().rev().skip(1).map(|earlier| &earlier.0);
        matches!(
            before.find(|earlier| !matches!(earlier, Terminal::Name(_) | Terminal::Symbol('.' | '(' | ')'))),
            Some(Terminal::TypeOfName)
        )
    }

    fn take_word(&mut self, rest: &[Token]) -> CheckResult<usize> {
        let (token, word) = (&rest[0], self.context.keyword(&rest[0]));
        let next_is = |wanted: &[&str]| rest.get(1).is_some_and(|next| next.is_any(wanted));
        let next_is_word = rest.get(1).is_some_and(|next| next.class == Class::Word && !next.is("as"));
        let unsupported = |feature| Err(Fault::unsupported(token.span, feature));
        let follows_as = self.follows(|last| matches!(last, Terminal::As | Terminal::Const));
        let terminal = match &*word {
            _ if self.follows(|last| {
                matches!(last, Terminal::Symbol('.') | Terminal::LeadingPoint | Terminal::TwoPoints)
            }) =>
            {
                return Ok(self.take_name(rest));
            }
            "ptr" | "pointer"
                if self.follows_operand() || self.follows(|last| matches!(last, Terminal::Any)) =>
            {
                return unsupported("a pointer");
            }
            "new" | "delete" if next_is_word => return unsupported("a pointer"),
            "any" if follows_as => return unsupported("a pointer"),
            "sub" | "function" if follows_as => return unsupported("a procedure pointer"),
            "extends" | "implements" if self.follows_operand() => {
                return unsupported("inheritance (Extends)");
            }
            "is" if self.follows_operand() => return unsupported("inheritance (Is)"),
            "const" if follows_as => Terminal::Const,
            "const"
                if self.follows(|last| matches!(last, Terminal::TypeOfName))
                    || self.head != "const"
                        && next_is_word
                        && self.follows(|last| matches!(last, Terminal::Symbol('(')))
                    || next_is(&["ptr", "pointer"]) =>
            {
                return Ok(1);
            }
            "access" | "lock" if self.is_open => {
                let length = rest[1..].iter().take_while(|next| next.is_any(&["read", "write"])).count();
                self.word(&word, token.span);
                self.push(Terminal::Text(super::spell(&rest[1..=length]).to_lowercase().into()), token.span);
                return Ok(length + 1);
            }
            "shared" if self.is_open => return Ok(1),
            "for" | "encoding" | "as" if self.is_open => Terminal::Word(Name::new(&word, token.span)),
            "len" if self.is_open && next_is(&["="]) => {
                return Ok(self.take(Terminal::Word(Name::new(&word, token.span)), token, 2));
            }
            "open"
                if next_is(&["("])
                    && closing(rest, 1).is_some_and(|end| rest[..end].iter().any(|inner| inner.is("as"))) =>
            {
                self.is_open = true;
                Terminal::OpenFunction
            }
            "open" if next_is(&["cons", "scrn", "err", "pipe", "com", "lpt"]) => {
                self.push(Terminal::OpenFunction, token.span);
                self.is_open = true;
                let has_parenthesis = rest.get(2).is_some_and(|open| open.is("("));
                self.list.extend(has_parenthesis.then_some((Terminal::Symbol('('), token.span)));
                self.device(&rest[1])?;
                return Ok(2 + usize::from(has_parenthesis));
            }
            "as" => Terminal::As,
            "to" => Terminal::To,
            "not" => Terminal::Not,
            "any" => Terminal::Any,
            "byval" => Terminal::ByVal,
            "byref" => Terminal::ByRef,
            "is" => Terminal::Is,
            "step" if self.head == "for" && self.follows_operand() => Terminal::Step,
            "using" if self.head == "print" => Terminal::Using,
            "type" if next_is(&["<"]) => return Ok(self.take(Terminal::TypeOfName, token, 2)),
            "type" if next_is(&["("]) && !self.follows_operand() => Terminal::Type,
            _ => match Operator::spelled(&word) {
                Some(operator) => Terminal::Operator(operator),
                None => return Ok(self.take_name(rest)),
            },
        };
        Ok(self.take(terminal, token, 1))
    }

    /// The clause that stands for `Open Cons` and the like.
    pub fn device(&mut self, token: &Token) -> CheckResult {
        if token.is_any(&["pipe", "com", "lpt"]) {
            return Err(Fault::unsupported(token.span, format!("Open {}", token.text)));
        }
        self.word("device", token.span);
        self.push(Terminal::Text(token.text.to_lowercase().into()), token.span);
        Ok(())
    }

    /// A name, which may be several tokens: `Unsigned Long`, `Integer<32>` or QBasic's `total.cost`.
    fn take_name(&mut self, rest: &[Token]) -> usize {
        let sized = |names: [&'static str; 4], bits: &Token| {
            ["8", "16", "32", "64"].iter().position(|known| **known == *bits.text).map(|index| names[index])
        };
        let sizes = match &*self.context.keyword(&rest[0]) {
            "integer" => ["byte", "short", "long", "longint"],
            "uinteger" => ["ubyte", "ushort", "ulong", "ulongint"],
            "cint" => ["cbyte", "cshort", "clng", "clngint"],
            "cuint" => ["cubyte", "cushort", "culng", "culngint"],
            "cvi" => ["", "cvshort", "cvl", "cvlongint"],
            "mki" => ["", "mkshort", "mkl", "mklongint"],
            _ => [""; 4],
        };
        let (text, length) = match rest {
            [_, open, bits, close, ..]
                if open.is("<")
                    && close.is(">")
                    && sized(sizes, bits).is_some_and(|name| !name.is_empty()) =>
            {
                (sized(sizes, bits).unwrap_or_default().into(), 4)
            }
            [first, second, ..]
                if self.context.keyword(first) == "unsigned" && second.class == Class::Word =>
            {
                (format!("u{}", second.text), 2)
            }
            _ => {
                let is_member =
                    self.follows(|last| matches!(last, Terminal::Symbol('.') | Terminal::LeadingPoint));
                let length = if is_member { 1 } else { self.context.name_length(rest) };
                (super::spell(&rest[..length]), length)
            }
        };
        let span = super::span_of(&rest[..length]);
        self.push(Terminal::Name(Name::new(&text, span)), span);
        length
    }
}
