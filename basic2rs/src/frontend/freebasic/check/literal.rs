//! The types of literals.

use super::Checker;
use super::constant::Constant;
use super::types::{Int, Ty};
use super::value::Value;
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::source::Span;

impl Checker {
    pub(super) fn text_literal(&self, bytes: &[u8], span: Span) -> CheckResult<Value> {
        if self.is_unicode && !bytes.is_ascii() {
            return Err(Fault::unsupported(
                span,
                "a wide string (WString), as a literal is in a file with a byte order mark,",
            ));
        }
        Ok(Value::new(self.literal(Constant::Text(bytes.into()), Ty::String.lowered()), Ty::String))
    }

    pub(super) fn number_literal(&self, text: &str, span: Span) -> CheckResult<Value> {
        let text = text.to_ascii_lowercase();
        let (radix, rest) = match text.as_bytes() {
            [b'&', b'h', ..] => (16, &text[2..]),
            [b'&', b'o', ..] => (8, &text[2..]),
            [b'&', ..] => (2, &text[2..]),
            _ => (10, &text[..]),
        };
        let digits =
            rest.trim_end_matches(|last: char| !last.is_digit(radix.max(10)) && !".e+-".contains(last));
        let suffix = &rest[digits.len()..];
        let is_qb = self.language == Language::Qb;
        let invalid = || Fault::invalid(span, "this is not a number that FreeBASIC can hold");
        let is_fraction = radix == 10 && digits.contains(['.', 'e', 'd']);
        let whole = || u64::from_str_radix(digits, radix).map_err(|_| invalid());
        if is_fraction || matches!(suffix, "!" | "#" | "f" | "d") {
            let figures =
                digits.split('e').next().unwrap_or_default().trim_start_matches('0').replace('.', "").len();
            let is_single = matches!(suffix, "!" | "f")
                || is_qb && suffix.is_empty() && figures <= 7 && !digits.contains('d');
            let ty = if is_single { Ty::Single } else { Ty::Double };
            let value: f64 = if radix == 10 {
                digits.trim_end_matches(['e', '+', '-']).replace('d', "e").parse().map_err(|_| invalid())?
            } else {
                whole()? as f64
            };
            let value = if is_single { f64::from(value as f32) } else { value };
            return Ok(Value::new(self.literal(Constant::Float(value), ty.lowered()), ty));
        }
        let value = whole()?;
        let bits = u64::BITS - value.leading_zeros();
        let unsuffixed = match (bits + u32::from(radix == 10), is_qb) {
            (..=16, true) => Int::Short,
            (..=32, true) => Int::Long,
            (33, true) if radix == 10 => Int::ULong,
            (65, true) => Int::ULongInt,
            (_, true) => Int::LongInt,
            (33 | 65, false) if radix == 10 => Int::UInteger,
            (_, false) => Int::Integer,
        };
        let int = match suffix {
            "u" => unsuffixed.with_sign(false),
            "l" | "&" => Int::Long,
            "ul" => Int::ULong,
            "ll" => Int::LongInt,
            "ull" => Int::ULongInt,
            "%" => self.suffix_type('%').as_int().unwrap_or(Int::Integer),
            _ => unsuffixed,
        };
        Ok(Value::new(
            self.literal(Constant::Int(int.shape().wrap(value.into())), Ty::Int(int).lowered()),
            Ty::Int(int),
        ))
    }
}
