//! How values are spelt in a recording.

use std::fmt::{self, Display, Write};

use crate::core::error::{Code, Fallible};

/// The first line of a recording is this and the version of its format.
pub(super) const TITLE: &str = "basic2rs recording ";
pub(super) const VERSION: &str = "1";
/// Stands between what a program asked and the answer that it got.
pub(super) const ARROW: &str = " -> ";

/// Bytes in quotes. They hold no line end or other control character, so git and editors leave them as they are.
pub(crate) struct Quoted<T>(pub T);

impl<T: AsRef<[u8]>> Display for Quoted<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_hex = |out: &mut fmt::Formatter<'_>, bytes: &[u8]| {
            bytes.iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))
        };
        out.write_char('"')?;
        for chunk in self.0.as_ref().utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\0' => out.write_str("\\0")?,
                    '\t' | '\n' | '\r' | '"' | '\\' => write!(out, "{}", character.escape_default())?,
                    _ if character.is_control() => in_hex(out, character.to_string().as_bytes())?,
                    _ => out.write_char(character)?,
                }
            }
            in_hex(out, chunk.invalid())?;
        }
        out.write_char('"')
    }
}

/// The quoted bytes that `text` starts with, and the rest of it.
pub(super) fn unquote(text: &str) -> Option<(Vec<u8>, &str)> {
    let (mut bytes, mut rest) = (Vec::new(), text.strip_prefix('"')?);
    loop {
        let (plain, marked) = rest.split_at(rest.find(['"', '\\'])?);
        bytes.extend(plain.bytes());
        let (byte, length) = match *marked.as_bytes() {
            [b'"', ..] => return Some((bytes, marked[1..].trim_start())),
            [_, b'0', ..] => (0, 2),
            [_, b't', ..] => (b'\t', 2),
            [_, b'n', ..] => (b'\n', 2),
            [_, b'r', ..] => (b'\r', 2),
            [_, byte @ (b'"' | b'\\'), ..] => (byte, 2),
            [_, b'x', ..] => (u8::from_str_radix(marked.get(2..4)?, 16).ok()?, 4),
            _ => return None,
        };
        bytes.push(byte);
        rest = &marked[length..];
    }
}

/// Something that a program learns from outside.
pub(crate) trait Answer: Sized {
    fn write(&self) -> String;
    fn read(text: &str) -> Option<Self>;
}

macro_rules! plain_answers {
    ($($kind:ty),*) => {$(
        impl Answer for $kind {
            fn write(&self) -> String {
                self.to_string()
            }

            fn read(text: &str) -> Option<Self> {
                text.parse().ok()
            }
        }
    )*};
}

plain_answers!(bool, u8, i16, i32, u32, i64, usize, f32, f64);

/// A wait tells the program nothing.
impl Answer for () {
    fn write(&self) -> String {
        String::new()
    }

    fn read(text: &str) -> Option<Self> {
        text.is_empty().then_some(())
    }
}

impl Answer for Vec<u8> {
    fn write(&self) -> String {
        Quoted(self).to_string()
    }

    fn read(text: &str) -> Option<Self> {
        unquote(text).filter(|(_, rest)| rest.is_empty()).map(|(bytes, _)| bytes)
    }
}

impl Answer for String {
    fn write(&self) -> String {
        Quoted(self).to_string()
    }

    fn read(text: &str) -> Option<Self> {
        Self::from_utf8(Answer::read(text)?).ok()
    }
}

impl Answer for Vec<String> {
    fn write(&self) -> String {
        Vec::from_iter(self.iter().map(String::write)).join(" ")
    }

    fn read(mut text: &str) -> Option<Self> {
        let mut words = Self::new();
        while !text.is_empty() {
            let word;
            (word, text) = unquote(text)?;
            words.push(String::from_utf8(word).ok()?);
        }
        Some(words)
    }
}

impl<T: Answer> Answer for Option<T> {
    fn write(&self) -> String {
        self.as_ref().map_or("none".into(), T::write)
    }

    fn read(text: &str) -> Option<Self> {
        if text == "none" { Some(None) } else { T::read(text).map(Some) }
    }
}

impl<T: Answer> Answer for Fallible<T> {
    fn write(&self) -> String {
        self.as_ref().map_or_else(|code| format!("error {}", code.0), T::write)
    }

    fn read(text: &str) -> Option<Self> {
        match text.strip_prefix("error ") {
            Some(code) => Some(Err(Code(code.parse().ok()?))),
            None => T::read(text).map(Ok),
        }
    }
}

/// Three numbers.
impl<A: Answer, B: Answer, C: Answer> Answer for (A, B, C) {
    fn write(&self) -> String {
        [self.0.write(), self.1.write(), self.2.write()].join(" ")
    }

    fn read(text: &str) -> Option<Self> {
        let mut words = text.splitn(3, ' ');
        Some((A::read(words.next()?)?, B::read(words.next()?)?, C::read(words.next()?)?))
    }
}

/// A line of a recording, with the contents of the file that it names.
#[derive(Default, PartialEq)]
pub(super) struct Entry {
    pub text: String,
    pub data: Vec<u8>,
}

impl Entry {
    pub fn new(text: String) -> Self {
        Self { text, data: Vec::new() }
    }

    /// The `data` lines that follow it.
    pub fn data_lines(&self) -> impl Iterator<Item = String> {
        let pieces = self.data.split_inclusive(|&byte| byte == b'\n').flat_map(|line| line.chunks(128));
        pieces.map(|piece| format!("data {}", Quoted(piece)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_come_back_from_one_line() {
        let bytes = [Vec::from_iter(0..=255), "K\u{f6}ln \u{85}\\x41\"".into()].concat();
        let text = bytes.write();
        assert!(!text.contains(char::is_control) && text.contains("K\u{f6}ln"));
        assert_eq!(Answer::read(&text), Some(bytes));
    }

    #[test]
    fn broken_quotes_are_refused() {
        for text in ["", "a", "\"a", "\"a\\", "\"\\q\"", "\"\\x4\"", "\"\\x4\u{f6}\"", "\"a\" b"] {
            assert_eq!(Vec::<u8>::read(text), None, "{text}");
        }
    }
}
