//! How much the text of a program resembles FreeBASIC, and not one of the Microsoft dialects.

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
/// Functions without arguments, which QBasic would take for variables.
const BARE_FUNCTIONS: &[&str] = &["date", "time", "inkey", "command", "curdir", "exepath", "getkey"];
/// Statements that QBasic's editor would have put in capitals.
#[rustfmt::skip]
const COMMON_STATEMENTS: &[&str] = &[
    "print", "dim", "if", "for", "do", "while", "input", "sub", "cls", "open", "randomize", "screen", "color",
    "locate", "sleep", "width", "end", "const",
];
const DEFAULT_TYPES: &[&str] = &["defint", "deflng", "defsng", "defdbl", "defstr"];
#[rustfmt::skip]
const DECLARING: &[&str] = &[
    "dim", "redim", "static", "const", "sub", "function", "declare", "def", "common", "shared", "type", "var",
    "as",
];
/// A program shows its dialect long before this many bytes.
const MOST_READ: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Resemblance {
    /// It names its dialect, or has `#include`.
    Declared(Dialect),
    /// It asks for FreeBASIC's imitation of QBasic, in a remark that QBasic passes over.
    Imitation,
    /// It has what only FreeBASIC has, or its style and none of QBasic's habits.
    Plain,
    /// It has what only FreeBASIC has, and also what FreeBASIC's own dialect refuses.
    Mixed,
    /// It has a habit of FreeBASIC's users, and none of QBasic's.
    Habitual,
    /// It has a little of FreeBASIC, or at least nothing of QBasic.
    Possible,
    /// It has QBasic's habits, or its editor's capitals.
    Remote,
    /// FreeBASIC's own dialect would refuse it.
    None,
}

/// Also gives how many of FreeBASIC's functions it uses that QBasic would silently take for variables.
pub(crate) fn resemblance(file: &SourceFile) -> (Resemblance, usize) {
    match Language::declared_in(&file.text) {
        Some(Language::FbLite) => return (Resemblance::Declared(Dialect::FbLite), 0),
        Some(Language::Deprecated) => return (Resemblance::Declared(Dialect::FbDeprecated), 0),
        Some(Language::Qb) if !file.text.to_lowercase().contains("#lang") => {
            return (Resemblance::Imitation, 0);
        }
        Some(_) => return (Resemblance::Declared(Dialect::Fb), 0),
        None => {}
    }
    let end = (0..=MOST_READ.min(file.text.len())).rfind(|&at| file.text.is_char_boundary(at));
    let text = &file.text[..end.unwrap_or(0)];
    // FreeBASIC's own dialect has no line numbers, and no metacommands as QB64 has.
    let lines = || text.lines().map(str::trim_start).filter(|line| !line.is_empty());
    let tokens = lex(text, file.offset, Language::FbLite);
    let starts = || {
        tokens
            .windows(2)
            .filter(|pair| pair[0].class == Class::LineEnd)
            .map(|pair| &pair[1])
            .chain(&tokens[..1])
    };
    if starts().filter(|start| start.class == Class::Number).count() * 10 > lines().count()
        || starts().any(|start| start.is("$"))
    {
        return (Resemblance::None, 0);
    }
    let ends_statement = |token: &Token| {
        token.is_any(&[":", "then", "else"]) || matches!(token.class, Class::LineEnd | Class::Remark)
    };
    let statements: Vec<&[Token]> = tokens
        .split(ends_statement)
        .filter(|statement| !statement.is_empty() && !statement[0].is("data"))
        .collect();
    let declarations = || statements.iter().filter(|statement| statement[0].is_any(DECLARING));
    let declared: HashSet<String> = statements
        .iter()
        .flat_map(|statement| named_in(statement))
        .map(|token| token.text.to_lowercase())
        .collect();
    let is_declared = |token: &Token| declared.contains(&token.text.to_lowercase());

    let marks = statements.iter().filter(|statement| is_only_freebasic(statement, &is_declared)).count();
    let habits = statements.iter().filter(|statement| is_qbasic_habit(statement, &is_declared)).count();
    let has_block_remark = lines().any(|line| line.starts_with("/'")) && text.contains("'/");
    // A long QBasic program may use a name such as `bit` without declaring it.
    let has_default_types = statements.iter().any(|statement| statement[0].is_any(DEFAULT_TYPES));
    let is_marked = !has_default_types && (has_block_remark || marks > 0 && marks * 3 >= habits);
    let has_style = || {
        let is_telling = |remark: &Token| {
            remark.text.to_lowercase().contains("freebasic") || remark.text.trim_start().starts_with("FB ")
        };
        lines().any(|line| line.starts_with("'' "))
            || tokens.iter().any(|token| token.class == Class::Remark && is_telling(token))
            || declarations().any(|statement| statement.get(1).is_some_and(|word| word.is("as")))
    };
    let has_small_keywords = || {
        let is_small =
            |head: &Token| head.is_any(COMMON_STATEMENTS) && head.text.contains(char::is_lowercase);
        statements
            .iter()
            .any(|statement| statement.iter().any(is_small) || statement.iter().any(is_small_type))
    };
    let has_refused = statements.iter().any(|statement| is_refused(statement, &is_declared));
    let fits = || !has_refused && !statements.iter().any(|statement| assigns_new(statement, &is_declared));
    let resemblance = match () {
        () if statements.iter().any(|statement| is_directive(statement)) => {
            Resemblance::Declared(Dialect::Fb)
        }
        () if is_marked && has_refused => Resemblance::Mixed,
        () if is_marked || habits == 0 && has_style() => Resemblance::Plain,
        () if habits == 0 && declarations().next().is_some() && holds_console_open(&statements) => {
            Resemblance::Habitual
        }
        () if marks > 0 || (has_small_keywords() || has_style()) && fits() => Resemblance::Possible,
        () if has_refused => Resemblance::None,
        () => Resemblance::Remote,
    };
    let is_worth_counting = !matches!(resemblance, Resemblance::None | Resemblance::Declared(_));
    (resemblance, if is_worth_counting { functions_used(&statements, &is_declared) } else { 0 })
}

