//! PRINT USING.

use super::decimal::{Decimal, write_exponent};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};
use crate::microsoft::print::Item;

const MOST_DIGITS: usize = 24;

/// A format string, and how far the values so far have used it.
pub(crate) struct Template<'a> {
    format: &'a [u8],
    position: usize,
    dialect: Dialect,
}

enum Field {
    /// `&`.
    WholeString,
    /// `!` or `\  \`.
    String(usize),
    Number(NumberField),
}

#[derive(Default)]
struct NumberField {
    width: usize,
    before_point: usize,
    has_point: bool,
    decimals: usize,
    leading_plus: bool,
    trailing_sign: Option<u8>,
    stars: bool,
    dollar: bool,
    commas: bool,
    exponent_digits: Option<usize>,
}

impl<'a> Template<'a> {
    pub(crate) fn resume(format: &'a [u8], position: usize, dialect: Dialect) -> Self {
        Self { format, position, dialect }
    }

    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Copies the text up to the next field, and gives that field and its width.
    fn copy_literal(&mut self, out: &mut Vec<u8>) -> Option<(Field, usize)> {
        loop {
            let rest = &self.format[self.position..];
            match (rest, field_at(rest, self.dialect)) {
                ([], _) => return None,
                (_, Some(field)) => return Some(field),
                ([b'_', escaped, ..], _) => {
                    out.push(*escaped);
                    self.position += 2;
                }
                ([byte, ..], _) => {
                    out.push(*byte);
                    self.position += 1;
                }
            }
        }
    }

    /// Appends the text before the next field. The format starts again when it runs out.
    pub(crate) fn write_lead(&mut self, out: &mut Vec<u8>) -> Fallible {
        let from_start = self.position == 0;
        if self.copy_literal(out).is_some() {
            return Ok(());
        }
        self.position = 0;
        if from_start { Err(Code::ILLEGAL_CALL) } else { self.write_lead(out) }
    }

    /// Appends `item` in the field that `write_lead` stopped at.
    pub(crate) fn write_item(&mut self, out: &mut Vec<u8>, item: Item<'_>) -> Fallible {
        let (field, width) = self.copy_literal(out).ok_or(Code::ILLEGAL_CALL)?;
        self.position += width;
        match (field, item) {
            (Field::WholeString, Item::Text(text)) => out.extend(text),
            (Field::String(width), Item::Text(text)) => {
                out.extend(text.iter().chain(std::iter::repeat(&b' ')).take(width));
            }
            (Field::Number(field), Item::Number(number)) => {
                field.write(out, Decimal::new(number, self.dialect)?, self.dialect)?
            }
            _ => return Err(Code::TYPE_MISMATCH),
        }
        Ok(())
    }

    /// Appends the text that follows the last field used.
    pub(crate) fn write_tail(&mut self, out: &mut Vec<u8>) {
        self.copy_literal(out);
    }
}

fn field_at(format: &[u8], dialect: Dialect) -> Option<(Field, usize)> {
    match format {
        [b'&', ..] => Some((Field::WholeString, 1)),
        [b'!', ..] => Some((Field::String(1), 1)),
        [b'\\', rest @ ..] => {
            let spaces = rest.iter().take_while(|&&byte| byte == b' ').count();
            (rest.get(spaces) == Some(&b'\\')).then_some((Field::String(spaces + 2), spaces + 2))
        }
        [b'#' | b'.' | b'+' | b'*' | b'$', ..] => NumberField::parse(format, dialect).map(|field| {
            let width = field.width;
            (Field::Number(field), width)
        }),
        _ => None,
    }
}

