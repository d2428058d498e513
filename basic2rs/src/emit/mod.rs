//! From the typed form to Rust: tokens from quote, parsed by syn and printed by prettyplease.

mod assignment;
mod call;
mod code;
mod entry;
mod expression;
mod items;
mod machine;
mod names;
mod objects;
mod routine;
mod statement;
mod text;
mod types;

use proc_macro2::TokenStream;

use crate::ir::{MAIN, Program};
use crate::options::Options;
use crate::source::Sources;
use names::Names;

/// What all the code of one program is made from.
struct Emitter<'a> {
    program: &'a Program,
    sources: &'a Sources,
    names: Names,
    reenters_main: bool,
}

impl<'a> Emitter<'a> {
    fn new(program: &'a Program, sources: &'a Sources) -> Self {
        Self { program, sources, names: Names::new(program), reenters_main: program.reenters_main() }
    }

    fn has_shared(&self) -> bool {
        !self.names.shared.is_empty()
            || self.program.procedures.iter().any(|procedure| procedure.effects.reaches_indirect)
    }

    /// The program's types, constants and functions.
    fn items(&self) -> Vec<TokenStream> {
        let mut items = self.declarations();
        items.extend(self.class_items());
        items.extend(routine::Routine::new(self, MAIN).items());
        let procedures = self.program.procedure_ids().skip(1).filter(|&id| !self.program[id].is_superseded);
        items.extend(procedures.flat_map(|id| routine::Routine::new(self, id).items()));
        items
    }
}

/// A source file with `main`.
pub(crate) fn file(program: &Program, sources: &Sources, options: &Options) -> String {
    let emitter = Emitter::new(program, sources);
    let mut printer = text::Printer::default();
    printer.print(emitter.header());
    emitter
        .items()
        .into_iter()
        .chain(emitter.entry_points(options.is_library))
        .for_each(|item| printer.print(item));
    printer.print(emitter.settings(&printer.line_table()));
    printer.finish()
}
