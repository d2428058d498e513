//! BlitzMax's syntax tree.

use std::rc::Rc;

use super::token::Keyword;
use crate::source::Span;

/// How deep expressions, types, blocks and files may each nest.
pub(crate) const DEEPEST: usize = 200;

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl Name {
    /// What it is looked up by.
    pub fn key(&self) -> String {
        self.text.to_ascii_lowercase()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Primitive { Byte, Short, Int, Long, Float, Double, String, Object }

#[derive(Clone, Debug)]
pub(crate) enum TypeName {
    Primitive(Primitive),
    Class(Name),
    Array(Rc<TypeName>, usize),
    Function(Rc<Signature>),
}

impl TypeName {
    /// How many `[]` and `()` lie one inside another.
    pub fn depth(&self) -> usize {
        match self {
            Self::Primitive(_) | Self::Class(_) => 0,
            Self::Array(element, _) => 1 + element.depth(),
            Self::Function(signature) => {
                let parameters = signature.parameters.iter().map(|parameter| &parameter.declarator.ty);
                1 + parameters.chain(&signature.result).map(Self::depth).max().unwrap_or(0)
            }
        }
    }
}

#[derive(Debug)]
pub(crate) struct Signature {
    /// `None` gives an `Int`, except under SuperStrict.
    pub result: Option<TypeName>,
    pub parameters: Vec<Parameter>,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    /// Its value is the default.
    pub declarator: Declarator,
    pub is_var: bool,
}

#[derive(Debug)]
pub(crate) struct Declarator {
    pub name: Name,
    pub ty: TypeName,
    pub value: Option<Expr>,
    /// For an array that is made where it is declared.
    pub sizes: Vec<Expr>,
}

impl Declarator {
    /// `element[sizes]`.
    pub fn sized(element: Self, sizes: Vec<Expr>) -> Self {
        Self { ty: TypeName::Array(element.ty.into(), sizes.len()), sizes, ..element }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Operator {
    Power, Multiply, Divide, Mod, Shl, Shr, Sar, Add, Subtract, BitAnd, BitOr, BitXor,
    Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, And, Or, Min, Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Prefix { Plus, Minus, Complement, Not, Abs, Sgn, Len, Chr, Asc, SizeOf }

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// How deep the Rust for it will nest.
    pub depth: usize,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Integer(i64, Option<TypeName>),
    Real(f64, Option<TypeName>),
    Text(String),
    Pi,
    Null,
    This,
    Super,
    Name(Name, Option<TypeName>),
    /// `.name`, which looks only outside all functions.
    Outermost(Name),
    Primitive(Primitive),
    /// A type, and `[]` after it.
    ArrayOf(Box<Expr>, usize),
    New(Box<Expr>),
    /// The type of the elements, and the sizes.
    NewArray(Box<Expr>, Vec<Expr>),
    List(Vec<Expr>),
    Prefix(Prefix, Box<Expr>),
    /// Operators that apply from left to right. It is flat, so that a long string needs no deep tree.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Member(Box<Expr>, Name, Option<TypeName>),
    /// A call or a cast. An argument may be left out.
    Invoke(Box<Expr>, Vec<Option<Expr>>),
    Index(Box<Expr>, Vec<Expr>),
    Slice(Box<Expr>, Option<Box<Expr>>, Option<Box<Expr>>),
}

impl ExprKind {
    /// What a keyword that is a value stands for.
    pub fn constant(keyword: Keyword) -> Self {
        match keyword {
            Keyword::True | Keyword::False => Self::Integer((keyword == Keyword::True).into(), None),
            Keyword::Pi => Self::Pi,
            Keyword::This => Self::This,
            Keyword::Super => Self::Super,
            _ => Self::Null,
        }
    }
}

impl Expr {
    /// Past [`DEEPEST`] the parts are dropped and only the depth is kept, for the parser to report.
    pub fn new(kind: ExprKind, span: Span) -> Self {
        use ExprKind::*;
        let deepest =
            |parts: &mut dyn Iterator<Item = &Expr>| parts.map(|part| part.depth).max().unwrap_or(0);
        let depth = 1 + match &kind {
            ArrayOf(inner, _) | New(inner) | Prefix(_, inner) | Member(inner, ..) => inner.depth,
            NewArray(first, others) | Index(first, others) => first.depth.max(deepest(&mut others.iter())),
            List(members) => deepest(&mut members.iter()),
            // Its receiver and arguments may each need a check and a cast around them.
            Invoke(callee, arguments) => 2 + callee.depth.max(deepest(&mut arguments.iter().flatten())),
            Slice(whole, start, end) => {
                whole.depth.max(deepest(&mut start.iter().chain(end).map(|end| &**end)))
            }
            Chain(first, links) => {
                let (mut depth, mut is_string) = (first.depth, matches!(first.kind, Text(_)));
                for (operator, operand) in links {
                    is_string = *operator == Operator::Add && (is_string || matches!(operand.kind, Text(_)));
                    depth = depth.max(operand.depth) + usize::from(!is_string);
                }
                depth.saturating_sub(1).max(first.depth)
            }
            _ => 0,
        };
        Self { kind: if depth > DEEPEST { Null } else { kind }, span, depth }
    }

    pub fn chain(first: Self, links: Vec<(Operator, Self)>) -> Self {
        let Some((_, last)) = links.last() else { return first };
        let span = first.span.to(last.span);
        Self::new(ExprKind::Chain(first.into(), links), span)
    }

    /// It as a statement, where the name of a function calls it.
    pub fn called(self) -> Self {
        match (&self.kind, self.span) {
            (ExprKind::Invoke(..) | ExprKind::New(_), _) => self,
            (_, span) => Self::new(ExprKind::Invoke(self.into(), Vec::new()), span),
        }
    }

    /// `element[]`, where the `New T` of `New T[][size]` has been taken for the element.
    pub fn array_of(element: Self, dimensions: usize) -> ExprKind {
        match element.kind {
            ExprKind::New(inner) => {
                ExprKind::New(Self::new(ExprKind::ArrayOf(inner, dimensions), element.span).into())
            }
            _ => ExprKind::ArrayOf(element.into(), dimensions),
        }
    }

    /// `whole[subscripts]`, where the `New T` of `New T[size]` has been taken for a whole.
    pub fn index(whole: Self, subscripts: Vec<Self>) -> ExprKind {
        match whole.kind {
            ExprKind::New(element) => ExprKind::NewArray(element, subscripts),
            _ => ExprKind::Index(whole.into(), subscripts),
        }
    }
}

/// Statements with a scope of their own. `scope` numbers it among all of the program's.
#[derive(Debug, Default)]
pub(crate) struct Block {
    pub scope: usize,
    pub statements: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Storage { Local, Global, Const, Field }

#[derive(Debug)]
pub(crate) enum StatementKind {
    Remark(String),
    Declare(Storage, Vec<Declarator>),
    Function(Box<Function>),
    Type(Box<Type>),
    /// `Public` or `Private`.
    Exporting(bool),
    Assign(Expr, Option<Operator>, Box<Expr>),
    Evaluate(Expr),
    If(Vec<(Expr, Block)>, Option<Block>),
    Select(Expr, Vec<(Vec<Expr>, Block)>, Option<Block>),
    /// With the label before it, under Strict.
    Loop(Option<Name>, Box<Looping>, Block),
    Exit(Option<Name>),
    Continue(Option<Name>),
    Label(Name),
    Goto(Name),
    Return(Option<Expr>),
    End,
    Try(Block, Vec<(Declarator, Block)>),
    Throw(Expr),
    Release(Expr),
    Assert(Expr, Option<Box<Expr>>),
    DefData(Vec<Expr>),
    ReadData(Vec<Expr>),
    RestoreData(Name),
}

#[derive(Debug)]
pub(crate) enum Looping {
    While(Expr),
    Until(Expr),
    Forever,
    Count(Index, Box<Range>),
    Each(Index, Expr),
}

#[derive(Debug)]
pub(crate) enum Index {
    Local(Declarator),
    Existing(Expr),
}

#[derive(Debug)]
pub(crate) struct Range {
    pub start: Expr,
    pub end: Expr,
    pub includes_end: bool,
    pub step: Option<Expr>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub signature: Rc<Signature>,
    pub is_method: bool,
    pub is_final: bool,
    pub is_abstract: bool,
    pub remarks: Vec<String>,
    pub body: Block,
}

#[derive(Debug)]
pub(crate) struct Type {
    pub name: Name,
    pub base: Option<Name>,
    pub is_final: bool,
    pub is_abstract: bool,
    pub remarks: Vec<String>,
    pub members: Block,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strictness {
    #[default]
    None,
    Strict,
    Super,
}

/// A file that is compiled by itself, with those that it includes.
#[derive(Debug)]
pub(crate) struct Unit {
    pub name: String,
    pub strictness: Strictness,
    /// Whether it has a `Framework` line.
    pub has_framework: bool,
    /// The earlier units that it imports.
    pub imports: Vec<usize>,
    pub body: Block,
}

impl Statement {
    /// The blocks directly inside it that run as a part of the same function.
    pub fn blocks(&self) -> Vec<&Block> {
        match &self.kind {
            StatementKind::If(branches, last) => branches.iter().map(|(_, body)| body).chain(last).collect(),
            StatementKind::Select(_, cases, last) => cases.iter().map(|(_, body)| body).chain(last).collect(),
            StatementKind::Loop(.., body) => vec![body],
            StatementKind::Try(body, catches) => {
                [body].into_iter().chain(catches.iter().map(|(_, handler)| handler)).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Block {
    /// Visits its statements and those inside them, but not those of other functions.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Statement)) {
        for statement in &self.statements {
            visit(statement);
            statement.blocks().into_iter().for_each(|block| block.walk(visit));
        }
    }
}
