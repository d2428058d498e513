//! Finds the remarks that may say what a name means.

use std::collections::HashMap;

use crate::ir::{Stmt, StmtKind};
use crate::source::Sources;

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
}

/// A remark without its decoration, if that leaves any words.
pub(super) fn tidy(remark: &str) -> Option<String> {
    let text =
        remark.trim_matches(|character: char| !character.is_alphanumeric() && !"()$%\"".contains(character));
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    text.contains(char::is_alphabetic).then_some(text)
}

/// The remark on the line of the statement at `index`, or just above it.
pub(super) fn near(sources: &Sources, statements: &[&Stmt], index: usize) -> Option<String> {
    let line_of = |stmt: &Stmt| sources.line_of(stmt.origin.span);
    let line = line_of(statements[index]);
    let is_on_line = |stmt: &&&Stmt| line_of(stmt) == line;
    let above = statements[..index].iter().rev().find(|stmt| !is_on_line(stmt));
    let before = statements[..index].iter().rev().take_while(is_on_line);
    let mut near =
        statements[index..].iter().take_while(is_on_line).chain(before).chain(above.filter(|stmt| {
            let text = sources.file_of(stmt.origin.span).line(line_of(stmt) as usize).1;
            let text = text.trim_start_matches(|first: char| first.is_ascii_digit() || first.is_whitespace());
            text.starts_with('\'') || text.get(..3).is_some_and(|word| word.eq_ignore_ascii_case("rem"))
        }));
    near.find_map(|stmt| if let StmtKind::Comment(text) = &stmt.kind { tidy(text) } else { None })
}

/// For each word, in small letters, the remarks that may explain it.
#[derive(Default)]
pub(super) struct Glossary(HashMap<String, Vec<String>>);

impl Glossary {
    /// A remark explains a short name only if it starts with it, as in `REM K - KLINGONS`.
    pub fn learn(&mut self, remark: &str) {
        let Some(text) = tidy(remark) else { return };
        for (index, word) in words(&text).enumerate() {
            let rest = text
                .split_once(word)
                .map_or("", |parts| parts.1)
                .trim_start_matches(['$', '%', '!', '#', ' ']);
            let defines = index == 0
                && (rest.starts_with(['=', '-', ':', '(']) || rest.to_lowercase().starts_with("is "));
            if defines || word.len() > 1 && word.contains(|digit: char| digit.is_ascii_digit()) {
                self.0.entry(word.to_lowercase()).or_default().push(text.clone());
            }
        }
    }

    pub fn look_up(&self, name: &str) -> Vec<String> {
        self.0.get(&name.to_lowercase()).cloned().unwrap_or_default()
    }
}
