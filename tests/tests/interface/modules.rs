//! A crate's modules, and what each name in them stands for.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{Attribute, Item, UseTree, Visibility};

/// The path of the place where an item is defined, without `crate`.
pub type Definition = Vec<String>;

/// One name that `use` brings in. That of a glob is `*`.
struct Import {
    name: String,
    path: Vec<String>,
    is_public: bool,
}

#[derive(Default)]
struct Module {
    items: Vec<Item>,
    imports: Vec<Import>,
}

#[derive(Default)]
pub struct Modules {
    scopes: BTreeMap<Definition, Module>,
    /// The names that are being looked up. An import may lead back to its own name, as `use format::format` does.
    pending: RefCell<BTreeSet<Definition>>,
}

pub fn has_attribute(attributes: &[Attribute], wanted: &str) -> bool {
    attributes.iter().any(|attribute| attribute.meta.to_token_stream().to_string().replace(' ', "") == wanted)
}

pub fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// An item's name, and whether it is `pub`. A hidden module is for this workspace alone.
pub fn name_of(item: &Item) -> Option<(String, bool)> {
    let (name, visibility) = match item {
        Item::Mod(item) if has_attribute(&item.attrs, "doc(hidden)") => (&item.ident, &Visibility::Inherited),
        Item::Mod(item) => (&item.ident, &item.vis),
        Item::Const(item) => (&item.ident, &item.vis),
        Item::Enum(item) => (&item.ident, &item.vis),
        Item::Fn(item) => (&item.sig.ident, &item.vis),
        Item::Static(item) => (&item.ident, &item.vis),
        Item::Struct(item) => (&item.ident, &item.vis),
        Item::Trait(item) => (&item.ident, &item.vis),
        Item::Type(item) => (&item.ident, &item.vis),
        _ => return None,
    };
    Some((name.to_string(), is_public(visibility)))
}

pub fn joined(path: &[String], name: impl ToString) -> Vec<String> {
    [path, &[name.to_string()]].concat()
}

fn flatten(tree: &UseTree, path: &[String], is_public: bool, imports: &mut Vec<Import>) {
    let (name, path) = match tree {
        UseTree::Path(step) => return flatten(&step.tree, &joined(path, &step.ident), is_public, imports),
        UseTree::Group(group) => {
            return group.items.iter().for_each(|tree| flatten(tree, path, is_public, imports));
        }
        UseTree::Name(last) if last.ident == "self" => (path[path.len() - 1].clone(), path.to_vec()),
        UseTree::Name(last) => (last.ident.to_string(), joined(path, &last.ident)),
        UseTree::Rename(last) => (last.rename.to_string(), joined(path, &last.ident)),
        UseTree::Glob(_) => ("*".into(), path.to_vec()),
    };
    imports.push(Import { name, path, is_public });
}

impl Modules {
    /// `root` is the text of `lib.rs`, and `folder` holds the files of its modules.
    pub fn parse(root: &str, folder: &Path) -> Self {
        let mut modules = Self::default();
        modules.add(Vec::new(), syn::parse_file(root).unwrap().items, folder);
        modules
    }

    fn add(&mut self, path: Definition, mut items: Vec<Item>, folder: &Path) {
        let mut imports = Vec::new();
        for item in &mut items {
            match item {
                Item::Use(item) => flatten(&item.tree, &[], is_public(&item.vis), &mut imports),
                Item::Mod(item) if !has_attribute(&item.attrs, "cfg(test)") => {
                    let folder = folder.join(item.ident.to_string());
                    let items = item.content.take().map(|content| content.1).unwrap_or_else(|| {
                        let text = fs::read_to_string(folder.with_extension("rs"))
                            .or_else(|_| fs::read_to_string(folder.join("mod.rs")));
                        syn::parse_file(&text.unwrap()).unwrap().items
                    });
                    self.add(joined(&path, &item.ident), items, &folder);
                }
                _ => {}
            }
        }
        self.scopes.insert(path, Module { items, imports });
    }

