//! What surrounds the program's own code in a file: imports, `main` and the settings.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::text::{LineTable, comment_attribute};
use crate::source::Charset;

impl Emitter<'_> {
    /// The file's name without its folder, so that the output does not depend on where it is.
    fn file_name(&self, index: usize) -> &str {
        self.sources.files[index].name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub(super) fn header(&self) -> TokenStream {
        let note = comment_attribute(&format!("Converted from {} by basic2rs.", self.file_name(0)));
        let module = format_ident!("{}", self.program.rules.runtime_module);
        quote!(#note use basic2rs_runtime::#module::*;)
    }

    pub(super) fn entry_points(&self) -> Vec<TokenStream> {
        vec![quote! {
            fn main() -> std::process::ExitCode {
                PROGRAM.main(program)
            }
        }]
    }

    pub(super) fn settings(&self, table: &LineTable) -> TokenStream {
        let dialect = format_ident!("{}", self.program.rules.runtime_dialect);
        let charset = (self.program.charset == Charset::Utf8).then(|| quote!(.charset(Charset::UTF8)));
        let data = (!self.program.data.is_empty()).then(|| quote!(.data(DATA)));
        let files = table.files.iter().map(|(&index, pairs)| {
            let name = if self.counts_line_numbers() { "" } else { self.file_name(index) };
            let pairs = pairs.iter().map(|&number| Literal::u32_unsuffixed(number));
            quote!((#name, &[#(#pairs),*]))
        });
        let note = comment_attribute(
            "Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.",
        );
        let written_at = Literal::u32_unsuffixed(table.next_line + 1);
        quote! {
            #note
            const LINES: Lines = Lines::new(#written_at, line!(), LINE_PAIRS);
            const LINE_PAIRS: &[(&str, &[u32])] = &[#(#files),*];
            const PROGRAM: Program = Program::new(#dialect) #charset #data.lines(LINES);
        }
    }

    /// Whether errors name a line by its number, not by its place in the file.
    pub(super) fn counts_line_numbers(&self) -> bool {
        self.program.rules.is_listing
            && self.program.labels.first().is_some_and(|first| first.parse::<u32>().is_ok())
    }
}
