//! From the bytes of a file to its text: formats, encodings and line ends.

use super::mojibake::{self, Mojibake};
use super::strays::{self, Strays};
use super::{Encoding, tokenized, typography, verbatim};

#[derive(Default)]
pub(super) struct Decoded {
    /// With LF for every line end.
    pub text: String,
    /// Where `text` has an LF that GW-BASIC takes as part of its line.
    pub continuations: Vec<usize>,
    /// `None` for Unicode.
    pub code_page: Option<Encoding>,
    pub is_tokenized: bool,
    pub strays: Option<Strays>,
    pub mojibake: Option<Mojibake>,
}

/// `encoding` is that of a file that does not show itself to be Unicode.
pub(super) fn decode(bytes: &[u8], encoding: Option<Encoding>, assumed: Encoding) -> Result<Decoded, String> {
    let code_page = encoding.unwrap_or(assumed);
    let from_unicode =
        |text: &str| match code_page.is_dos().then(|| mojibake::find(text, code_page)).flatten() {
            None => from_text(text, None),
            Some((mojibake, bytes)) => bytes
                .map_or_else(
                    || from_text(text, None),
                    |bytes| from_text(&code_page.decode(&bytes), Some(code_page)),
                )
                .map(|decoded| Decoded { mojibake: Some(mojibake), ..decoded }),
        };
    // Its mark starts like that of UTF-16, and like a tokenized file.
    if let [0xff, 0xfe, 0, 0, _, 0, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] = bytes {
        return Err("this file is in UTF-32: save it as UTF-8".into());
    }
    if let Some((utf16, text)) =
        utf16(bytes).or(encoding.filter(|given| given.is_utf16()).map(|given| (given, bytes)))
    {
        let text = utf16.decode(text);
        return from_unicode(&text[..verbatim::before_end_of_text(text.as_bytes()).len()]);
    }
    if let [tokenized::PLAIN | tokenized::PROTECTED, ..] = bytes {
        let lines =
            tokenized::lines(bytes).map_err(|reason| other_format(bytes).map_or(reason, str::to_owned))?;
        let (mut text, mut continuations) = (String::new(), Vec::new());
        for line in lines.iter().map(|line| code_page.decode(line)) {
            continuations.extend(line.match_indices('\n').map(|(index, _)| text.len() + index));
            text.extend([&*line, "\n"]);
        }
        return Ok(Decoded {
            text,
            continuations,
            code_page: Some(code_page),
            is_tokenized: true,
            ..Decoded::default()
        });
    }
    if let Some(reason) = other_format(bytes) {
        return Err(reason.into());
    }
    let bytes = verbatim::before_end_of_text(bytes);
    let marked = bytes.strip_prefix("\u{feff}".as_bytes());
    if let Some((text, mut strays)) = strays::mend(marked.unwrap_or(bytes), marked.is_some(), encoding) {
        strays.first = from_text(&text[..strays.first], None).map_or(0, |before| before.text.len());
        return from_text(&text, None).map(|decoded| Decoded { strays: Some(strays), ..decoded });
    }
    match (marked, str::from_utf8(bytes)) {
        (Some(marked), _) => from_unicode(&String::from_utf8_lossy(marked)),
        (None, Ok(text)) if encoding.is_none() => from_unicode(text),
        // Hardly any text in a code page is also valid UTF-8, so a folder may hold both under one option.
        (None, Ok(text)) if text.chars().filter(|character| !character.is_ascii()).count() > 3 => {
            from_unicode(text)
        }
        (None, _) => from_text(&code_page.decode(bytes), Some(code_page)),
    }
}

/// The byte order and the text after the mark. A tokenized file may start with the same two bytes.
fn utf16(bytes: &[u8]) -> Option<(Encoding, &[u8])> {
    [false, true].into_iter().find_map(|is_big_endian| {
        let marked = bytes.strip_prefix(if is_big_endian { b"\xfe\xff" } else { b"\xff\xfe" });
        let text = marked.unwrap_or(bytes);
        let is_ascii = |unit: &&[u8]| {
            unit[usize::from(!is_big_endian)] == 0
                && matches!(unit[usize::from(is_big_endian)], 9..=13 | 32..127)
        };
        let (units, ascii) = (text.len() / 2, text.chunks_exact(2).filter(is_ascii).count());
        let is_text = if marked.is_some() { ascii * 4 >= units } else { units > 0 && ascii * 4 >= units * 3 };
        is_text.then_some((Encoding::utf16(is_big_endian), text))
    })
}

