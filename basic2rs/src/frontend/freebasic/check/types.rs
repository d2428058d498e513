//! FreeBASIC's types, which tell apart some that are one type in Rust.

use std::rc::Rc;

use super::Checker;
use super::expression::Entity;
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{Expr, ExprKind, Name, Operator};
use crate::ir::{IntType, RecordId, Type};

/// The longest `String * n`. It lives on the stack.
const LONGEST_FIXED: i64 = 1 << 20;

/// In the order of rank: an operator converts to the later of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(clippy::enum_variant_names, reason = "they are FreeBASIC's names")]
#[rustfmt::skip]
pub(super) enum Int { Byte, UByte, Short, UShort, Long, ULong, LongInt, Integer, ULongInt, UInteger }

impl Int {
    pub fn shape(self) -> IntType {
        let signed = matches!(self, Self::Byte | Self::Short | Self::Long | Self::LongInt | Self::Integer);
        IntType { bits: 8 << (self as u8 / 2).min(3), signed }
    }

    pub fn with_sign(self, signed: bool) -> Self {
        use Int::*;
        let pairs = [[UByte, Byte], [UShort, Short], [ULong, Long], [ULongInt, LongInt], [UInteger, Integer]];
        pairs.into_iter().find(|pair| pair.contains(&self)).map_or(self, |pair| pair[usize::from(signed)])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Ty {
    Bool,
    Int(Int),
    Single,
    Double,
    String,
    /// `String * n`, padded with spaces.
    Fixed(u32),
    /// `ZString * n`, which ends at a zero byte.
    ZString(u32),
    Enum(usize),
    Record(RecordId),
    Array(Rc<Array>),
    /// What a SUB gives.
    Void,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Array {
    pub element: Ty,
    pub rank: Option<usize>,
    /// If they never change.
    pub bounds: Option<Vec<(i64, i64)>>,
}

impl Array {
    pub fn count(&self) -> Option<i64> {
        Some(
            self.bounds
                .as_ref()?
                .iter()
                .fold(1, |count: i64, (lower, upper)| count.saturating_mul(upper - lower + 1)),
        )
    }
}

#[rustfmt::skip]
const NAMED: &[(&str, Ty)] = &[
    ("boolean", Ty::Bool), ("byte", Ty::Int(Int::Byte)), ("ubyte", Ty::UBYTE), ("short", Ty::Int(Int::Short)),
    ("ushort", Ty::Int(Int::UShort)), ("long", Ty::LONG), ("ulong", Ty::ULONG), ("longint", Ty::Int(Int::LongInt)),
    ("ulongint", Ty::Int(Int::ULongInt)), ("integer", Ty::INTEGER), ("uinteger", Ty::UINTEGER), ("single", Ty::Single),
    ("double", Ty::Double), ("string", Ty::String), ("zstring", Ty::ZString(0)),
];

impl Ty {
    pub const INTEGER: Self = Self::Int(Int::Integer);
    pub const UINTEGER: Self = Self::Int(Int::UInteger);
    pub const LONG: Self = Self::Int(Int::Long);
    pub const ULONG: Self = Self::Int(Int::ULong);
    pub const UBYTE: Self = Self::Int(Int::UByte);

    pub fn named(keyword: &str, language: Language) -> Option<Self> {
        let keyword = if keyword == "integer" && language == Language::Qb { "short" } else { keyword };
        NAMED.iter().find(|row| row.0 == keyword).map(|row| row.1.clone())
    }

    pub fn keywords() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|row| row.0)
    }

    pub fn lowered(&self) -> Type {
        match self {
            Self::Bool => Type::Bool,
            Self::Int(int) => Type::Int(int.shape()),
            Self::Enum(_) => Type::INT64,
            Self::Single => Type::Single,
            Self::Double => Type::Double,
            Self::String => Type::String,
            Self::Fixed(length) | Self::ZString(length) => Type::Fixed(*length),
            Self::Record(record) => Type::Record(*record),
            Self::Array(array) => Type::array(array.element.lowered()),
            Self::Void => Type::Unit,
        }
    }

    pub fn as_int(&self) -> Option<Int> {
        match self {
            Self::Int(int) => Some(*int),
            Self::Enum(_) => Some(Int::Integer),
            _ => None,
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Self::Single | Self::Double)
    }

    /// A Boolean converts as a number does, so it counts as one.
    pub fn is_number(&self) -> bool {
        self.as_int().is_some() || self.is_float() || *self == Self::Bool
    }

    pub fn is_string(&self) -> bool {
        matches!(self, Self::String | Self::Fixed(_) | Self::ZString(_))
    }

    pub fn as_record(&self) -> Option<RecordId> {
        if let Self::Record(record) = self { Some(*record) } else { None }
    }

    pub fn as_array(&self) -> Option<&Array> {
        if let Self::Array(array) = self { Some(array) } else { None }
    }

    /// The type of an array's elements, and otherwise the type itself.
    pub fn element(&self) -> &Self {
        self.as_array().map_or(self, |array| &array.element)
    }
}

impl Checker {
    /// The type as a program would write it.
    pub(super) fn describe(&self, ty: &Ty) -> String {
        match ty {
            Ty::Int(int) => format!("{int:?}"),
            Ty::Bool => "Boolean".into(),
            Ty::Fixed(length) => format!("String * {length}"),
            Ty::ZString(length) => format!("ZString * {length}"),
            Ty::Enum(index) => self.enums[*index].name.clone(),
            Ty::Record(record) => self.program[*record].name.clone(),
            Ty::Array(array) => format!("an array of {}", self.describe(&array.element)),
            Ty::Void => "no value".into(),
            Ty::Single | Ty::Double | Ty::String => format!("{ty:?}"),
        }
    }

