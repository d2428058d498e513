//! What surrounds the program's own code in a file: imports, `main` and the settings.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::text::{LineTable, comment_attribute};
use crate::diagnostic::printable;
use crate::ir::Part;
use crate::source::Charset;

impl Emitter<'_> {
    /// The file's name without its folder, so that the output does not depend on where it is.
    pub(super) fn file_name(&self, index: usize) -> String {
        printable(self.sources.files[index].name.rsplit(['/', '\\']).next().unwrap_or_default(), &[])
    }

    /// Empty where errors give a line number alone.
    pub(super) fn name_in_errors(&self, index: usize) -> String {
        if self.program.target.counts_line_numbers { String::new() } else { self.file_name(index) }
    }

    pub(super) fn origin_note(&self, file: usize) -> TokenStream {
        comment_attribute(&format!("Converted from {} by basic2rs.", self.file_name(file)))
    }

    pub(super) fn header(&self) -> TokenStream {
        let note = self.origin_note(0);
        let module = format_ident!("{}", self.program.target.module);
        let control: Vec<_> = self.usage.control.iter().map(|name| format_ident!("{name}")).collect();
        let control = match &control[..] {
            [] => None,
            [only] => Some(quote!(use basic2rs_runtime::control::#only;)),
            all => Some(quote!(use basic2rs_runtime::control::{#(#all),*};)),
        };
        quote!(#note #control use basic2rs_runtime::#module::*;)
    }

    pub(super) fn entry_points(&self, is_library: bool) -> Vec<TokenStream> {
        if is_library {
            return vec![
                quote! {
                    /// Runs the program on the process's console.
                    pub fn run() -> Result<(), Error> {
                        run_with(Host::new())
                    }
                },
                quote! {
                    /// Runs the program with the input, output and folder of `host`.
                    pub fn run_with(host: Host) -> Result<(), Error> {
                        PROGRAM.run(host, program)
                    }
                },
            ];
        }
        vec![quote! {
            fn main() -> std::process::ExitCode {
                PROGRAM.main(program)
            }
        }]
    }

    /// A macro's expansion has no `table`.
    pub(super) fn settings(&self, table: Option<&LineTable>, parts: Option<&[Part]>) -> TokenStream {
        let lines = table.map(|table| self.lines(table, quote!()));
        let program = self.program_constant(parts, table.map(|_| quote!(LINES)));
        quote!(#lines #program)
    }

    pub(super) fn program_constant(&self, parts: Option<&[Part]>, lines: Option<TokenStream>) -> TokenStream {
        let dialect = format_ident!("{}", self.program.target.dialect);
        let charset = match self.program.charset {
            Charset::Cp437 => None,
            Charset::Utf8 => Some(quote!(.charset(Charset::UTF8))),
            Charset::CodePage(encoding) => {
                let upper_half: String = encoding.upper_half().into_iter().flatten().collect();
                Some(quote!(.charset(Charset::code_page(#upper_half))))
            }
        };
        let data = (!self.program.data.is_empty()).then(|| quote!(.data(DATA)));
        let drives = &self.program.drives;
        let drives = drives.iter().any(|drive| !drive.is_empty()).then(|| quote!(.drives(&[#(#drives),*])));
        let parts = parts.map(|parts| self.parts_setting(parts));
        let lines = lines.map(|lines| quote!(.lines(#lines)));
        quote!(const PROGRAM: Program = Program::new(#dialect) #charset #data #drives #parts #lines;)
    }

    pub(super) fn lines(&self, table: &LineTable, visibility: TokenStream) -> TokenStream {
        let files = table.files.iter().map(|(&index, pairs)| {
            let name = self.name_in_errors(index);
            let pairs = pairs.iter().map(|&number| Literal::u32_unsuffixed(number));
            quote!((#name, &[#(#pairs),*]))
        });
        let note = comment_attribute(
            "Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.",
        );
        let written_at = Literal::u32_unsuffixed(table.next_line + 1);
        quote! {
            #note
            #visibility const LINES: Lines = Lines::new(#written_at, line!(), LINE_PAIRS);
            const LINE_PAIRS: &[(&str, &[u32])] = &[#(#files),*];
        }
    }
}
