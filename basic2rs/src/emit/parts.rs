//! The programs that CHAIN and RUN reach, each as a module of the one file.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::names::Namespace;
use super::text::Printer;
use super::{Destination, Emitter};
use crate::ir::Part;

/// The suffix keeps a module from hiding a crate or a type.
pub(super) fn module_names(parts: &[Part]) -> Vec<Ident> {
    let mut namespace = Namespace::default();
    let name = |part: &Part| {
        let stem = part.name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_").to_snake_case();
        let prefix = if stem.starts_with(char::is_alphabetic) { "" } else { "part" };
        namespace.claim(&format!("{prefix}{stem}_bas"), "")
    };
    parts.iter().map(name).collect()
}

impl Emitter<'_> {
    /// The setting that lists `parts`.
    pub(super) fn parts_setting(&self, parts: &[Part]) -> TokenStream {
        let (name, modules) =
            (basic2rs_runtime::internal::part_name(&self.sources.files[0].name), module_names(parts));
        quote!(.parts(#name, &[#(#modules::PROGRAM_PART),*]))
    }
}

pub(super) fn entry(Part { name, .. }: &Part) -> TokenStream {
    quote!(pub const PROGRAM_PART: ProgramPart = ProgramPart::new(#name, PROGRAM, program);)
}

/// The modules, for a macro's expansion.
pub(super) fn modules(parts: &[Part]) -> TokenStream {
    let module = |(part, name): (&Part, Ident)| {
        let emitter =
            Emitter { destination: Destination::Tokens, ..Emitter::new(&part.program, &part.sources) };
        let (header, entry, items, settings) =
            (emitter.header(), entry(part), emitter.items(), emitter.settings(None, None));
        quote!(mod #name { #header #entry #(#items)* #settings })
    };
    parts.iter().zip(module_names(parts)).map(module).collect()
}

pub(super) fn print_modules(parts: &[Part], printer: &mut Printer) {
    for (part, module) in parts.iter().zip(module_names(parts)) {
        let emitter = Emitter::new(&part.program, &part.sources);
        printer.module(&module, |printer| {
            printer.print(emitter.header());
            printer.print(entry(part));
            emitter.items().for_each(|item| printer.print(item));
            printer.print(emitter.settings(Some(&printer.line_table()), None));
        });
    }
}
