//! Where a program that is valid in two dialects would not do the same in both.
//!
//! ```text
//! PRINT 1; 2      qb: " 1  2 "    fb: " 1 2"
//! PRINT CINT(.5)  qb: " 0 "       gw: " 1 "
//! ```

use std::collections::HashMap;

use super::outline::{Outline, Statement, constant, is_name, is_string, outermost};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(crate) struct Difference {
    pub span: Span,
    /// A clause that names both dialects.
    pub effect: &'static str,
}

const FLOAT_FUNCTIONS: [&str; 7] = ["SQR", "LOG", "EXP", "SIN", "COS", "TAN", "ATN"];

fn first(
    outline: &Outline<'_>,
    effect: impl Fn(&Statement<'_>) -> Option<&'static str>,
) -> Option<Difference> {
    outline.statements.iter().find_map(|it| Some(Difference { span: it.span, effect: effect(it)? }))
}

/// A program that seeds from the clock expects no sequence in particular.
pub(super) fn in_random_numbers(outline: &Outline<'_>) -> Option<Difference> {
    let is_seeded = outline.each("RANDOMIZE").any(|(_, seed)| constant(&seed).is_none());
    let statement = outline.with_word("RND").filter(|_| !is_seeded)?;
    Some(Difference { span: statement.span, effect: "each has its own sequence of random numbers" })
}

fn is_fraction(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit() || first == '.') && word.contains('.')
}

pub(super) fn in_order(outline: &Outline<'_>) -> Option<Difference> {
    let numbered: Vec<_> = outline.lines.iter().filter(|line| line.number.is_some()).collect();
    let pair = numbered.windows(2).find(|pair| pair[1].number < pair[0].number)?;
    let effect = "gw runs lines in the order of their numbers, and qb as they are written";
    Some(Difference { span: pair[1].span, effect })
}

pub(super) fn in_gw(outline: &Outline<'_>) -> Option<Difference> {
    let words = || outline.statements.iter().flat_map(|statement| &statement.words);
    let has_doubles = words().any(|word| *word == "DEFDBL" || word.len() > 1 && word.ends_with('#'));
    let has_default_integers = outline.with_word("DEFINT").is_some();
    let effect = |statement: &Statement<'_>| {
        let has = |wanted: &[&str]| statement.words.iter().any(|word| wanted.contains(word));
        let is_stored_whole = statement.is_assignment && {
            let target = statement.words[0];
            target.ends_with('%') || has_default_integers && !target.ends_with(['!', '#', '$'])
        };
        let may_be_half =
            || statement.words.iter().any(|word| *word == "/" || is_fraction(word)) && !has(&["INT", "FIX"]);
        let is_long_operand = |pair: &[&str]| {
            matches!(pair[0], "MOD" | "\\" | "AND" | "OR" | "XOR") && constant(&pair[1..]) > Some(65535)
                || matches!(pair[1], "MOD" | "\\") && constant(&pair[..1]) > Some(32767)
                || matches!(pair[0], "MOD" | "\\") && constant(&pair[1..]) > Some(32767)
        };
        match () {
            () if has(&["CINT"]) || is_stored_whole && may_be_half() => {
                Some("gw rounds a half away from zero, and qb to the even number")
            }
            () if statement.words.windows(2).any(is_long_operand) => {
                Some("this operator overflows past 16 bits in gw, and has 32 in qb")
            }
            () if has_doubles && has(&FLOAT_FUNCTIONS) => {
                Some("gw's functions give 7 digits, and qb's give 16 for a DOUBLE")
            }
            () => None,
        }
    };
    first(outline, effect)
}

/// What FreeBASIC's declarations say of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Text,
    Whole,
    Float,
}

/// The kind of each name that comes before AS. Every variable of a program that is valid in `fb` is among them.
fn declared_kinds<'a>(outline: &Outline<'a>) -> HashMap<&'a str, Kind> {
    let mut kinds = HashMap::new();
    for words in outline.statements.iter().map(|statement| &statement.words) {
        // The names before each parenthesis that is open, so that `a(n) AS` declares `a`.
        let (mut name, mut outer) = ("", Vec::new());
        for pair in words.windows(2) {
            match *pair {
                ["AS", "STRING"] => _ = kinds.insert(name, Kind::Text),
                ["AS", "SINGLE" | "DOUBLE"] => _ = kinds.insert(name, Kind::Float),
                ["(", _] => outer.push(name),
                [")", _] => name = outer.pop().unwrap_or_default(),
                [word, _] => name = word,
                _ => {}
            }
        }
    }
    kinds
}

