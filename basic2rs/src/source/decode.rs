//! Encodings and line ends.

use basic2rs_runtime::internal::CP437;

const END_OF_TEXT: u8 = 0x1a;

/// The characters that the bytes of a program's strings stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charset {
    Cp437,
    Utf8,
}

impl Charset {
    /// Code page 437 where that holds every character, so that each is one byte, as in the original.
    pub fn for_unicode<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut characters = texts.flat_map(str::chars);
        if characters.all(|character| character.is_ascii() || CP437.contains(character)) {
            Self::Cp437
        } else {
            Self::Utf8
        }
    }
}

pub(super) struct Decoded {
    pub text: String,
    pub is_unicode: bool,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    if let [0xfc..=0xff, ..] = bytes {
        return Err(
            "this file is not BASIC text: save it as text first, in GW-BASIC with SAVE \"NAME\",A".into()
        );
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let bytes = bytes.split(|&byte| byte == END_OF_TEXT).next().unwrap_or_default();
    let (text, is_unicode) = match std::str::from_utf8(bytes) {
        Ok(text) => (text.to_owned(), true),
        Err(_) => {
            let upper_half: Vec<char> = CP437.chars().collect();
            let character = |&byte: &u8| {
                byte.checked_sub(128).map_or(byte.into(), |index| upper_half[usize::from(index)])
            };
            (bytes.iter().map(character).collect(), false)
        }
    };
    Ok(Decoded { text: text.trim_end_matches('\0').replace("\r\n", "\n").replace('\r', "\n"), is_unicode })
}
