//! Says which of the grammar's terminals each token is. None is moved, dropped or added.
//!
//! Few of FreeBASIC's words are reserved everywhere, and a call needs no parentheses, so that
//! depends on where the token stands:
//!
//! ```text
//! Name old As new      "rename" "name" "as" "name"
//! name = "Ada"         "name" "=" "text"
//! Show(a + b)          "name" "(" "name" "+" "name" ")"
//! Show (a + b) * 2     "name" "leading (" "name" "+" "name" ")" "*" "number"
//! ```

use std::rc::Rc;

use super::Context;
use super::expression::{Name, Operator};
use super::lexer::{Class, Token};
use super::statement::{BlockKind, Device, FileMode, ProcedureKind, Qualifier, Setting, Side, Storage};
use super::text::unquote;
use crate::frontend::common::{CheckResult, Fault};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) enum Terminal {
    /// A keyword or sign that carries no value, by its name in the grammar.
    Plain(&'static str),
    Name(Name),
    /// The name of a new member of an ENUM.
    Enumerator(Name),
    Number((Rc<str>, Span)),
    Text((Vec<u8>, Span)),
    Operator(Operator),
    Comparison(Operator),
    /// The word after `End`, `Exit` or `Continue`.
    Block((BlockKind, Span)),
    /// `Wend` or `EndIf`.
    Closer(BlockKind),
    Procedure(ProcedureKind),
    /// `Constructor` or `Destructor` at the end of a SUB's first line.
    Timing(ProcedureKind),
    Qualifier((Qualifier, Span)),
    Storage(Storage),
    Justify(Side),
    Mode(FileMode),
    Device(Device),
    Setting(Setting),
    DefaultType(&'static str),
    /// The `Integer` of `Integer<32>`, with what it stands for at each size.
    Sized((&'static [&'static str], Span)),
    /// The `32` of `Integer<32>`, as an index among those.
    Size(usize),
    Ellipsis(Span),
    /// The `>` of `Integer<32>` or `Type<name>`.
    ClosingAngle(Span),
    /// A sign that has no meaning.
    Stray,
}

const SIGNS: &[&str] = &["..", ",", ";", "#", "=", "+", "-", "*", ")", "[", "]", "{", "}"];

const SIZES: [&str; 4] = ["8", "16", "32", "64"];

/// The words that may have a size after them. The shorter rows have no `<8>`.
const SIZED: &[(&str, &[&str])] = &[
    ("integer", &["byte", "short", "long", "longint"]),
    ("uinteger", &["ubyte", "ushort", "ulong", "ulongint"]),
    ("cint", &["cbyte", "cshort", "clng", "clngint"]),
    ("cuint", &["cubyte", "cushort", "culng", "culngint"]),
    ("cvi", &["cvshort", "cvl", "cvlongint"]),
    ("mki", &["mkshort", "mkl", "mklongint"]),
];

fn size_index(family: &[&str], bits: &Token) -> Option<usize> {
    SIZES[SIZES.len() - family.len()..].iter().position(|known| **known == *bits.text)
}

/// Works through the tokens of one statement.
pub(super) struct Classifier<'a> {
    pub context: &'a Context<'a>,
    pub tokens: &'a [Token],
    /// The index of the token in question.
    pub at: usize,
    /// The index of the statement's own first word, after any such as `Private`.
    pub start: usize,
    /// That word, if it is a keyword; it decides what some others are.
    pub head: &'static str,
    /// How many brackets are open, and how many of the `<` that act as brackets.
    pub depth: i32,
    angles: usize,
    /// Whether the clauses of an OPEN may come.
    pub is_open: bool,
    /// Where an operand starts though another ends just before, as the first argument of `Show (a), b` does.
    pub operand_start: Option<usize>,
    terminals: Vec<(Terminal, Span)>,
}

impl<'a> Classifier<'a> {
    pub fn statement(tokens: &'a [Token], context: &'a Context<'a>) -> CheckResult<Vec<(Terminal, Span)>> {
        Self::new(tokens, context).run()
    }

    /// The terminals of a directive, which stands at `span`, and of its expression.
    pub fn directive(
        tokens: &'a [Token],
        span: Span,
        context: &'a Context<'a>,
    ) -> CheckResult<Vec<(Terminal, Span)>> {
        let terminals = vec![(Terminal::Plain("directive"), span)];
        Self { start: tokens.len(), terminals, ..Self::new(tokens, context) }.run()
    }

    fn new(tokens: &'a [Token], context: &'a Context<'a>) -> Self {
        Self {
            context,
            tokens,
            at: 0,
            start: 0,
            head: "",
            depth: 0,
            angles: 0,
            is_open: false,
            operand_start: None,
            terminals: Vec::new(),
        }
    }

