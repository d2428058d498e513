//! Telling FreeBASIC from the Microsoft dialects.
//!
//! One construct that only FreeBASIC has settles it. A program that both could compile is
//! FreeBASIC if it has that language's habits and none of QBasic's.

use std::collections::HashSet;

use super::language::Language;
use super::syntax::{Class, Token, lex};
use crate::frontend::Dialect;
use crate::source::SourceFile;

#[rustfmt::skip]
const TYPES: &[&str] = &[
    "boolean", "byte", "ubyte", "short", "ushort", "uinteger", "ulong", "longint", "ulongint", "zstring",
    "wstring", "unsigned", "const", "typeof",
];
#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "scope", "enum", "namespace", "with", "constructor", "destructor", "operator", "property", "union",
    "extern", "asm",
];
#[rustfmt::skip]
const FUNCTIONS: &[&str] = &[
    "iif", "cast", "sizeof", "cbool", "cbyte", "cubyte", "cshort", "cushort", "cuint", "culng", "clngint",
    "culngint", "cunsg", "csign", "instrrev", "valint", "vallng", "valuint", "valulng", "atan2", "asin",
    "acos", "frac", "bit", "bitset", "bitreset", "lobyte", "hibyte", "loword", "hiword", "trim", "bin", "rgb",
    "rgba", "mkshort", "mklongint", "cvshort", "cvlongint", "wstr", "wchr",
];
/// The functions that QBasic spells only with a `$`.
#[rustfmt::skip]
const STRING_FUNCTIONS: &[&str] = &[
    "chr", "str", "left", "right", "mid", "ucase", "lcase", "ltrim", "rtrim", "space", "string", "hex", "oct",
    "mki", "mkl", "mks", "mkd", "command", "environ",
];
const DEFAULT_TYPES: &[&str] = &["defint", "deflng", "defsng", "defdbl", "defstr"];
#[rustfmt::skip]
const DECLARING: &[&str] = &[
    "dim", "redim", "static", "const", "sub", "function", "declare", "def", "common", "shared", "type", "var",
    "as",
];
/// A program shows its dialect long before this many bytes.
const MOST_READ: usize = 256 << 10;

pub(crate) fn recognises(file: &SourceFile) -> Option<Dialect> {
    match Language::declared_in(&file.text) {
        Some(Language::FbLite) => return Some(Dialect::FbLite),
        Some(Language::Deprecated) => return Some(Dialect::FbDeprecated),
        Some(_) => return Some(Dialect::Fb),
        None => {}
    }
    let end = (0..=MOST_READ.min(file.text.len())).rfind(|&at| file.text.is_char_boundary(at))?;
    let text = &file.text[..end];
    // FreeBASIC's own dialect has no line numbers, and no metacommands as QB64 has.
    let lines = || text.lines().map(str::trim_start).filter(|line| !line.is_empty());
    let tokens = lex(text, file.offset, Language::FbLite);
    let is_foreign = |pair: &&[Token]| {
        pair[0].class == Class::LineEnd && (pair[1].class == Class::Number || pair[1].is("$"))
    };
    if (tokens.windows(2).filter(is_foreign).count() + usize::from(tokens[0].class == Class::Number)) * 10
        > lines().count()
    {
        return None;
    }
    let ends_statement = |token: &Token| {
        token.is_any(&[":", "then", "else"]) || matches!(token.class, Class::LineEnd | Class::Remark)
    };
    let statements: Vec<&[Token]> = tokens
        .split(ends_statement)
        .filter(|statement| !statement.is_empty() && !statement[0].is("data"))
        .collect();
    let declarations = || statements.iter().filter(|statement| statement[0].is_any(DECLARING));
    let own: HashSet<String> = statements
        .iter()
        .flat_map(|statement| named_in(statement))
        .map(|token| token.text.to_lowercase())
        .collect();
    let is_own = |token: &Token| own.contains(&token.text.to_lowercase());

    let marks = statements.iter().filter(|statement| is_only_freebasic(statement, &is_own)).count();
    let habits = statements.iter().filter(|statement| is_qbasic_habit(statement, &is_own)).count();
    let has_block_remark = lines().any(|line| line.starts_with("/'")) && text.contains("'/");
    // A long QBasic program may use a name such as `bit` without declaring it.
    let has_default_types = statements.iter().any(|statement| statement[0].is_any(DEFAULT_TYPES));
    let is_marked = !has_default_types && (has_block_remark || marks > 0 && marks * 3 >= habits);
    let has_habit = || {
        let is_telling = |remark: &Token| {
            remark.text.to_lowercase().contains("freebasic") || remark.text.trim_start().starts_with("FB ")
        };
        let is_doubled = |line: &str| line.starts_with("'' ");
        lines().any(is_doubled)
            || tokens.iter().any(|token| token.class == Class::Remark && is_telling(token))
            || declarations().any(|statement| statement.get(1).is_some_and(|word| word.is("as")))
            || declarations().next().is_some() && holds_console_open(&statements)
    };
    (is_marked || habits == 0 && has_habit()).then_some(Dialect::Fb)
}