fn is_small_type(token: &Token) -> bool {
    token.is_any(&["integer", "long", "single", "double", "string"])
        && token.text.contains(char::is_lowercase)
}

/// How many of the functions that only FreeBASIC has the program uses, and never takes as names of its own.
fn functions_used(statements: &[&[Token]], is_declared: &dyn Fn(&Token) -> bool) -> usize {
    let (mut used, mut assigned) = (HashSet::new(), HashSet::new());
    for statement in statements {
        let is_reading = statement[0].is_any(&["input", "read", "line"]);
        for (index, token) in statement.iter().enumerate().filter(|(_, token)| token.class == Class::Word) {
            let is_called = statement.get(index + 1).is_some_and(|next| next.is("("));
            let is_function = match is_called {
                true => token.is_any(FUNCTIONS) || token.is_any(STRING_FUNCTIONS),
                false => token.is_any(BARE_FUNCTIONS),
            };
            if is_function && !is_declared(token) && (index == 0 || !statement[index - 1].is(".")) {
                let is_target =
                    index == 0 || is_reading || index == 1 && statement[0].is_any(&["for", "let"]);
                if is_target { &mut assigned } else { &mut used }.insert(token.text.to_lowercase());
            }
        }
    }
    used.difference(&assigned).count()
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

/// Whether FreeBASIC's own dialect refuses the statement for leaning on QBasic or QB64.
fn is_refused(statement: &[Token], is_declared: &dyn Fn(&Token) -> bool) -> bool {
    let is_marked = |token: &Token| {
        let is_built_in = |name: &str| {
            STRING_FUNCTIONS
                .iter()
                .chain(BARE_FUNCTIONS)
                .chain(&["input"])
                .any(|it| it.eq_ignore_ascii_case(name))
        };
        token.class == Class::Word
            && (token.text.ends_with(['%', '&', '!', '#'])
                || token.text.strip_suffix('$').is_some_and(|name| !is_built_in(name))
                || token.text.starts_with('_') && !token.text.ends_with("__") && !is_declared(token))
    };
    statement.iter().any(is_marked)
        || statement[0].is_any(&["gosub", "call", "let", "option", "def"])
        || statement[0].is_any(DEFAULT_TYPES)
}

/// Whether it seems to assign to a variable that was not declared.
fn assigns_new(statement: &[Token], is_declared: &dyn Fn(&Token) -> bool) -> bool {
    let [name, equals, ..] = statement else { return false };
    let is_new =
        |name: &Token, equals: &Token| equals.is("=") && name.class == Class::Word && !is_declared(name);
    !statement[0].is_any(&[".", "function"])
        && (is_new(name, equals) || statement.get(2).is_some_and(|after| is_new(equals, after)))
}

fn is_qbasic_habit(statement: &[Token], is_declared: &dyn Fn(&Token) -> bool) -> bool {
    is_refused(statement, is_declared)
        || assigns_new(statement, is_declared)
        || statement.iter().any(|token| token.class == Class::Word && token.text.ends_with('$'))
}

/// A line that brings in what no other front end, and no trial without files, could make sense of.
fn is_directive(statement: &[Token]) -> bool {
    let [hash, word, .., name] = statement else { return false };
    hash.is("#") && word.is("include") && name.class == Class::Text
}

/// Whether a procedure's header ends with `As` and a type.
fn has_result(header: &[Token]) -> bool {
    header
        .iter()
        .rposition(|token| token.is(")"))
        .and_then(|close| header.get(close + 1))
        .is_some_and(|next| next.is("as"))
}

fn is_only_freebasic(statement: &[Token], is_declared: &dyn Fn(&Token) -> bool) -> bool {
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
        [head, _, ..] if head.is_any(&["screenres", "windowtitle"]) => {
            !is_declared(head) && !statement[1].is("=")
        }
        [head, _, word, ..] if head.is("type") => word.is("extends"),
        [head, ..] if head.is("lset") => !statement.iter().any(|token| token.is("=")),
        // A SUB's arguments in parentheses, without CALL.
        [head, open, .., close] if is_declared(head) && open.is("(") && close.is(")") => {
            super::syntax::closing(statement, 1) == Some(statement.len() - 1)
                && (statement.len() == 3 || !statement[2].is("(") && statement[3].is(","))
                && !head.is_any(DECLARING)
        }
        _ => false,
    };
    let has_token = |token: &Token| match token.class {
        Class::Text => token.text.starts_with(['!', '$']),
        Class::Number => token.text.ends_with(['l', 'L', 'u', 'U']),
        Class::Word if token.text.starts_with("__FB_") => true,
        _ => token.is("inkey") && !is_declared(token),
    };
    let has_pair = |pair: &[Token]| match pair {
        [word, name] if word.is("as") => name.is_any(TYPES) && !is_declared(name),
        [name, open] if open.is("(") => {
            (name.is_any(FUNCTIONS) || name.is_any(STRING_FUNCTIONS) || name.is("type")) && !is_declared(name)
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
    has_head
        || statement.iter().any(has_token)
        || statement.windows(2).any(has_pair)
        || has("if", "open")
        || has("(", "open")
        || statement.windows(3).any(|three| three[0].is("as") && three[2].is_any(&["ptr", "pointer"]))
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
