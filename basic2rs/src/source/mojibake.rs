//! Source from DOS that was once read as Latin-1 or Windows-1252, and then saved as Unicode.
//!
//! ```text
//! PRINT "ÚÄÄÅÄÄ¿ K”ln"      =>      PRINT "┌──┼──┐ Köln"
//! PRINT "ÅÄÖ Köln"                  stays as it is
//! ```
//!
//! A file is mended as a whole or not at all, since only some of its characters show the mistake.

use super::{Encoding, Notice, Span};

pub(super) struct Mojibake {
    /// The line, from 0, that first shows it.
    line: usize,
    code_page: Encoding,
    is_mended: bool,
}

/// The byte that Latin-1 or Windows-1252 reads as `character`. `windows` is the upper half of the latter.
fn byte_of(character: char, windows: &[char]) -> Option<u8> {
    let in_windows = || windows.iter().position(|&known| known == character).map(|index| index as u8 + 128);
    u8::try_from(character).ok().or_else(in_windows)
}

/// Characters outside ASCII that stand together, and the text of their line on either side.
struct Run<'a> {
    before: &'a str,
    text: &'a str,
    after: &'a str,
}

fn runs(line: &str) -> impl Iterator<Item = Run<'_>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + line[end..].find(|character: char| !character.is_ascii())?;
        end = line[start..].find(|character: char| character.is_ascii()).map_or(line.len(), |at| start + at);
        Some(Run { before: &line[..start], text: &line[start..end], after: &line[end..] })
    })
}

impl Run<'_> {
    fn follows_letter(&self) -> bool {
        self.before.ends_with(char::is_alphabetic)
    }

    fn is_inside_word(&self) -> bool {
        self.follows_letter() && self.after.starts_with(char::is_lowercase)
    }

    /// Whether it is all of a string that comes shortly after `code`.
    fn is_string_after(&self, code: &str) -> bool {
        let statement = &self.before.as_bytes()[self.before.len().saturating_sub(24)..];
        self.before.ends_with('"')
            && self.after.starts_with('"')
            && statement.windows(code.len()).any(|word| word.eq_ignore_ascii_case(code.as_bytes()))
    }

    /// Whether code page 437 makes lines or blocks of it that join, where no language has a word.
    fn is_drawing(&self) -> bool {
        const REPEATS: [&str; 12] =
            ["±±±±", "²²²²", "ÄÄÄ", "ÍÍÍ", "ÛÛ", "ÜÜÜÜ", "ßßßß", "°±²Û", "Û²±°", "ÜÛß", "ßÛÜ", "ÞÛÝ"];
        /// What may stand left of a line, the line, and what may stand right of it.
        const JOINTS: [(&str, char, &str); 2] = [("ÚÀÃÂÁÅÇÓ", 'Ä', "¿Ù´ÂÁÅ¶"), ("ÉÈÌËÊÎÕÔ", 'Í', "»¼¹ËÊÎ¸¾")];
        let characters = Vec::from_iter(self.text.chars());
        let joins = |three: &[char]| {
            JOINTS.iter().any(|&(left, line, right)| {
                // Lists of accented letters have one such letter between two others.
                let is_short_side = left.contains(three[0]) && !three[2].is_alphabetic() || three[0] == line;
                three[1] == line
                    && (is_short_side && right.contains(three[2])
                        || left.contains(three[0]) && three[2] == line)
            })
        };
        !self.follows_letter()
            && !self.after.starts_with(char::is_alphabetic)
            && (REPEATS.iter().any(|repeat| self.text.contains(repeat))
                || characters.windows(3).any(joins)
                || matches!(self.text, "Ä" | "Í" | "Û" | "Ü" | "ß") && self.is_string_after("STRING$("))
    }

    /// Whether it is one of DOS's ü, é, ä, ö, ó and ñ, which become control characters, quotes and signs.
    fn is_lost_letter(&self) -> bool {
        let is_in_string = || self.before.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
        self.is_inside_word()
            && match self.text {
                "\u{81}" | "\u{82}" | "\u{84}" | "\u{94}" => true,
                "¢" | "¤" => self.before.ends_with(char::is_lowercase),
                "‚" | "„" | "”" => !self.before.contains(['“', '„']) && is_in_string(),
                _ => false,
            }
    }

    /// Whether it is likelier to be DOS's than not, though it proves nothing.
    fn is_suspect(&self) -> bool {
        let is_apart =
            !self.before.ends_with(char::is_alphanumeric) && !self.after.starts_with(char::is_alphanumeric);
        // These are signs that today's text hardly uses, and in DOS were letters, lines and arrows.
        let has_rare_sign = self.text.contains(['ˆ', '¦', '¯', '¨', '¸', '‡']);
        // `x²` becomes `xý`. Czech has that letter, but at the end of longer words.
        let is_squared =
            self.text == "ý" && !self.before.chars().nth_back(1).is_some_and(char::is_alphabetic);
        let is_shading = self.text.contains("°°°°°°°°") || self.text == "°" && self.is_between("  ");
        let is_key_code = self.text > "ÿ" && self.is_string_after("CHR$(0)");
        has_rare_sign
            || is_squared && !self.after.starts_with(char::is_alphabetic)
            || is_shading
            || is_key_code
            || self.is_inside_word() && self.text.starts_with(['‚', '„', '”', '†', '‰', '£', '¡'])
            || is_apart && matches!(self.text, "Û" | "û" | "þ")
            || is_apart && self.text == "º" && self.after.starts_with("  ")
            || is_apart && self.text == "³" && self.after.starts_with(' ')
            || matches!(self.text, "°" | "±" | "²") && self.is_string_after("STRING$(")
    }

    fn is_between(&self, text: &str) -> bool {
        self.before.ends_with(text) && self.after.starts_with(text)
    }

    /// Whether it is right as it stands, so that the file has been edited since, or was never misread.
    fn is_genuine(&self) -> bool {
        self.text.chars().any(|character| match character {
            // DOS has ß, µ and ° at these places.
            'á' | 'æ' | 'ø' => false,
            'à'..='ÿ' => self.text.len() == character.len_utf8() && self.is_inside_word(),
            '’' => self.is_inside_word(),
            '“' | '–' | '—' => self.text.len() == character.len_utf8() && !self.follows_letter(),
            // A web page's hard space, not DOS's á.
            '\u{a0}' => self.text.contains("\u{a0}\u{a0}") || self.before.trim().is_empty(),
            _ => false,
        })
    }
}

