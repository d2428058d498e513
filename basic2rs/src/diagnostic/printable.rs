//! Keeps file names and source text from steering a terminal, or from starting a line of their own.

/// `text` with a picture in place of each control character but those in `kept`, such as `␛` for Escape.
pub fn printable(text: &str, kept: &[char]) -> String {
    let picture = |character| match character {
        _ if kept.contains(&character) => character,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f' => '␡',
        // The second range and the third reorder the text around them.
        '\u{80}'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    };
    text.chars().map(picture).collect()
}

/// A path, for a message.
pub fn shown(path: &std::path::Path) -> String {
    printable(&path.to_string_lossy(), &[])
}
