//! The tree of one flat statement. The checker matches those that open and close blocks.

use super::expression::{Expr, ExprKind, Name, Operator};
use crate::frontend::common::{Directions, Sharing};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    /// With the operator of `+=` and the like.
    Assign(Expr, Option<Operator>, Expr),
    /// `Let(a, b) = record`.
    Unpack(Vec<Expr>, Expr),
    /// `Function = value`, and the same in an operator or property.
    SetResult(ProcedureKind, Expr),
    Call(Expr),
    /// A call with the keyword `Call`.
    ExplicitCall(Expr),
    Swap(Expr, Expr),
    /// `LSet` or `RSet`.
    Justify(Side, Expr, Expr),
    Erase(Vec<Expr>),

    /// With the label of `If … Goto label` or `If … Then 100`.
    If(Expr, Option<Name>),
    ElseIf(Expr, Option<Name>),
    Else(Option<Name>),
    Select {
        selector: Expr,
        is_const: bool,
    },
    Case(Vec<CaseTest>),
    CaseElse,
    For(Box<For>),
    Next(Vec<Expr>),
    While(Expr),
    Do(Option<LoopTest>),
    Loop(Option<LoopTest>),
    Exit(Vec<(BlockKind, Span)>),
    Continue(Vec<(BlockKind, Span)>),
    Scope,
    With(Expr),
    /// `End If`, `Wend` and the like.
    EndBlock(BlockKind),

    GoTo(Name),
    GoSub(Name),
    OnGoTo(Expr, Vec<Name>),
    OnGoSub(Expr, Vec<Name>),
    OnError(Name),
    /// With a function's value, or the label that a GOSUB returns to.
    Return(Option<Expr>),
    Error(Expr),
    /// `End`, `System` or `Stop`, with the exit status.
    End(Option<Expr>),

    Data(Vec<Expr>),
    Read(Vec<Expr>),
    Restore(Option<Name>),

    /// With the file's number.
    Print(Option<Expr>, Vec<PrintItem>),
    Write(Option<Expr>, Vec<Expr>),
    Input(Box<Input>),
    LineInput(Box<Input>),
    Open(Box<Open>),
    Close(Vec<Expr>),
    Get(Box<Transfer>),
    Put(Box<Transfer>),
    Seek {
        number: Expr,
        position: Expr,
    },
    /// `records` has the first and the last, one, or none.
    Lock {
        is_unlock: bool,
        number: Expr,
        records: Vec<Expr>,
    },
    Rename {
        old: Expr,
        new: Expr,
    },

    Variables(Variables),
    Constants(Vec<Declarator>),
    /// Fields without `Dim`.
    Fields(Vec<Declarator>),
    Enumerators(Vec<(Name, Option<Expr>)>),
    /// Each new name of a type, and the type.
    Aliases(Vec<(Name, Expr)>),
    /// With the alignment of `Field = n`.
    Type(Option<Name>, Option<Expr>),
    /// `Public:`, `Protected:` or `Private:`.
    Access,
    Enum {
        name: Option<Name>,
        is_explicit: bool,
    },
    Namespace(Option<Expr>),
    Using(Vec<Expr>),
    /// The first line of a procedure.
    Procedure(Box<Header>),
    Declare(Box<Header>),

    Option(Setting),
    /// `DefInt` and its kin: the type's keyword, and ranges of letters.
    DefaultType(&'static str, Vec<(Name, Option<Name>)>),
    /// The expression of a directive such as `#if`.
    Directive(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum ProcedureKind { Sub, Function, Constructor, Destructor, Operator, Property }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum BlockKind {
    If, Select, For, While, Do, Scope, With, Type, Enum, Namespace, Procedure(ProcedureKind),
    /// `Union`, `Asm` or `Extern`, whose first line has been refused.
    Unsupported,
}

impl BlockKind {
    /// The keyword that opens it, in small letters.
    pub fn opener(self) -> String {
        match self {
            Self::Procedure(kind) => format!("{kind:?}").to_lowercase(),
            _ => format!("{self:?}").to_lowercase(),
        }
    }

    /// The statement that ends it, in small letters.
    pub fn closer(self) -> String {
        match self {
            Self::For => "next".into(),
            Self::While => "wend".into(),
            Self::Do => "loop".into(),
            Self::Unsupported => "end".into(),
            _ => format!("end {}", self.opener()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Side { Left, Right }

#[derive(Clone, Debug)]
pub(crate) enum CaseTest {
    /// `Is < value`, or with [`Operator::Equal`] a plain value.
    Is(Operator, Expr),
    Range(Expr, Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct LoopTest {
    pub condition: Expr,
    pub is_until: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct For {
    pub counter: Expr,
    pub ty: Option<Expr>,
    pub start: Expr,
    pub limit: Expr,
    pub step: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Value(Expr),
    Tab(Expr),
    Spc(Expr),
    Using(Expr),
    Comma,
    Semicolon,
}

#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub file: Option<Expr>,
    /// False after `Input;`.
    pub ends_line: bool,
    /// With whether a semicolon follows it, which adds a question mark.
    pub prompt: Option<(Expr, bool)>,
    pub targets: Vec<Expr>,
}

impl Input {
    /// Takes the first target for the prompt, if a comma follows it and `is_prompt` says so.
    pub fn with_prompt(mut self, is_prompt: impl Fn(&Expr) -> bool) -> Box<Self> {
        if let (None, None, [first, _, ..]) = (&self.file, &self.prompt, &self.targets[..])
            && is_prompt(first)
        {
            self.prompt = Some((self.targets.remove(0), false));
        }
        self.into()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Open {
    File(Expr, OpenClauses),
    Device(Device, OpenClauses),
    /// `Open "O", #1, "name", length, access, lock`, with those of the last three that are given.
    Short {
        mode: Expr,
        number: Expr,
        name: Expr,
        rest: Vec<Expr>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct OpenClauses {
    pub mode: Option<FileMode>,
    pub encoding: Option<Expr>,
    pub access: Option<Directions>,
    pub sharing: Option<Sharing>,
    pub number: Expr,
    pub length: Option<Expr>,
}

impl Open {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (name, clauses) = match self {
            Self::File(name, clauses) => (Some(name), clauses),
            Self::Device(_, clauses) => (None, clauses),
            Self::Short { mode, number, name, rest } => {
                return Vec::from_iter([mode, number, name].into_iter().chain(rest)).into_iter();
            }
        };
        let operands = [name, clauses.encoding.as_ref(), Some(&clauses.number), clauses.length.as_ref()];
        Vec::from_iter(operands.into_iter().flatten()).into_iter()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Device { Console, Errors }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum FileMode { Input, Output, Append, Binary, Random }

/// The operands of `Get #` and `Put #`.
#[derive(Clone, Debug)]
pub(crate) struct Transfer {
    pub number: Expr,
    pub position: Option<Expr>,
    pub data: Expr,
    /// The amount, and the variable that receives how many bytes were read.
    pub rest: Vec<Expr>,
}

impl Transfer {
    /// From the arguments of the function form.
    pub fn from_arguments(arguments: &[Expr]) -> Option<Self> {
        let [number, position, data, rest @ ..] = arguments else { return None };
        let position = (!matches!(position.kind, ExprKind::Omitted)).then(|| position.clone());
        Some(Self { number: number.clone(), position, data: data.clone(), rest: rest.to_vec() })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Storage { Dim, ReDim, Static, Var, Common, Shared }

/// `Dim` and its kin.
#[derive(Clone, Debug)]
pub(crate) struct Variables {
    pub storage: Storage,
    pub preserves: bool,
    pub is_shared: bool,
    pub is_reference: bool,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Debug)]
pub(crate) struct Declarator {
    /// The name, with any bounds as arguments.
    pub target: Expr,
    pub ty: Option<Expr>,
    pub value: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Qualifier { Static, Const }

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub qualifier: Option<Qualifier>,
    pub kind: ProcedureKind,
    /// The name of an operator is its symbol.
    pub path: Option<Expr>,
    pub parameters: Vec<Parameter>,
    pub returns_reference: bool,
    pub result: Option<Expr>,
    /// For a SUB that runs before or after the module: `Constructor` or `Destructor`, and the priority.
    pub timing: Option<(ProcedureKind, Option<Expr>)>,
    /// Whether `Static` at its end makes all its variables static.
    pub keeps_variables: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub by_reference: Option<bool>,
    pub name: Option<Name>,
    /// For an array, one for each dimension that it is said to have.
    pub dimensions: Option<Vec<Expr>>,
    pub ty: Option<Expr>,
    pub default: Option<Expr>,
}

impl Parameter {
    pub fn is_blank(&self) -> bool {
        matches!(self, Self { by_reference: None, name: None, dimensions: None, ty: None, default: None })
    }
}

/// What follows `Option`.
#[derive(Clone, Debug)]
pub(crate) enum Setting {
    Base(Box<Expr>),
    ByVal,
    Explicit,
    Escape,
    /// `Dynamic` or `Static`.
    Dynamic(bool),
    /// `GoSub` or `NoGoSub`.
    GoSub(bool),
    Private,
    NoKeyword(Vec<Name>),
}
