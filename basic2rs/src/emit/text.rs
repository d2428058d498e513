//! Prints items, and notes which BASIC line each line of Rust comes from.
//!
//! Tokens cannot hold comments or line positions, so marker statements stand for them. prettyplease
//! gives each marker a line of its own, which is then taken out.
//!
//! ```text
//! __line!(0, 20);
//! basic.println(n);      =>      basic.println(n);      and, in the table, this Rust line with BASIC line 20
//! ```

use std::collections::{BTreeMap, VecDeque};

use proc_macro2::{Literal, TokenStream, TokenTree};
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

/// A line marker that holds from the line that closes the block that it is in.
pub(super) fn postponed(marker: TokenStream) -> TokenStream {
    if marker.is_empty() { marker } else { quote!(__postpone!(); #marker) }
}

/// Prints `code` now, so that a long function needs no syntax tree of the whole. Gives the text as a literal,
/// which must be printed before that function, and the statement that stands for it there.
pub(super) fn set_aside(code: TokenStream) -> (TokenStream, TokenStream) {
    let lines = lines_of(quote!(fn wrapper() { #code }));
    let text = lines[1..lines.len() - 1].join("\n");
    (quote!(#text), quote!(__aside!();))
}

/// The code in `item`, if that is one that [`set_aside`] gave.
pub(super) fn aside_text(item: &TokenStream) -> Option<String> {
    let TokenTree::Literal(text) = item.clone().into_iter().next()? else { return None };
    if let syn::Lit::Str(text) = syn::Lit::new(text) { Some(text.value()) } else { None }
}

fn lines_of(item: TokenStream) -> Vec<String> {
    let file = syn::parse2(item).unwrap_or_else(|error| panic!("the translator made invalid Rust: {error}"));
    super::layout::mend(&prettyplease::unparse(&file))
}

/// The remarks above a function. They are documentation if nothing in them is markup to rustdoc.
pub(super) fn heading(remarks: &[String], has_comments: bool) -> TokenStream {
    let is_plain = |remark: &String| {
        let text = remark.trim();
        let is_list = text.trim_start_matches(|digit: char| digit.is_ascii_digit()).starts_with(['.', ')']);
        text.starts_with(char::is_alphanumeric)
            && !is_list
            && text
                .chars()
                .all(|character| character.is_alphanumeric() || " .,;:'\"()-+/=$%!?".contains(character))
            && !text.contains("://")
    };
    let is_documentation = remarks.iter().all(is_plain);
    let line = |remark: &String| match is_documentation {
        true => {
            let text = format!(" {}", remark.trim());
            quote!(#[doc = #text])
        }
        false => comment_attribute(remark),
    };
    remarks.iter().filter(|_| has_comments).map(line).collect()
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
    indent: &'static str,
    asides: VecDeque<String>,
    files: BTreeMap<usize, Vec<u32>>,
}

impl Printer {
    pub fn print(&mut self, item: TokenStream) {
        if let Some(text) = aside_text(&item) {
            return self.asides.push_back(text);
        }
        let mut lines = lines_of(item);
        if !self.asides.is_empty() {
            lines = self.with_asides(lines);
        }
        if !self.text.is_empty() && !self.text.ends_with("{\n") {
            self.push("");
        }
        // Markers that wait for a closing brace, with that brace's indentation.
        let (mut postponed, mut postpones) = (Vec::<(usize, (usize, u32))>::new(), false);
        for line in &lines {
            let text = line.trim_start();
            let indentation = line.len() - text.len();
            let marked =
                text.strip_prefix("__line!(").and_then(|rest| rest.strip_suffix(");")?.split_once(", "));
            match marked.and_then(|(file, line)| file.parse().ok().zip(line.parse().ok())) {
                Some(place) if std::mem::take(&mut postpones) => postponed.push((indentation, place)),
                Some(place) => self.note(place),
                None if text == "__postpone!();" => postpones = true,
                None if text == "__marker!();" => {}
                None => {
                    postponed
                        .pop_if(|(depth, _)| indentation < *depth)
                        .into_iter()
                        .for_each(|(_, place)| self.note(place));
                    if self.wants_blank_line(text, indentation) {
                        self.push("");
                    }
                    self.push(line);
                }
            }
        }
    }

    fn with_asides(&mut self, lines: Vec<String>) -> Vec<String> {
        let mut all = Vec::new();
        for line in lines {
            let Some(indent) = line.strip_suffix("    __aside!();") else {
                all.push(line);
                continue;
            };
            let aside = self.asides.pop_front().unwrap_or_default();
            all.extend(aside.lines().map(|line| format!("{indent}{line}")));
        }
        all
    }

    /// A remark starts a paragraph, and so does each method of an `impl`.
    fn wants_blank_line(&self, text: &str, indentation: usize) -> bool {
        let previous = self.text.lines().next_back().unwrap_or_default();
        let follows_statement = previous.ends_with([';', '}']) && !previous.trim_start().starts_with("//");
        follows_statement
            && (text.starts_with("//") && !text.starts_with("// Never runs")
                || indentation == 4 && (text.starts_with("fn ") || text.starts_with("#[")))
    }

    /// The next line is the first from this line of this file.
    fn note(&mut self, (file, line): (usize, u32)) {
        let pairs = self.files.entry(file).or_default();
        if pairs.len() >= 2 && pairs[pairs.len() - 2] == self.line_count + 1 {
            pairs.truncate(pairs.len() - 2);
        }
        pairs.extend([self.line_count + 1, line]);
    }

    /// Prints a module, whose items have a line table of their own.
    pub fn module(&mut self, name: &syn::Ident, items: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.files);
        self.push("");
        self.push(&format!("mod {name} {{"));
        self.indent = "    ";
        items(self);
        (self.indent, self.files) = ("", outer);
        self.push("}");
    }

    fn push(&mut self, line: &str) {
        self.text += if line.is_empty() { "" } else { self.indent };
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
