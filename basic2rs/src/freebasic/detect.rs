//! Telling FreeBASIC from the Microsoft dialects, by what only it has.

use super::language::Language;
use super::syntax::{Class, Token, lex};
use crate::dialect::Dialect;
use crate::source::SourceFile;

const TYPES: &str =
    "boolean byte ubyte short ushort uinteger ulong longint ulongint zstring wstring unsigned const typeof";
const BLOCKS: &str = "scope enum namespace with constructor destructor operator property union extern asm";
const FUNCTIONS: &str = "iif cast sizeof cbool cbyte cubyte cshort cushort cuint culng clngint culngint cunsg csign instrrev \
    valint vallng valuint valulng atan2 asin acos frac bit bitset bitreset lobyte hibyte loword hiword trim bin rgb rgba \
    mkshort mklongint cvshort cvlongint wstr wchr";
/// The functions that QBasic spells only with a `$`.
const STRING_FUNCTIONS: &str =
    "chr str left right mid ucase lcase ltrim rtrim space string hex oct mki mkl mks mkd command environ";

fn is_among(token: &Token, words: &str) -> bool {
    token.class == Class::Word && words.split_whitespace().any(|word| token.is(word))
}

pub(crate) fn recognises(file: &SourceFile) -> Option<Dialect> {
    match Language::declared_in(&file.text) {
        Some(Language::FbLite) => return Some(Dialect::FbLite),
        Some(Language::Deprecated) => return Some(Dialect::FbDeprecated),
        Some(_) => return Some(Dialect::Fb),
        None => {}
    }
    let tokens = lex(&file.text, file.offset, Language::FbLite);
    let lines = || tokens.split(|token| token.class == Class::LineEnd).filter(|line| !line.is_empty());
    // FreeBASIC's own dialect has no line numbers, and QB64 starts its words with `_` or `$`.
    let is_foreign = |line: &[Token]| line[0].class == Class::Number || line[0].is("$");
    if lines().filter(|line| is_foreign(line)).count() * 10 > lines().count() {
        return None;
    }
    let ends_statement = |token: &Token| {
        token.is(":")
            || token.is("then")
            || token.is("else")
            || matches!(token.class, Class::LineEnd | Class::Remark)
    };
    let statements: Vec<&[Token]> =
        tokens.split(ends_statement).filter(|statement| !statement.is_empty()).collect();
    let defines = |statement: &&&[Token]| {
        is_among(&statement[0], "dim redim sub function declare def common shared type")
    };
    let own: std::collections::HashSet<String> = statements
        .iter()
        .filter(defines)
        .flat_map(|statement| named_in(statement))
        .map(|token| token.text.to_lowercase())
        .collect();
    let is_marked = statements
        .iter()
        .any(|statement| is_only_freebasic(statement, &|token| own.contains(&token.text.to_lowercase())));
    (is_marked || file.text.contains("/'") && has_block_remark(&file.text)).then_some(Dialect::Fb)
}

/// The words that a declaration may be giving a meaning.
fn named_in(statement: &[Token]) -> impl Iterator<Item = &Token> {
    statement
        .windows(2)
        .filter(|pair| is_among(&pair[0], "dim redim sub function def common shared type") || pair[0].is(","))
        .map(|pair| &pair[1])
}

fn has_block_remark(text: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with("/'")) && text.contains("'/")
}

fn is_only_freebasic(statement: &[Token], is_own: &dyn Fn(&Token) -> bool) -> bool {
    let has_head = match statement {
        [hash, word, ..] if hash.is("#") => {
            is_among(word, "include define macro if ifdef ifndef print pragma cmdline inclib")
        }
        [end, block] if end.is("end") => is_among(block, BLOCKS),
        [head, kind, ..] if head.is("continue") || head.is("exit") => {
            head.is("continue") && is_among(kind, "for do while") || kind.is("select")
        }
        [head, _, word, ..] if head.is("for") => word.is("as"),
        [head, name, equals, ..] if head.is("var") => name.class == Class::Word && equals.is("="),
        [head, rest @ ..] if is_among(head, "dim redim static") => {
            rest.iter().any(|token| token.is("="))
                || rest.windows(2).any(|pair| pair[0].is("(") && pair[1].is("any"))
        }
        [head, _, word, ..] if head.is("const") => word.is("as"),
        [head, next, ..] if head.is("function") => {
            next.is("=") || statement.windows(2).any(|pair| pair[0].is(")") && pair[1].is("as"))
        }
        [head, _, _, ..] if head.is("return") => true,
        [head, kind, ..] if is_among(head, "private public") => is_among(kind, "sub function"),
        _ => false,
    };
    let is_data = is_among(&statement[0], "data");
    let has_pair = |pair: &[Token]| match pair {
        [word, name] if word.is("as") => is_among(name, TYPES) && !is_own(name),
        [name, open] if open.is("(") => {
            (is_among(name, FUNCTIONS) || is_among(name, STRING_FUNCTIONS)) && !is_own(name)
        }
        [operator, equals] if equals.is("=") => {
            !equals.is_spaced && ["+", "-", "*", "/", "\\", "&", "^"].iter().any(|symbol| operator.is(symbol))
        }
        [word, next] if word.class == Class::Word => {
            is_among(word, "byref andalso orelse") && next.class == Class::Word
                || is_among(word, "shl shr") && next.class == Class::Number
        }
        [join, next] if join.is("&") => {
            next.class == Class::Text || next.class == Class::Word && next.is_spaced
        }
        [text, next] => text.class == Class::Text && (text.text.starts_with('!') || next.is("&")),
        _ => false,
    };
    has_head || !is_data && statement.windows(2).any(has_pair)
}
