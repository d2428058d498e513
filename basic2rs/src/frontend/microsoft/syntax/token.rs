//! Tokens.

use super::{BinaryOperator, Label, Name, Number};
use crate::frontend::microsoft::tables::Keyword;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) enum Token {
    Keyword(Keyword),
    Word(Name),
    /// `.name`, after a closing parenthesis.
    Member(Name),
    Number(Number),
    Text(String),
    /// All that follows DATA.
    Data(String),
    Remark(String),
    /// One of QB64's lines that start with `$`.
    Directive(String),
    /// Any comparison but `=`.
    Relation(BinaryOperator),
    Equals,
    DoubleEquals,
    Plus,
    Minus,
    Star,
    Slash,
    Backslash,
    Caret,
    Open,
    Close,
    Comma,
    Semicolon,
    Colon,
    Hash,
    Unknown,

    // The rest are kinds that `context` gives to some of those above.
    /// The word that starts a call without CALL.
    Callee(Name),
    /// The word that starts a line of a TYPE.
    Field(Name),
    /// A line to go to, where no GOTO says so.
    Target(Label),
    /// The parenthesis of `a(1)`. In `PRINT 2 (1)` it starts another item.
    OpenAfterName,
}

pub(crate) type Spanned = (Token, Span);

impl Token {
    pub fn is(&self, keyword: Keyword) -> bool {
        matches!(self, Self::Keyword(found) if *found == keyword)
    }

    /// In capitals. Empty unless the token is a word without a suffix.
    pub fn word(&self) -> &str {
        match self {
            Self::Word(name) if name.suffix.is_none() => &name.key,
            _ => "",
        }
    }

    pub fn is_word(&self, key: &str) -> bool {
        self.word() == key
    }

    pub fn is_operator(&self) -> bool {
        use Keyword::{And, Eqv, Imp, Mod, Not, Or, Xor};
        matches!(
            self,
            Self::Plus
                | Self::Minus
                | Self::Star
                | Self::Slash
                | Self::Backslash
                | Self::Caret
                | Self::Equals
                | Self::DoubleEquals
                | Self::Relation(_)
                | Self::Keyword(And | Or | Xor | Eqv | Imp | Mod | Not)
        )
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Member(_) | Self::Number(_) | Self::Text(_) | Self::Close)
    }
}
