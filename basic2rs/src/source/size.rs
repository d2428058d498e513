//! How much work a text will be, found before any dialect's lexer holds it in memory.

/// About how many words, numbers and signs `text` has. A string, a remark or a DATA statement is one.
pub(super) fn count_tokens(text: &str) -> usize {
    let (mut rest, mut count) = (text.trim_start(), 0);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let from = |ends: &[char]| after.find(ends).map_or("", |end| &after[end + 1..]);
        let word =
            rest.split(|own: char| !own.is_ascii_alphanumeric() && own != '_').next().unwrap_or_default();
        rest = match first {
            '"' => from(&['"', '\n']),
            '\'' => from(&['\n']),
            _ if word.eq_ignore_ascii_case("REM") => from(&['\n']),
            // BlitzMax may use this word as a name, and parts statements with semicolons.
            _ if word.eq_ignore_ascii_case("DATA") => from(&[':', ';', '\n']),
            _ if word.is_empty() => after,
            _ => &rest[word.len()..],
        };
        (rest, count) = (rest.trim_start(), count + 1);
    }
    count
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_that_is_not_code_counts_once() {
        assert_eq!(super::count_tokens("10 PRINT \"a b\";é ' c d\n20 data 1,2,3:rem x: y"), 9);
    }
}
