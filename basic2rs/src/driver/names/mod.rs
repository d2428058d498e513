//! The user's own names for a program's variables and subroutines.
//!
//! They replace the source's before the passes run, so whatever those derive from a name follows it.

mod file;
mod remarks;
mod symbols;

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Problem, did_you_mean};
use crate::emit::{NameCheck, snake};
use crate::ir::{Compilation, Owner, Program, VariableId, Visit};
use crate::source::Span;
use file::{Entry, Mistake, range_in};
use symbols::{Symbol, Target};

/// A names file.
#[derive(Clone, Debug)]
pub(crate) struct NamesFile {
    pub path: String,
    pub text: String,
}

fn is_same(first: &str, second: &str) -> bool {
    let words = |text: &str| Vec::from_iter(text.split_whitespace().map(str::to_lowercase));
    words(first) == words(second)
}

/// The symbols that a line of the file may mean. A number's suffix can be left out.
fn candidates(symbols: &[Symbol], entry: &Entry<'_>) -> Vec<usize> {
    let matching = |key: fn(&str) -> String| {
        let matches =
            |symbol: &Symbol| is_same(&symbol.scope, entry.scope) && is_same(&key(&symbol.key), entry.key);
        Vec::from_iter((0..symbols.len()).filter(|&index| matches(&symbols[index])))
    };
    let exact = matching(str::to_owned);
    if exact.is_empty() { matching(|key| key.replace(['%', '&', '!', '#'], "")) } else { exact }
}

/// For each program, its symbols and the lines that name them.
pub(super) struct Renaming<'a> {
    file: Option<&'a NamesFile>,
    programs: Vec<(Vec<Symbol>, HashMap<usize, Entry<'a>>)>,
    mistakes: Vec<Mistake>,
}

impl<'a> Renaming<'a> {
    pub fn new(compilation: &Compilation, file: Option<&'a NamesFile>) -> Self {
        let all = Vec::from_iter(compilation.programs());
        let symbols = all.iter().map(|(_, program, sources)| (symbols::of(program, sources), HashMap::new()));
        let mut renaming = Self { file, programs: symbols.collect(), mistakes: Vec::new() };
        for entry in file.map(|file| file::parse(&file.text, &mut renaming.mistakes)).unwrap_or_default() {
            match all.iter().position(|program| is_same(program.0, entry.part)) {
                Some(index) => renaming.add(index, entry),
                None => renaming.fail(entry.part, format!("the program has no part `{}`", entry.part)),
            }
        }
        (0..all.len()).for_each(|index| renaming.find_clashes(index));
        renaming
    }

    /// `place` is a slice of the file.
    fn fail(&mut self, place: &str, message: String) {
        self.mistakes.extend(self.file.map(|file| (range_in(&file.text, place), message)));
    }

    fn add(&mut self, program: usize, entry: Entry<'a>) {
        let ((symbols, given), Entry { scope, key, name, .. }) = (&mut self.programs[program], &entry);
        let found = candidates(symbols, &entry);
        let (place, message) = match found[..] {
            [] => {
                let in_scope = symbols.iter().filter(|symbol| is_same(&symbol.scope, scope));
                (
                    *key,
                    format!(
                        "[{scope}] has no `{key}`{}",
                        did_you_mean(key, in_scope.map(|symbol| &*symbol.key))
                    ),
                )
            }
            [first, second, ..] if symbols[first].key != symbols[second].key => {
                (*key, format!("`{key}` may be `{}` or `{}`", symbols[first].key, symbols[second].key))
            }
            [index, ..] if given.contains_key(&index) => (*key, format!("`{key}` is named twice")),
            _ if snake(name) != *name || !name.is_ascii() => {
                (*name, format!("`{name}` is not a name in snake case, such as `klingons_left`"))
            }
            [index, ..] => {
                given.insert(index, entry);
                return;
            }
        };
        self.fail(place, message);
    }

    /// Two variables of one scope clash, and so does a function with anything.
    fn find_clashes(&mut self, program: usize) {
        let (symbols, given) = &self.programs[program];
        let mut holders = HashMap::<String, Vec<usize>>::new();
        for (index, symbol) in
            symbols.iter().enumerate().filter(|(index, symbol)| symbol.is_listed || given.contains_key(index))
        {
            holders
                .entry(given.get(&index).map_or_else(|| snake(&symbol.name), |entry| entry.name.into()))
                .or_default()
                .push(index);
        }
        let mut clashes = Vec::new();
        for (&index, entry) in given {
            let is_variable = |index: usize| matches!(symbols[index].target, Target::Variables(_));
            let is_method = |index: usize| !is_variable(index) && symbols[index].name.contains('.');
            let is_earlier =
                |other: usize| given.get(&other).is_none_or(|other| other.key.as_ptr() < entry.key.as_ptr());
            let clashes_with = |&&other: &&usize| match is_variable(index) && is_variable(other) {
                true => symbols[index].scope == symbols[other].scope,
                // Those of different TYPEs may share a name. The emitter's check finds the rest.
                false => !is_method(index) && !is_method(other),
            };
            let other = holders[entry.name].iter().filter(|&&other| is_earlier(other)).find(clashes_with);
            clashes.extend(other.map(|&other| {
                let Symbol { key, scope, .. } = &symbols[other];
                (entry.name, format!("`{}` is already the name of `{key}` in [{scope}]", entry.name))
            }));
        }
        clashes.into_iter().for_each(|(place, message)| self.fail(place, message));
    }

