//! The syntax tree.

mod devices;
mod graphics;

pub(crate) use devices::*;
pub(crate) use graphics::*;

use crate::frontend::common::Fault;
use crate::source::Span;

/// A type that has a suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Primitive {
    Byte,
    UnsignedByte,
    Integer,
    UnsignedInteger,
    Long,
    UnsignedLong,
    Int64,
    UnsignedInt64,
    Single,
    Double,
    String,
}

impl Primitive {
    #[rustfmt::skip]
    pub const ALL: [Self; 11] = [
        Self::Byte, Self::UnsignedByte, Self::Integer, Self::UnsignedInteger, Self::Long, Self::UnsignedLong,
        Self::Int64, Self::UnsignedInt64, Self::Single, Self::Double, Self::String,
    ];

    pub fn is_of_qb64(self) -> bool {
        !matches!(self, Self::Integer | Self::Long | Self::Single | Self::Double | Self::String)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    /// As written, without the suffix.
    pub text: String,
    /// In capitals.
    pub key: String,
    pub suffix: Option<Primitive>,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str, suffix: Option<Primitive>, span: Span) -> Self {
        Self { text: text.into(), key: text.to_ascii_uppercase(), suffix, span }
    }

    /// The name as the tables of built-ins spell it.
    pub fn spelling(&self) -> std::borrow::Cow<'_, str> {
        match self.suffix {
            None => self.key.as_str().into(),
            Some(Primitive::String) => format!("{}$", self.key).into(),
            Some(_) => format!("{}%", self.key).into(),
        }
    }

    /// The index of the first letter, which DEFINT and its kin go by.
    pub fn letter(&self) -> usize {
        self.key.bytes().find(u8::is_ascii_uppercase).map_or(0, |letter| usize::from(letter - b'A'))
    }

    /// As `letter`, but a function of DEF takes its type from the letter after FN.
    pub fn function_letter(&self) -> usize {
        let letter = self.key.strip_prefix("FN").and_then(|rest| rest.bytes().find(u8::is_ascii_uppercase));
        letter.map_or(self.letter(), |letter| usize::from(letter - b'A'))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Number {
    /// In capitals, without prefix or suffix.
    pub digits: String,
    pub radix: u32,
    pub suffix: Option<Primitive>,
}

/// A line number or a label.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub text: String,
    /// In capitals, and without leading zeros.
    pub key: String,
    pub span: Span,
}

impl Label {
    pub fn numbered(number: &Number, span: Span) -> Self {
        let key =
            number.digits.parse::<f64>().map_or_else(|_| number.digits.clone(), |value| value.to_string());
        Self { text: key.clone(), key, span }
    }

    pub fn named(name: Name) -> Self {
        Self { text: name.text, key: name.key, span: name.span }
    }