/// What `text` shows of the mistake, and its bytes if it can be mended. `code_page` is DOS's.
pub(super) fn find(text: &str, code_page: Encoding) -> Option<(Mojibake, Option<Vec<u8>>)> {
    if text.is_ascii() {
        return None;
    }
    let (mut proof, mut control, mut hint, mut is_mixed) = (None, None, None, false);
    // A longer line is no text, and would take long to search at each of its runs.
    for (number, line) in text.lines().enumerate().filter(|(_, line)| line.len() <= 4096) {
        for run in runs(line) {
            proof = proof.or_else(|| (run.is_drawing() || run.is_lost_letter()).then_some(number));
            // No text that is right has control characters beyond ASCII.
            control = control.or(run.text.contains(char::is_control).then_some(number));
            hint = hint.or(run.is_suspect().then_some(number));
            is_mixed |= run.is_genuine();
        }
    }
    let line = proof.or(control).or(hint.filter(|_| !is_mixed))?;
    let windows = Encoding::windows().upper_half()?;
    let bytes: Option<Vec<u8>> = text.chars().map(|character| byte_of(character, &windows)).collect();
    if bytes.is_none() && proof.or(control).is_none() {
        return None;
    }
    let bytes = bytes.filter(|_| proof.is_some() && !is_mixed);
    Some((Mojibake { line, code_page, is_mended: bytes.is_some() }, bytes))
}

impl Mojibake {
    /// `offset` is where the spans of `text` begin.
    pub fn notice(self, text: &str, offset: usize) -> (Span, Notice) {
        let line: usize = text.split_inclusive('\n').take(self.line).map(str::len).sum();
        let at = offset + line + text[line..].find(|character: char| !character.is_ascii()).unwrap_or(0);
        (Span::new(at, at), Notice::Mojibake { code_page: self.code_page, is_mended: self.is_mended })
    }
}
