//! Telling BlitzMax from the other dialects.

use super::syntax::ast::{Primitive, TypeName};
use super::syntax::lexer::{Spanned, lex};
use super::syntax::token::{Keyword, Token};
use crate::source::SourceFile;

/// Whether a line that only BlitzMax has comes before any that only another BASIC has.
pub(crate) fn recognises(file: &SourceFile) -> bool {
    // The lexer would take QBasic's REM for the start of a block, so it is given a line at a time.
    let verdict = |line: &str| {
        let words: Vec<_> = line.split_whitespace().take(2).map(str::to_lowercase).collect();
        let is_own = words.concat() == "endrem" || is_own(&lex(line, 0).tokens);
        (is_own || is_foreign(&words)).then_some(is_own)
    };
    file.text.lines().find_map(verdict).unwrap_or(false)
}

/// Whether a line that starts with these words is from another BASIC.
fn is_foreign(words: &[String]) -> bool {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    match words {
        [first, ..] if first.starts_with("/'") => true,
        [first, second] if is_number(first) => second.starts_with(char::is_alphabetic),
        [first, _] => ["dim", "declare", "sub", "defint", "#include", "#define", "#lang"].contains(&&**first),
        _ => false,
    }
}

/// Whether only BlitzMax has a line like this.
fn is_own(line: &[Spanned]) -> bool {
    use Keyword::*;
    use Token::{Keyword as Word, LineEnd, Mark, Name, Tag};
    let tokens: Vec<&Token> = line.iter().take(6).map(|token| &token.0).collect();
    match tokens[..] {
        [Word(SuperStrict | Strict | EndMethod | EndTry), LineEnd, ..] => true,
        [Word(Framework | Import), Name(_), Mark('.'), Name(_), LineEnd, ..] => true,
        [Word(Import | Include), Token::Text(name), ..] => name.to_lowercase().ends_with(".bmx"),
        [Word(Local | Global | Field), Name(_), Tag(_) | Token::Dimensions(_), ..] => true,
        [Word(Local | Global), Name(_), Token::Operator(_) | Mark('['), ..] => true,
        [Word(For), Word(Local), Name(_), ..] => true,
        [Word(For), Name(_), _, Word(EachIn), ..] | [Word(For), Name(_), _, _, Word(EachIn), ..] => true,
        [Word(Function | Method), Name(_), Tag(TypeName::Class(_)), Mark('('), ..] => true,
        [Word(Function | Method | Const), Name(name), Tag(TypeName::Primitive(primitive)), ..] => {
            // A tag of one character is a sigil, which QBasic has too.
            line[2].1.end > name.span.end + 2 && *primitive != Primitive::Object
        }
        [Word(DefData), Token::Text(_) | Token::Integer(_), ..] => true,
        // A label of another BASIC, or `https://`, may come before an operator too.
        [Name(_), Token::Update(_), Name(_) | Token::Integer(_) | Token::Text(_) | Mark('('), ..] => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use crate::{Dialect, FileLoader, Options, translate};

    fn is_blitzmax(name: &str, source: &str) -> bool {
        translate(name, source.as_bytes(), &Options::new(), &mut FileLoader::new()).dialect()
            == Dialect::BlitzMax
    }

    #[test]
    fn the_extension_or_a_line_of_its_own_shows_blitzmax() {
        assert!(is_blitzmax("A.BMX", "Print 1"));
        let sources = ["SuperStrict", "Import BRL.Retro", "Rem\ntext\nEnd Rem", "Local n:Int", "n :+ 1"];
        for source in sources.into_iter().chain(["For s$ = EachIn all", "Function Twice:Int(n)"]) {
            assert!(is_blitzmax("a.bas", source), "{source}");
        }
    }

    #[test]
    fn other_dialects_are_left_alone() {
        let sources = ["PRINT 1", "REM Strict\nx = 1: y = 2", "FUNCTION Twice% (n)", "FIELD #1, 2 AS a$"];
        for source in sources.into_iter().chain(["10 PRINT\nStrict", "Dim n As Integer\n/'\nLocal n = 1\n'/"])
        {
            assert!(!is_blitzmax("a.bas", source), "{source}");
        }
    }
}
