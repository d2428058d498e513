//! A program as the files of a crate: a module for each included file, and for each program that CHAIN reaches.
//!
//! ```text
//! MAIN.BAS, with $INCLUDE: 'UTIL.BI' and CHAIN "REPORT"    =>    main.rs, util_bi.rs, report_bas.rs
//! ```
//!
//! Each file is formatted before its table of lines is written, so that the table is right for the formatted text.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use heck::ToSnakeCase;
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Ident, ImplItem, Item, parse_quote};

use super::Emitter;
use super::names::Namespace;
use super::parts;
use super::text::{LineTable, Printer, aside_text};
use crate::ir::{Compilation, MAIN, Part, ProcedureId};

/// Gives the text as rustfmt would have it. It must change only spaces and punctuation, or the order of imports.
pub type Formatter = fn(&str) -> String;

/// The name that an item defines, or that of the type which it is an `impl` for.
fn subject(item: &Item) -> Option<&Ident> {
    match item {
        Item::Const(item) => Some(&item.ident),
        Item::Enum(item) => Some(&item.ident),
        Item::Fn(item) => Some(&item.sig.ident),
        Item::Struct(item) => Some(&item.ident),
        Item::Impl(item) => match &*item.self_ty {
            syn::Type::Path(ty) => ty.path.get_ident(),
            _ => None,
        },
        _ => None,
    }
}

/// Lets the program's other modules use the item.
fn publish(item: &mut Item) {
    let visibilities = match item {
        Item::Const(item) => vec![&mut item.vis],
        Item::Enum(item) => vec![&mut item.vis],
        Item::Fn(item) => vec![&mut item.vis],
        Item::Struct(item) => {
            item.fields.iter_mut().map(|field| &mut field.vis).chain([&mut item.vis]).collect()
        }
        Item::Impl(item) if item.trait_.is_none() => {
            Vec::from_iter(item.items.iter_mut().filter_map(|item| {
                if let ImplItem::Fn(method) = item { Some(&mut method.vis) } else { None }
            }))
        }
        _ => Vec::new(),
    };
    visibilities.into_iter().for_each(|visibility| *visibility = parse_quote!(pub(super)));
}

/// Adds each name in `tokens` that may be an item's, and so not a field's or a method's.
fn mentioned(tokens: TokenStream, names: &mut BTreeSet<String>) {
    let tokens = Vec::from_iter(tokens);
    let is_alone = |index: usize, sign: char| {
        let is_sign = |index: usize| matches!(tokens.get(index), Some(TokenTree::Punct(found)) if found.as_char() == sign);
        is_sign(index)
            && !is_sign(index.wrapping_sub(1))
            && !matches!(&tokens[index], TokenTree::Punct(found) if found.spacing() == Spacing::Joint)
    };
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => mentioned(group.stream(), names),
            TokenTree::Ident(name) if !is_alone(index.wrapping_sub(1), '.') && !is_alone(index + 1, ':') => {
                names.insert(name.to_string());
            }
            _ => {}
        }
    }
}

/// The items of one source file.
#[derive(Default)]
struct Module {
    items: Vec<TokenStream>,
    defined: Vec<Ident>,
    mentioned: BTreeSet<String>,
}