    pub fn number(&self) -> Option<u32> {
        self.key.parse().ok()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum BinaryOperator {
    Add, Subtract, Multiply, Divide, IntegerDivide, Modulo, Power,
    Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual,
    And, Or, Xor, Eqv, Imp,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Number(Number),
    Text(String),
    Reference(Box<Reference>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(BinaryOperator, Box<Expr>, Box<Expr>),
    /// Kept, because parentheses pass a copy of a variable.
    Parenthesized(Box<Expr>),
    /// `#number`, as an argument.
    FileNumber(Box<Expr>),
    /// An argument that was left out.
    Omitted,
    Invalid(Fault),
}

/// A variable, an element, a field or a call: only the checker can tell.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub name: Name,
    pub arguments: Option<Vec<Expr>>,
    /// What follows the arguments, as in `a(1).b(2).c`.
    pub members: Vec<(Name, Option<Vec<Expr>>)>,
    pub span: Span,
}

impl Reference {
    /// The name by itself.
    pub fn plain(name: Name) -> Self {
        Self { span: name.span, name, arguments: None, members: Vec::new() }
    }
}

impl Expr {
    pub fn new(start: usize, kind: ExprKind, end: usize) -> Self {
        Self { kind, span: Span::new(start, end) }
    }

    pub fn binary(left: Self, operator: BinaryOperator, right: Self) -> Self {
        Self { span: left.span.to(right.span), kind: ExprKind::Binary(operator, left.into(), right.into()) }
    }

    pub fn invalid(fault: Fault) -> Self {
        Self { span: fault.span, kind: ExprKind::Invalid(fault) }
    }

    pub fn line_number(&self) -> Option<u32> {
        if let ExprKind::Number(number) = &self.kind { number.digits.parse().ok() } else { None }
    }

    pub fn reference(&self) -> Option<&Reference> {
        if let ExprKind::Reference(reference) = &self.kind { Some(reference) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TypeName {
    pub is_unsigned: bool,
    pub name: Name,
    /// The `n` of `STRING * n`.
    pub length: Option<Box<Expr>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub lower: Option<Expr>,
    pub upper: Expr,
}

/// A name as DIM, a parameter list or a TYPE declares it.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: Name,
    /// Empty for `a()`.
    pub bounds: Option<Vec<Bound>>,
    pub type_name: Option<TypeName>,
    pub by_value: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DeclarationKind {
    Dim,
    ReDim {
        preserve: bool,
    },
    Static,
    Shared,
    Common,
    /// `COMMON /name/`, which CHAIN does not pass.
    CommonBlock,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Block {
    If,
    For,
    ForIf,
    While,
    Do,
    LoopIf,
    Select,
    SelectIf,
    Sub,
    Function,
    Def,
    Type,
}

#[derive(Clone, Debug)]
pub(crate) struct Signature {
    /// `Sub`, `Function` or `Def`.
    pub kind: Block,
    pub name: Name,
    /// `None` if there are no parentheses.
    pub parameters: Option<Vec<Declaration>>,
    pub is_static: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ForHead {
    /// FORIF's condition.
    pub gate: Option<Expr>,
    pub counter: Reference,
    pub start: Expr,
    /// Only FORIF may leave it out.
    pub limit: Option<Expr>,
    pub step: Option<Expr>,
    pub except: Option<Expr>,
}

/// `WHILE condition` or `UNTIL condition`.
#[derive(Clone, Debug)]
pub(crate) struct LoopTest {
    pub is_until: bool,
    pub condition: Expr,
}

#[derive(Clone, Debug)]
pub(crate) enum CaseTest {
    Compare { operator: BinaryOperator, value: Expr, negated: bool },
    Range(Expr, Expr),
}

#[derive(Clone, Debug)]
pub(crate) enum Resume {
    Retry,
    Next,
    At(Label),
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    Label(Label),
    Remark(String),
    /// `$DYNAMIC` or `$STATIC`.
    DynamicArrays(bool),
    Invalid(Fault),

    Assign(Reference, Expr),
    Justify {
        target: Reference,
        value: Expr,
        to_right: bool,
    },
    Swap(Box<[Reference; 2]>),
    /// A SUB, or a built-in statement that is only a name and its arguments.
    Call(Name, Vec<Expr>),
    Print(Output, Vec<PrintItem>),
    Write(Output, Vec<Expr>),
    Input(Box<Input>),
    Data(String),
    Read(Vec<Reference>),
    Restore(Option<Label>),

    Open(Box<Open>),
    CloseFiles(Vec<Expr>),
    Field(Expr, Vec<(Expr, Reference)>),
    RecordAccess(Box<RecordAccess>),
    Lock(Box<Lock>),
    Rename(Expr, Expr),

    Graphics(Box<Graphics>),
    /// The first and last row.
    ViewPrint(Option<(Expr, Expr)>),
    Width(Width),
    SoftKeys(SoftKeys),
    /// BEEP or SOUND, with ON or OFF.
    Switch(Loudspeaker, bool),
    DefSeg(Option<Expr>),
    DefUsr(Expr),

    Declare {
        kind: DeclarationKind,
        shared: bool,
        names: Vec<Declaration>,
    },
    Const(Vec<(Name, Expr)>),
    DefType(Primitive, Vec<(Name, Name)>),
    /// `OPTION name [value]`.
    Option(Name, Option<Number>),
    Prototype(Box<Signature>),
    DefFn(Box<Signature>, Expr),
    Fields(Vec<Declaration>),
    Erase(Vec<Reference>),
    /// With the sizes of memory that it gives.
    /// Sizes that have no use here, and that of a PCjr's video memory.
    Clear(Vec<Expr>, Option<Expr>),

    GoTo(Label),
    GoSub(Label),
    Return(Option<Label>),
    On {
        selector: Expr,
        is_gosub: bool,
        targets: Vec<Option<Label>>,
    },
    OnError(Label),
    /// `ON KEY(n) GOSUB` and its kin.
    OnEvent(Event, Label),
    /// `KEY(n) ON` and its kin.
    Trap(Event, Trapping),
    Resume(Resume),
    Error(Expr),
    Run(Option<Label>),
    RunFile {
        file: Expr,
        keeps_files: bool,
    },
    Chain(Box<Chain>),
    /// END or SYSTEM.
    End(Option<Expr>),
    Stop,
    /// TRON or TROFF.
    Trace(bool),
    Exit(Block, Option<Number>),
    /// Without a block, QB64's `_CONTINUE`.
    Continue(Option<Block>, Option<Number>),

    /// Opens a block. In a listing, FOR and WHILE stay like this.
    Begin(Box<Opener>),
    ElseIf(Expr),
    Else,
    /// No tests is `CASE ELSE`.
    Case(Block, Vec<CaseTest>),
    Close(Box<Closer>),
    /// `NEXT a, b`, until it is split into one closer for each name.
    Next(Vec<Reference>),

    /// An IF of either form. Each branch has its condition, unless it is the ELSE.
    If(Vec<Branch<Option<Expr>>>),
    Select(Box<SelectHead>, Vec<Branch<Vec<CaseTest>>>),
    /// A loop, procedure or TYPE, with the span of its closer.
    Block(Box<Opener>, Vec<Statement>, Box<Closer>, Span),
}

#[derive(Clone, Debug)]
pub(crate) struct Branch<Test> {
    pub test: Test,
    pub span: Span,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub(crate) struct SelectHead {
    /// SELECTIF's condition.
    pub gate: Option<Expr>,
    pub value: Expr,
    /// QB64's `SELECT EVERYCASE`.
    pub every_case: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Opener {
    If(Expr),
    For(Box<ForHead>),
    /// WHILE, DO or LOOPIF, with the tests made before each pass.
    Loop(Block, Vec<LoopTest>),
    Select(SelectHead),
    Procedure(Signature),
    Type(Name),
    /// Stands for an opener that has a mistake, so that its closer is not reported too.
    Invalid(Block),
}

impl Opener {
    pub fn block(&self) -> Block {
        match self {
            Self::If(_) => Block::If,
            Self::For(head) => {
                if head.gate.is_some() {
                    Block::ForIf
                } else {
                    Block::For
                }
            }
            Self::Select(head) => {
                if head.gate.is_some() {
                    Block::SelectIf
                } else {
                    Block::Select
                }
            }
            Self::Loop(block, _) | Self::Invalid(block) => *block,
            Self::Procedure(signature) => signature.kind,
            Self::Type(_) => Block::Type,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Closer {
    pub block: Block,
    /// The name after NEXT.
    pub counter: Option<Reference>,
    /// The test after LOOP.
    pub test: Option<LoopTest>,
}

impl From<Graphics> for StatementKind {
    fn from(graphics: Graphics) -> Self {
        Self::Graphics(graphics.into())
    }
}

impl StatementKind {
    pub fn begin(opener: Opener) -> Self {
        Self::Begin(opener.into())
    }

    pub fn close(block: Block) -> Self {
        Self::Close(Closer { block, counter: None, test: None }.into())
    }
}
