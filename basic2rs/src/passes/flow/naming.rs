//! Names for what the source only numbers.

use super::Lowering;
use crate::ir::{MAIN, ProcedureId, State, Stmt, StmtKind};

const MOST_WORDS: usize = 5;

/// Words that say only that a subroutine follows.
const FILLERS: [&str; 12] = [
    "SUBROUTINE",
    "SUBROUTINES",
    "ROUTINE",
    "SUB",
    "SUBR",
    "GOSUB",
    "THIS",
    "THE",
    "TO",
    "FOR",
    "FOLLOWING",
    "IS",
];

/// Words that a name is better not to end with.
const LAST_FILLERS: [&str; 10] = ["A", "AND", "OF", "IN", "ON", "FROM", "CODE", "BEGINS", "STARTS", "HERE"];

impl Lowering<'_> {
    fn line_of(&self, state: &State) -> u32 {
        self.program.target.line_of(state.origin, self.sources)
    }

    /// The state's label, or else its line.
    pub(super) fn name_of(&self, state: &State) -> String {
        match &*self.program[state.label] {
            "" => format!("Line {}", self.line_of(state)),
            label if is_number(label) => format!("Line {label}"),
            label => label.into(),
        }
    }

    pub(super) fn note_labels(&mut self, states: &[State]) {
        for state in states {
            let (label, first) = (&self.program[state.label], super::polish::code(&state.body).next());
            if let Some(first) = first.filter(|_| is_named(label)) {
                self.found.labelled.insert(first.origin.span.start, label.clone());
            }
        }
    }

    pub(super) fn handler_name(&self, state: &State) -> String {
        match &*self.program[state.label] {
            label if is_named(label) => label.into(),
            label if is_number(label) => format!("handler {label}"),
            _ => format!("handler {}", self.line_of(state)),
        }
    }

    /// The subroutine's label, or else the remark that heads it, or else its line.
    pub(super) fn subroutine_name(&self, parent: ProcedureId, states: &[State], entry: usize) -> String {
        let (state, label) = (&states[entry], &self.program[states[entry].label]);
        if is_named(label) {
            return label.clone();
        }
        let remarks = state.body.iter().take_while(|stmt| stmt.is_comment());
        let mut names = remarks
            .filter_map(|stmt| if let StmtKind::Comment(text) = &stmt.kind { name_in(text) } else { None });
        let prefix = if parent == MAIN { "sub" } else { &self.program[parent].name };
        names.next().unwrap_or_else(|| {
            format!(
                "{prefix} {}",
                if is_number(label) { label.clone() } else { self.line_of(state).to_string() }
            )
        })
    }
}

fn is_named(label: &str) -> bool {
    !label.is_empty() && !is_number(label) && label != "Start"
}

fn is_number(label: &str) -> bool {
    label.starts_with(|first: char| first.is_ascii_digit())
}

/// The first words of a remark, without its decoration.
pub(super) fn name_in(remark: &str) -> Option<String> {
    let text = remark.trim_start_matches(|letter: char| !letter.is_alphabetic()).replace('\'', "");
    let phrase = text.split(['(', ',', ';', '*', '=']).next()?.split(". ").next()?;
    let is_filler = |word: &&str| FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word));
    let words = phrase.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut words: Vec<&str> = words.skip_while(is_filler).take(MOST_WORDS).collect();
    while words.pop_if(|word| is_filler(word) || LAST_FILLERS.contains(&&*word.to_uppercase())).is_some() {}
    let name = words.join(" ");
    (name.len() > 2 && name.is_ascii() && name.starts_with(char::is_alphabetic)).then_some(name)
}

/// The program's opening remarks are about all of it, and not about a loop that it starts with.
pub(super) fn lift_heading(body: &mut Vec<Stmt>) {
    let Some(origin) = body.first().filter(|first| !first.is_comment()).map(|first| first.origin) else {
        return;
    };
    let remarks = take_heading(body).into_iter().map(|remark| Stmt::new(StmtKind::Comment(remark), origin));
    body.splice(..0, remarks);
}

/// Takes the remarks that `body` starts with, to stand above its function.
pub(super) fn take_heading(body: &mut Vec<Stmt>) -> Vec<String> {
    let mut remarks = Vec::new();
    let mut list = body;
    while let Some(first) = list.first_mut() {
        match &mut first.kind {
            StmtKind::Comment(text) => {
                remarks.push(std::mem::take(text));
                list.remove(0);
            }
            StmtKind::Loop(..) | StmtKind::Block(..) => list = list[0].bodies_mut().remove(0),
            _ => break,
        }
    }
    remarks
}
