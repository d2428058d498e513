//! Undoes what web pages and word processors do to a listing. Text in strings stays as it was typed.

const NO_BREAK_SPACE: char = '\u{a0}';

pub(super) fn undo(text: &str) -> String {
    let (plain, had_hard_spaces) = straighten(text);
    // Where the spaces of the code were replaced, so were those of its strings.
    if had_hard_spaces { plain.replace(NO_BREAK_SPACE, " ") } else { plain }
}

/// Also says whether there was a no-break space outside all strings and remarks.
fn straighten(text: &str) -> (String, bool) {
    let (mut plain, mut had_hard_spaces) = (String::with_capacity(text.len()), false);
    let (mut opening_quote, mut is_remark) = (None, false);
    // In FreeBASIC's `!"…"`, a backslash takes the next character with it.
    let (mut has_escapes, mut is_escaped) = (false, false);
    for character in text.chars() {
        let follows_backslash = std::mem::take(&mut is_escaped);
        let starts_word = plain.chars().next_back().is_none_or(|last| !last.is_alphabetic());
        let replacement = match (character, opening_quote) {
            ('\r' | '\n', _) => {
                (opening_quote, is_remark) = (None, false);
                character
            }
            _ if is_remark || follows_backslash => character,
            ('\\', Some(_)) if has_escapes => {
                is_escaped = true;
                character
            }
            ('"', Some(_)) | ('“' | '”' | '″', Some('“' | '”' | '„' | '″')) => {
                opening_quote = None;
                '"'
            }
            (_, Some(_)) => character,
            ('"' | '“' | '”' | '„' | '″', None) => {
                // After a name, `!` is the suffix of a SINGLE.
                has_escapes =
                    plain.strip_suffix('!').is_some_and(|before| !before.ends_with(char::is_alphanumeric));
                opening_quote = Some(character);
                '"'
            }
            ('\'' | '‘' | '’', None) if starts_word => {
                is_remark = true;
                '\''
            }
            (NO_BREAK_SPACE | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}', None) => {
                had_hard_spaces |= character == NO_BREAK_SPACE;
                ' '
            }
            ('–' | '−' | '‑', None) => '-',
            ('\u{200b}' | '\u{feff}' | '\u{ad}', None) => continue,
            _ => character,
        };
        plain.push(replacement);
    }
    (plain, had_hard_spaces)
}
