//! String functions. Those that depend on the longest string come from [`limited_strings`].

use crate::core::error::{Code, ranged};
use crate::values::text::{Pieces, Str, Text};

const BYTES: [u8; 256] = {
    let mut bytes = [0; 256];
    let mut index = 0;
    while index < 256 {
        bytes[index] = index as u8;
        index += 1;
    }
    bytes
};

/// The selector of `ON … GOTO` or `ON … GOSUB`, which must lie between 0 and 255.
#[inline]
#[track_caller]
pub fn on_index(selector: impl Into<i64>) -> u8 {
    ranged(selector, 0, 255) as u8
}

/// `CHR$`.
#[inline]
#[track_caller]
pub fn chr(code: impl Into<i64>) -> Text<'static> {
    Text(std::slice::from_ref(&BYTES[ranged(code, 0, 255)]))
}

/// `ASC`.
#[inline]
#[track_caller]
pub fn asc(text: impl AsRef<[u8]>) -> i16 {
    let Some(&first) = text.as_ref().first() else { Code::ILLEGAL_CALL.raise() };
    first.into()
}

/// The first `N` bytes of `text`, which must have that many.
#[track_caller]
pub(crate) fn leading<const N: usize>(text: &[u8]) -> [u8; N] {
    let Some(bytes) = text.first_chunk() else { Code::ILLEGAL_CALL.raise() };
    *bytes
}

/// `MKI$`.
pub fn mki(value: i16) -> Str {
    Str::from(&value.to_le_bytes())
}

/// `CVI`.
#[track_caller]
pub fn cvi(text: impl AsRef<[u8]>) -> i16 {
    i16::from_le_bytes(leading(text.as_ref()))
}

/// The 1-based place of `wanted` at or after `start`, or 0.
#[inline]
pub(crate) fn find(start: usize, text: &[u8], wanted: &[u8]) -> usize {
    let found = match (text.get(start - 1..), wanted) {
        (None | Some([]), _) => None,
        (Some(_), []) => Some(0),
        (Some(rest), [byte]) => rest.iter().position(|other| other == byte),
        (Some(rest), _) => rest.windows(wanted.len()).position(|part| part[0] == wanted[0] && part == wanted),
    };
    found.map_or(0, |offset| start + offset)
}

#[inline]
#[track_caller]
pub(crate) fn append_within(whole: &mut Str, pieces: &impl Pieces, longest: usize, error: Code) {
    let size = pieces.size();
    if whole.0.len() + size > longest || whole.0.try_reserve(size).is_err() {
        error.raise()
    }
    pieces.append_to(whole);
}

#[track_caller]
pub(crate) fn repeated(byte: u8, count: usize) -> Str {
    let mut bytes = Vec::new();
    if bytes.try_reserve_exact(count).is_err() {
        Code::OUT_OF_STRING_SPACE.raise()
    }
    bytes.resize(count, byte);
    Str::of(bytes)
}

/// Defines the string functions of a dialect whose strings hold at most `$longest` bytes.
macro_rules! limited_strings {
    ($longest:expr, $too_long:expr, $length:ty) => {
        /// `LEN`.
        #[inline]
        #[track_caller]
        pub fn len(text: impl AsRef<[u8]>) -> $length {
            or_overflow(text.as_ref().len().try_into().ok())
        }

        /// `LEFT$`.
        #[inline]
        #[track_caller]
        pub fn left<'a>(text: impl Into<Text<'a>>, count: impl Into<i64>) -> Text<'a> {
            let bytes = text.into().0;
            Text(&bytes[..ranged(count, 0, $longest).min(bytes.len())])
        }

        /// `RIGHT$`.
        #[inline]
        #[track_caller]
        pub fn right<'a>(text: impl Into<Text<'a>>, count: impl Into<i64>) -> Text<'a> {
            let bytes = text.into().0;
            Text(&bytes[bytes.len().saturating_sub(ranged(count, 0, $longest))..])
        }

        /// `MID$(text, start)`. The first byte is number 1.
        #[inline]
        #[track_caller]
        pub fn mid_from<'a>(text: impl Into<Text<'a>>, start: impl Into<i64>) -> Text<'a> {
            Text(text.into().0.get(ranged(start, 1, $longest) - 1..).unwrap_or_default())
        }

        /// `MID$(text, start, count)`.
        #[inline]
        #[track_caller]
        pub fn mid<'a>(text: impl Into<Text<'a>>, start: impl Into<i64>, count: impl Into<i64>) -> Text<'a> {
            left(mid_from(text, start), count)
        }

        /// `MID$(target, start) = value`.
        #[inline]
        #[track_caller]
        pub fn set_mid_from(target: &mut impl Overwrite, start: impl Into<i64>, value: impl AsRef<[u8]>) {
            set_mid(target, start, $longest as i64, value);
        }

        /// `MID$(target, start, count) = value`, which never changes the length of `target`.
        #[inline]
        #[track_caller]
        pub fn set_mid(
            target: &mut impl Overwrite,
            start: impl Into<i64>,
            count: impl Into<i64>,
            value: impl AsRef<[u8]>,
        ) {
            let (start, count) = (ranged(start, 1, $longest), ranged(count, 0, $longest));
            let fits = target.overwrite(|bytes| {
                let part = bytes.iter_mut().skip(start - 1).take(count);
                part.zip(value.as_ref()).for_each(|(old, &new)| *old = new);
                start <= bytes.len() || count == 0
            });
            require(fits);
        }

        /// `INSTR(text, wanted)`: where `wanted` first occurs, or 0.
        #[inline]
        #[track_caller]
        pub fn instr(text: impl AsRef<[u8]>, wanted: impl AsRef<[u8]>) -> $length {
            instr_from(1, text, wanted)
        }

        /// `INSTR(start, text, wanted)`.
        #[inline]
        #[track_caller]
        pub fn instr_from(
            start: impl Into<i64>,
            text: impl AsRef<[u8]>,
            wanted: impl AsRef<[u8]>,
        ) -> $length {
            let found =
                $crate::microsoft::strings::find(ranged(start, 1, $longest), text.as_ref(), wanted.as_ref());
            or_overflow(found.try_into().ok())
        }

        /// `SPACE$`.
        #[track_caller]
        pub fn space(count: impl Into<i64>) -> Str {
            string(count, " ")
        }

        /// `STRING$`: the first byte of `text`, `count` times.
        #[track_caller]
        pub fn string(count: impl Into<i64>, text: impl AsRef<[u8]>) -> Str {
            let count = ranged(count, 0, $longest);
            $crate::microsoft::strings::repeated(asc(text) as u8, count)
        }

        /// `a$ + b$ + …`, given as a tuple.
        #[inline]
        #[track_caller]
        pub fn concat(pieces: impl Pieces) -> Str {
            let mut whole = Str::new();
            append(&mut whole, pieces);
            whole
        }

        /// `target$ = target$ + …`, in place.
        #[inline]
        #[track_caller]
        pub fn append(target: &mut Str, pieces: impl Pieces) {
            $crate::microsoft::strings::append_within(target, &pieces, $longest, $too_long);
        }
    };
}
pub(crate) use limited_strings;
