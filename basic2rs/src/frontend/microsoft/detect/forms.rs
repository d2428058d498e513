//! The signs of other machines that are more than a word. Each gives the first statement that shows it.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use super::outline::{
    Outline, Statement, arguments, constant, constant_at, is_name, is_string, outermost, parenthesised,
};
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::Vocabulary;

type Found<'o, 'a> = Option<&'o Statement<'a>>;

/// Statements that can follow DEC's backslash, perhaps with their first argument run into them.
const STATEMENTS: [&str; 14] = [
    "PRINT", "INPUT", "GOTO", "GO TO", "GOSUB", "NEXT", "RETURN", "READ", "RESTORE", "LET", "FOR", "IF",
    "STOP", "DIM",
];

fn find<'o, 'a>(outline: &'o Outline<'a>, shows: impl Fn(&[&'a str]) -> bool) -> Found<'o, 'a> {
    outline.statements.iter().find(|statement| shows(&statement.words))
}

fn find_command<'o, 'a>(
    outline: &'o Outline<'a>,
    keyword: &str,
    shows: impl Fn(&[&'a str]) -> bool,
) -> Found<'o, 'a> {
    outline.statements.iter().find(|statement| statement.after(keyword).is_some_and(|words| shows(&words)))
}

fn is_variable(word: &str) -> bool {
    is_name(word) && !Vocabulary::of(Dialect::Gw).is_reserved(word)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit())
}

/// The names of the oldest BASICs: a letter, and perhaps a digit.
fn is_short_name(word: &str) -> bool {
    matches!(word.trim_end_matches(['$', '%']).as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'0'..=b'9'])
}

/// Whether `words` are a short name, with or without subscripts.
fn is_target(words: &[&str]) -> bool {
    let [name, rest @ ..] = words else { return false };
    is_short_name(name)
        && (rest.is_empty() || parenthesised(rest).is_some_and(|it| it.len() + 2 == rest.len()))
}

fn without_let<'w, 'a>(words: &'w [&'a str]) -> &'w [&'a str] {
    words.strip_prefix(&["LET"]).unwrap_or(words)
}

/// `CALL -936`.
pub(super) fn call_of_address<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "CALL", |words| constant(words).is_some())
}

/// `D$ = CHR$(4)`.
pub(super) fn disk_prefix<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find(outline, |words| matches!(words, ["D$", "=", .., "CHR$", "(", "4", ")"]))
}

/// `PRINT CHR$(4); "CATALOG"`.
pub(super) fn disk_command<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    const COMMANDS: [&str; 9] = ["OPEN", "CLOSE", "READ", "WRITE", "RUN", "BLOAD", "CATALOG", "PR#", "IN#"];
    let has_variable = disk_prefix(outline).is_some();
    find(outline, |words| match *words {
        ["PRINT", "CHR$", "(", "4", ")", ";", text, ..] | ["PRINT", "D$", ";", text, ..] => {
            let command = text.strip_prefix('"').filter(|_| has_variable || words[1] != "D$");
            command.is_some_and(|text| COMMANDS.iter().any(|command| text.starts_with(command)))
        }
        _ => false,
    })
}

/// `OPEN 1, 8, 15`.
pub(super) fn numbered_device<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "OPEN", |words| constant_at(words, 0).is_some())
}

pub(super) fn clearing_character<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let starts = ["PRINT CHR$(147)", "?CHR$(147)"];
    outline.statements.iter().find(|statement| starts.iter().any(|start| statement.strip(start).is_some()))
}

/// `RND(-TI)`.
pub(super) fn seed_from_jiffies<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let (statement, _) = outline.calls("RND").find(|(_, seed)| *seed == ["-", "TI"])?;
    (!outline.is_assigned("TI")).then_some(statement)
}

/// `GET A$`.
pub(super) fn get_of_key<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "GET", |words| matches!(words, [name] if name.ends_with('$')))
}

/// `SOUND 7, 56`. No tone of GW-BASIC is below 37 hertz.
pub(super) fn sound_register<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "SOUND", |words| {
        arguments(words).len() == 2 && matches!(constant_at(words, 0), Some(1..=13))
    })
}

/// `BLOAD "GAME", R`.
pub(super) fn bload_option<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(
        outline,
        "BLOAD",
        |words| matches!(words, [.., ",", option @ ("R" | "S")] if !outline.is_assigned(option)),
    )
}