    /// Every item, with its module.
    pub fn items(&self) -> impl Iterator<Item = (&[String], &Item)> {
        self.scopes.iter().flat_map(|(path, module)| module.items.iter().map(move |item| (&path[..], item)))
    }

    /// What `path` means in `module`: nothing if it is another crate's, and two items if a function is named
    /// like a module.
    pub fn resolve(&self, module: &[String], path: &[String]) -> Vec<Definition> {
        let Some((first, rest)) = path.split_first() else { return vec![module.to_vec()] };
        let starts = match &first[..] {
            "crate" => vec![Vec::new()],
            "self" => vec![module.to_vec()],
            "super" => vec![module[..module.len() - 1].to_vec()],
            name => self.look_up(module, name),
        };
        let starts = starts.into_iter().filter(|start| rest.is_empty() || self.scopes.contains_key(start));
        starts.flat_map(|start| self.resolve(&start, rest)).collect()
    }

    fn look_up(&self, module: &[String], name: &str) -> Vec<Definition> {
        let (scope, definition) = (&self.scopes[module], joined(module, name));
        let is_defined = scope.items.iter().filter_map(name_of).any(|(defined, _)| defined == name);
        let mut found = Vec::from_iter(is_defined.then(|| definition.clone()));
        if self.pending.borrow_mut().insert(definition.clone()) {
            let imports = scope.imports.iter().filter(|import| import.name == name);
            found.extend(imports.flat_map(|import| self.resolve(module, &import.path)));
            if found.is_empty() {
                let globbed = self.globbed(module, false).into_iter();
                found.extend(globbed.filter(|export| export.0 == name).map(|export| export.1));
            }
            self.pending.borrow_mut().remove(&definition);
        }
        found
    }

    fn globbed(&self, module: &[String], only_public: bool) -> Vec<(String, Definition)> {
        let globs = self.scopes[module]
            .imports
            .iter()
            .filter(|import| import.name == "*" && (import.is_public || !only_public));
        let sources = globs.flat_map(|glob| self.resolve(module, &glob.path));
        sources
            .filter(|source| self.scopes.contains_key(source))
            .flat_map(|source| self.exports(&source))
            .collect()
    }

    fn is_declared_public(&self, definition: &[String]) -> bool {
        let (name, module) = definition.split_last().unwrap();
        self.scopes[module].items.iter().filter_map(name_of).any(|item| item == (name.clone(), true))
    }

    fn exports(&self, module: &[String]) -> Vec<(String, Definition)> {
        let scope = &self.scopes[module];
        let defined = scope.items.iter().filter_map(name_of).filter(|(_, is_public)| *is_public);
        let mut exports: Vec<_> = defined.map(|(name, _)| (name.clone(), joined(module, name))).collect();
        for Import { name, path, .. } in
            scope.imports.iter().filter(|import| import.is_public && import.name != "*")
        {
            let mut targets = self.resolve(module, path);
            // A private module does not come out with a function of the same name.
            targets.retain(|target| self.is_declared_public(target));
            assert!(!targets.is_empty(), "cannot find {}", path.join("::"));
            exports.extend(targets.into_iter().map(|target| (name.clone(), target)));
        }
        let mut globbed = self.globbed(module, true);
        globbed.retain(|(name, _)| exports.iter().all(|export| export.0 != *name));
        exports.extend(globbed);
        exports
    }

    /// Each path that another crate can write for the items in `module`, which it knows as `prefix`.
    pub fn public_paths(&self, module: &[String], prefix: &str) -> Vec<(String, Definition)> {
        let mut paths = Vec::new();
        for (name, target) in self.exports(module) {
            if self.scopes.contains_key(&target) {
                paths.extend(self.public_paths(&target, &format!("{prefix}{name}::")));
            } else {
                paths.push((format!("{prefix}{name}"), target));
            }
        }
        paths
    }
}