impl NumberField {
    fn parse(format: &[u8], dialect: Dialect) -> Option<Self> {
        let mut rest = format;
        let mut take =
            |prefix: &str| rest.strip_prefix(prefix.as_bytes()).map(|after| rest = after).is_some();
        let mut field = Self { leading_plus: take("+"), ..Self::default() };
        if take("**") {
            (field.stars, field.before_point, field.dollar) = (true, 2, take("$"));
        } else if take("$$") {
            (field.dollar, field.before_point) = (true, 1);
        }
        loop {
            if field.before_point > 0 && take(",") {
                field.commas = true;
            } else if !take("#") {
                break;
            }
            field.before_point += 1;
        }
        field.has_point = take(".");
        while field.has_point && take("#") {
            field.decimals += 1;
        }
        if field.before_point + field.decimals == 0 {
            return None;
        }
        if take("^^^^") {
            field.exponent_digits = Some(if dialect != Dialect::Gw && take("^") { 3 } else { 2 });
        }
        if !field.leading_plus {
            field.trailing_sign =
                [("+", b'+'), ("-", b' ')].into_iter().find(|sign| take(sign.0)).map(|sign| sign.1);
        }
        field.width = format.len() - rest.len();
        Some(field)
    }

    fn write(&self, out: &mut Vec<u8>, number: Decimal, dialect: Dialect) -> Fallible {
        if self.before_point + self.decimals > MOST_DIGITS {
            return Err(Code::ILLEGAL_CALL);
        }
        let start = out.len();
        if self.trailing_sign.is_none() && (number.negative || self.leading_plus) {
            out.push(if number.negative { b'-' } else { b'+' });
        }
        if self.dollar {
            out.push(b'$');
        }
        let digits_start = out.len();
        match self.exponent_digits {
            Some(width) => self.write_scientific(out, number, width, dialect),
            None => self.write_fixed(out, number, dialect),
        }
        if let Some(sign) = self.trailing_sign {
            out.push(if number.negative { b'-' } else { sign });
        }
        let wants_zero = match out.get(digits_start) {
            Some(b'.') => !self.dollar || dialect != Dialect::Gw,
            Some(digit) => {
                !digit.is_ascii_digit() && (self.exponent_digits.is_none() || dialect != Dialect::Gw)
            }
            None => true,
        };
        if wants_zero && out.len() - start < self.width {
            out.insert(digits_start, b'0');
        }
        let (filler, count) = match self.width.checked_sub(out.len() - start) {
            Some(spare) => (if self.stars { b'*' } else { b' ' }, spare),
            None => (b'%', 1),
        };
        out.extend(std::iter::repeat_n(filler, count));
        out[start..].rotate_right(count);
        Ok(())
    }

    fn write_fixed(&self, out: &mut Vec<u8>, number: Decimal, dialect: Dialect) {
        // GW-BASIC starts from the digits that PRINT shows. QBasic rounds the stored value, so .255 gives .25.
        let number = if dialect == Dialect::Gw { number.rounded(number.precision as i32) } else { number };
        let most_digits = number.precision as i32 + 9;
        let number = number.rounded(most_digits.min(number.point + self.decimals as i32));
        for index in 0..number.point {
            if self.commas && index > 0 && (number.point - index) % 3 == 0 {
                out.push(b',');
            }
            out.push(number.digit(index));
        }
        self.write_decimals(out, &number, number.point);
    }

    fn write_scientific(&self, out: &mut Vec<u8>, number: Decimal, width: usize, dialect: Dialect) {
        let has_sign = self.leading_plus || self.trailing_sign.is_some();
        let keeps_room_for_sign = !has_sign && (!self.dollar || dialect != Dialect::Gw);
        let mut before = self.before_point.saturating_sub(keeps_room_for_sign.into()) as i32;
        if dialect != Dialect::Gw && before == 0 && self.decimals == 0 {
            before = 1;
        }
        let number = number.rounded((before + self.decimals as i32).clamp(1, number.precision as i32));
        if number.digits().is_empty() {
            before = 0;
        }
        out.extend((0..before).map(|index| number.digit(index)));
        self.write_decimals(out, &number, before);
        write_exponent(out, number.exponent_letter, number.point - before, width);
    }

    fn write_decimals(&self, out: &mut Vec<u8>, number: &Decimal, first: i32) {
        if self.has_point {
            out.push(b'.');
        }
        out.extend((first..).take(self.decimals).map(|index| number.digit(index)));
    }
}