/// What a file is, and what to do about it, if it starts like something other than BASIC text.
fn other_format(bytes: &[u8]) -> Option<&'static str> {
    let start = bytes.trim_ascii_start();
    let starts_with =
        |prefix: &[u8]| start.get(..prefix.len()).is_some_and(|found| found.eq_ignore_ascii_case(prefix));
    Some(match bytes {
        [0xfc, 0..=1, ..] | [0xf9, ..] => {
            "this is in QuickBASIC's binary format: open it in QuickBASIC or QB64, and use Save As with the format Text"
        }
        [0xfd, _, _, _, _, _, _, ..] => {
            "this is a memory image for BLOAD, not a program: put it beside the program that loads it"
        }
        [b'M', b'Z', rest @ ..] if rest.contains(&0) => {
            "this is a compiled executable: basic2rs needs the program's source"
        }
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] | [0x1a, 1..=9, b'0'..=b'Z', ..] => {
            "this is an archive: unpack it first"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "this is a word processor's document: save the listing as plain text",
        _ if starts_with(b"{\\rtf") || starts_with(b"%PDF") => {
            "this is a formatted document: save the listing as plain text"
        }
        _ if starts_with(b"<!DOCTYPE") || starts_with(b"<html") => {
            "this is a web page: save only the listing, as plain text"
        }
        _ => return None,
    })
}

fn from_text(text: &str, code_page: Option<Encoding>) -> Result<Decoded, String> {
    let text = text.trim_end_matches(['\0', '\u{fffd}']).trim_start_matches('\0');
    if verbatim::is_binary(text.as_bytes()) {
        return Err(
            "this is a binary file, not BASIC text: if a BASIC saved it, load it there and save it as text"
                .into(),
        );
    }
    // The DOS code pages have no typographers' quotes, and their no-break space is a deliberate blank.
    let is_dos = code_page.is_some_and(Encoding::is_dos);
    let text = if is_dos || text.is_ascii() { text.into() } else { typography::undo(text) };
    let (text, continuations) = unify_line_ends(&text);
    Ok(Decoded { text, continuations, code_page, ..Decoded::default() })
}

/// In a DOS file, LF CR or a lone LF continues a line, unless a line number follows.
fn unify_line_ends(text: &str) -> (String, Vec<usize>) {
    let (is_dos, mut rest) = (text.contains("\r\n"), text);
    let (mut unified, mut continuations) = (String::with_capacity(text.len()), Vec::new());
    let mut after_blanks = text;
    while let Some(end) = rest.find(['\r', '\n']) {
        unified += rest[..end].trim_end_matches('\0');
        let starts_with_feed = rest[end..].starts_with('\n');
        let is_reversed = rest[end..].starts_with("\n\r") && !rest[end..].starts_with("\n\r\n");
        let length = if is_reversed {
            2
        } else {
            ["\r\r\n", "\r\n"]
                .iter()
                .find(|line_end| rest[end..].starts_with(**line_end))
                .map_or(1, |line_end| line_end.len())
        };
        rest = rest[end + length..].trim_start_matches('\0');
        // Each line of a long run of blank ones would otherwise search to its end.
        if after_blanks.len() >= rest.len() {
            after_blanks = rest.trim_start();
        }
        let has_number = after_blanks.starts_with(|first: char| first.is_ascii_digit());
        let is_unfinished = is_reversed
            && unified.trim_end_matches([' ', '\t']).ends_with([',', '+', '-', '*', '/', '=', '(']);
        continuations
            .extend((is_dos && starts_with_feed && (!has_number || is_unfinished)).then_some(unified.len()));
        unified.push('\n');
    }
    (unified + rest, continuations)
}
