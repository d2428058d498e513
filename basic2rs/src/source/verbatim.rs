//! Strings, remarks and DATA, in which a control character is only a picture, such as DOS's arrow for Ctrl-Z.

const END_OF_TEXT: u8 = 0x1a;

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Code,
    String,
    RemarkOrData,
}

/// Each byte of `line`, and what it is inside.
fn classified(line: &[u8]) -> impl Iterator<Item = (u8, Context)> + Clone {
    let (mut is_quoted, mut is_to_the_end) = (false, false);
    line.iter().enumerate().map(move |(index, &byte)| {
        let ends_word = |word: &[u8]| {
            let (before, last) = line[..index].split_at(index.saturating_sub(word.len()));
            last.eq_ignore_ascii_case(word)
                && !byte.is_ascii_alphanumeric()
                && !before.last().is_some_and(u8::is_ascii_alphabetic)
        };
        is_to_the_end |= !is_quoted && (byte == b'\'' || ends_word(b"REM") || ends_word(b"DATA"));
        is_quoted ^= byte == b'"';
        match (is_quoted, is_to_the_end) {
            (true, _) => (byte, Context::String),
            (false, true) => (byte, Context::RemarkOrData),
            (false, false) => (byte, Context::Code),
        }
    })
}

/// The text before the Ctrl-Z that ends the file, after which a disk's sector may hold anything.
/// A file may end in a remark or DATA, but hardly inside a string.
pub(super) fn before_end_of_text(bytes: &[u8]) -> &[u8] {
    if !bytes.contains(&END_OF_TEXT) {
        return bytes;
    }
    let mut start = 0;
    for line in bytes.split_inclusive(is_line_end) {
        // What lies after the end seldom finishes the line, or its string, as an editor would have.
        let is_finishing = |byte: &u8| is_line_end(byte) || *byte == b'"';
        let finished_at = line.iter().rposition(is_finishing).filter(|_| !line.contains(&0));
        let is_end = |&(index, (byte, context)): &(usize, (u8, Context))| {
            byte == END_OF_TEXT && !(context == Context::String && finished_at > Some(index))
        };
        if let Some((index, _)) = classified(line).enumerate().find(is_end) {
            return &bytes[..start + index];
        }
        start += line.len();
    }
    bytes
}

/// Whether what would be the program's code is riddled with control characters. `text` is UTF-8.
pub(super) fn is_binary(text: &[u8]) -> bool {
    let is_control = |byte: &u8| matches!(byte, 0..=6 | 14..=15);
    if !text.iter().any(is_control) {
        return false;
    }
    let starts_character = |byte: &u8| !matches!(byte, 0x80..=0xbf);
    let bytes = text.split_inclusive(is_line_end).flat_map(classified);
    let code = bytes.filter_map(|(byte, context)| (context == Context::Code || byte == 0).then_some(byte));
    let (length, controls) = (code.clone().filter(starts_character).count(), code.filter(is_control).count());
    controls > 8 && controls * 50 > length
}
