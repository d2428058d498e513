//! Between the bytes of BASIC strings and the Unicode of consoles and Rust.

/// The characters of bytes 128 to 255 on the IBM PC.
pub const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                         └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

/// The pictures that the PC's screen shows for bytes below 32.
const CONTROL_PICTURES: &str = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

/// The characters that the bytes of a program's strings stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charset {
    upper_half: &'static str,
    utf8: bool,
}

impl Charset {
    /// Code page 437, the IBM PC's.
    pub const CP437: Self = Self::code_page(CP437);

    /// UTF-8. A byte that is not part of a character, such as `CHR$(219)`, is read as code page 437.
    pub const UTF8: Self = Self { upper_half: CP437, utf8: true };

    /// A code page, given as the characters of bytes 128 to 255.
    pub const fn code_page(upper_half: &'static str) -> Self {
        Self { upper_half, utf8: false }
    }

    pub(crate) fn is_utf8(self) -> bool {
        self.utf8
    }

    pub(crate) fn character(self, byte: u8) -> char {
        match byte.checked_sub(128) {
            None => byte.into(),
            Some(index) => self.upper_half.chars().nth(index.into()).unwrap_or('?'),
        }
    }

    /// The byte of `wanted` in the code page, or else that of `?`.
    pub(crate) fn byte(self, wanted: char) -> u8 {
        match wanted {
            '\0'..='\x7f' => wanted as u8,
            _ => self
                .upper_half
                .chars()
                .position(|known| known == wanted)
                .map_or(b'?', |index| 128 + index as u8),
        }
    }

    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        if self.utf8 || text.is_ascii() {
            return text.into();
        }
        text.chars().map(|wanted| self.byte(wanted)).collect()
    }

    pub(crate) fn decode(self, bytes: &[u8]) -> String {
        if !self.utf8 {
            return bytes.iter().map(|&byte| self.character(byte)).collect();
        }
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(|&byte| self.character(byte)));
        }
        text
    }
}

/// What the screen shows for `character`.
pub(crate) fn picture(character: char) -> char {
    match character {
        '\0'..' ' => CONTROL_PICTURES.chars().nth(character as usize).unwrap_or(' '),
        '\x7f' => '⌂',
        _ => character,
    }
}