/// Whether the program has SCREEN, and only ever asks it for one of `modes`.
fn keeps_to(outline: &Outline<'_>, modes: RangeInclusive<i64>) -> bool {
    let mut asked = outline.each("SCREEN").map(|(_, words)| constant_at(&words, 0)).peekable();
    asked.peek().is_some() && asked.all(|mode| mode.is_some_and(|mode| modes.contains(&mode)))
}

/// `SCREEN 2: COLOR 15, 1, 1`. On a PC only text has a border, and COLOR is illegal in SCREEN 2.
pub(super) fn border_in_graphics<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "COLOR", |words| arguments(words).len() == 3).filter(|_| keeps_to(outline, 2..=2))
}

/// `SCREEN 2: PSET (1, 1), 15`.
pub(super) fn colours_in_screen_2<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let coloured =
        |(keyword, index)| find_command(outline, keyword, |words| constant_at(words, index) > Some(3));
    [("PSET", 1), ("LINE", 1), ("CIRCLE", 2)]
        .into_iter()
        .find_map(coloured)
        .filter(|_| keeps_to(outline, 2..=2))
}

/// `PLAY A$, B$`, which the PCjr has too.
pub(super) fn several_voices<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "PLAY", |words| arguments(words).len() > 1)
}

/// `WIDTH 32`. The PCjr has 20.
pub(super) fn narrow_width<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "WIDTH", |words| matches!(constant(words), Some(21..=39)))
}

pub(super) fn locate_from_zero<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "LOCATE", |words| matches!(words, ["0", ",", ..]))
}

/// `&B0110`.
pub(super) fn binary_number<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find(outline, |words| words.iter().any(|word| word.starts_with("&B0") || word.starts_with("&B1")))
}

/// `RND(-TIME)`.
pub(super) fn seed_from_time<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let negative =
        outline.calls("RND").find(|(_, seed)| *seed == ["-", "TIME"]).map(|(statement, _)| statement);
    negative
        .or_else(|| find(outline, |words| words == ["RANDOMIZE", "TIME"]))
        .filter(|_| !outline.is_assigned("TIME"))
}

/// `GOTO N OF 100, 200`.
pub(super) fn goto_of<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find(outline, |words| {
        matches!(words[0], "GOTO" | "GO TO" | "GOSUB")
            && words.windows(2).any(|pair| pair[0] == "OF" && is_number(pair[1]))
    })
}

/// `X = A MAX 0`.
pub(super) fn min_or_max<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let is_operand = |word: &str| is_number(word) || is_short_name(word);
    let is_between = |three: &[&str]| {
        matches!(three[1], "MIN" | "MAX")
            && (is_operand(three[0]) || matches!(three[0], ")" | "]"))
            && (is_operand(three[2]) || three[2] == "(")
    };
    find(outline, |words| words.contains(&"=") && words.windows(3).any(is_between))
}

/// `DIM A$[72]`, or `A[I]` again and again. GW-BASIC takes those too, so they count only where no DIM has parentheses.
pub(super) fn square_brackets<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    const HABIT: usize = 4;
    let has_round = find_command(outline, "DIM", |words| words.contains(&"(")).is_some();
    let is_subscript = |pair: &[&str]| is_short_name(pair[0]) && pair[1] == "[";
    let has_brackets = |words: &[&str]| words.contains(&"]") && words.windows(2).any(is_subscript);
    let is_length = |pair: &[&str]| is_subscript(pair) && pair[0].ends_with('$');
    let is_telling = outline.statements.iter().filter(|it| has_brackets(&it.words)).count() >= HABIT
        || find_command(outline, "DIM", |words| words.windows(2).any(is_length)).is_some();
    find(outline, has_brackets).filter(|_| is_telling && !has_round)
}

/// `IF A # 0`, where the lexer may have taken the sign for a suffix.
pub(super) fn hash_for_unequal<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let is_unequal = |pair: &[&str]| {
        pair[0].ends_with('#') && (is_number(pair[1]) || is_string(pair[1]) || is_short_name(pair[1]))
    };
    let is_file =
        |words: &[&str]| words.iter().any(|word| matches!(*word, "INPUT$" | "END" | "PRINT" | "INPUT"));
    find(outline, |words| words[0] == "IF" && !is_file(words) && words.windows(2).any(is_unequal))
}