/// Whether the program ends with a bare `Sleep`, in letters that QBasic's editor would not have left.
/// QBasic and QB64 wait for a key of their own accord.
fn holds_console_open(statements: &[&[Token]]) -> bool {
    let last = statements.iter().rfind(|statement| !matches!(statement, [word] if word.is("end")));
    matches!(last, Some([word]) if word.is("sleep") && &*word.text != "SLEEP")
}

/// The words that a statement may be declaring: not its keywords, nor those in its initial values.
fn named_in(statement: &[Token]) -> impl Iterator<Item = &Token> {
    let is_declaration = statement[0].is_any(DECLARING);
    let is_name = move |index: &usize| {
        let (before, after) =
            (index.checked_sub(1).map(|before| &statement[before]), statement.get(index + 1));
        let follows_type = *index > 1 && statement[index - 2].is("as");
        after.is_some_and(|after| after.is("as"))
            || is_declaration
                && (follows_type
                    || before.is_some_and(|before| {
                        before.is_any(DECLARING) || before.is_any(&[",", "(", "byval"])
                    }))
    };
    (0..statement.len()).filter(is_name).map(|index| &statement[index])
}

/// Whether FreeBASIC's own dialect would refuse the statement for leaning on QBasic or QB64.
fn is_qbasic_habit(statement: &[Token], is_own: &dyn Fn(&Token) -> bool) -> bool {
    let is_marked = |token: &Token| {
        token.class == Class::Word
            && (token.text.ends_with(['$', '%', '&', '!', '#'])
                || token.text.starts_with('_') && !is_own(token))
    };
    statement.iter().any(is_marked)
        || statement[0].is_any(&["gosub", "call", "let", "option", "def"])
        || statement[0].is_any(DEFAULT_TYPES)
        || matches!(statement, [name, equals, ..] | [_, name, equals, ..] if equals.is("=") && name.class == Class::Word && !is_own(name) && !statement[0].is_any(&[".", "function"]))
}

/// Whether a procedure's header ends with `As` and a type.
fn has_result(header: &[Token]) -> bool {
    header
        .iter()
        .rposition(|token| token.is(")"))
        .and_then(|close| header.get(close + 1))
        .is_some_and(|next| next.is("as"))
}

