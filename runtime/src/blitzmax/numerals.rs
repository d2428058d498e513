//! Numbers as text, and back.

/// `value` to so many significant digits, with its point and trailing zeros, as C's `%#g` has it.
pub(super) fn float_text(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return value.to_string().to_lowercase();
    }
    let scientific = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent: i32 = exponent.parse().unwrap_or_default();
    match usize::try_from(digits as i32 - 1 - exponent) {
        Ok(0) => format!("{value:.0}."),
        Ok(decimals) if exponent >= -4 => format!("{value:.decimals$}"),
        _ => format!("{mantissa}e{exponent:+03}"),
    }
}

/// Whether `text` starts with a minus, and what follows its spaces and sign.
fn sign(text: &str) -> (bool, &str) {
    let text = text.trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r']);
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// The integer that `text` starts with, in decimal, `$` hexadecimal or `%` binary. It wraps.
pub(super) fn leading_integer(text: &str) -> i64 {
    let (is_negative, text) = sign(text);
    let (radix, digits) = match text.split_at_checked(1) {
        Some(("$", digits)) => (16, digits),
        Some(("%", digits)) => (2, digits),
        _ => (10, text),
    };
    let digits = digits.chars().map_while(|digit| digit.to_digit(radix));
    let value = digits.fold(0_i64, |sum, digit| sum.wrapping_mul(radix.into()).wrapping_add(digit.into()));
    if is_negative { value.wrapping_neg() } else { value }
}

/// The real number that `text` starts with, or 0.
pub(super) fn leading_real(text: &str) -> f64 {
    let (is_negative, text) = sign(text);
    let after_digits = |start: usize| start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let after = |start: usize, marks: &[char]| start + usize::from(text[start..].starts_with(marks));
    let mantissa = after_digits(after(after_digits(0), &['.']));
    let exponent = after_digits(after(after(mantissa, &['e', 'E']), &['+', '-']));
    // The first three letters may be `inf` or `nan`.
    let word = if mantissa == 0 { 3 } else { 0 };
    let value = [exponent, mantissa, word].into_iter().find_map(|end| text.get(..end)?.parse::<f64>().ok());
    value.map_or(0.0, |value| if is_negative { -value } else { value })
}