impl Emitter<'_> {
    fn file_of_procedure(&self, id: ProcedureId) -> usize {
        let first = self.program[id].body.iter().find(|stmt| !stmt.origin.is_made_up());
        first.filter(|_| id != MAIN).map_or(0, |stmt| self.sources.index_of(stmt.origin.span))
    }

    /// For each function, type and constant of an included file, that file. The last two keep no place, so they are
    /// looked for in the text. That decides only where they stand.
    fn homes(&self) -> HashMap<String, usize> {
        let mut declared = HashMap::new();
        for (index, file) in self.sources.files.iter().enumerate() {
            for line in file.text.lines().map(str::to_lowercase) {
                let is_gap = |character: char| !character.is_alphanumeric() && !"_.".contains(character);
                if let [keyword @ ("type" | "const"), name, ..] =
                    Vec::from_iter(line.split(is_gap).filter(|word| !word.is_empty()))[..]
                {
                    declared.entry((keyword == "type", name.to_owned())).or_insert(index);
                }
            }
        }
        let home = |is_type, name: &str| declared.get(&(is_type, name.to_lowercase())).copied().unwrap_or(0);
        let (program, names) = (self.program, &self.names);
        let functions = program.procedure_ids().filter(|&id| !self.is_method(id));
        let functions = functions.map(|id| (names.procedures[id.0].to_string(), self.file_of_procedure(id)));
        let records = program
            .records
            .iter()
            .zip(&names.records)
            .map(|(record, name)| (name.0.to_string(), home(true, &record.name)));
        let constants = program
            .constants
            .iter()
            .zip(&names.constants)
            .map(|(constant, name)| (name.to_string(), home(false, &constant.name)));
        let classes = program.classes.all.iter().map(|class| (class.name.clone(), home(true, &class.name)));
        functions.chain(records).chain(constants).chain(classes).collect()
    }

    /// The program's items, by the index of their file.
    fn modules(&self) -> BTreeMap<usize, Module> {
        let (homes, mut modules, mut asides) =
            (self.homes(), BTreeMap::from([(0, Module::default())]), Vec::new());
        for tokens in self.items() {
            if aside_text(&tokens).is_some() {
                asides.push(tokens);
                continue;
            }
            let file: syn::File = syn::parse2(tokens)
                .unwrap_or_else(|error| panic!("the translator made invalid Rust: {error}"));
            let mut pieces = BTreeMap::<usize, TokenStream>::new();
            for mut item in file.items {
                let home = subject(&item).and_then(|name| homes.get(&name.to_string())).copied().unwrap_or(0);
                if home > 0 {
                    publish(&mut item);
                }
                let module = modules.entry(home).or_default();
                module.defined.extend(subject(&item).filter(|_| !matches!(item, Item::Impl(_))).cloned());
                module.items.append(&mut asides);
                item.to_tokens(pieces.entry(home).or_default());
            }
            pieces.into_iter().for_each(|(home, tokens)| modules.entry(home).or_default().items.push(tokens));
        }
        for Module { items, mentioned: names, .. } in modules.values_mut() {
            let tokens = |item: &TokenStream| {
                aside_text(item).and_then(|text| text.parse().ok()).unwrap_or(item.clone())
            };
            items.iter().for_each(|item| mentioned(tokens(item), names));
        }
        modules
    }

    fn module_name(&self, file: usize, namespace: &mut Namespace) -> Ident {
        let name =
            self.file_name(file).replace(|letter: char| !letter.is_ascii_alphanumeric(), "_").to_snake_case();
        let (prefix, suffix) = (
            if name.starts_with(char::is_alphabetic) { "" } else { "file" },
            if name.contains('_') { "" } else { "_file" },
        );
        namespace.claim(&format!("{prefix}{name}{suffix}"), "")
    }

    /// The files of one program. Its own is `root`, and its modules are in `folder`. `entry` is how it is started.
    fn files(
        &self,
        [root, folder]: [&str; 2],
        entry: Vec<TokenStream>,
        parts: Option<&[Part]>,
        format: Formatter,
    ) -> Vec<(String, String)> {
        let (mut modules, mut namespace) = (self.modules(), Namespace::default());
        let part_names = parts::module_names(parts.unwrap_or_default());
        part_names.iter().for_each(|name| _ = namespace.claim(&name.to_string(), ""));
        let names: BTreeMap<_, _> =
            modules.keys().skip(1).map(|&file| (file, self.module_name(file, &mut namespace))).collect();
        let mut imports = TokenStream::new();
        for (file, name) in &names {
            let is_wanted = |item: &&Ident| {
                modules
                    .iter()
                    .any(|(other, module)| other != file && module.mentioned.contains(&item.to_string()))
            };
            let wanted = Vec::from_iter(modules[file].defined.iter().filter(is_wanted));
            imports.extend((!wanted.is_empty()).then(|| quote!(use #name::{#(#wanted),*};)));
        }
        let (mut files, mut tables) = (Vec::new(), Vec::new());
        for (&file, name) in &names {
            let Module { items, mentioned, .. } = modules.remove(&file).unwrap_or_default();
            let allow = (!mentioned.contains("Basic")).then(|| quote!(#[allow(unused_imports)]));
            let (note, path) = (self.origin_note(file), format!("{folder}{name}.rs"));
            let text =
                print([quote!(#note #allow use super::*;)].into_iter().chain(items), format, |table| {
                    tables.extend((!table.files.is_empty()).then(|| quote!((#path, #name::LINES))));
                    (!table.files.is_empty()).then(|| self.lines(table, quote!(pub(super))))
                });
            files.push((path, text));
        }
        let declared = Vec::from_iter(names.values().chain(&part_names));
        let heading =
            [self.header(), imports, quote!(#(mod #declared;)*)].into_iter().filter(|item| !item.is_empty());
        let items = heading.chain(modules.remove(&0).unwrap_or_default().items).chain(entry);
        let text = print(items, format, |table| {
            let modules = (!tables.is_empty()).then(|| quote!(.with_modules(&[#(#tables),*])));
            let (lines, program) =
                (self.lines(table, quote!()), self.program_constant(parts, Some(quote!(LINES #modules))));
            Some(quote!(#lines #program))
        });
        [(root.to_owned(), text)].into_iter().chain(files).collect()
    }
}

/// How many letters and digits come before each line, and at the end how many there are.
fn progress(text: &str) -> Vec<usize> {
    let counts =
        text.lines().map(|line| line.chars().filter(|character| character.is_alphanumeric()).count());
    let totals = counts.scan(0, |total, count| {
        *total += count;
        Some(*total)
    });
    [0].into_iter().chain(totals).collect()
}

/// Prints and formats `items`, and then what `ending` makes of their table of lines.
fn print(
    items: impl Iterator<Item = TokenStream>,
    format: Formatter,
    ending: impl FnOnce(&LineTable) -> Option<TokenStream>,
) -> String {
    let mut printer = Printer::default();
    items.for_each(|item| printer.print(item));
    let (mut table, mut text) = (printer.line_table(), printer.finish());
    // Formatting keeps the letters and digits, so a line goes to where its first one now is.
    let formatted = format(&text);
    let (before, after) = (progress(&text), progress(&formatted));
    if before.last() == after.last() {
        let moved = |line: u32| after.partition_point(|&count| count <= before[line as usize - 1]) as u32;
        for pairs in table.files.values_mut() {
            let moved: BTreeMap<_, _> = pairs.chunks_exact(2).map(|pair| (moved(pair[0]), pair[1])).collect();
            *pairs = moved.into_iter().flat_map(<[u32; 2]>::from).collect();
        }
        (table.next_line, text) = (formatted.lines().count() as u32 + 2, formatted);
    }
    let Some(ending) = ending(&table) else { return text };
    let mut printer = Printer::default();
    printer.print(ending);
    format!("{text}\n{}", format(&printer.finish()))
}

/// Each file's path within `src`, and its text.
pub(crate) fn files(compilation: &Compilation, format: Formatter) -> Vec<(String, String)> {
    let (emitter, parts) =
        (Emitter::new(&compilation.program, &compilation.sources), compilation.parts.as_deref());
    let mut files = emitter.files(["main.rs", ""], emitter.entry_points(false), parts, format);
    let parts = parts.unwrap_or_default();
    for (part, name) in parts.iter().zip(parts::module_names(parts)) {
        let paths = [format!("{name}.rs"), format!("{name}/")];
        let emitter = Emitter::new(&part.program, &part.sources);
        files.extend(emitter.files(
            paths.each_ref().map(String::as_str),
            vec![parts::entry(part)],
            None,
            format,
        ));
    }
    files
}