fn is_only_freebasic(statement: &[Token], is_own: &dyn Fn(&Token) -> bool) -> bool {
    let has =
        |first: &str, second: &str| statement.windows(2).any(|pair| pair[0].is(first) && pair[1].is(second));
    let has_head = match statement {
        [hash, word, ..] if hash.is("#") => word.is_any(&[
            "include", "define", "macro", "if", "ifdef", "ifndef", "print", "pragma", "cmdline", "inclib",
        ]),
        [end, block] if end.is("end") => block.is_any(BLOCKS),
        [head, kind, ..] if head.is("continue") => kind.is_any(&["for", "do", "while"]),
        [head, kind, ..] if head.is("exit") => kind.is("select"),
        [head, _, word, ..] if head.is("for") => word.is("as"),
        [head, name, equals, ..] if head.is("var") => name.class == Class::Word && equals.is("="),
        [head, rest @ ..] if head.is_any(&["dim", "redim", "static"]) => {
            rest.iter().any(|token| token.is_any(&["=", "=>"])) || has("(", "any") || has("redim", "preserve")
        }
        [head, _, word, ..] if head.is("const") => word.is("as"),
        [head, rest @ ..] if head.is_any(&["sub", "function", "declare"]) => {
            has_result(statement)
                || rest.iter().any(|token| token.is_any(&["=", "overload"]))
                || has(")", "constructor")
                || has(")", "destructor")
                || has("declare", "static")
        }
        [head, _, _, ..] if head.is("return") => true,
        [head, kind, ..] if head.is_any(&["private", "public"]) => kind.is_any(&["sub", "function"]),
        [head, ..] if head.is("lset") => !statement.iter().any(|token| token.is("=")),
        // A SUB's arguments in parentheses, without CALL.
        [head, open, .., close] if is_own(head) && open.is("(") && close.is(")") => {
            super::syntax::closing(statement, 1) == Some(statement.len() - 1)
                && (statement.len() == 3 || !statement[2].is("(") && statement[3].is(","))
                && !head.is_any(DECLARING)
        }
        _ => false,
    };
    let has_token = |token: &Token| match token.class {
        Class::Text => token.text.starts_with(['!', '$']),
        Class::Number => token.text.ends_with(['l', 'L', 'u', 'U']),
        _ => token.is("inkey") && !is_own(token),
    };
    let has_pair = |pair: &[Token]| match pair {
        [word, name] if word.is("as") => name.is_any(TYPES) && !is_own(name),
        [name, open] if open.is("(") => {
            (name.is_any(FUNCTIONS) || name.is_any(STRING_FUNCTIONS) || name.is("type")) && !is_own(name)
        }
        [operator, equals] if equals.is("=") => {
            !equals.is_spaced && operator.is_any(&["+", "-", "*", "/", "\\", "&", "^"])
        }
        [word, next] if word.class == Class::Word => {
            word.is_any(&["byref", "andalso", "orelse"]) && next.class == Class::Word
                || word.is_any(&["shl", "shr"]) && next.class == Class::Number
                || word.is("any") && next.class == Class::Text
        }
        [join, next] if join.is("&") => {
            next.class == Class::Text || next.class == Class::Word && next.is_spaced
        }
        [text, next] => text.class == Class::Text && next.is("&"),
        _ => false,
    };
    has_head || statement.iter().any(has_token) || statement.windows(2).any(has_pair) || has("if", "open")
}

#[cfg(test)]
mod tests {
    use crate::{Dialect, FileLoader, Options, translate};

    #[test]
    fn tells_freebasic_from_qbasic() {
        for (source, dialect) in [
            ("Dim n As Integer\nn += 1", Dialect::Fb),
            ("Print Chr(65)", Dialect::Fb),
            ("Function F(n As Long) As Long\nF = n\nEnd Function", Dialect::Fb),
            ("Dim As Long n\nn = 1", Dialect::Fb),
            ("#lang \"fblite\"\nn = 1", Dialect::FbLite),
            ("'$lang: \"qb\"\n10 PRINT 1", Dialect::Fb),
            ("Dim As Long n\nm = n", Dialect::Qb),
            ("DIM bit(3)\nPRINT bit(1); CHR$(65)", Dialect::Qb),
            ("SUB Fill (a() AS DOUBLE, n AS LONG)\nEND SUB", Dialect::Qb),
            ("Dim n As Long\nPrint n\nSleep\nEnd", Dialect::Fb),
            ("DIM n AS LONG\nPRINT n\nSLEEP", Dialect::Qb),
            ("Dim n As Long\nSleep\nPrint n", Dialect::Qb),
            ("10 PRINT TRIM(1)", Dialect::Gw),
            ("10 GOTO 65529\n65529 END", Dialect::Gw),
            ("10 GOTO 65530\n65530 END", Dialect::Qb),
        ] {
            let translation = translate("a.bas", source.as_bytes(), &Options::new(), &mut FileLoader::new());
            assert_eq!(translation.dialect(), dialect, "{source}");
        }
    }
}
