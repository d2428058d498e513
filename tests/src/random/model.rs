//! A program as the generator hands it to a printer.
//!
//! Declarations and statements that nest are data, since each language lays them out in its own way.
//! Expressions and simple statements differ so little that they are text, in which `@7` stands for label 7.

use super::language::Type;

/// Every array has at least these subscripts.
pub(super) const SUBSCRIPTS: std::ops::RangeInclusive<i32> = 1..=4;

#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    /// Names, types and values.
    pub constants: Vec<(String, Type, String)>,
    /// The type of the fields `x` and `y` of `Pair`, if the program has that record type.
    pub field_type: Option<Type>,
    pub variables: Vec<Variable>,
    pub routines: Vec<Routine>,
    pub main: Block,
    /// Subroutines and handlers, which come after END.
    pub tail: Block,
    pub data: Vec<String>,
    /// What the user types.
    pub input: String,
    /// Whether QBasic's labels are line numbers, and its variables are shared by `SHARED` in each procedure.
    pub is_old_style: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Variable {
    pub name: String,
    /// Of the variable, its elements or its fields.
    pub ty: Type,
    pub shape: Shape,
    pub storage: Storage,
    /// Nothing more may be stored in it, since a loop or a recursion counts on that to end.
    pub is_fixed: bool,
    /// Its values all lie in [`SUBSCRIPTS`].
    pub is_subscript: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Scalar,
    /// Its bounds never change.
    Array,
    /// An array that REDIM can resize.
    Dynamic,
    /// An array of two dimensions.
    Grid,
    /// A `Pair`, which in BlitzMax is an object.
    Record,
    /// An array of `Pair`s.
    Records,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Storage {
    Shared,
    Local,
    Static,
    ByValue,
    ByReference,
}

#[derive(Clone, Debug)]
pub(super) struct Routine {
    pub name: String,
    pub kind: RoutineKind,
    pub result: Option<Type>,
    pub parameters: Vec<Variable>,
    pub locals: Vec<Variable>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum RoutineKind {
    Procedure,
    /// A procedure whose variables are all STATIC.
    Static,
    /// A `DEF FN` of several lines.
    Def,
    /// A `DEF FN` of one line, with its expression.
    Formula(String),
    /// A method of `Pair`.
    Method,
    /// A method of BlitzMax's `Wider`, which extends `Pair`.
    Override,
}

pub(super) type Block = Vec<Statement>;

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Simple(String),
    /// The passes keep remarks among the statements, and must see past them.
    Remark,
    /// New scalars with their first values, on one line.
    Declare(Vec<(Variable, String)>),
    Label(Label),
    /// Conditions with their blocks, and the ELSE block.
    If(Vec<(String, Block)>, Block),
    /// A selector, its cases, and the CASE ELSE block.
    Select(String, Vec<(Vec<Test>, Block)>, Option<Block>),
    Loop(Head, Block),
    /// Each part's first line and block, and the line that ends the last: `Try`, `Scope` and the like.
    Compound(Vec<(String, Block)>, &'static str),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Label(pub usize);

impl std::fmt::Display for Label {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "@{}", self.0)
    }
}

#[derive(Clone, Debug)]
pub(super) enum Test {
    Equal(String),
    Range(String, String),
    /// A comparison and its right side.
    Is(&'static str, String),
}

/// What makes a loop repeat.
#[derive(Clone, Debug)]
pub(super) enum Head {
    For {
        counter: Variable,
        /// Whether the loop declares its counter.
        declares: bool,
        start: String,
        /// With `TO`, or BlitzMax's `UNTIL`.
        limit: String,
        step: Option<String>,
    },
    While(String),
    /// What follows DO and what follows LOOP: nothing, or WHILE or UNTIL and a condition.
    Do(String, String),
}

impl Statement {
    pub fn when(condition: String, block: Block) -> Self {
        Self::If(vec![(condition, block)], Vec::new())
    }
}

/// A [`Statement::Simple`], from the arguments of `format!`.
macro_rules! simple {
    ($($format:tt)*) => {
        $crate::random::model::Statement::Simple(format!($($format)*))
    };
}
pub(super) use simple;
