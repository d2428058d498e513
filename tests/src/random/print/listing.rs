//! A GW-BASIC listing, in which a choice that does not fit on one line becomes jumps.
//!
//! ```text
//! IF a THEN              10 IF NOT (A) THEN 50
//!   FOR i = 1 TO 2       20 FOR I = 1 TO 2
//!   NEXT                 30 NEXT
//! ELSE                   40 GOTO 60
//!   b = 1                50 B = 1
//! END IF                 60 …
//! ```

use std::collections::HashMap;

use super::{declaration, list, loop_lines};
use crate::random::language::Language;
use crate::random::model::{Block, Label, Program, RoutineKind, Shape, Statement, Test};

/// The printer's own labels start above the generator's.
const FIRST_LABEL: usize = 100_000;

#[derive(Default)]
struct Listing {
    lines: Vec<String>,
    /// The line number of each label.
    numbers: HashMap<usize, usize>,
    labels_made: usize,
}

pub(super) fn program(program: &Program) -> String {
    let mut listing = Listing::default();
    for variable in &program.variables {
        match variable.shape {
            Shape::Dynamic => listing.lines.push(format!("DIM {}(5)", variable.name)),
            Shape::Grid => listing.lines.push(format!("DIM {}(4, 4)", variable.name)),
            // Any other array is dimensioned by its first use.
            _ => {}
        }
    }
    for routine in &program.routines {
        if let RoutineKind::Formula(value) = &routine.kind {
            let parameters = list(&routine.parameters, |parameter| parameter.name.clone());
            listing.lines.push(format!("DEF {}({parameters}) = {value}", routine.name));
        }
    }
    listing.block(&program.main);
    listing.lines.push("END".into());
    listing.block(&program.tail);
    listing.lines.extend((!program.data.is_empty()).then(|| format!("DATA {}", program.data.join(", "))));
    let numbered =
        |(index, line): (usize, &String)| format!("{} {}\n", number(index), listing.with_numbers(line));
    listing.lines.iter().enumerate().map(numbered).collect::<String>().to_uppercase()
}

fn number(index: usize) -> usize {
    (index + 1) * 10
}

/// The statements joined by colons, if they are few and simple.
fn on_one_line(block: &[Statement]) -> Option<String> {
    let texts = block.iter().map(|statement| match statement {
        Statement::Simple(text) if text.len() < 50 => Some(text.as_str()),
        _ => None,
    });
    Some(texts.collect::<Option<Vec<_>>>()?.join(": ")).filter(|_| (1..=2).contains(&block.len()))
}

impl Listing {
    fn with_numbers(&self, line: &str) -> String {
        let mut pieces = line.split('@');
        let first = pieces.next().unwrap_or_default().to_string();
        pieces.fold(first, |done, piece| {
            let rest = piece.trim_start_matches(|next: char| next.is_ascii_digit());
            let label: usize = piece[..piece.len() - rest.len()].parse().unwrap();
            format!("{done}{}{rest}", self.numbers[&label])
        })
    }

    fn new_label(&mut self) -> Label {
        self.labels_made += 1;
        Label(FIRST_LABEL + self.labels_made)
    }

    fn place(&mut self, label: Label) {
        self.numbers.insert(label.0, number(self.lines.len()));
    }

    fn block(&mut self, block: &[Statement]) {
        for statement in block {
            match statement {
                Statement::Simple(text) => self.lines.push(text.clone()),
                Statement::Remark => self.lines.push("REM a remark".into()),
                Statement::Declare(variables) => self.lines.push(declaration(variables, Language::Gw)),
                Statement::Label(label) => self.place(*label),
                Statement::If(branches, otherwise) => self.conditional(branches, otherwise),
                Statement::Select(selector, cases, otherwise) => {
                    let test = |test: &Test| match test {
                        Test::Equal(value) => format!("{selector} = {value}"),
                        Test::Range(low, high) => format!("{selector} >= {low} AND {selector} <= {high}"),
                        Test::Is(comparison, value) => format!("{selector} {comparison} {value}"),
                    };
                    let branch = |(tests, body): &(Vec<Test>, Block)| {
                        (tests.iter().map(test).collect::<Vec<_>>().join(" OR "), body.clone())
                    };
                    let branches: Vec<_> = cases.iter().map(branch).collect();
                    self.conditional(&branches, otherwise.as_deref().unwrap_or_default());
                }
                Statement::Loop(head, body) => {
                    let [first, last] = loop_lines(head, Language::Gw);
                    self.lines.push(first);
                    self.block(body);
                    self.lines.push(last);
                }
                Statement::Compound(..) => unreachable!("GW-BASIC has no other blocks"),
            }
        }
    }

    fn conditional(&mut self, branches: &[(String, Block)], otherwise: &[Statement]) {
        if let [(condition, body)] = branches
            && let Some(yes) = on_one_line(body)
        {
            if otherwise.is_empty() {
                return self.lines.push(format!("IF {condition} THEN {yes}"));
            } else if let Some(no) = on_one_line(otherwise) {
                return self.lines.push(format!("IF {condition} THEN {yes} ELSE {no}"));
            }
        }
        let end = self.new_label();
        for (index, (condition, body)) in branches.iter().enumerate() {
            if body.is_empty() {
                self.lines.push(format!("IF {condition} THEN {end}"));
            } else if let Some(body) = on_one_line(body) {
                self.lines.push(format!("IF {condition} THEN {body}: GOTO {end}"));
            } else {
                let next = self.new_label();
                self.lines.push(format!("IF NOT ({condition}) THEN {next}"));
                self.block(body);
                let is_last = index + 1 == branches.len() && otherwise.is_empty();
                self.lines.extend((!is_last).then(|| format!("GOTO {end}")));
                self.place(next);
            }
        }
        self.block(otherwise);
        self.place(end);
    }
}