    /// The type that follows an AS.
    pub(super) fn ty(&mut self, expr: &Expr) -> CheckResult<Ty> {
        match &expr.kind {
            ExprKind::Binary(Operator::Multiply, parts) => {
                match (self.ty(&parts[0])?, self.constant_integer(&parts[1])?) {
                    (Ty::String, length @ 1..=LONGEST_FIXED) => Ok(Ty::Fixed(length as u32)),
                    (Ty::ZString(0), length @ 1..=LONGEST_FIXED) => Ok(Ty::ZString(length as u32)),
                    _ => Err(Fault::invalid(
                        expr.span,
                        format!("only a string has a length, from 1 to {LONGEST_FIXED}"),
                    )),
                }
            }
            ExprKind::Const(ty) => self.ty(ty),
            ExprKind::Name(name) => self.type_named(name).ok_or_else(|| self.undeclared(name, "type")),
            _ => match self.entity(expr, true)? {
                Entity::Type(ty) => Ok(ty),
                _ => Err(Fault::invalid(expr.span, "expected a type")),
            },
        }
    }

    /// The type that `expr` names, or that it has. Nothing in it is run.
    pub(super) fn type_of(&mut self, expr: &Expr) -> CheckResult<Ty> {
        if let ExprKind::Binary(Operator::Multiply, parts) = &expr.kind
            && parts[0].as_name().is_some_and(|name| self.type_named(name).is_some_and(|ty| ty.is_string()))
        {
            return self.ty(expr);
        }
        let made = self.temporaries.len();
        let ty = match self.entity(expr, false)? {
            Entity::Type(ty) => ty,
            entity => self.value_of(entity, expr.span)?.ty.element().clone(),
        };
        self.temporaries.truncate(made);
        Ok(ty)
    }

    pub(super) fn suffix_type(&self, suffix: char) -> Ty {
        match suffix {
            '$' => Ty::String,
            '&' => Ty::LONG,
            '!' => Ty::Single,
            '#' => Ty::Double,
            _ => Ty::named("integer", self.language).unwrap_or(Ty::INTEGER),
        }
    }

    /// The type of a name that is declared without one.
    pub(super) fn implied_type(&self, name: &Name) -> CheckResult<Ty> {
        if !self.language.is_lenient() {
            return Err(Fault::invalid(
                name.span,
                format!("{name} needs a type: only the older dialects have default types and suffixes"),
            ));
        }
        let letter = name.key.bytes().next().unwrap_or(b'a').saturating_sub(b'a');
        Ok(name.suffix.map_or_else(
            || self.options.default_types[usize::from(letter) % 26].clone(),
            |suffix| self.suffix_type(suffix),
        ))
    }

    /// The size and alignment that fbc gives a type.
    pub(super) fn measure(&self, ty: &Ty) -> (i64, i64) {
        const STRING_DESCRIPTOR: i64 = 24;
        let number = |size| (size, size);
        match ty {
            Ty::Bool | Ty::Void => number(1),
            Ty::Int(int) => number(i64::from(int.shape().bits / 8)),
            Ty::Single => number(4),
            Ty::Double | Ty::Enum(_) => number(8),
            Ty::String => (STRING_DESCRIPTOR, 8),
            Ty::Fixed(length) | Ty::ZString(length) => (i64::from(*length).max(1), 1),
            Ty::Record(record) => self.records[record.0].measure,
            Ty::Array(array) => match (array.count(), self.measure(&array.element)) {
                (Some(count), (size, alignment)) => (size.saturating_mul(count), alignment),
                (None, _) => (48 + 24 * array.rank.unwrap_or(8) as i64, 8),
            },
        }
    }
}
