//! How much work a program will be.
//!
//! Each file is measured roughly before a lexer holds it in memory. A front end that can find more
//! in it, as in a crunched line or a macro, measures again.

/// Converting takes up to a kilobyte of memory for each.
pub(crate) const MOST_TOKENS: usize = 750_000;
/// A statement takes up to three kilobytes, even if it is one word. Before it is lexed, a line counts as one.
const MOST_STATEMENTS: usize = 125_000;

/// How much of a program there is so far.
#[derive(Clone)]
pub(crate) struct Size {
    most_tokens: usize,
    tokens: usize,
    statements: usize,
}

impl Default for Size {
    fn default() -> Self {
        Self::with_most_tokens(MOST_TOKENS)
    }
}

impl Size {
    pub fn with_most_tokens(most_tokens: usize) -> Self {
        Self { most_tokens, tokens: 0, statements: 0 }
    }

    /// Fails once the whole is past a limit.
    pub fn add(&mut self, tokens: usize, statements: usize) -> Result<(), String> {
        (self.tokens, self.statements) = (self.tokens + tokens, self.statements + statements);
        let limit = match () {
            () if self.tokens > self.most_tokens => format!("{} words, numbers and signs", self.most_tokens),
            () if self.statements > MOST_STATEMENTS => format!("{MOST_STATEMENTS} lines or statements"),
            () => return Ok(()),
        };
        Err(format!("the program is too large: it may have {limit}"))
    }
}

/// About how many words, numbers and signs `text` has. A string, a remark or a DATA statement is one.
pub(super) fn count_tokens(text: &str) -> usize {
    let (mut rest, mut count) = (text.trim_start(), 0);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let from = |ends: &[char]| after.find(ends).map_or("", |end| &after[end + 1..]);
        let word = rest
            .split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
            .next()
            .unwrap_or_default();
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
