//! Values that are references: objects, their strings and arrays, and procedures held as values.

use std::rc::Rc;

use super::{Expr, Function, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ClassId(pub usize);

/// The class that all others extend.
pub(crate) const ROOT_CLASS: ClassId = ClassId(0);

/// A program's classes, and the other items that its objects need.
#[derive(Clone, Debug, Default)]
pub(crate) struct Classes {
    pub all: Vec<Class>,
    pub function_sets: Vec<FunctionSet>,
    /// The literals of `DefData`, if anything reads them.
    pub data: Option<Vec<Expr>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Class {
    /// As Rust spells it.
    pub name: String,
    pub base: Option<ClassId>,
    pub fields: Vec<ClassField>,
    pub remarks: Vec<String>,
    /// Whether the runtime has it already.
    pub is_built_in: bool,
    /// Whether the program makes one, alone or as a part of another.
    pub is_made: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ClassField {
    /// As Rust spells it.
    pub name: String,
    pub ty: Type,
    pub remarks: Vec<String>,
    pub is_used: bool,
}

/// The functions of one signature that are used as values. It becomes an enum.
#[derive(Clone, Debug)]
pub(crate) struct FunctionSet {
    pub name: String,
    pub members: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ObjectType {
    /// Of UTF-16.
    String,
    Instance(ClassId),
    /// The type of the elements, and the number of dimensions.
    Array(Rc<Type>, usize),
    /// An index into `function_sets`.
    Function(usize),
    /// `Null`, before its context gives it a type.
    Null,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FieldPath {
    /// The class that declares the field, and how many bases above the operand's class that is.
    pub owner: ClassId,
    pub depth: usize,
    pub index: usize,
}

/// Its operands are the arguments beside it in `ExprKind::Object`. An `Exact` operand is passed as a
/// value of its own; a `Generic` string in whichever form is cheapest.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ObjectOperation {
    /// A function of the runtime's, or a method of the first operand.
    Runtime(Function),
    /// `first.name::<Class>()`.
    WithClass(&'static str, ClassId),
    /// `first.name::<Type>()`.
    WithType(&'static str, Type),
    /// `Type::name(operands)`, which makes an object or array of the expression's type.
    Make(&'static str),
    /// `first.field.name(others)`.
    Field(FieldPath, &'static str),
    /// The string of its operands, one after another.
    Join,
    /// A member of the function set that is the expression's type.
    Function(usize),
    /// Its operand, as a closure without parameters.
    Thunk,
    /// Its operand, as a closure of two objects.
    Comparison,
    /// One of those two.
    Compared(usize),
    /// A copy of its operand, which nothing then keeps borrowed.
    Copy,
    /// The program's `basic`.
    Basic,
    /// The table of `Classes::data`.
    Data,
}

impl ObjectOperation {
    pub fn can_fail(&self) -> bool {
        match self {
            Self::Runtime(function) => function.can_fail,
            operation => matches!(operation, Self::Make(_) | Self::Field(..)),
        }
    }

    /// Reading a field or an element counts, since any reference to it may change it.
    pub fn acts(&self) -> bool {
        self.can_fail() || matches!(self, Self::Runtime(function) if function.acts())
    }

    pub fn uses_basic(&self) -> bool {
        *self == Self::Basic
    }
}
