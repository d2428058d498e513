//! Prints items, and notes which BASIC line each line of Rust comes from.
//!
//! Tokens cannot hold comments or line positions, so marker statements stand for them. prettyplease
//! gives each marker a line of its own, which is then taken out.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The code after this marker is from this line of this file.
pub(super) fn line_marker(file: usize, line: u32) -> TokenStream {
    let (file, line) = (Literal::usize_unsuffixed(file), Literal::u32_unsuffixed(line));
    quote!(__line!(#file, #line);)
}

/// prettyplease prints this attribute as a `//` comment.
pub(super) fn comment_attribute(text: &str) -> TokenStream {
    // rustc refuses characters that reorder text, and a line end would end the comment.
    let is_hidden = |character: char| {
        character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let text = text.strip_prefix(' ').unwrap_or(text).replace('\t', "    ").replace(is_hidden, " ");
    let text = format!(" {text}");
    let text = text.trim_end();
    quote!(#[comment = #text])
}

pub(super) fn comment(text: &str) -> TokenStream {
    let attribute = comment_attribute(text);
    quote!(#attribute __marker!();)
}

pub(super) struct LineTable {
    /// The line on which the next item starts.
    pub next_line: u32,
    /// For each file, pairs of a Rust line and a BASIC line.
    pub files: BTreeMap<usize, Vec<u32>>,
}

#[derive(Default)]
pub(super) struct Printer {
    text: String,
    line_count: u32,
    files: BTreeMap<usize, Vec<u32>>,
}

impl Printer {
    pub fn print(&mut self, item: TokenStream) {
        if !self.text.is_empty() {
            self.push("");
        }
        let file = syn::parse2(item.clone())
            .unwrap_or_else(|error| panic!("the translator made invalid Rust ({error}): {item}"));
        for line in prettyplease::unparse(&file).lines() {
            let marked = line
                .trim_start()
                .strip_prefix("__line!(")
                .and_then(|rest| rest.strip_suffix(");")?.split_once(", "));
            match marked.and_then(|(file, line)| file.parse().ok().zip(line.parse::<u32>().ok())) {
                Some((file, basic_line)) => {
                    let pairs = self.files.entry(file).or_default();
                    if pairs.len() >= 2 && pairs[pairs.len() - 2] == self.line_count + 1 {
                        pairs.truncate(pairs.len() - 2);
                    }
                    pairs.extend([self.line_count + 1, basic_line]);
                }
                None if line.trim_start() == "__marker!();" => {}
                None => self.push(line),
            }
        }
    }

    fn push(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
        self.line_count += 1;
    }

    pub fn line_table(&self) -> LineTable {
        LineTable { next_line: self.line_count + 2, files: self.files.clone() }
    }

    pub fn finish(self) -> String {
        self.text
    }
}
