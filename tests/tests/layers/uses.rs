//! Finds which folders the files of a crate use, from their `crate::` and `super::` paths.

use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// A module or an item, from the root of the crate.
type ItemPath = Vec<String>;

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

/// Adds the paths that `tokens` continue `path` to, and gives how many of the tokens those take.
fn follow(mut path: ItemPath, tokens: &[TokenTree], found: &mut Vec<ItemPath>) -> usize {
    match tokens.first() {
        Some(TokenTree::Group(list)) => {
            let list = Vec::from_iter(list.stream());
            for member in list.split(|token| is_mark(Some(token), ',')).filter(|member| !member.is_empty()) {
                follow(path.clone(), member, found);
            }
            return 1;
        }
        Some(TokenTree::Ident(name)) if name == "crate" => path.clear(),
        Some(TokenTree::Ident(name)) if name == "super" => _ = path.pop(),
        name => path.extend(name.map(ToString::to_string)),
    }
    if is_mark(tokens.get(1), ':') && is_mark(tokens.get(2), ':') {
        return 3 + follow(path, &tokens[3..], found);
    }
    found.push(path);
    1
}

fn scan(module: &[String], tokens: TokenStream, found: &mut Vec<ItemPath>) {
    let (tokens, mut at) = (Vec::from_iter(tokens), 0);
    while at < tokens.len() {
        at += match &tokens[at..] {
            [TokenTree::Ident(first), colon, ..]
                if (first == "crate" || first == "super") && is_mark(Some(colon), ':') =>
            {
                follow(module.to_vec(), &tokens[at..], found)
            }
            [TokenTree::Ident(keyword), name, TokenTree::Group(body), ..] if keyword == "mod" => {
                if name.to_string() != "tests" {
                    scan(&[module, &[name.to_string()]].concat(), body.stream(), found);
                }
                3
            }
            // The paths of generated code are not this crate's.
            [TokenTree::Ident(name), bang, _, ..] if name == "quote" && is_mark(Some(bang), '!') => 3,
            [TokenTree::Group(group), ..] => {
                scan(module, group.stream(), found);
                1
            }
            _ => 1,
        };
    }
}

/// Calls `visit` with each file at or under `path`, and each path that the file mentions.
fn visit_uses(path: &Path, parent: &[String], visit: &mut impl FnMut(&Path, &[String])) {
    let stem = path.file_stem().unwrap().to_string_lossy().into_owned();
    let module = if stem == "mod" { parent.to_vec() } else { [parent, &[stem]].concat() };
    if path.is_dir() {
        return path.read_dir().unwrap().for_each(|entry| visit_uses(&entry.unwrap().path(), &module, visit));
    }
    let text = match path.extension().and_then(|extension| extension.to_str()) {
        Some("rs") => fs::read_to_string(path).unwrap(),
        // What comes before a grammar is Rust.
        Some("lalrpop") => fs::read_to_string(path).unwrap().split("\ngrammar").next().unwrap().into(),
        _ => return,
    };
    let mut found = Vec::new();
    scan(&module, text.parse().unwrap(), &mut found);
    found.iter().for_each(|used| visit(path, used));
}

/// What `lib.rs` or `mod.rs` in `folder`, which is the module `module`, brings in with `use`.
fn imports(folder: &Path, module: &[String]) -> Vec<ItemPath> {
    let text = fs::read_to_string(folder.join(if module.is_empty() { "lib.rs" } else { "mod.rs" })).unwrap();
    let (tokens, mut found) = (Vec::from_iter(text.parse::<TokenStream>().unwrap()), Vec::new());
    for at in (0..tokens.len()).filter(|&at| tokens[at].to_string() == "use") {
        follow(module.to_vec(), &tokens[at + 1..], &mut found);
    }
    found
}

/// What breaks the rules among the folders in `source/folder`, where `source` holds `lib.rs`.
///
/// `allowed` has each of them, and the names of the others that it may use, or `*` for all. A name that their
/// parent re-exports counts as the folder that it comes from. Unit tests may use anything.
pub fn forbidden_uses(source: &Path, folder: &str, allowed: &[(&str, &str)]) -> Vec<String> {
    let (parent, folder) =
        (Vec::from_iter(folder.split_terminator('/').map(String::from)), source.join(folder));
    let (imports, mut forbidden) = (imports(&folder, &parent), Vec::new());
    for entry in folder.read_dir().unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir()) {
        let layer = entry.file_name().into_string().unwrap();
        let Some((_, others)) = allowed.iter().find(|row| row.0 == layer) else {
            forbidden.push(format!("{} is not in the table", entry.path().display()));
            continue;
        };
        visit_uses(&entry.path(), &parent, &mut |file, used| {
            let name = used.strip_prefix(&parent[..]).and_then(<[_]>::first);
            let origin = imports.iter().find(|import| import.last() == name).map_or(used, |import| import);
            if let Some([target, ..]) = origin.strip_prefix(&parent[..])
                && allowed.iter().any(|row| row.0 == target && row.0 != layer)
                && !others.split(' ').any(|other| other == target || other == "*")
            {
                forbidden.push(format!("{} uses {}", file.display(), origin.join("::")));
            }
        });
    }
    forbidden
}
