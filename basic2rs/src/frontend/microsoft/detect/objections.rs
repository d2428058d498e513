//! What a front end lets through, although nobody would write it in that dialect.
//!
//! ```text
//! 10 SCREEN 13          against gw: an illegal function call
//! 20 F = FREEFILE       against gw: a variable that is always 0
//! 30 HOME: PRINT        against qb: a label that nothing jumps to
//! ```

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::is_title;
use super::outline::{Outline, arguments, constant, constant_at, is_name};
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::Vocabulary;

/// A statement or function, the index of an argument, and the values of it that QBasic takes and GW-BASIC does not.
type Limit = (&'static str, usize, RangeInclusive<i64>);

const LONG_STRING: RangeInclusive<i64> = 256..=32767;
const FUNCTION_LIMITS: [Limit; 7] = [
    ("STRING$", 0, LONG_STRING),
    ("SPACE$", 0, LONG_STRING),
    ("LEFT$", 1, LONG_STRING),
    ("RIGHT$", 1, LONG_STRING),
    ("MID$", 1, LONG_STRING),
    ("MID$", 2, LONG_STRING),
    ("INPUT$", 0, LONG_STRING),
];
/// These need a VGA mode, so they say something only where the mode is not a constant.
const VGA_LIMITS: [Limit; 4] = [
    ("COLOR", 0, 32..=255),
    ("PALETTE", 0, 16..=255),
    ("PALETTE", 1, 64..=0x3f_3f3f),
    ("LOCATE", 0, 26..=60),
];

/// QBasic's functions, which GW-BASIC takes for variables and arrays.
#[rustfmt::skip]
const QBASIC_FUNCTIONS: [&str; 16] = [
    "CLNG", "COMMAND$", "CVDMBF", "CVL", "CVSMBF", "FILEATTR", "FREEFILE", "LBOUND", "MKDMBF$", "MKL$", "MKSMBF$",
    "SADD", "SEEK", "SETMEM", "UBOUND", "VARSEG",
];

/// What a capture of the screen has around a listing.
const COMMANDS: [&str; 5] = ["OK", "RUN", "LIST", "SAVE", "SYSTEM"];

pub(super) fn traps_errors(outline: &Outline<'_>) -> bool {
    outline.statements.iter().any(|statement| statement.strip("ON ERROR").is_some())
}

fn count_beyond(outline: &Outline<'_>, (keyword, index, values): Limit) -> usize {
    let constants = outline.each(keyword).filter_map(|(_, words)| constant_at(&words, index));
    constants.filter(|value| values.contains(value)).count()
}

/// How often it asks for a mode that only QBasic has. A program that tries each adapter in turn does not count.
pub(super) fn vga_modes(outline: &Outline<'_>) -> usize {
    let modes = count_beyond(outline, ("SCREEN", 0, 11..=13));
    let probes = || traps_errors(outline) && count_beyond(outline, ("SCREEN", 0, 1..=10)) > 0;
    if modes > 0 && probes() { 0 } else { modes }
}

pub(super) fn to_gw(outline: &Outline<'_>) -> usize {
    // GW-BASIC's front end makes a comment of these.
    let unnumbered = outline.lines.iter().filter(|line| {
        line.number.is_none()
            && !is_title(outline, line)
            && !COMMANDS.iter().any(|command| line.text.starts_with(command))
    });
    let words = outline.statements.iter().flat_map(|statement| &statement.words[1..]);
    let functions = words.filter(|word| QBASIC_FUNCTIONS.contains(word) && !outline.is_assigned(word));
    let rows = outline.each("WIDTH").filter(|(_, words)| asks_for_more_rows(words)).count();
    let illegal_calls = if traps_errors(outline) { 0 } else { illegal_in_gw(outline) };
    unnumbered.count() + functions.count() + vga_modes(outline) + rows + illegal_calls
}

/// Whether these arguments of WIDTH ask for more than 25 rows. After a file or a device, the number is of columns.
fn asks_for_more_rows(words: &[&str]) -> bool {
    let [columns, rows] = arguments(words)[..] else { return false };
    (columns.is_empty() || matches!(constant(columns), Some(40 | 80)))
        && matches!(constant(rows), Some(26..=60))
}

fn illegal_in_gw(outline: &Outline<'_>) -> usize {
    let in_functions = FUNCTION_LIMITS.into_iter().map(|(name, index, values)| {
        let constants = outline.calls(name).filter_map(|(_, words)| constant_at(words, index));
        constants.filter(|value| values.contains(value)).count()
    });
    let has_unknown_mode =
        outline.each("SCREEN").any(|(_, words)| words.first().is_some_and(|it| is_name(it)));
    let on_screen = VGA_LIMITS.into_iter().filter(|_| has_unknown_mode);
    in_functions.chain(on_screen.map(|limit| count_beyond(outline, limit))).sum()
}

pub(super) fn to_qb(outline: &Outline<'_>) -> usize {
    // QB64 has more modes and colours, which come with words that FreeBASIC's front end refuses.
    let of_freebasic = [("SCREEN", 0, 14..=21), ("COLOR", 0, 256..=i64::MAX), ("WIDTH", 0, 81..=254)];
    let illegal_calls: usize = of_freebasic.into_iter().map(|limit| count_beyond(outline, limit)).sum();
    illegal_calls + idle_labels(outline)
}

/// Unknown statements at the start of a numbered line, which pass for labels because a colon follows.
fn idle_labels(outline: &Outline<'_>) -> usize {
    let starts = outline.lines.iter().filter(|line| line.number.is_some()).filter_map(|line| {
        let [name] = outline.statements[line.statements.clone()].first()?.words[..] else { return None };
        let is_free = is_name(name) && !Vocabulary::of(Dialect::Qb).is_reserved(name);
        is_free.then_some((name, false))
    });
    let mut is_used: HashMap<&str, bool> = starts.collect();
    if !is_used.is_empty() {
        for word in outline.statements.iter().flat_map(|statement| &statement.words[1..]) {
            is_used.entry(word).and_modify(|is_used| *is_used = true);
        }
    }
    is_used.values().filter(|is_used| !**is_used).count()
}
