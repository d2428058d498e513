//! The formats of `Print Using`.

use super::convert::{significant_digits, write_value};
use super::print::Item;

/// The fewest carets that ask for an exponent.
const CARETS: usize = 3;

/// A format, and how much of it has been used.
#[derive(Default)]
pub(super) struct Template {
    format: Vec<u8>,
    position: usize,
}

/// How a number is laid out.
#[derive(Default)]
struct Field {
    /// The columns before the point.
    whole: i32,
    /// The digits after the point, if there is one.
    fraction: Option<i32>,
    carets: usize,
    has_stars: bool,
    has_dollar: bool,
    has_commas: bool,
    leading_sign: bool,
    trailing_sign: Option<u8>,
}

/// A size of `digits` times ten to the `exponent`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: u128,
    exponent: i32,
}

impl Decimal {
    fn of_float(value: f64, precision: usize) -> Self {
        let (digits, first) = significant_digits(value, precision);
        let digits = digits.iter().fold(0, |sum, digit| sum * 10 + u128::from(digit - b'0'));
        Self { digits, exponent: first + 1 - precision as i32 }
    }

    /// The number of digits before the point; 0 or less for a fraction.
    fn magnitude(self) -> i32 {
        self.digits.checked_ilog10().map_or(0, |log| log as i32 + 1 + self.exponent)
    }

    /// Its digits down to the given power of ten, with halves rounded up. Zero has none.
    fn down_to(self, power: i32) -> String {
        let kept = match 10u128.checked_pow((power - self.exponent).max(0) as u32) {
            Some(unit) => (self.digits + unit / 2) / unit,
            None => 0,
        };
        let zeros = (self.exponent - power).max(0) as usize;
        if kept == 0 { String::new() } else { kept.to_string() + &"0".repeat(zeros) }
    }
}

impl Template {
    pub(super) fn new(format: &[u8]) -> Self {
        Self { format: format.into(), position: 0 }
    }

    fn rest(&self) -> &[u8] {
        &self.format[self.position..]
    }

    fn take(&mut self, wanted: &[u8]) -> bool {
        let is_there = self.rest().starts_with(wanted);
        self.position += if is_there { wanted.len() } else { 0 };
        is_there
    }

    /// Copies the text up to the next field.
    fn write_literal(&mut self, out: &mut Vec<u8>) {
        loop {
            let unsigned = self.rest().strip_prefix(b"+").unwrap_or(self.rest());
            if let [b'#', ..] | [b'.', b'#', ..] | [b'$', b'$', ..] | [b'*', b'*', ..] = unsigned {
                return;
            }
            let (byte, length) = match *self.rest() {
                [] | [b'!' | b'\\' | b'&', ..] => return,
                [b'_', byte, ..] => (byte, 2),
                [byte, ..] => (byte, 1),
            };
            out.push(byte);
            self.position += length;
        }
    }

    /// Writes `item` in the next field, with the text around it.
    pub(super) fn write(&mut self, out: &mut Vec<u8>, item: Item<'_>) {
        if self.rest().is_empty() {
            self.position = 0;
        }
        self.write_literal(out);
        match item {
            Item::Text(text) => self.write_text(out, text),
            _ if self.take(b"&") => write_unformatted(out, item),
            _ => self.field().write(out, item),
        }
        self.write_literal(out);
    }

    fn write_text(&mut self, out: &mut Vec<u8>, text: &[u8]) {
        if self.take(b"&") {
            return out.extend(text);
        }
        let gap = self.rest().iter().skip(1).take_while(|&&byte| byte == b' ').count();
        let width = match self.rest() {
            [b'!', ..] => 1,
            [b'\\', rest @ ..] if rest.get(gap) == Some(&b'\\') => gap + 2,
            _ => 0,
        };
        self.position += width;
        out.extend(
            text.iter()
                .map(|&byte| if byte == 0 { b' ' } else { byte })
                .chain([b' '].repeat(width))
                .take(width),
        );
    }

    fn field(&mut self) -> Field {
        let mut field =
            Field { leading_sign: self.take(b"+"), has_stars: self.take(b"**"), ..Field::default() };
        field.has_dollar = self.take(if field.has_stars { b"$" } else { b"$$" });
        field.whole = if field.has_stars { 2 } else { field.has_dollar.into() };
        while let [byte @ (b'#' | b','), ..] = *self.rest() {
            field.has_commas |= byte == b',';
            field.whole += 1;
            self.position += 1;
        }
        if self.take(b".") {
            field.fraction = Some(std::iter::from_fn(|| self.take(b"#").then_some(1)).sum());
        }
        while field.carets < 5 && self.take(b"^") {
            field.carets += 1;
        }
        if !field.leading_sign && !(1..CARETS).contains(&field.carets) {
            field.trailing_sign = [b'+', b'-'].into_iter().find(|&sign| self.take(&[sign]));
        }
        field
    }
}

