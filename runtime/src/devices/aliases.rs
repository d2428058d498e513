//! Stand-ins for characters that the code page lacks, so that a file's name can pass through the program.
//!
//! The argument `日本.txt` is `??.txt` to the program, and that name opens `日本.txt`. If `中国.txt` is given
//! as well, it is `░░.txt`.

use std::cell::RefCell;

use crate::core::charset::Charset;

pub(crate) struct Aliases {
    charset: Charset,
    /// Each stand-in, and the characters that it is for.
    known: RefCell<Vec<(Vec<u8>, String)>>,
}

impl Aliases {
    pub fn new(charset: Charset) -> Self {
        Self { charset, known: RefCell::default() }
    }

    fn is_foreign(&self, character: char) -> bool {
        character != '?' && self.charset.byte(character) == b'?'
    }

    fn stand_in(&self, characters: &[char]) -> Vec<u8> {
        let (text, mut known) = (String::from_iter(characters), self.known.borrow_mut());
        if let Some(pair) = known.iter().find(|pair| pair.1 == text) {
            return pair.0.clone();
        }
        let signs = (176..=254).filter(|&byte| !self.charset.character(byte).is_alphanumeric());
        let mut candidates = [b'?'].into_iter().chain(signs).map(|byte| vec![byte; characters.len()]);
        // No name may hold a zero, so once the signs run out no file is taken for another.
        let Some(unused) = candidates.find(|candidate| known.iter().all(|pair| pair.0 != *candidate)) else {
            return vec![0; characters.len()];
        };
        known.push((unused.clone(), text));
        unused
    }

    /// The program's bytes for `text`, which comes from outside.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        if text.is_ascii() || self.charset.is_utf8() {
            return text.into();
        }
        let characters = Vec::from_iter(text.chars());
        let runs = characters.chunk_by(|&first, &second| self.is_foreign(first) == self.is_foreign(second));
        let encode = |run: &[char]| match self.is_foreign(run[0]) {
            true => self.stand_in(run),
            false => run.iter().map(|&character| self.charset.byte(character)).collect(),
        };
        runs.flat_map(encode).collect()
    }

    /// The name that `bytes` stand for.
    pub fn decode(&self, bytes: &[u8]) -> String {
        let known = self.known.borrow();
        if known.is_empty() {
            return self.charset.decode(bytes);
        }
        let find = |bytes: &[u8]| known.iter().find(|pair| pair.0 == bytes).map(|pair| pair.1.clone());
        // Keys come one at a time, so each has a stand-in of its own.
        let repeated = |run: &[u8]| find(&run[..1]).map(|text| text.repeat(run.len()));
        let decode = |run| find(run).or_else(|| repeated(run)).unwrap_or_else(|| self.charset.decode(run));
        bytes.chunk_by(u8::eq).map(decode).collect()
    }

    /// Whether a `?` may be what is left of a stand-in, and so no wildcard.
    pub fn are_in_use(&self) -> bool {
        !self.known.borrow().is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_one_shape_stay_apart() {
        let aliases = Aliases::new(Charset::CP437);
        let names = ["日本.txt", "中国.txt", "Łódź ü.txt", "日本.txt"];
        let encoded = names.map(|name| aliases.encode(name));
        assert_eq!(encoded, [&b"??.txt"[..], b"\xb0\xb0.txt", b"?\xa2d\xb0 \x81.txt", b"??.txt"]);
        assert_eq!(encoded.map(|name| aliases.decode(&name)), names);
    }
}
