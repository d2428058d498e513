//! Variables that were probably meant to be something built in.
//!
//! BASIC makes a variable of any name that it does not know. So a function that we lack would silently be 0:
//!
//! ```text
//! PRINT CURDIR$      a function of BASIC PDS, and a variable that nothing assigns
//! PRINT SQRT(2)      an array that has no DIM, and that nothing assigns
//! COLOR = 7          a statement, and a variable that nothing reads
//! ```

use std::collections::HashSet;

use super::Checker;
use crate::diagnostic::Problem;
use crate::frontend::common::Code;
use crate::frontend::microsoft::syntax::Name;
use crate::frontend::microsoft::tables::{home_of_function, is_clause_word};
use crate::ir::{Access, Node, Program, VariableId, Visit};

/// A shorter name is more like an array's than a function's.
const SHORTEST_FUNCTION: usize = 3;

/// The variables that the program reads, and those that it may change.
fn accessed(program: &Program) -> (HashSet<VariableId>, HashSet<VariableId>) {
    let (mut read, mut changed, mut passed) = (HashSet::new(), HashSet::new(), Vec::new());
    for procedure in &program.procedures {
        procedure.body.visit(&mut |node| {
            let Node::Place(place, access) = node else { return };
            read.extend((access != Access::Assign).then_some(place.variable));
            match access {
                Access::Read => {}
                Access::Assign | Access::Modify => _ = changed.insert(place.variable),
                Access::Pass(callee, index) => {
                    passed.push((place.variable, program[callee].parameters[index].variable))
                }
            }
        });
    }
    // A parameter that is passed on counts as changed, which saves following it.
    let passed_on: HashSet<_> = passed.iter().map(|&(argument, _)| argument).collect();
    passed.retain(|(_, parameter)| changed.contains(parameter) || passed_on.contains(parameter));
    changed.extend(passed.into_iter().map(|(argument, _)| argument));
    (read, changed)
}

fn always_zero(name: &Name, is_array: bool, message: String) -> Problem {
    let what = if is_array { "an array" } else { "a variable" };
    let help = format!("here the name is that of {what} that nothing assigns, and so is always 0 or empty");
    Problem::suspicion(name.span, message).help(help)
}

impl Checker<'_> {
    pub(super) fn report_undeclared(&mut self) {
        let undeclared = std::mem::take(&mut self.undeclared);
        let (read, changed) = accessed(&self.program);
        // A name that is assigned in one procedure is meant as a variable in all of them.
        let key = |(name, variable): &(Name, VariableId)| {
            (name.spelling().into_owned(), self.program[*variable].ty.is_array())
        };
        let names_of = |variables: &HashSet<VariableId>| -> HashSet<_> {
            undeclared.iter().filter(|(_, variable)| variables.contains(variable)).map(key).collect()
        };
        let (read, changed, mut seen) = (names_of(&read), names_of(&changed), HashSet::new());
        let (mut problems, unchecked) = (Vec::new(), self.words_beside_faults());
        for entry in undeclared.iter().filter(|entry| seen.insert(key(entry))) {
            let ((name, _), key) = (entry, key(entry));
            let (word, is_array) = &key;
            let home = home_of_function(word, self.rules.dialect);
            problems.extend(match (read.contains(&key), changed.contains(&key), home) {
                (_, false, Some(home)) => Some(always_zero(
                    name,
                    *is_array,
                    format!("The function {word} of {home} is not supported"),
                )),
                _ if unchecked.contains(&name.key) => None,
                (true, false, None) => self.never_assigned(name, *is_array),
                (false, true, _) => self.never_read(name),
                _ => None,
            });
        }
        self.problems.extend(problems);
    }

    /// A statement that has a fault left no code, so what it does with its names is not known.
    fn words_beside_faults(&self) -> HashSet<String> {
        let faults = self.problems.iter().filter(|problem| problem.is_error(true));
        let lines: HashSet<_> = faults
            .map(|fault| (self.sources.index_of(fault.span), self.sources.line_of(fault.span)))
            .collect();
        let texts = lines.into_iter().map(|(file, line)| self.sources.files[file].line(line as usize).1);
        let words = texts
            .flat_map(|text| text.split(|letter: char| !letter.is_alphanumeric() && !"._".contains(letter)));
        words.map(str::to_ascii_uppercase).collect()
    }

    fn never_assigned(&self, name: &Name, is_array: bool) -> Option<Problem> {
        let word = name.spelling();
        if self.is_reserved(name) {
            let message = format!("{}: {word} cannot be used like this", Code::Syntax.message(false));
            Some(Problem::error(name.span, message))
        } else if is_clause_word(&word, self.rules.dialect) {
            Some(always_zero(name, is_array, format!("`{word}` is a reserved word that has no value")))
        } else {
            let message = format!("there is no function `{}`", self.sources.text_of(name.span));
            (is_array && name.key.len() >= SHORTEST_FUNCTION).then(|| always_zero(name, true, message))
        }
    }

    fn never_read(&self, name: &Name) -> Option<Problem> {
        let word = name.spelling();
        (self.is_reserved(name) || is_clause_word(&word, self.rules.dialect)).then(|| {
            Problem::suspicion(name.span, format!("`{word}` is a reserved word"))
                .help("here the name is that of a variable that nothing reads")
        })
    }
}