/// The strings that a DIM gives one bound, each with that statement.
fn strings_with_one_bound<'o, 'a>(outline: &'o Outline<'a>) -> HashMap<&'a str, &'o Statement<'a>> {
    let (mut single, mut others) = (HashMap::new(), HashSet::new());
    for (statement, words) in outline.each("DIM") {
        for declared in arguments(&words) {
            match declared {
                [name, _, _, _] if name.ends_with('$') => _ = single.insert(*name, statement),
                [name, ..] => _ = others.insert(*name),
                [] => {}
            }
        }
    }
    single.retain(|name, _| !others.contains(name));
    single
}

/// `DIM A$(72)`, and then `A$(1, 3)`.
pub(super) fn substring<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let strings = strings_with_one_bound(outline);
    let has_two = |words: &[&str]| parenthesised(words).is_some_and(|inner| arguments(inner).len() == 2);
    find(outline, |words| {
        (0..words.len()).any(|at| strings.contains_key(words[at]) && has_two(&words[at + 1..]))
    })
}

/// `DIM A$(72)`, where `A$` is used, and never with a subscript.
pub(super) fn dimensioned_string<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let (strings, mut is_plain) = (strings_with_one_bound(outline), HashMap::new());
    for Statement { words, .. } in outline.statements.iter().filter(|it| !it.words[0].starts_with("DIM")) {
        for (at, &name) in words.iter().enumerate().filter(|(_, word)| strings.contains_key(*word)) {
            *is_plain.entry(name).or_insert(true) &= !matches!(words.get(at + 1), Some(&("(" | "[")));
        }
    }
    let plain = strings.into_iter().filter(|(name, _)| is_plain.get(name) == Some(&true));
    plain.map(|(_, statement)| statement).min_by_key(|statement| statement.span)
}

/// `MAT A = ZER`.
pub(super) fn matrix_assignment<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find(outline, |words| matches!(words, ["MAT", _, "=", ..]))
}

/// `LET A = B = 0`. Without LET it takes a third variable, since `F = A = 0` is a way to keep a test.
pub(super) fn chained_assignment<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find(outline, |words| {
        let least = if words[0] == "LET" { 2 } else { 3 };
        without_let(words)
            .split(|word| *word == "=")
            .rev()
            .skip(1)
            .try_fold(0, |count, target| is_target(target).then_some(count + 1))
            >= Some(least)
    })
}

/// `A, B = 0`.
pub(super) fn listed_assignment<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find(outline, |words| {
        let words = without_let(words);
        let equals = words.iter().position(|word| *word == "=").filter(|_| words.contains(&","));
        equals
            .map(|equals| arguments(&words[..equals]))
            .is_some_and(|it| it.len() > 1 && it.into_iter().all(is_target))
    })
}

pub(super) fn double_star<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let is_power = |four: &[&str]| match *four {
        [base, "*", "*", exponent] => base != "*" && (is_number(exponent) || exponent == "("),
        _ => false,
    };
    find(outline, |words| words.contains(&"=") && words.windows(4).any(is_power))
}

/// `PRINT \ GOTO 10`, or `A = 5 \ B = 3`.
pub(super) fn backslash<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let starts_statement = |word: &str| {
        let mut rests = STATEMENTS.iter().filter_map(|keyword| word.strip_prefix(keyword));
        rests.any(|rest| {
            rest.is_empty() || is_number(rest) || is_short_name(rest) && !outline.is_assigned(word)
        })
    };
    outline.statements.iter().find(|statement| {
        let assigns = statement.is_assignment || statement.words[0] == "LET";
        let mut parts = statement.words.split(|word| *word == "\\").skip(1);
        // Where a quote has been lost, the names of folders lie outside strings.
        !statement.words.last().is_some_and(|last| is_string(last) && last.matches('"').count() == 1)
            && parts.any(|part| {
                let equals = part.iter().position(|word| *word == "=");
                part.first().is_some_and(|first| starts_statement(first))
                    || assigns && equals.is_some_and(|equals| is_target(&part[..equals]))
            })
    })
}

/// `A(I) = 0 FOR I = 1 TO 9`, or `PRINT X IF X > 0`.
pub(super) fn modifier<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    outline.statements.iter().find(|statement| {
        let words = &statement.words;
        let is_simple = statement.is_assignment && is_short_name(words[0])
            || matches!(words[0], "LET" | "PRINT" | "READ" | "GOTO" | "GOSUB");
        let is_modifier = |(at, word): (usize, &str)| match (word, &words[at + 1..]) {
            ("FOR", [counter, "=", ..]) | ("UNLESS", [counter, ..]) => is_short_name(counter),
            _ => false,
        };
        is_simple && outermost(words).any(is_modifier)
    })
}

