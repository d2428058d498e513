//! Refuses by name the syntax that only BlitzMax NG has. Its words are no keywords in 1.50.

use super::ast::Operator;
use super::lexer::Spanned;
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reported, Reporter};
use crate::source::Span;

impl Parser<'_> {
    pub fn refuse_newer(&mut self, span: Span, feature: &str) -> Reported {
        self.unsupported(span, &format!("BlitzMax NG's {feature}"))
    }

    /// Looks at the start of a clause, where the grammar would take such a word for a name.
    pub fn refuse_newer_start(&mut self) -> Parsed<()> {
        use Keyword::*;
        let &[(Token::Keyword(first), _), (ref word, span), (ref next, _), ..] = self.ahead() else {
            return Ok(());
        };
        match (first, next) {
            (Local | Global | Const | Field, Token::Name(_)) if word.is_word("ReadOnly") => {
                Err(self.refuse_newer(span, "ReadOnly"))
            }
            (Function | Method, Token::Operator(_) | Token::Update(_) | Token::Dimensions(_))
                if word.is_word("Operator") =>
            {
                Err(self.refuse_newer(span, "Operator method"))
            }
            _ => Ok(()),
        }
    }

    /// Looks at the token where the grammar stopped, in a clause that starts with `first`.
    pub fn refuse_newer_ending(&mut self, first: Option<Keyword>) -> Parsed<()> {
        use Keyword::*;
        let Some(first @ (Local | Global | Const | Field | Function | Method | Type | For | Catch)) = first
        else {
            return Ok(());
        };
        let modifier =
            ["Override", "Implements", "Export"].into_iter().find(|word| self.peek().is_word(word));
        match (self.peek(), modifier) {
            (Token::Operator(Operator::Less), _)
                if first == Type || matches!(self.previous(), Token::Tag(_)) =>
            {
                Err(self.refuse_newer(self.span(), "generic Type"))
            }
            (_, Some(word)) if matches!(first, Function | Method | Type) => {
                Err(self.refuse_newer(self.span(), word))
            }
            // Such a token may stand for a part of the type, so the declaration cannot be used without it.
            (Token::Unsupported(_), _) => Err(self.expected("a type")),
            _ => Ok(()),
        }
    }

    pub fn is_at_finally(&self) -> bool {
        self.peek().is_word("Finally") && matches!(self.ahead()[1].0, Token::LineEnd)
    }

    /// Reports and skips a kind of block that 1.50 lacks, if one starts here.
    pub fn skip_newer_block(&mut self) -> bool {
        let kinds = ["Interface", "Struct", "Enum", "Using"];
        let Some(kind) = kinds.into_iter().find(|kind| self.peek().is_word(kind)) else { return false };
        if !matches!(self.ahead()[1].0, Token::Name(_) | Token::LineEnd) {
            return false;
        }
        let joined = format!("End{kind}");
        let ends = |pair: &[Spanned]| {
            pair[1].0.is_word(&joined) || pair[0].0.is(Keyword::End) && pair[1].0.is_word(kind)
        };
        let Some(last) = self.ahead().windows(2).take(20_000).position(ends) else { return false };
        self.refuse_newer(self.span(), kind);
        self.tree.is_damaged = true;
        self.file.at += last + 2;
        true
    }
}
