//! Gathers the entry of each item that users can reach.

use std::collections::{BTreeMap, BTreeSet};

use syn::{Item, Type};

use crate::modules::{Definition, Modules, is_public, joined, name_of};
use crate::signatures;

#[derive(Default)]
struct Entry {
    paths: BTreeSet<String>,
    declaration: Vec<String>,
    members: BTreeSet<String>,
}

/// An associated type, as in `Self::Item`, `type Item` or `Item = T`, is no mention of a type of that name.
fn mentions(entry: &Entry, name: &str) -> bool {
    entry.declaration.iter().chain(&entry.members).any(|line| {
        let line = line.replace("::", "_").replace("type ", "_").replace(" =", "_ ");
        line.split(|letter: char| !letter.is_alphanumeric() && letter != '_').any(|word| word == name)
    })
}

/// The entries of the items that have these paths.
fn entries(modules: &Modules, paths: &[(String, Definition)]) -> BTreeMap<Definition, Entry> {
    let mut entries = BTreeMap::<_, Entry>::new();
    for (path, definition) in paths {
        entries.entry(definition.clone()).or_default().paths.insert(path.clone());
    }
    for (module, item) in modules.items() {
        if let Some((name, true)) = name_of(item)
            && let Some(entry) = entries.get_mut(&joined(module, name))
        {
            let can_be_named = entry.paths.iter().any(|path| !path.starts_with("_::"));
            entry.declaration = signatures::declaration(item, can_be_named);
            entry.members.extend(signatures::derived(item));
        }
        let Item::Impl(block) = item else { continue };
        let definition_of = |path: &syn::Path| {
            let path = Vec::from_iter(path.segments.iter().map(|segment| segment.ident.to_string()));
            modules.resolve(module, &path).pop()
        };
        let of_type = if let Type::Path(named) = &*block.self_ty { definition_of(&named.path) } else { None };
        let of_trait = block.trait_.as_ref().and_then(|implemented| definition_of(&implemented.0));
        let owners = Vec::from_iter(of_type.into_iter().chain(of_trait));
        if !owners.is_empty() && owners.iter().all(|owner| entries.contains_key(owner)) {
            entries.get_mut(&owners[0]).unwrap().members.extend(signatures::members(block));
        }
    }
    entries
}

pub fn list(modules: &Modules) -> String {
    let mut paths = modules.public_paths(&[], "");
    let types = modules.items().filter_map(|(module, item)| match item {
        Item::Struct(item) if is_public(&item.vis) => Some(joined(module, &item.ident)),
        Item::Enum(item) if is_public(&item.vis) => Some(joined(module, &item.ident)),
        Item::Trait(item) if is_public(&item.vis) => Some(joined(module, &item.ident)),
        _ => None,
    });
    let mut unnamed: Vec<_> =
        types.filter(|definition| paths.iter().all(|path| path.1 != *definition)).collect();
    loop {
        let entries = entries(modules, &paths);
        // A private type may have the name of one that the root exports.
        let is_taken = |name: &str| paths.iter().any(|(path, _)| path == name);
        let is_reached = |definition: &mut Definition| {
            let name = &definition[definition.len() - 1];
            !is_taken(name) && entries.values().any(|entry| mentions(entry, name))
        };
        let reached: Vec<_> = unnamed.extract_if(.., is_reached).collect();
        if reached.is_empty() {
            let text = |entry: Entry| {
                let lines = entry.declaration.into_iter().chain(entry.members);
                let lines: String = lines.map(|line| format!("    {line}\n")).collect();
                format!("{}\n{lines}", Vec::from_iter(entry.paths).join(", "))
            };
            return entries.into_values().map(text).collect::<BTreeSet<_>>().into_iter().collect();
        }
        paths.extend(
            reached
                .into_iter()
                .map(|definition| (format!("_::{}", definition[definition.len() - 1]), definition)),
        );
    }
}