pub(super) fn open_as_file<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    find_command(outline, "OPEN", |words| {
        words.windows(3).any(|three| matches!(*three, ["AS", "FILE", number] if number != "LEN"))
    })
}

pub(super) fn exclamation_remark<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let starts_line = |line: &&super::Line<'_>| {
        line.text.trim_start_matches(char::is_numeric).trim_start().starts_with('!')
    };
    let line = outline.lines.iter().filter(|line| line.number.is_some()).find(starts_line)?;
    outline.statements[line.statements.clone()].first()
}

/// `X = RND(6)`, in a program that never treats RND as a fraction.
pub(super) fn whole_random<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let is_range = |argument: &[&str]| constant(argument).is_some_and(|value| value > 1);
    let is_fractional = |word: &&str| matches!(*word, "*" | "/" | "INT") || word.contains('.');
    let mut uses = outline.statements.iter().filter(|statement| statement.words.contains(&"RND"));
    let is_ever_whole = |statement: &Statement<'_>| !statement.words.iter().any(is_fractional);
    let ranges: Vec<_> = outline.calls("RND").filter(|(_, argument)| is_range(argument)).collect();
    let limits: HashSet<_> = ranges.iter().map(|(_, argument)| argument).collect();
    // Programs for GW-BASIC pass 2 as they would 1.
    if limits.iter().all(|limit| **limit == ["2"]) {
        return None;
    }
    // After `X = RND(8)`, `INT(X * 6)` shows that X is a fraction.
    let is_kept_fraction = |statement: &Statement<'_>| {
        let [target, "=", "RND", "(", _, ")"] = *without_let(&statement.words) else { return false };
        let mut uses = outline.statements.iter().filter(|it| it.words[1..].contains(&target));
        limits.len() == 1 && uses.any(|it| it.words.iter().any(|word| *word == "INT" || word.contains('.')))
    };
    // Old listings pass any positive number, but always the same one.
    let mut calls = ranges.iter().map(|(statement, _)| *statement);
    let whole = calls.find(|statement| is_ever_whole(statement) && !is_kept_fraction(statement))?;
    (limits.len() > 1 && outline.with_word("INT").is_none() || uses.all(is_ever_whole)).then_some(whole)
}

/// Each use of RND, with the words from its parenthesis on. A crunched keyword may run into its name.
fn uses_of_rnd<'o, 'a>(outline: &'o Outline<'a>) -> impl Iterator<Item = (&'o Statement<'a>, &'o [&'a str])> {
    outline.statements.iter().flat_map(|statement| {
        let places =
            statement.words.iter().enumerate().filter(|(_, word)| word.ends_with("RND") && is_name(word));
        places.map(move |(at, _)| (statement, &statement.words[at + 1..]))
    })
}

/// GW-BASIC's `RND(0)` gives the last number again, so a program for it must also ask for new ones.
pub(super) fn random_of_zero<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let is_zero = |words: &[&str]| match *words {
        ["(", argument, ")", ..] => {
            argument == "0" || is_variable(argument) && !outline.is_assigned(argument)
        }
        _ => false,
    };
    let first = uses_of_rnd(outline).next()?.0;
    uses_of_rnd(outline).all(|(_, words)| is_zero(words)).then_some(first)
}

/// `INT(6 * RND(-1))` every time. In GW-BASIC a negative number starts the sequence again.
pub(super) fn random_of_negative<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let first = uses_of_rnd(outline).next()?.0;
    let is_drawn = |(statement, words): (&Statement<'_>, &[&str])| {
        matches!(words, ["(", "-", "1", ")", ..]) && statement.words.contains(&"*")
    };
    uses_of_rnd(outline).all(is_drawn).then_some(first)
}

/// `LEN A$`, or `CHR$ 65`.
pub(super) fn bare_argument<'o, 'a>(outline: &'o Outline<'a>) -> Found<'o, 'a> {
    let is_call = |pair: &[&str]| match *pair {
        ["LEN" | "CODE" | "VAL", argument] => is_short_name(argument) && argument.ends_with('$'),
        ["CHR$" | "STR$" | "PEEK" | "SQR" | "ABS" | "INT", argument] => {
            is_short_name(argument) || is_number(argument)
        }
        _ => false,
    };
    find(outline, |words| matches!(words[0], "LET" | "IF" | "FOR" | "PRINT") && words.windows(2).any(is_call))
}
