//! UTF-8, which must be told from DOS's box drawing and from data that is valid UTF-8 by chance.

use super::{Text, Unreadable, accents, byte_of, is_binary};
use crate::core::charset::Charset;

pub(super) const MARK: &[u8] = "\u{feff}".as_bytes();

/// Bytes above 127 that stand together.
struct Run<'a> {
    start: usize,
    bytes: &'a [u8],
    /// The bytes on either side. A line end stands for the end of the file.
    neighbours: [u8; 2],
}

fn runs(line: &[u8]) -> impl Iterator<Item = Run<'_>> {
    let mut end = 0;
    line.chunk_by(|left, right| left.is_ascii() == right.is_ascii()).filter_map(move |bytes| {
        let start = end;
        end += bytes.len();
        let neighbours = [start.wrapping_sub(1), end].map(|at| line.get(at).copied().unwrap_or(b'\n'));
        (!bytes[0].is_ascii()).then_some(Run { start, bytes, neighbours })
    })
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

fn is_latin_letter(character: char) -> bool {
    matches!(character, 'À'..='ž' | 'Ș'..='ț' | 'Ḁ'..='ỹ') && character.is_alphabetic()
}

impl Run<'_> {
    fn text(&self) -> Option<&str> {
        str::from_utf8(self.bytes).ok()
    }

    fn letters_beside(&self) -> usize {
        self.neighbours.iter().filter(|byte| byte.is_ascii_alphabetic()).count()
    }

    /// Whether the code page makes lines and blocks of it all.
    fn is_drawing(&self, charset: Charset) -> bool {
        self.bytes.iter().all(|&byte| matches!(charset.character(byte), '─'..='■'))
    }

    /// Whether the code page makes a word of it, as 866 does of the UTF-8 for many Chinese characters.
    fn is_word(&self, charset: Charset) -> bool {
        let mut letters = self.bytes.iter().map(|&byte| charset.character(byte));
        self.bytes.len() > 2
            && letters.next().is_some_and(char::is_alphabetic)
            && letters.all(|letter| letter.is_lowercase() && !is_latin_letter(letter))
    }

    /// Whether it is a letter of the code page in a word, which chance makes least often.
    fn is_known_letter(&self, charset: Charset) -> bool {
        let is_known = |letter: char| letter.is_alphabetic() && byte_of(letter, charset).is_some();
        self.text().is_some_and(|text| {
            text.chars().all(is_known) && (self.letters_beside() > 0 || text.chars().count() > 2)
        })
    }

    /// Whether it makes sense as UTF-8, and not in the code page. `is_in_text` says that its line has
    /// letters or digits of ASCII.
    fn is_telling(&self, is_in_text: bool, charset: Charset) -> bool {
        let Some(text) = self.text().filter(|_| !self.is_word(charset)) else { return false };
        let (is_single, beside) = (text.chars().count() == 1, self.letters_beside());
        if self.is_drawing(charset) {
            return text.chars().all(|character| match character {
                '°'..='¿' => self.neighbours.iter().any(u8::is_ascii_alphanumeric),
                'ð'..='ÿ' => beside > 0,
                'ı'..='ž' => beside == 2 && character.is_lowercase(),
                'а'..='п' => !is_single,
                _ => false,
            });
        }
        text.chars().all(|character| match character {
            // Punctuation, signs, box drawing and emoji take three bytes or more.
            '\u{2000}'..='\u{27bf}' | '\u{fe0f}' | '\u{feff}' | '\u{1f300}'..='\u{1faff}' => true,
            '\u{a0}'..='ÿ' => is_in_text || !is_single,
            '\u{300}'..='\u{36f}' => {
                !is_single || accents::compose(self.neighbours[0], character, charset).is_some()
            }
            _ if is_latin_letter(character) => beside > 0 || !is_single,
            // Greek to Arabic, India to Thailand, and China, Japan and Korea.
            'Ά'..='ۿ' | 'ऀ'..='๛' | '\u{3000}'..='鿿' | '가'..='힣' | '！'..='ﾟ' => {
                !is_single || is_in_text && byte_of(character, charset).is_some()
            }
            _ => false,
        })
    }
}

/// What a file without a mark has shown so far.
#[derive(Default)]
pub(super) struct Evidence {
    has_telling_run: bool,
    has_known_letter: bool,
    is_refuted: bool,
}

impl Evidence {
    /// Takes in the next part of the file, and says whether the rest can still matter.
    pub fn weigh(&mut self, block: &[u8], charset: Charset) -> bool {
        // With no early exit, the compiler tests many bytes at once.
        self.is_refuted |= block.iter().fold(false, |found, &byte| found | is_binary(byte));
        if self.is_refuted || self.has_known_letter || block.is_ascii() {
            return !self.is_refuted;
        }
        for line in lines(block).filter(|line| !line.is_ascii()) {
            let is_in_text = line.iter().any(u8::is_ascii_alphanumeric);
            for run in runs(line) {
                // DOS's text may follow UTF-8, but only the best evidence outweighs it.
                self.is_refuted = run.text().is_none();
                if run.is_telling(is_in_text, charset) {
                    (self.has_telling_run, self.has_known_letter) = (true, run.is_known_letter(charset));
                }
                if self.is_refuted || self.has_known_letter {
                    return !self.is_refuted;
                }
            }
        }
        true
    }

    pub fn shows_utf8(&self) -> bool {
        self.has_telling_run && !self.is_refuted
    }
}

pub(super) fn decode(bytes: &[u8], text: &mut Text) -> Result<(), Unreadable> {
    let (bytes, charset) = (bytes.strip_prefix(MARK).unwrap_or(bytes), text.charset);
    if charset.is_utf8() {
        text.bytes.extend(bytes);
        return Ok(());
    }
    // Once a program has appended its own bytes, what might be more of them is taken to be.
    let mut has_own_bytes = false;
    for line in lines(bytes) {
        let (mut done, is_in_text) = (0, line.iter().any(u8::is_ascii_alphanumeric));
        has_own_bytes |= str::from_utf8(line).is_err();
        for run in runs(line) {
            let Some(characters) = run.text() else { continue };
            let is_lacking = || characters.chars().any(|character| byte_of(character, charset).is_none());
            let may_be_own =
                has_own_bytes || run.is_drawing(charset) && run.letters_beside() == 0 && is_lacking();
            if may_be_own && !run.is_telling(is_in_text, charset) {
                continue;
            }
            text.bytes.extend(&line[done..run.start]);
            characters.chars().try_for_each(|character| text.push(character))?;
            done = run.start + run.bytes.len();
        }
        text.bytes.extend(&line[done..]);
    }
    Ok(())
}