pub(super) fn in_fb(outline: &Outline<'_>) -> Option<Difference> {
    let declared = declared_kinds(outline);
    let kind_of_word = |word: &str| match word {
        "TAB" | "SPC" => Kind::Text,
        "/" | "^" | "RND" | "TIMER" | "VAL" => Kind::Float,
        _ if is_string(word) || word.ends_with('$') => Kind::Text,
        _ if is_fraction(word) || FLOAT_FUNCTIONS.contains(&word) => Kind::Float,
        _ if is_name(word) => {
            *word.rsplit('.').next().and_then(|it| declared.get(it)).unwrap_or(&Kind::Whole)
        }
        _ => Kind::Whole,
    };
    let kind_of = |item: &[&str]| match item[0] {
        _ if outermost(item).any(|(_, word)| kind_of_word(word) == Kind::Text) => Kind::Text,
        "INT" | "FIX" | "CINT" | "CLNG" => Kind::Whole,
        _ if item.iter().any(|word| kind_of_word(word) == Kind::Float) => Kind::Float,
        _ => Kind::Whole,
    };
    let in_print = |words: &[&str]| {
        let ends = outermost(words).filter(|(_, word)| matches!(*word, ";" | ",")).chain([(words.len(), "")]);
        let items =
            ends.scan(0, |start, (end, sign)| Some((&words[std::mem::replace(start, end + 1)..end], sign)));
        items.filter(|(item, _)| !matches!(item, [] | ["#", ..])).find_map(|(item, sign)| {
            match kind_of(item) {
                Kind::Float => Some("qb prints a half as .5, and fb as 0.5 and often with more digits"),
                Kind::Whole if sign == ";" => Some("qb prints a blank after each number, and fb does not"),
                _ => None,
            }
        })
    };
    let effect = |statement: &Statement<'_>| match &statement.words[..] {
        words if words.contains(&"STR$") => Some("STR$ puts a blank before a number in qb, and not in fb"),
        ["SLEEP", _, ..] => Some("SLEEP counts seconds in qb, and milliseconds in fb"),
        ["PRINT" | "?", items @ ..] if !items.contains(&"USING") => in_print(items),
        _ => None,
    };
    let in_integers = || {
        let is_large = |word: &&str| constant(&[word]) > Some(32767);
        let overflows = |it: &Statement<'_>| it.is_assignment && it.words.iter().any(is_large);
        outline.with_word("INTEGER")?;
        first(outline, |it| overflows(it).then_some("an INTEGER has 16 bits in qb, and 64 in fb"))
    };
    in_parameters(outline, &declared)
        .or_else(|| in_truth(outline))
        .or_else(|| first(outline, effect))
        .or_else(in_integers)
        .or_else(|| in_random_numbers(outline))
}

/// A procedure that assigns to a number which it takes with neither BYVAL nor BYREF.
fn in_parameters(outline: &Outline<'_>, declared: &HashMap<&str, Kind>) -> Option<Difference> {
    let mut parameters = Vec::new();
    outline.statements.iter().find_map(|statement| {
        match statement.words[..] {
            ["SUB" | "FUNCTION", ref heading @ ..] => {
                let unmarked = heading.windows(3).filter(|words| matches!(words, ["(" | ",", _, "AS"]));
                parameters = unmarked
                    .map(|words| words[1])
                    .filter(|name| declared.get(name) != Some(&Kind::Text))
                    .collect();
            }
            ["END", "SUB" | "FUNCTION"] => parameters.clear(),
            [name, "=", ..] if parameters.contains(&name) => {
                let effect = "qb passes a number by reference, and fb by value";
                return Some(Difference { span: statement.span, effect });
            }
            _ => {}
        }
        None
    })
}

fn in_truth(outline: &Outline<'_>) -> Option<Difference> {
    let defines = |statement: &Statement<'_>| {
        statement.words.windows(2).any(|pair| matches!(pair, ["TRUE", "=" | "AS"]))
    };
    let statement = outline.with_word("TRUE").filter(|_| !outline.statements.iter().any(defines))?;
    Some(Difference { span: statement.span, effect: "TRUE is -1 in fb, and in qb a variable that is 0" })
}
