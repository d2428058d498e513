//! UTF-8 with a few bytes of another encoding, as pasting into it leaves.

use super::{Encoding, Notice, Span};

pub(super) struct Strays {
    /// Where the first is in the text.
    pub first: usize,
    count: usize,
    read_as: Encoding,
}

/// The text, if `bytes` are mostly UTF-8 but not wholly. `given` is the caller's encoding for other files.
pub(super) fn mend(bytes: &[u8], is_marked: bool, given: Option<Encoding>) -> Option<(String, Strays)> {
    let first = str::from_utf8(bytes).err()?.valid_up_to();
    // The editors that write UTF-8 are used beside Windows, not DOS.
    let read_as = given.unwrap_or_else(Encoding::windows);
    let upper_half = read_as.upper_half()?;
    // Two of DOS's box-drawing characters often make a character of UTF-8 by chance.
    let is_telling = |character: &char| {
        !character.is_ascii()
            && character.encode_utf8(&mut [0; 4]).bytes().any(|byte| !matches!(byte, 0xb0..=0xdf))
    };
    let (mut text, mut count, mut telling) = (String::with_capacity(bytes.len()), 0, 0);
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|&byte| upper_half[usize::from(byte - 128)]));
        count += chunk.invalid().len();
        telling += chunk.valid().chars().filter(is_telling).count();
    }
    // It takes more to overrule the caller.
    let needed = if given.is_some() { 4 * count } else { count };
    (is_marked || telling >= needed).then_some((text, Strays { first, count, read_as }))
}

impl Strays {
    /// `offset` is where the spans of `text` begin.
    pub fn notice(self, text: &str, offset: usize) -> (Span, Notice) {
        let start = offset + self.first.min(text.len());
        (Span::new(start, start), Notice::StrayBytes { count: self.count, read_as: self.read_as })
    }
}
