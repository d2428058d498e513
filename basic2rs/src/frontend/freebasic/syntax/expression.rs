//! The tree of an expression. Types and the names in declarations are expressions too.

use std::rc::Rc;

use super::statement::Open;
use crate::source::Span;

/// How deep expressions and blocks may nest.
pub(crate) const DEEPEST: u8 = 200;

#[derive(Clone, Debug)]
pub(crate) struct Name {
    /// As written, without its suffix.
    pub spelling: Rc<str>,
    /// In small letters.
    pub key: Rc<str>,
    pub suffix: Option<char>,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str, span: Span) -> Self {
        let is_word = text.bytes().all(|byte| byte != b' ');
        let suffix = text.chars().last().filter(|&last| is_word && "$%&!#".contains(last));
        let spelling = &text[..text.len() - usize::from(suffix.is_some())];
        Self { spelling: spelling.into(), key: spelling.to_ascii_lowercase().into(), suffix, span }
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "`{}{}`", self.spelling, String::from_iter(self.suffix))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    depth: u8,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Number(Rc<str>),
    Text(Vec<u8>),
    Name(Name),
    /// `.name`.
    With(Name),
    /// `..name`.
    Global(Name),
    Member(Box<Expr>, Name),
    /// A call, or an element of an array.
    Call(Box<Expr>, Vec<Expr>),
    /// `text[index]`.
    Index(Box<[Expr; 2]>),
    Unary(Operator, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// A run of `&`, or of `+` among string literals, which may be of any length.
    Join(Operator, Vec<Expr>),
    /// `(a)`, or an initialiser `(a, b)`.
    Group(Vec<Expr>),
    Braces(Vec<Expr>),
    /// `Type` or `Type<name>`, before its arguments.
    Anonymous(Option<Box<Expr>>),
    Open(Box<Open>),
    /// The type after `As Const`.
    Const(Box<Expr>),

    // These stand only among arguments.
    Omitted,
    Range(Box<[Expr; 2]>),
    Ellipsis,
    Any(Option<Box<Expr>>),
    ByVal(Box<Expr>),
    /// `#number`, in the function forms of `Get`, `Put`, `Close` and `Input`.
    File(Box<Expr>),

    /// In place of what nests too deeply, so that no walk can overflow the stack.
    TooDeep,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        use ExprKind::*;
        let deepest = |parts: &[Self]| parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let inner = match &kind {
            Member(part, _)
            | Unary(_, part)
            | Anonymous(Some(part))
            | Any(Some(part))
            | ByVal(part)
            | Const(part)
            | File(part) => part.depth,
            Call(callee, arguments) => callee.depth.max(deepest(arguments)),
            Index(parts) | Binary(_, parts) | Range(parts) => deepest(&parts[..]),
            Join(_, parts) | Group(parts) | Braces(parts) => deepest(parts),
            Open(open) => open.operands().map(|part| part.depth).max().unwrap_or(0),
            _ => 0,
        };
        Self { kind: if inner < DEEPEST { kind } else { TooDeep }, span, depth: (inner + 1).min(DEEPEST) }
    }

    pub fn binary(mut left: Self, operator: Operator, right: Self) -> Self {
        let span = left.span.to(right.span);
        let is_text = |part: &Self| matches!(part.kind, ExprKind::Text(_));
        match &mut left.kind {
            ExprKind::Join(joiner, parts) if *joiner == operator && right.depth < DEEPEST => {
                left.depth = left.depth.max(right.depth + 1);
                parts.push(right);
                Self { span, ..left }
            }
            _ => match operator == Operator::Concatenate
                || operator == Operator::Add && (is_text(&left) || is_text(&right))
            {
                true => Self::new(ExprKind::Join(operator, vec![left, right]), span),
                false => Self::new(ExprKind::Binary(operator, [left, right].into()), span),
            },
        }
    }

    pub fn named(name: Name) -> Self {
        let span = name.span;
        Self::new(ExprKind::Name(name), span)
    }

    /// The expression without any `#` before it.
    pub fn without_hash(&self) -> &Self {
        if let ExprKind::File(number) = &self.kind { number } else { self }
    }

    pub fn as_name(&self) -> Option<&Name> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub fn is_omitted(&self) -> bool {
        matches!(self.kind, ExprKind::Omitted)
    }

    /// What is before the parentheses, and what is in them if there are any.
    pub fn as_call(&self) -> (&Self, Option<&[Self]>) {
        if let ExprKind::Call(callee, arguments) = &self.kind {
            (callee, Some(arguments))
        } else {
            (self, None)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Operator {
    Power, Negate, Plus, Multiply, Divide, IntegerDivide, Modulo, ShiftLeft, ShiftRight, Add, Subtract, Concatenate,
    Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Not, And, Or, Xor, Eqv, Imp, AndAlso, OrElse,
}

impl Operator {
    /// The spelling of each, and how tightly it binds. The first with a spelling is binary, if any is.
    #[rustfmt::skip]
    const TABLE: &[(Self, &str, u8)] = &[
        (Self::Power, "^", 14), (Self::Multiply, "*", 12), (Self::Divide, "/", 12), (Self::IntegerDivide, "\\", 11),
        (Self::Modulo, "mod", 10), (Self::ShiftLeft, "shl", 9), (Self::ShiftRight, "shr", 9), (Self::Add, "+", 8),
        (Self::Subtract, "-", 8), (Self::Concatenate, "&", 7), (Self::Equal, "=", 6), (Self::NotEqual, "<>", 6),
        (Self::Less, "<", 6), (Self::LessOrEqual, "<=", 6), (Self::Greater, ">", 6), (Self::GreaterOrEqual, ">=", 6),
        (Self::Not, "not", 5), (Self::And, "and", 4), (Self::Or, "or", 3), (Self::Xor, "xor", 2), (Self::Eqv, "eqv", 2),
        (Self::Imp, "imp", 2), (Self::AndAlso, "andalso", 1), (Self::OrElse, "orelse", 1), (Self::Negate, "-", 13),
        (Self::Plus, "+", 13),
    ];

    pub fn spelled(text: &str) -> Option<Self> {
        Self::TABLE.iter().find(|row| row.1 == text).map(|row| row.0)
    }

    pub fn spelling(self) -> &'static str {
        Self::TABLE.iter().find(|row| row.0 == self).map_or("", |row| row.1)
    }

    pub fn strength(self) -> u8 {
        Self::TABLE.iter().find(|row| row.0 == self).map_or(0, |row| row.2)
    }

    pub fn is_comparison(self) -> bool {
        self.strength() == Self::Equal.strength()
    }
}