    /// The text of a names file, with the names that have been given so far. Called after the passes.
    pub fn text(&self, compilation: &Compilation) -> String {
        let listed =
            compilation.programs().zip(&self.programs).map(|((part, program, _), (symbols, given))| {
                let start = |id| symbols::first_code(symbols::statements(program, id).into_iter());
                let mut functions: HashSet<_> = program.procedure_ids().skip(1).filter_map(start).collect();
                let named = symbols
                    .iter()
                    .enumerate()
                    .map(|(index, symbol)| (symbol, given.get(&index).map_or("", |entry| entry.name)));
                // Of several labels before one function, the first stands for it.
                let is_wanted = |(symbol, name): &(&Symbol, &str)| {
                    symbol.start.is_some_and(|start| functions.remove(&start))
                        || symbol.is_listed
                        || !name.is_empty()
                };
                (part, named.filter(is_wanted).collect())
            });
        file::write(&Vec::from_iter(listed))
    }

    /// Called before the passes.
    pub fn apply(&self, compilation: &mut Compilation) {
        let parts = compilation.parts.iter_mut().flatten().map(|part| &mut part.program);
        for (program, (symbols, given)) in
            [&mut compilation.program].into_iter().chain(parts).zip(&self.programs)
        {
            let mut given = Vec::from_iter(given);
            // Variables come last, so that a new name of theirs gets no procedure's in front.
            given
                .sort_by_key(|(index, _)| (matches!(symbols[**index].target, Target::Variables(_)), **index));
            given
                .into_iter()
                .for_each(|(&index, entry)| rename(program, symbols, &symbols[index], entry.name));
        }
    }

    /// Called after the passes, once all that the Rust names is known. Adds each mistake to the program's problems.
    pub fn finish(mut self, compilation: &mut Compilation) {
        if self.mistakes.is_empty() && !compilation.has_errors() {
            let mut taken = Vec::new();
            for ((_, program, _), (symbols, given)) in compilation.programs().zip(&self.programs) {
                let check = NameCheck::new(program);
                let is_free = |index: usize, name| match symbols[index].target {
                    Target::Variables(_) => check.suits_variable(name),
                    Target::Procedures(_) | Target::Label(_) => check.suits_function(name),
                };
                taken.extend(
                    given
                        .iter()
                        .filter(|(index, entry)| !is_free(**index, entry.name))
                        .map(|(_, entry)| entry.name),
                );
            }
            for name in taken {
                self.fail(
                    name,
                    format!("`{name}` is a keyword of Rust's, or a name that the Rust has already"),
                );
            }
        }
        let Some(NamesFile { path, text }) = self.file.filter(|_| !self.mistakes.is_empty()) else { return };
        let offset = compilation.sources.add_text(path, text);
        let problem = |(range, message): Mistake| {
            Problem::error(Span::new(offset + range.start, offset + range.end), message)
        };
        compilation.problems.extend(self.mistakes.into_iter().map(problem));
    }
}

/// The front end's own variables, such as `I_limit`, in the procedures that use one of the numbers `ids`.
fn companions(program: &Program, ids: &[VariableId], symbols: &[Symbol]) -> Vec<VariableId> {
    let mut found = Vec::new();
    for procedure in program.procedures.iter().filter(|_| program[ids[0]].ty.is_number()) {
        let mut used = HashSet::new();
        procedure.body.visit(&mut |node| used.extend(node.variable_id()));
        if ids.iter().any(|id| used.contains(id)) {
            found.extend(used.into_iter().filter(|id| !symbols.iter().any(|symbol| symbol.has_variable(id))));
        }
    }
    found
}

fn rename(program: &mut Program, symbols: &[Symbol], symbol: &Symbol, name: &str) {
    match &symbol.target {
        Target::Label(label) => program[*label] = name.into(),
        Target::Variables(ids) => {
            for id in companions(program, ids, symbols) {
                let old = format!("_{}_", program[id].name.replace(' ', "_"));
                let new = old.replacen(&format!("_{}_", symbol.name), &format!("_{name}_"), 1);
                if new != old {
                    program[id].name = new.trim_matches('_').into();
                }
            }
            ids.iter().for_each(|&id| program[id].name = name.into());
        }
        Target::Procedures(ids) => {
            // A STATIC variable is named after its procedure.
            let prefix = format!("{}.", symbol.name);
            for variable in program.variables.iter_mut().filter(|variable| variable.owner == Owner::Static) {
                if let Some(rest) = variable.name.strip_prefix(&prefix) {
                    variable.name = format!("{name}.{rest}");
                }
            }
            ids.iter().for_each(|&id| program[id].name = name.into());
        }
    }
}
