//! Tokens.

use super::{BinaryOperator, Name, Number};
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
    /// Put before a call that has no CALL.
    BareCall,
    /// Put before `(x, y)`, or in place of its STEP.
    Point(bool),
    /// A word that is an argument, such as the ON of `TIMER ON`.
    Switch(String),
    /// The word after ON, in `ON KEY(1) GOSUB`.
    Event(String),
    /// Put before a line of a TYPE.
    FieldDeclaration,
}

pub(crate) type Spanned = (Token, Span);

impl Token {
    pub fn is(&self, keyword: Keyword) -> bool {
        matches!(self, Self::Keyword(own) if *own == keyword)
    }

    pub fn is_word(&self, key: &str) -> bool {
        matches!(self, Self::Word(name) if name.suffix.is_none() && name.key == key)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Member(_) | Self::Number(_) | Self::Text(_) | Self::Close)
    }
}
