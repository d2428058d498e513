//! The types and values of literals.

use super::Checker;
use crate::frontend::common::{CheckResult, Code};
use crate::frontend::microsoft::syntax::Number;
use crate::ir::{Argument, Expr, Function, Intrinsic, Type};
use crate::source::{Charset, Span};

/// More digits than a SINGLE shows make a DOUBLE.
const SINGLE_DIGITS: usize = 7;

impl Checker<'_> {
    pub(super) fn text_literal(&self, text: &str) -> Expr {
        match self.program.charset {
            Charset::Utf8 => Expr::text(text),
            _ if text.is_ascii() => Expr::text(text),
            _ => Expr::runtime(
                Function::of_basic("encode").is(Intrinsic::Encode).reading(),
                [Argument::Exact(Expr::text(text))],
                Type::String,
            ),
        }
    }

    /// The integer types that a literal without a suffix may have, narrowest first.
    fn literal_types(&self) -> Vec<Type> {
        match self.rules.is_listing {
            true => vec![Type::INTEGER],
            false if self.rules.is_qb64() => vec![Type::INTEGER, Type::LONG, Type::INT64],
            false => vec![Type::INTEGER, Type::LONG],
        }
    }

    pub(super) fn number_literal(&mut self, number: &Number, span: Span) -> CheckResult<Expr> {
        let too_large = || Code::Overflow.at(span, "this number is too large for its type");
        let suffix = number.suffix.map(Type::from);
        let candidates = suffix.clone().map_or_else(|| self.literal_types(), |ty| vec![ty]);
        if number.radix != 10 {
            let bits = i128::from_str_radix(&format!("0{}", number.digits), number.radix)
                .map_err(|_| too_large())?;
            let ty = candidates
                .iter()
                .find(|ty| ty.as_int().is_none_or(|int| bits >> int.bits == 0))
                .ok_or_else(too_large)?;
            return Ok(Expr::whole(ty.as_int().map_or(bits, |int| int.wrap(bits)), ty.clone()));
        }
        let value: f64 = number.digits.replace('D', "E").parse().unwrap_or(0.0);
        let whole =
            number.digits.parse().ok().or(suffix.is_some().then(|| self.program.target.round(value) as i128));
        if let Some(whole) = whole
            && let Some(ty) = candidates.iter().find(|ty| ty.as_int().is_some_and(|int| int.holds(whole)))
        {
            return Ok(Expr::whole(whole, ty.clone()));
        }
        let (fraction, _) = number.digits.split_once(['E', 'D']).unwrap_or((&number.digits, ""));
        let shown = if fraction.contains('.') && self.rules.is_listing {
            fraction.trim_end_matches('0')
        } else {
            fraction
        };
        let digits = shown.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count();
        let exceeds_single = !self.rules.is_listing && (value as f32).is_infinite();
        let is_double = number.digits.contains('D') || digits > SINGLE_DIGITS || exceeds_single;
        let ty = suffix.unwrap_or(if is_double { Type::Double } else { Type::Single });
        let largest = self.largest(&ty);
        match Expr::float(value, ty.clone()) {
            literal if ty.is_float() && literal.literal().is_some_and(|value| value <= largest) => {
                Ok(literal)
            }
            _ if ty.is_float() && self.rules.has_soft_errors => {
                self.warn(
                    span,
                    "this number is too large",
                    "as in GW-BASIC, the largest number takes its place",
                );
                Ok(Expr::float(largest, ty))
            }
            _ => Err(too_large()),
        }
    }
}