/// A number in an `&` field: as `Str` has it, but for the form of an exponent.
fn write_unformatted(out: &mut Vec<u8>, item: Item<'_>) {
    let mut text = Vec::new();
    write_value(&mut text, item, false);
    match item {
        Item::Float(value, precision)
            if value.is_finite() && (text.contains(&b'e') || value.abs() < 1e-3 && value != 0.0) =>
        {
            let (digits, exponent) = significant_digits(value, precision);
            let digits = String::from_utf8_lossy(&digits);
            let (sign, fraction) = (if value < 0.0 { "-" } else { "" }, digits[1..].trim_end_matches('0'));
            out.extend(format!("{sign}{}.{fraction}E{exponent:+}", &digits[..1]).bytes());
        }
        _ => out.extend(text),
    }
}

fn with_commas(digits: &str) -> String {
    let marked = |(index, digit): (usize, char)| {
        (index > 0 && (digits.len() - index).is_multiple_of(3)).then_some(',').into_iter().chain([digit])
    };
    digits.char_indices().flat_map(marked).collect()
}

impl Field {
    fn write(mut self, out: &mut Vec<u8>, item: Item<'_>) {
        let whole_number = |digits: u64| Decimal { digits: digits.into(), exponent: 0 };
        let (size, is_negative) = match item {
            Item::Signed(value) => (whole_number(value.unsigned_abs()), value < 0),
            Item::Unsigned(value) => (whole_number(value), false),
            Item::Float(value, _) if value.is_finite() => {
                (Decimal::of_float(value, 16), value.is_sign_negative())
            }
            Item::Float(value, _) => return self.write_special(out, value),
            _ => (whole_number(matches!(item, Item::Bool(true)).into()), matches!(item, Item::Bool(true))),
        };
        let has_sign = self.leading_sign || self.trailing_sign.is_some();
        self.whole -= i32::from(is_negative && !has_sign);
        let places = self.fraction.unwrap_or(0);
        let (mut digits, mut suffix, mut overflows) = (size.down_to(-places), "^".repeat(self.carets), false);
        let count = (digits.len() as i32 - places).max(0);
        let needed = count + if self.has_commas { (count - 1) / 3 } else { 0 };
        if self.carets >= CARETS || needed > self.whole + CARETS as i32 {
            overflows = self.carets < CARETS || self.whole < 0 || self.whole + places == 0;
            self.whole += i32::from(self.whole < 0 || self.whole + places == 0);
            let keeps_gap = !is_negative && !has_sign && self.whole >= 1 && self.whole + places > 1;
            (digits, suffix) = self.scientific(size, self.whole + places - i32::from(keeps_gap));
            self.has_commas = false;
        } else if needed > self.whole {
            (self.whole, overflows) = (needed, true);
        }
        let digits = "0".repeat((places as usize).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        let whole = match whole {
            "" if self.whole > 0 => "0".into(),
            _ if self.has_commas => with_commas(whole),
            _ => whole.into(),
        };
        out.extend(overflows.then_some(b'%'));
        let padding = if self.has_stars { b'*' } else { b' ' };
        out.extend([padding].repeat((self.whole - whole.len() as i32).max(0) as usize));
        let sign = if is_negative { b'-' } else { b'+' };
        out.extend((self.leading_sign || is_negative && !has_sign).then_some(sign));
        out.extend(self.has_dollar.then_some(b'$'));
        out.extend(
            whole.bytes().chain(self.fraction.map(|_| b'.')).chain(fraction.bytes()).chain(suffix.bytes()),
        );
        out.extend(self.trailing_sign.map(|wanted| if is_negative || wanted == b'+' { sign } else { b' ' }));
    }

    /// `count` significant digits, and the exponent that goes with them.
    fn scientific(&self, size: Decimal, count: i32) -> (String, String) {
        let mut last = size.magnitude() - count;
        if size.down_to(last).len() as i32 > count {
            last += 1;
        }
        let exponent = if size.digits == 0 { 0 } else { last + self.fraction.unwrap_or(0) };
        let width = self.carets.max(CARETS) - 2;
        let (sign, power) = (if exponent < 0 { '-' } else { '+' }, format!("{:0width$}", exponent.abs()));
        (size.down_to(last), format!("E{sign}{}{power}", if power.len() > width { "%" } else { "" }))
    }

    fn write_special(&self, out: &mut Vec<u8>, value: f64) {
        let name = if value.is_nan() { "#IND" } else { "#INF" };
        let places = self.fraction.unwrap_or(0) as usize;
        let fraction = if places < name.len() { "$00" } else { name };
        let whole = if value > 0.0 { "1" } else { "-1" };
        out.extend((places < name.len()).then_some(b'%'));
        out.extend(
            format!("{whole:>0$}", self.whole.max(0) as usize).bytes().chain(self.fraction.map(|_| b'.')),
        );
        out.extend(fraction.bytes().chain(std::iter::repeat(b'0')).take(places));
    }
}
