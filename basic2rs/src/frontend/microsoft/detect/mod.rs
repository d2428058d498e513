//! What the text of a program says for and against GW-BASIC and QBasic, apart from what their front ends find.

mod computer;
mod differences;
mod foreign;
mod forms;
mod machines;
mod objections;
mod outline;

use super::syntax::HIGHEST_LINE;
use super::tables::Vocabulary;
use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::source::SourceFile;
pub(crate) use computer::ComputerChoice;
pub(crate) use differences::Difference;
use outline::{Line, Outline, Statement, constant, is_name};

/// What the remarks of a program may call its dialect.
const NAMES: [(Dialect, &[&str]); 3] = [
    (Dialect::Gw, &["GW-BASIC", "GWBASIC", "GW BASIC", "BASICA"]),
    (Dialect::Qb, &["QBASIC", "QUICKBASIC", "QUICK BASIC", "QB64"]),
    (Dialect::Fb, &["FREEBASIC"]),
];

/// Gives `ask` the evidence in the text of `file`.
pub(crate) fn with_evidence<T>(file: &SourceFile, ask: impl FnOnce(&Evidence<'_>) -> T) -> T {
    let mut text = file.joined_text();
    text.make_ascii_uppercase();
    ask(&Evidence(Outline::new(&text)))
}

pub(crate) struct Evidence<'a>(Outline<'a>);

impl Evidence<'_> {
    /// Whether most lines of code have numbers, so that it could be for GW-BASIC.
    pub fn is_listing(&self) -> bool {
        let code = self.0.lines.iter().filter(|line| line.number.is_some() || !line.statements.is_empty());
        let (numbered, unnumbered) = count_numbered(code);
        numbered > unnumbered
    }

    /// Whether it has line numbers throughout, and nothing that only QBasic has.
    pub fn favours_gw(&self) -> bool {
        let outline = &self.0;
        let (numbered, unnumbered) =
            count_numbered(outline.lines.iter().skip_while(|line| is_title(outline, line)));
        // A few lines without numbers are the ends of lines that were wrapped.
        numbered > 0
            && unnumbered * 5 <= numbered
            && !self.has_qbasic_statements()
            && objections::vga_modes(outline) == 0
    }

    pub fn has_qbasic_statements(&self) -> bool {
        self.0.statements.iter().any(is_only_qbasic)
    }

    pub fn traps_errors(&self) -> bool {
        objections::traps_errors(&self.0)
    }

    /// How many statements the dialect's front end would accept, although they cannot have been written for it.
    pub fn objections(&self, dialect: Dialect) -> usize {
        match dialect {
            Dialect::Gw => objections::to_gw(&self.0),
            Dialect::Qb => objections::to_qb(&self.0),
            _ => 0,
        }
    }

    pub fn remarks_name(&self, dialect: Dialect) -> bool {
        let names = NAMES.iter().filter(|row| row.0 == dialect).flat_map(|row| row.1);
        names.into_iter().any(|name| self.0.lines.iter().any(|line| line.remark.contains(name)))
    }

    /// Whether QBasic's editor could have saved it: that puts blanks around `=`, and after `;`, `:` and keywords.
    pub fn is_spaced_as_qbasic(&self) -> bool {
        let is_spaced = |line: &Line<'_>| {
            let code = &line.text[..line.text.len() - line.remark.len()];
            let is_tight = |pair: &[u8]| match *pair {
                [b'=' | b';' | b':', next] => next != b' ',
                [before, b'='] => !b" <>".contains(&before),
                _ => false,
            };
            let is_data = self.0.statements[line.statements.clone()].iter().any(|it| it.words == ["DATA"]);
            is_data
                || !code.contains("PRINT\"")
                    && code.split('"').step_by(2).all(|part| !part.as_bytes().windows(2).any(is_tight))
        };
        self.0.lines.iter().all(is_spaced)
    }

    /// The first line that GW-BASIC would move.
    pub fn difference_in_order(&self) -> Option<Difference> {
        differences::in_order(&self.0)
    }

    /// A place at which the program, if it is valid in both, prints differently in `dialect` and in QBasic.
    pub fn difference_from_qb(&self, dialect: Dialect) -> Option<Difference> {
        match dialect {
            // Most listings are games, so their random numbers alone are worth a note only on better grounds.
            Dialect::Gw => differences::in_gw(&self.0).or_else(|| {
                differences::in_random_numbers(&self.0).filter(|_| self.remarks_name(Dialect::Qb))
            }),
            Dialect::Fb => differences::in_fb(&self.0),
            _ => None,
        }
    }

    /// `None` for a GW-BASIC program that has nothing of the PCjr and Tandy 1000.
    pub fn computer(&self) -> Option<ComputerChoice> {
        computer::choose(&self.0)
    }

    /// The warning for a listing that was written for another machine's BASIC.
    pub fn other_machine(&self) -> Option<Problem> {
        let (numbered, unnumbered) = count_numbered(self.0.lines.iter());
        // Some of those BASICs let a line go on over several.
        (numbered * 3 > unnumbered).then(|| foreign::warning(&self.0)).flatten()
    }
}

/// How many of the lines have a number, and how many do not.
fn count_numbered<'a>(lines: impl Iterator<Item = &'a Line<'a>>) -> (usize, usize) {
    lines.fold((0, 0), |(with, without), line| match line.number {
        Some(_) => (with + 1, without),
        None => (with, without + 1),
    })
}

/// Whether the line has no number, and is a remark or starts like no statement.
fn is_title(outline: &Outline<'_>, line: &Line<'_>) -> bool {
    let is_code = outline.statements[line.statements.clone()].first().is_some_and(|statement| {
        let head = statement.words[0];
        head.starts_with(['?', '$'])
            || is_name(head) && (Vocabulary::of(Dialect::Qb).is_reserved(head) || line.text.contains('='))
    });
    line.number.is_none() && !is_code
}

fn is_only_qbasic(statement: &Statement<'_>) -> bool {
    let has_form = match statement.words[..] {
        ["END", "IF" | "SELECT" | "SUB" | "FUNCTION" | "TYPE" | "DEF" | "LOOPIF" | "SELECTIF"] => true,
        ["LOOP" | "NEXTIF"] | ["LOOP", "WHILE" | "UNTIL", ..] | ["DECLARE", "SUB" | "FUNCTION", ..] => true,
        ["CONST" | "REDIM", name, ..] | ["DIM", .., "AS", name] => is_name(name),
        ["GOTO" | "GOSUB", label] => statement.number.is_none() && constant(&[label]).is_none(),
        // A keyword after the number tells it from the end of a line that was wrapped.
        [head, ..] if statement.number > Some(HIGHEST_LINE) => Vocabulary::of(Dialect::Qb).is_reserved(head),
        _ => false,
    };
    let is_function =
        |pair: &[&str]| matches!(pair, ["UCASE$" | "LCASE$" | "LTRIM$" | "RTRIM$" | "UBOUND", "("]);
    has_form || statement.words.windows(2).any(is_function)
}
