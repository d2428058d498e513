//! Numbers, truth values and strings, from either language's types to the other's.

use super::abort;
use crate::blitzmax;
use crate::core::dialect::Dialect;
use crate::core::error::Code;
use crate::microsoft::field::FieldStr;
use crate::program::Basic;
use crate::values::number::or_overflow;
use crate::values::text::{Fixed, Str, Text};

/// `source` as another type. A value that the type cannot hold is a BASIC error.
///
/// A fraction is rounded as the dialect rounds. A whole number must arrive exactly.
#[inline]
#[track_caller]
pub fn value<T: Take>(basic: &Basic<'_>, source: &(impl Give + ?Sized)) -> T {
    T::take(basic, source.give(basic))
}

/// Any value on its way across.
pub enum Value {
    Whole(i128),
    Float(f64),
    Truth(bool),
    Text(String),
}

pub trait Give {
    fn give(&self, basic: &Basic<'_>) -> Value;
}

pub trait Take {
    #[track_caller]
    fn take(basic: &Basic<'_>, value: Value) -> Self;
}

impl Value {
    #[inline]
    #[track_caller]
    fn whole(self, basic: &Basic<'_>) -> i128 {
        match self {
            Self::Whole(whole) => whole,
            Self::Float(float) => {
                or_overflow(float.is_finite().then(|| basic.dialect().round(float) as i128))
            }
            Self::Truth(truth) if basic.dialect() == Dialect::BlitzMax => truth.into(),
            Self::Truth(truth) => -i128::from(truth),
            Self::Text(_) => Code::TYPE_MISMATCH.raise(),
        }
    }

    #[track_caller]
    fn text(self) -> String {
        let Self::Text(text) = self else { Code::TYPE_MISMATCH.raise() };
        text
    }
}

macro_rules! gives {
    ($($type:ty => |$own:ident, $basic:pat_param| $value:expr;)*) => {$(
        impl Give for $type {
            #[inline]
            fn give(&self, $basic: &Basic<'_>) -> Value {
                let $own = self;
                $value
            }
        }
    )*};
}
gives! {
    f32 => |float, _| Value::Float((*float).into());
    f64 => |float, _| Value::Float(*float);
    bool => |truth, _| Value::Truth(*truth);
    str => |text, _| Value::Text(text.into());
    String => |text, _| Value::Text(text.clone());
    Str => |text, basic| Value::Text(basic.decode(text));
    Text<'_> => |text, basic| Value::Text(basic.decode(text));
    FieldStr => |text, basic| Value::Text(basic.decode(text.get()));
    blitzmax::Str => |text, _| Value::Text(text.to_string());
}

impl<const N: usize> Give for Fixed<N> {
    fn give(&self, basic: &Basic<'_>) -> Value {
        Value::Text(basic.decode(self))
    }
}

impl<T: Give + ?Sized> Give for &T {
    #[inline]
    fn give(&self, basic: &Basic<'_>) -> Value {
        T::give(self, basic)
    }
}

impl<T: Give + ?Sized> Give for &mut T {
    #[inline]
    fn give(&self, basic: &Basic<'_>) -> Value {
        T::give(self, basic)
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        gives!($type => |whole, _| Value::Whole(*whole as i128););

        impl Take for $type {
            #[inline]
            fn take(basic: &Basic<'_>, value: Value) -> Self {
                or_overflow(value.whole(basic).try_into().ok())
            }
        }
    )*};
}
integers!(i8 u8 i16 u16 i32 u32 i64 u64 isize usize);

macro_rules! floats {
    ($($type:ty)*) => {$(
        impl Take for $type {
            #[inline]
            fn take(basic: &Basic<'_>, value: Value) -> Self {
                let Value::Float(float) = value else {
                    let whole = value.whole(basic);
                    return or_overflow(Some(whole as Self).filter(|&float| float as i128 == whole));
                };
                // Microsoft's BASICs have neither infinity nor NaN, and their code here relies on that.
                let is_special = !float.is_finite() && matches!(basic.dialect(), Dialect::Fb | Dialect::BlitzMax);
                or_overflow(Some(float as Self).filter(|own| own.is_finite() || is_special))
            }
        }
    )*};
}
floats!(f32 f64);

impl Take for bool {
    #[inline]
    fn take(basic: &Basic<'_>, value: Value) -> Self {
        if let Value::Float(float) = value { float != 0.0 } else { value.whole(basic) != 0 }
    }
}

impl Take for String {
    fn take(_: &Basic<'_>, value: Value) -> Self {
        value.text()
    }
}

impl Take for blitzmax::Str {
    fn take(_: &Basic<'_>, value: Value) -> Self {
        value.text().as_str().into()
    }
}

impl Take for Str {
    fn take(basic: &Basic<'_>, value: Value) -> Self {
        let (text, charset) = (value.text(), basic.program.charset);
        let is_lost =
            |&wanted: &char| !wanted.is_ascii() && !charset.is_utf8() && charset.byte(wanted) == b'?';
        if let Some(lost) = text.chars().find(is_lost) {
            abort(Code::ILLEGAL_CALL, format!("{lost:?} is not in the program's code page"))
        }
        let bytes = charset.encode(&text);
        if bytes.len() > basic.dialect().longest_string() {
            Code::STRING_TOO_LONG.raise()
        }
        bytes.into()
    }
}

impl Take for FieldStr {
    fn take(basic: &Basic<'_>, value: Value) -> Self {
        let mut field = Self::default();
        field.set(Str::take(basic, value));
        field
    }
}

/// As in an assignment, the string is cut or padded.
impl<const N: usize> Take for Fixed<N> {
    fn take(basic: &Basic<'_>, value: Value) -> Self {
        let mut fixed = Self::default();
        fixed.set(Str::take(basic, value));
        fixed
    }
}
