//! Microsoft Binary Format: a fraction with its sign in the top bit, then an exponent byte.

use crate::core::error::{Code, Fallible};

/// The format's largest SINGLE, about 1.701412E+38.
pub(crate) const LARGEST: f32 = f32::MAX / 2.0;

/// What turns the exponent of an `f64` into this format's.
const REBIAS: i64 = 129 - 1023;

pub(crate) fn from_double(value: f64) -> Fallible<[u8; 8]> {
    let bits = value.to_bits();
    let exponent = (bits >> 52 & 0x7ff) as i64 + REBIAS;
    match exponent {
        ..=0 => Ok(((bits >> 63) << 55).to_le_bytes()),
        256.. => Err(Code::OVERFLOW),
        _ => Ok(((exponent as u64) << 56 | (bits >> 63) << 55 | (bits << 12) >> 9).to_le_bytes()),
    }
}

pub(crate) fn from_single(value: f32) -> Fallible<[u8; 4]> {
    let [.., a, b, c, exponent] = from_double(value.into())?;
    Ok([a, b, c, exponent])
}

pub(crate) fn to_double(bytes: [u8; 8]) -> f64 {
    let bits = u64::from_le_bytes(bytes);
    if bytes[7] == 0 {
        return 0.0;
    }
    let fraction = (bits & ((1 << 55) - 1) | 1 << 55) as f64;
    let magnitude = fraction * 2f64.powi(i32::from(bytes[7]) - 128 - 56);
    if bytes[6] >= 128 { -magnitude } else { magnitude }
}

pub(crate) fn to_single([a, b, c, exponent]: [u8; 4]) -> f32 {
    to_double([0, 0, 0, 0, a, b, c, exponent]) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_bytes() {
        assert_eq!(from_single(1.0), Ok([0, 0, 0, 0x81]));
        assert_eq!(from_single(-10.0), Ok([0, 0, 0xa0, 0x84]));
        assert_eq!(from_single(LARGEST), Ok([0xff, 0xff, 0x7f, 0xff]));
        assert_eq!(from_single(f32::MAX), Err(Code::OVERFLOW));
        assert_eq!(from_double(1e-60), Ok([0; 8]));
    }

    #[test]
    fn doubles_come_back_whole() {
        for value in [0.1, -123456.789e20, std::f64::consts::PI, 3e-39] {
            assert_eq!(from_double(value).map(to_double), Ok(value));
        }
    }
}
