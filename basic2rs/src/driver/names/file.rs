//! The text of a names file.
//!
//! ```text
//! basic2rs names 1
//!
//! [main]
//! GOSUB 710 = draw_board      ' called at 120, 450 | DRAW THE BOARD
//! K9!       = klingons_left   ' f32 at 370, 820
//! N$()      =                 ' array of string at 100
//! ```

use std::fmt::Write;
use std::ops::Range;

use super::symbols::{MAIN_SCOPE, Symbol, Target};
use crate::diagnostic::printable;

const FIRST_LINE: &str = "basic2rs names 1";
const GUIDE: &str = "\
' Write a name in snake case after any `=`, and convert with `--names` and this file.
' What is left empty keeps its name. `GOTO 860 = game_over` names any other line that is jumped to.
";
const MOST_LINES: usize = 6;
const LONGEST_REMARK: usize = 70;
const NAME_WIDTH: usize = 20;

/// A mistake, and the bytes of the file that it is in.
pub(super) type Mistake = (Range<usize>, String);

/// A line that gives a name.
pub(super) struct Entry<'a> {
    /// The program that CHAIN reaches, or nothing for the first.
    pub part: &'a str,
    pub scope: &'a str,
    pub key: &'a str,
    pub name: &'a str,
}

/// Where `part`, which is a slice of `text`, lies in it.
pub(super) fn range_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

pub(super) fn parse<'a>(text: &'a str, mistakes: &mut Vec<Mistake>) -> Vec<Entry<'a>> {
    let lines = text.lines().map(|line| line.split('\'').next().unwrap_or(line).trim());
    let mut lines = lines.filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or(&text[..0]);
    if first != FIRST_LINE {
        let problem = match first.strip_prefix("basic2rs names ") {
            Some(version) => format!("this names file has format {version}, which needs a later basic2rs"),
            None => format!("a names file starts with `{FIRST_LINE}`; `basic2rs names` writes one"),
        };
        mistakes.push((range_in(text, first), problem));
        return Vec::new();
    }
    let (mut entries, mut part, mut scope) = (Vec::new(), "", MAIN_SCOPE);
    for line in lines {
        if let Some(heading) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            (part, scope) =
                heading.rsplit_once(':').map_or(("", heading), |(part, scope)| (part.trim(), scope));
        } else if let Some((key, name)) = line.rsplit_once('=') {
            let entry = Entry { part, scope, key: key.trim(), name: name.trim() };
            entries.extend(Some(entry).filter(|entry| !entry.name.is_empty()));
        } else {
            mistakes.push((
                range_in(text, line),
                "expected `BASIC NAME = rust_name`, or a heading in brackets".into(),
            ));
        }
    }
    entries
}

fn description(symbol: &Symbol) -> String {
    let shown = Vec::from_iter(symbol.lines.iter().take(MOST_LINES).map(u32::to_string)).join(", ");
    let more = symbol.lines.len().saturating_sub(MOST_LINES);
    let facts = [
        symbol.ty.clone(),
        (!shown.is_empty() && !matches!(symbol.target, Target::Variables(_))).then(|| "called".into()),
        (!shown.is_empty()).then(|| format!("at {shown}")),
        (more > 0).then(|| format!("and {more} more")),
    ];
    let facts = Vec::from_iter(facts.into_iter().flatten()).join(" ");
    let remarks = symbol.remarks.iter().map(|remark| remark.chars().take(LONGEST_REMARK).collect());
    let parts = [facts].into_iter().chain(remarks).filter(|part: &String| !part.is_empty());
    printable(&Vec::from_iter(parts).join(" | "), &[])
}

/// `programs` has each one's name as a part, and its symbols with the names that they have been given.
pub(super) fn write(programs: &[(&str, Vec<(&Symbol, &str)>)]) -> String {
    let mut text = format!("{FIRST_LINE}\n{GUIDE}");
    for (part, symbols) in programs {
        for scope in symbols.chunk_by(|first, second| first.0.scope == second.0.scope) {
            _ = writeln!(text, "\n[{part}{}{}]", if part.is_empty() { "" } else { ": " }, scope[0].0.scope);
            let width = scope.iter().map(|(symbol, _)| symbol.key.chars().count()).max().unwrap_or(0);
            for (symbol, name) in scope {
                let line = format!("{:width$} = {name:NAME_WIDTH$} ' {}", symbol.key, description(symbol));
                _ = writeln!(text, "{}", line.trim_end_matches([' ', '\'']));
            }
        }
    }
    text
}
