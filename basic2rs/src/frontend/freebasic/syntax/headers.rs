//! The first line of a procedure, whose attributes may stand before, inside or after it.

use super::ast::Name;
use super::lexer::{Class, Token};
use super::line::closing;
use super::terminal::{Terminal, Terminals};
use crate::frontend::common::{CheckResult, Fault};

const KINDS: &[&str] = &["sub", "function", "constructor", "destructor", "operator", "property"];
const LEADING: &[&str] = &["declare", "private", "public", "static", "const", "virtual", "abstract"];
/// What changes nothing in a program that is linked with no other.
const LINKAGE: &[&str] = &["cdecl", "stdcall", "pascal", "__thiscall", "__fastcall", "export", "overload"];

impl Terminals<'_> {
    /// Where the word that says what kind of procedure it is stands.
    fn kind_at(&self, tokens: &[Token]) -> Option<usize> {
        let at = tokens.iter().position(|token| !LEADING.contains(&&*self.context.keyword(token)))?;
        KINDS.contains(&&*self.context.keyword(&tokens[at])).then_some(at)
    }

    pub(super) fn is_header(&self, tokens: &[Token]) -> bool {
        self.kind_at(tokens).is_some()
    }

    pub(super) fn header(&mut self, tokens: &[Token]) -> CheckResult {
        let at = self.kind_at(tokens).unwrap_or(0);
        let (kind, mut rest) = (&tokens[at], &tokens[at + 1..]);
        self.head = "header".into();
        self.push(Terminal::Header, tokens[0].span);
        self.word(&self.context.keyword(kind), kind.span);
        for word in &tokens[..at] {
            if word.is_any(&["virtual", "abstract"]) {
                return Err(Fault::unsupported(word.span, "inheritance (a virtual method)"));
            }
            self.word(&word.text, word.span);
        }
        rest = self.trailing_words(rest);
        if kind.is("operator") {
            rest = self.operator_name(rest, kind)?;
        } else if rest.first().is_some_and(|name| name.class == Class::Word && !name.is_any(LINKAGE)) {
            let length = 1 + 2 * rest[1..].chunks_exact(2).take_while(|pair| pair[0].is(".")).count();
            let first = self.context.name_length(rest).min(length);
            self.name(&super::spell(&rest[..first]), &rest[0]);
            self.extend(&rest[first..length])?;
            rest = &rest[length..];
        }
        loop {
            rest = match rest {
                [word, after @ ..] if word.is_any(LINKAGE) => after,
                [word, _, after @ ..] if word.is("alias") => after,
                [word, ..] if word.is_any(&["lib", "naked"]) => {
                    return Err(Fault::unsupported(word.span, "a procedure from a library"));
                }
                _ => return self.extend(rest),
            };
        }
    }

    fn name(&mut self, text: &str, token: &Token) {
        self.push(Terminal::Name(Name::new(text, token.span)), token.span);
    }

    /// Takes off the words at the end: STATIC for all variables, and a SUB that runs before or after the module.
    fn trailing_words<'t>(&mut self, mut rest: &'t [Token]) -> &'t [Token] {
        loop {
            rest = match rest {
                [before @ .., word] if word.is_any(&["export", "override"]) && !before.is_empty() => before,
                [before @ .., word]
                    if word.is_any(&["static", "constructor", "destructor"]) && !before.is_empty() =>
                {
                    self.word(&format!("trailing {}", word.text), word.span);
                    before
                }
                [before @ .., word, priority]
                    if word.is_any(&["constructor", "destructor"]) && priority.class == Class::Number =>
                {
                    self.word(&format!("trailing {}", word.text), word.span);
                    self.word(&priority.text, priority.span);
                    before
                }
                _ => return rest,
            };
        }
    }

    /// An operator is named as `operator +=`, after any TYPE that it is a member of.
    fn operator_name<'t>(&mut self, mut rest: &'t [Token], kind: &Token) -> CheckResult<&'t [Token]> {
        while let [owner, point, after @ ..] = rest
            && point.is(".")
        {
            self.name(&owner.text, owner);
            self.push(Terminal::Symbol('.'), point.span);
            rest = after;
        }
        let length = match rest {
            [word, ..] if word.is_any(&["new", "delete", "@", "->"]) => {
                return Err(Fault::unsupported(word.span, "a pointer"));
            }
            [star, _, ..]
                if star.is("*")
                    && closing(rest, 1)
                        .is_some_and(|end| end > 1 && !rest[..end].iter().any(|token| token.is(","))) =>
            {
                return Err(Fault::unsupported(star.span, "a pointer"));
            }
            [_, second, ..] if second.is_any(&["=", "]"]) => 2,
            _ => rest.len().min(1),
        };
        let symbol: String = rest[..length].iter().map(|token| &*token.text).collect();
        self.name(&format!("operator {symbol}"), rest.first().unwrap_or(kind));
        Ok(&rest[length..])
    }
}
