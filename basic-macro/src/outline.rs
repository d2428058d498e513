//! What can be made of tokens whose lines are unknown, as they are under rust-analyzer.

use crate::layout::Token;

/// The procedures' first lines with empty bodies, so that an editor can still show a module's functions.
pub fn signatures(tokens: &[Token]) -> String {
    let is = |index: usize, words: &[&str]| {
        tokens.get(index).is_some_and(|token| words.iter().any(|word| token.text.eq_ignore_ascii_case(word)))
    };
    let mut text = String::new();
    for start in (0..tokens.len()).filter(|&index| is(index, &["sub", "function"])) {
        if is(start.wrapping_sub(1), &["end", "exit", "declare"]) || is(start + 1, &["="]) {
            continue;
        }
        // The name and its type, the parameters, and the type of the result.
        let mut end = start + 2;
        end += if is(end, &[":"]) && is(end + 2, &["("]) {
            2
        } else {
            (end..).take_while(|&at| is(at, &["%", "&", "!", "#", "$"])).count()
        };
        let mut depth = 0;
        while end < tokens.len() && (depth > 0 || is(end, &["("]) && !is(end - 1, &[")"])) {
            depth += i32::from(is(end, &["("])) - i32::from(is(end, &[")"]));
            end += 1;
        }
        end += if is(end, &["as"]) { 2 } else { 0 };
        for token in &tokens[start..end.min(tokens.len())] {
            text += if token.text.starts_with(char::is_alphanumeric) && !text.ends_with([':', '\n']) {
                " "
            } else {
                ""
            };
            text += &token.text;
        }
        text += &format!("\nEND {}\n", tokens[start].text);
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_first_lines_are_kept() {
        let source = "DECLARE SUB a () SUB a (x%, y() AS LONG) EXIT SUB END SUB Function b(n As Long) As Double \
            Function = 1 End Function Function c:Int(n:Int) Return n End Function FUNCTION d$ d$ = e$ END FUNCTION";
        assert_eq!(
            super::signatures(&crate::layout::flatten(source.parse().unwrap())),
            " SUB a( x%, y() AS LONG)\nEND SUB\nFunction b( n As Long) As Double\nEND Function\n\
             Function c:Int( n:Int)\nEND Function\nFUNCTION d$\nEND FUNCTION\n"
        );
    }
}
