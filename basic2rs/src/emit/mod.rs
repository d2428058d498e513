//! From the typed form to Rust: tokens from quote, parsed by syn and printed by prettyplease.

mod assignment;
mod call;
mod code;
pub(crate) mod embedded;
mod entry;
mod expression;
mod guard;
mod items;
mod layout;
mod lints;
mod loops;
mod machine;
mod names;
mod objects;
mod parts;
mod project;
mod recursion;
mod routine;
mod shadowing;
mod statement;
mod text;
mod types;
mod usage;

use std::cell::OnceCell;
use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::ir::{Compilation, MAIN, ProcedureId, Program, RecordId, Role, Type};
use crate::source::Sources;
use embedded::LineShift;
use names::Names;
pub(crate) use names::{NameCheck, snake};
pub(crate) use project::{Formatter, files as project};
use usage::Usage;

/// Where the Rust goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    File,
    /// A macro's expansion, which has neither comments nor lines of its own.
    Tokens,
}

/// What all the code of one program is made from.
struct Emitter<'a> {
    program: &'a Program,
    sources: &'a Sources,
    names: Names,
    usage: Usage,
    reenters_main: bool,
    destination: Destination,
    /// Whether the caller owns the shared variables, so that it can get at them before and after the run.
    is_embedded: bool,
    lines: LineShift,
    /// The procedures that stand for functions of Rust's.
    hosts: Vec<ProcedureId>,
    handler: OnceCell<machine::Handler>,
}

impl<'a> Emitter<'a> {
    fn new(program: &'a Program, sources: &'a Sources) -> Self {
        let (names, usage) = (Names::new(program), Usage::new(program, vec![MAIN]));
        Self {
            program,
            sources,
            names,
            usage,
            reenters_main: program.reenters_main(),
            destination: Destination::File,
            is_embedded: false,
            lines: LineShift::default(),
            hosts: Vec::new(),
            handler: OnceCell::new(),
        }
    }

    fn embedded(Compilation { program, sources, exports, .. }: &'a Compilation) -> Self {
        let usage = Usage::new(program, [&[MAIN], &exports[..]].concat());
        Self { usage, is_embedded: true, ..Self::new(program, sources) }
    }

    fn has_shared(&self) -> bool {
        self.program
            .procedures
            .iter()
            .any(|procedure| procedure.effects.uses_shared() && !procedure.is_superseded)
    }

    fn main_makes_shared(&self) -> bool {
        self.program[MAIN].effects.uses_shared() && !self.is_embedded
    }

    fn has_comments(&self) -> bool {
        self.destination == Destination::File
    }

    /// Whether the function tells the runtime its BASIC line as it goes, for want of a table.
    fn notes_lines(&self, id: ProcedureId) -> bool {
        self.destination == Destination::Tokens && self.program[id].effects.uses_basic
    }

    fn note_line(&self, (file, line): (usize, u32)) -> TokenStream {
        let is_shifted = file == 0 && !self.program.target.counts_line_numbers;
        let line = if is_shifted { self.lines.apply(line) } else { line };
        let (name, line) = (self.name_in_errors(file), proc_macro2::Literal::u32_unsuffixed(line));
        quote!(basic.at(#name, #line);)
    }

    /// The TYPE in whose `impl` the function stands.
    fn owner(&self, id: ProcedureId) -> Option<RecordId> {
        self.program[id].method_of.filter(|_| self.is_method(id))
    }

    fn is_method(&self, id: ProcedureId) -> bool {
        names::is_method(self.program, id)
    }

    fn function(&self, id: ProcedureId) -> Vec<TokenStream> {
        let mut items = routine::Routine::new(self, id).items();
        let function = items.pop().map(|function| self.keeping_line(id, function));
        items.extend(function.into_iter().chain(self.guard_functions(id).into_iter().flatten()));
        items
    }

    /// The program's types, constants and functions. Each function is made when it is wanted, which saves memory.
    fn items(&self) -> impl Iterator<Item = TokenStream> {
        let is_emitted = |id: &ProcedureId| !self.program[*id].is_superseded && !self.hosts.contains(id);
        let (mut functions, mut methods) = (Vec::new(), BTreeMap::<RecordId, Vec<ProcedureId>>::new());
        for id in self.program.procedure_ids().filter(is_emitted) {
            self.owner(id).map_or(&mut functions, |owner| methods.entry(owner).or_default()).push(id);
        }
        functions.sort_by_key(|&id| id != MAIN && self.program[id].role != Role::MainPart);
        let implementations = methods.into_iter().map(|(owner, methods)| {
            let name = self.rust_type(&Type::Record(owner));
            let methods = methods.into_iter().flat_map(|id| self.function(id));
            quote!(impl #name { #(#methods)* })
        });
        let types = self.declarations().into_iter().chain(self.class_items());
        types.chain(implementations).chain(functions.into_iter().flat_map(|id| self.function(id)))
    }
}

/// A source file with `main`, or with `run`.
pub(crate) fn file(compilation: &Compilation, is_library: bool) -> String {
    let (program, sources, parts) =
        (&compilation.program, &compilation.sources, compilation.parts.as_deref());
    let emitter = Emitter::new(program, sources);
    let mut printer = text::Printer::default();
    printer.print(emitter.header());
    emitter.items().chain(emitter.entry_points(is_library)).for_each(|item| printer.print(item));
    printer.print(emitter.settings(Some(&printer.line_table()), parts));
    parts::print_modules(parts.unwrap_or_default(), &mut printer);
    printer.finish()
}

/// A file to include in a module, which then offers `run` and the program's procedures.
pub(crate) fn module_file(compilation: &Compilation) -> String {
    let (emitter, parts) = (Emitter::embedded(compilation), compilation.parts.as_deref());
    let mut printer = text::Printer::default();
    printer.print(quote!(
        #[allow(unused_imports)]
        pub use self::program::interface::*;
    ));
    printer.module(&format_ident!("program"), |printer| {
        printer.print(emitter.header());
        // It comes first, so that the table gives none of its lines to the BASIC.
        printer.print(emitter.interface(emitter.exports(&compilation.exports)));
        emitter.items().for_each(|item| printer.print(item));
        printer.print(emitter.settings(Some(&printer.line_table()), parts));
        parts::print_modules(parts.unwrap_or_default(), printer);
    });
    printer.finish()
}
