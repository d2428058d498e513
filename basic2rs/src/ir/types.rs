//! Types.

use std::rc::Rc;

use super::{EnumerationId, ObjectType, RecordId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IntType {
    pub bits: u8,
    pub signed: bool,
}

impl IntType {
    pub fn lowest(self) -> i128 {
        if self.signed { -(1 << (self.bits - 1)) } else { 0 }
    }

    pub fn highest(self) -> i128 {
        (1 << (self.bits - u8::from(self.signed))) - 1
    }

    pub fn holds(self, value: i128) -> bool {
        (self.lowest()..=self.highest()).contains(&value)
    }

    pub fn holds_all(self, other: Self) -> bool {
        self.holds(other.lowest()) && self.holds(other.highest())
    }

    /// The value with the same low bits.
    pub fn wrap(self, value: i128) -> i128 {
        (value - self.lowest()).rem_euclid(1 << self.bits) + self.lowest()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// A condition.
    Bool,
    Int(IntType),
    Single,
    Double,
    String,
    /// `STRING * n`. It is read as a `String`.
    Fixed(u32),
    /// A string that FIELD may lay over a record. It is read as a `String`.
    Field,
    Record(RecordId),
    Array(Rc<ArrayType>),
    /// Another type of the runtime's, by name. A variable's is `Clone` and `Default`.
    Runtime(&'static str),
    Object(ObjectType),
    /// Its values are `Int`s: the indices of its variants.
    Enum(EnumerationId),
    /// What a statement gives.
    Unit,
    /// What a call that does not return gives.
    Never,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ArrayType {
    pub element: Type,
    /// For an array that its first use may dimension, the lower bound that it then gets.
    pub automatic: Option<i32>,
}

/// The bounds of a small array. One that has one column has one dimension.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub rows: u16,
    pub columns: u16,
    pub lower: i16,
}

impl Type {
    pub const INTEGER: Self = Self::int(16, true);
    pub const LONG: Self = Self::int(32, true);
    pub const INT64: Self = Self::int(64, true);

    pub const fn int(bits: u8, signed: bool) -> Self {
        Self::Int(IntType { bits, signed })
    }

    pub fn array(element: Self) -> Self {
        Self::Array(ArrayType { element, automatic: None }.into())
    }

    pub fn as_int(&self) -> Option<IntType> {
        if let Self::Int(int) = self { Some(*int) } else { None }
    }

    pub fn is_int(&self) -> bool {
        self.as_int().is_some()
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Self::Single | Self::Double)
    }

    pub fn is_number(&self) -> bool {
        self.is_int() || self.is_float() || *self == Self::Bool
    }

    pub fn is_string(&self) -> bool {
        matches!(self, Self::String | Self::Fixed(_) | Self::Field)
    }

    /// Whether assignment to it is a call of `set`, which converts the value.
    pub fn is_set_by_method(&self) -> bool {
        matches!(self, Self::Fixed(_) | Self::Field)
    }

    pub fn is_array(&self) -> bool {
        matches!(self, Self::Array(_))
    }

    /// The same kind of array with other elements, or for a type that is no array, `element` itself.
    pub fn with_element(&self, element: Self) -> Self {
        match self {
            Self::Array(array) => Self::Array(ArrayType { element, automatic: array.automatic }.into()),
            _ => element,
        }
    }

    /// The type of an array's elements, and otherwise the type itself.
    pub fn element(&self) -> &Self {
        if let Self::Array(array) = self { &array.element } else { self }
    }
}
