//! Encodings of source files, and the bytes that a program's strings are held in.

use std::fmt;
use std::str::FromStr;

use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// The encoding of a file that is not Unicode: a DOS code page by its number, or any name that
/// web browsers know, such as `1252`, `koi8-r` or `shift-jis`.
///
/// ```
/// let encoding: basic2rs::Encoding = "866".parse()?;
/// let text = basic2rs::list(b"10 PRINT \"\x84\xa0\"", Some(encoding))?;
/// assert_eq!(text, "10 PRINT \"Да\"");
/// # Ok::<(), basic2rs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Dos(u16),
    Web(&'static encoding_rs::Encoding),
}

impl FromStr for Encoding {
    type Err = super::Error;

    fn from_str(name: &str) -> Result<Self, super::Error> {
        let lower = name.trim().to_ascii_lowercase();
        let bare = ["cp", "ibm", "dos", "windows"]
            .iter()
            .find_map(|prefix| lower.strip_prefix(prefix))
            .unwrap_or(&lower);
        let label = match bare.trim_start_matches('-').parse::<u16>() {
            Ok(number) if DECODING_TABLE_CP_MAP.contains_key(&number) => return Ok(Self(Kind::Dos(number))),
            Ok(932) => "shift_jis".into(),
            Ok(936) => "gbk".into(),
            Ok(949) => "euc-kr".into(),
            Ok(950) => "big5".into(),
            Ok(number) => format!("windows-{number}"),
            Err(_) => lower,
        };
        let unknown = || {
            super::Error::new(format!(
                "`{name}` is not a known encoding; try 437, 850, 866, 1251, 1252, shift-jis or utf-8"
            ))
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(|known| Self(Kind::Web(known)))
            .ok_or_else(unknown)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Dos(number) => write!(out, "code page {number}"),
            Kind::Web(encoding) => out.write_str(encoding.name()),
        }
    }
}

impl Encoding {
    pub(crate) const CP437: Self = Self(Kind::Dos(437));

    pub(super) fn windows() -> Self {
        Self(Kind::Web(encoding_rs::WINDOWS_1252))
    }

    /// The characters of bytes 128 to 255, if each byte is one character.
    pub(crate) fn upper_half(self) -> Option<Vec<char>> {
        let bytes: Vec<u8> = (128..=255).collect();
        let text = match self.0 {
            Kind::Dos(number) => DECODING_TABLE_CP_MAP.get(&number)?.decode_string_lossy(&bytes),
            Kind::Web(encoding) if encoding.is_single_byte() => {
                encoding.decode_without_bom_handling(&bytes).0.into()
            }
            Kind::Web(_) => return None,
        };
        Some(text.chars().collect())
    }

    /// A byte that stands for no character becomes U+FFFD.
    pub(super) fn decode(self, bytes: &[u8]) -> String {
        match (self.0, self.upper_half()) {
            (Kind::Web(encoding), _) => encoding.decode_without_bom_handling(bytes).0.into(),
            (Kind::Dos(_), upper_half) => {
                let upper_half = upper_half.unwrap_or_default();
                bytes
                    .iter()
                    .map(|&byte| {
                        byte.checked_sub(128).map_or(byte.into(), |index| upper_half[usize::from(index)])
                    })
                    .collect()
            }
        }
    }

    pub(super) fn is_dos(self) -> bool {
        matches!(self.0, Kind::Dos(_))
    }

    pub(super) fn is_utf16(self) -> bool {
        [encoding_rs::UTF_16LE, encoding_rs::UTF_16BE].map(Kind::Web).contains(&self.0)
    }

    pub(super) fn utf16(is_big_endian: bool) -> Self {
        Self(Kind::Web(if is_big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE }))
    }
}

/// The characters that the bytes of a program's strings stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charset {
    Cp437,
    /// Another encoding in which each byte is a character.
    CodePage(Encoding),
    Utf8,
}

impl Charset {
    /// The first code page that holds every character, so that each is one byte, as LEN and MID$ assume.
    pub fn holding(characters: &std::collections::BTreeSet<char>, preferred: Option<Encoding>) -> Self {
        let common = [437, 850, 866].map(|number| Encoding(Kind::Dos(number)));
        let holds_all = |encoding: &Encoding| {
            encoding
                .upper_half()
                .is_some_and(|upper_half| characters.iter().all(|wanted| upper_half.contains(wanted)))
        };
        match preferred.into_iter().chain(common).chain([Encoding::windows()]).find(holds_all) {
            _ if preferred.is_some_and(|preferred| preferred.upper_half().is_none()) => Self::Utf8,
            Some(Encoding::CP437) => Self::Cp437,
            Some(other) => Self::CodePage(other),
            None => Self::Utf8,
        }
    }
}