    fn run(mut self) -> CheckResult<Vec<(Terminal, Span)>> {
        while let Some(token) = self.tokens.get(self.at) {
            let opening = if self.at == self.start { self.opening_keyword()? } else { None };
            let (terminal, length) = match (opening, token.class) {
                (Some(keyword), _) => (keyword, 1),
                _ if self.is_operator_name() => self.operator_name()?,
                (_, Class::Word) => self.word()?,
                (_, Class::Number) => (self.number(token), 1),
                (_, Class::Text) => {
                    let code_page = token.code_page.filter(|_| !token.text.is_ascii());
                    let upper_half =
                        Vec::from_iter(code_page.and_then(|page| page.upper_half()).into_iter().flatten());
                    let bytes = unquote(&token.text, self.context.escapes, &upper_half);
                    (Terminal::Text((bytes, token.span)), 1)
                }
                _ => (self.sign(token)?, 1),
            };
            self.terminals.push((terminal, super::span_of(&self.rest()[..length])));
            self.at += length;
        }
        Ok(self.terminals)
    }

    /// The token in question, and those after it.
    pub fn rest(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    /// What the token this far ahead is as a keyword.
    pub fn ahead(&self, offset: usize) -> String {
        self.rest().get(offset).map(|token| self.context.keyword(token)).unwrap_or_default()
    }

    pub fn next_is(&self, wanted: &[&str]) -> bool {
        self.rest().get(1).is_some_and(|next| next.is_any(wanted))
    }

    pub fn previous(&self) -> Option<&Terminal> {
        self.terminals.last().map(|last| &last.0)
    }

    /// Whether the previous terminal is one of these plain ones.
    pub fn follows(&self, wanted: &[&str]) -> bool {
        matches!(self.previous(), Some(Terminal::Plain(last)) if wanted.contains(last))
    }

    pub fn follows_operand(&self) -> bool {
        use Terminal::*;
        self.operand_start != Some(self.at)
            && (matches!(self.previous(), Some(Name(_) | Number(_) | Text(_) | ClosingAngle(_)))
                || self.follows(&[")", "]", "}", "anonymous"]))
    }

    pub fn unsupported<T>(&self, feature: impl Into<String>) -> CheckResult<T> {
        Err(Fault::unsupported(self.rest()[0].span, feature))
    }

    fn number(&self, token: &Token) -> Terminal {
        match &self.terminals[..] {
            [.., (Terminal::Sized((family, _)), _), _] => size_index(family, token).map(Terminal::Size),
            _ => None,
        }
        .unwrap_or_else(|| Terminal::Number((token.text.clone(), token.span)))
    }

    fn sign(&mut self, token: &Token) -> CheckResult<Terminal> {
        self.depth += i32::from(token.is_any(&["(", "[", "{"])) - i32::from(token.is_any(&[")", "]", "}"]));
        // In `ReDim As Long .cells(9)` the point is WITH's.
        let is_joined = !token.is_spaced || self.head != "redim";
        Ok(Terminal::Plain(match &*token.text {
            "@" | "->" => return self.unsupported("a pointer"),
            "*" if !self.follows_operand() && !self.rest().get(1).is_none_or(|next| next.is("=")) => {
                return self.unsupported("a pointer");
            }
            "..." if self.head == "procedure" && self.follows(&[","]) => {
                return self.unsupported("a variadic procedure");
            }
            "..." => return Ok(Terminal::Ellipsis(token.span)),
            "." if is_joined && self.follows_operand() => ".",
            "." => "leading .",
            "(" if self.follows_operand() => "(",
            "(" => "leading (",
            "#" if self.follows(&["("]) || self.follows(&[","]) && self.depth > 0 && !self.is_open => {
                "argument #"
            }
            "=>" => "=",
            "<" if self.follows(&["anonymous"]) || matches!(self.previous(), Some(Terminal::Sized(_))) => {
                self.angles += 1;
                "<"
            }
            ">" if self.angles > 0 => {
                self.angles -= 1;
                return Ok(Terminal::ClosingAngle(token.span));
            }
            text => match (SIGNS.iter().find(|sign| **sign == text), Operator::spelled(text)) {
                (Some(sign), _) => sign,
                (_, Some(operator)) if operator.is_comparison() => return Ok(Terminal::Comparison(operator)),
                (_, operator) => return Ok(operator.map_or(Terminal::Stray, Terminal::Operator)),
            },
        }))
    }

    /// The terminal, and how many tokens it has: QBasic's `total.cost` is one name.
    fn word(&mut self) -> CheckResult<(Terminal, usize)> {
        let is_member = self.follows(&[".", "leading ."]);
        if !is_member && !self.follows(&["..", "unsigned"]) && !self.must_be_name() {
            let word = self.ahead(0);
            if let Some(keyword) = self.inner_keyword(&word)? {
                return Ok((keyword, 1));
            }
            if let Some(keyword) = self.expression_keyword(&word)? {
                return Ok((keyword, 1));
            }
        }
        let length = if is_member { 1 } else { self.name_length() };
        let tokens = &self.rest()[..length];
        let name = Name::new(&super::spell(tokens), super::span_of(tokens));
        let is_new_member =
            self.head == "enumerator" && self.depth == 0 && (self.at == 0 || self.follows(&[","]));
        Ok((if is_new_member { Terminal::Enumerator(name) } else { Terminal::Name(name) }, length))
    }

    fn name_length(&self) -> usize {
        let rest = self.rest();
        if !self.context.language.is_lenient()
            || self.names_operator()
            || (self.context.has_members)(&rest[0].text.to_ascii_lowercase())
        {
            return 1;
        }
        let goes_on = |pair: &&[Token]| {
            pair[0].is(".") && pair[1].class == Class::Word && !pair[0].is_spaced && !pair[1].is_spaced
        };
        1 + 2 * rest[1..].chunks_exact(2).take_while(goes_on).count()
    }

    /// Whether this is the path of an operator that is being declared.
    fn names_operator(&self) -> bool {
        let mut before = self.terminals.iter().rev().map(|earlier| &earlier.0);
        self.head == "procedure"
            && !self.follows_operand()
            && matches!(
                before.find(|earlier| !matches!(earlier, Terminal::Name(_) | Terminal::Plain("."))),
                Some(Terminal::Procedure(ProcedureKind::Operator))
            )
    }

    fn is_operator_name(&self) -> bool {
        self.names_operator() && !self.next_is(&["."])
    }

    /// In `Operator Vector.+=`, the sign is a name.
    fn operator_name(&self) -> CheckResult<(Terminal, usize)> {
        let rest = self.rest();
        let has_one_parameter = super::closing(rest, 1)
            .is_some_and(|end| end > 1 && !rest[..end].iter().any(|token| token.is(",")));
        if rest[0].is_any(&["new", "delete", "@", "->"]) || rest[0].is("*") && has_one_parameter {
            return self.unsupported("a pointer");
        }
        let length = 1 + usize::from(self.next_is(&["=", "]"]));
        let spelling: String = rest[..length].iter().map(|token| &*token.text).collect();
        Ok((Terminal::Name(Name::new(&format!("operator {spelling}"), rest[0].span)), length))
    }

    /// The keywords that any statement may have.
    fn expression_keyword(&mut self, word: &str) -> CheckResult<Option<Terminal>> {
        let rest = self.rest();
        let next_is_word = rest.get(1).is_some_and(|next| next.class == Class::Word && !next.is("as"));
        if let (Some(&(_, family)), [_, open, bits, close, ..]) =
            (SIZED.iter().find(|row| row.0 == word), rest)
            && open.is("<")
            && close.is(">")
            && size_index(family, bits).is_some()
        {
            return Ok(Some(Terminal::Sized((family, rest[0].span))));
        }
        let starts_type = self.follows(&["as"]) || self.follows(&["const"]) && self.at > self.start + 1;
        Ok(Some(Terminal::Plain(match word {
            "ptr" | "pointer" if self.follows_operand() || self.follows(&["any"]) => {
                return self.unsupported("a pointer");
            }
            "const" if self.next_is(&["ptr", "pointer"]) && self.follows_operand() => {
                return Err(Fault::unsupported(rest[1].span, "a pointer"));
            }
            "new" | "delete" if next_is_word => return self.unsupported("a pointer"),
            "any" if starts_type => return self.unsupported("a pointer"),
            "sub" | "function" if starts_type => return self.unsupported("a procedure pointer"),
            "extends" | "implements" if self.follows_operand() => {
                return self.unsupported("inheritance (Extends)");
            }
            "is" if self.follows_operand() => return self.unsupported("inheritance (Is)"),
            "const" if self.follows(&["as", "<"]) || next_is_word && self.follows(&["("]) => "const",
            "unsigned" if rest.get(1).is_some_and(|next| next.class == Class::Word) => "unsigned",
            "type" if self.next_is(&["<"]) || self.next_is(&["("]) && !self.follows_operand() => "anonymous",
            "open" if self.next_is(&["("]) || self.device(1)?.is_some() => {
                self.is_open = true;
                "open function"
            }
            _ => {
                match ["as", "to", "not", "any", "byval", "byref", "is"].iter().find(|known| **known == word)
                {
                    Some(keyword) => keyword,
                    None => return Ok(Operator::spelled(word).map(Terminal::Operator)),
                }
            }
        })))
    }
}
