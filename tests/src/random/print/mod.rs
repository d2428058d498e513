//! Writes a model as source text. This file has the statements, for the languages that have blocks.

mod blitzmax;
mod freebasic;
mod listing;
mod quick;

use super::language::{BLITZ, Language};
use super::model::{Head, Program, Statement, Test, Variable};

pub(super) fn program(program: &Program, language: Language) -> String {
    let mut printer = Printer { language, text: String::new(), depth: 0 };
    match language {
        Language::Gw => return listing::program(program),
        Language::Qb | Language::Qb64 => quick::program(&mut printer, program),
        Language::Fb | Language::FbLite => freebasic::program(&mut printer, program),
        Language::BlitzMax => blitzmax::program(&mut printer, program),
    }
    printer.text
}

fn list<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    items.into_iter().map(write).collect::<Vec<_>>().join(", ")
}

/// A number or a string with its type, as a declaration has it.
fn typed(variable: &Variable, language: Language) -> String {
    let (name, ty) = (&variable.name, language.type_name(variable.ty));
    language.choose(name.clone(), format!("{name} As {ty}"), format!("{name}:{ty}"))
}

fn declaration(variables: &[(Variable, String)], language: Language) -> String {
    let each = variables.iter().map(|(variable, value)| format!("{} = {value}", typed(variable, language)));
    let (keyword, separator) = language.choose(("", ": "), ("Dim ", ", "), ("Local ", ", "));
    format!("{keyword}{}", each.collect::<Vec<_>>().join(separator))
}

/// The first and last lines of a loop.
fn loop_lines(head: &Head, language: Language) -> [String; 2] {
    match head {
        Head::For { counter, declares, start, limit, step } => {
            let local = if *declares && language.is(BLITZ) { "Local " } else { "" };
            let counter = if *declares { typed(counter, language) } else { counter.name.clone() };
            let step = step.as_ref().map(|step| format!(" STEP {step}")).unwrap_or_default();
            [format!("FOR {local}{counter} = {start} {limit}{step}"), "NEXT".into()]
        }
        Head::While(condition) => [format!("WHILE {condition}"), "WEND".into()],
        Head::Do(_, bottom) if language.is(BLITZ) => {
            ["Repeat".into(), if bottom.is_empty() { "Forever".into() } else { bottom.clone() }]
        }
        Head::Do(top, bottom) => [format!("DO {top}"), format!("LOOP {bottom}")],
    }
}

struct Printer {
    language: Language,
    text: String,
    depth: usize,
}

impl Printer {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text += &format!("{}{}\n", "  ".repeat(self.depth), line.as_ref().trim_end());
    }

    fn part(&mut self, heading: impl AsRef<str>, block: &[Statement]) {
        self.line(heading);
        self.depth += 1;
        self.block(block);
        self.depth -= 1;
    }

    fn block(&mut self, block: &[Statement]) {
        block.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Simple(text) => self.line(text),
            Statement::Remark => self.line("' a remark"),
            Statement::Declare(variables) => self.line(declaration(variables, self.language)),
            Statement::Label(label) if self.language.is(BLITZ) => self.line(format!("#{label}")),
            Statement::Label(label) => self.line(format!("{label}:")),
            Statement::If(branches, otherwise) => self.conditional(branches, otherwise),
            Statement::Select(selector, cases, otherwise) => {
                self.line(format!("SELECT {}{selector}", self.language.choose("CASE ", "CASE ", "")));
                let test = |test: &Test| match test {
                    Test::Equal(value) => value.clone(),
                    Test::Range(low, high) => format!("{low} TO {high}"),
                    Test::Is(comparison, value) => format!("IS {comparison} {value}"),
                };
                cases.iter().for_each(|(tests, body)| self.part(format!("CASE {}", list(tests, test)), body));
                if let Some(body) = otherwise {
                    self.part(self.language.choose("CASE ELSE", "CASE ELSE", "Default"), body);
                }
                self.line("END SELECT");
            }
            Statement::Loop(head, body) => {
                let [first, last] = loop_lines(head, self.language);
                self.part(first, body);
                self.line(last);
            }
            Statement::Compound(parts, end) => {
                parts.iter().for_each(|(heading, body)| self.part(heading, body));
                self.line(end);
            }
        }
    }

    fn conditional(&mut self, branches: &[(String, Vec<Statement>)], otherwise: &[Statement]) {
        if let ([(condition, body)], []) = (branches, otherwise)
            && let [Statement::Simple(only)] = &body[..]
        {
            return self.line(format!("IF {condition} THEN {only}"));
        }
        for (index, (condition, body)) in branches.iter().enumerate() {
            self.part(format!("{} {condition} THEN", if index == 0 { "IF" } else { "ELSEIF" }), body);
        }
        if !otherwise.is_empty() {
            self.part("ELSE", otherwise);
        }
        self.line("END IF");
    }
}
