//! Finding a file by the name that DOS would have known it by.

use std::path::{Path, PathBuf};

/// Which parts of a path may stand for a name of 8 and 3 characters, as `CUSTOMERS.DATA` did for `CUSTOMER.DAT`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shorten {
    Nothing,
    Folders,
    All,
}

/// The drive's letter, as a capital, and the rest of the name.
pub(super) fn split_letter(name: &str) -> (Option<char>, &str) {
    match name.as_bytes() {
        [letter, b':', ..] if letter.is_ascii_alphabetic() => {
            (Some(letter.to_ascii_uppercase().into()), &name[2..])
        }
        _ => (None, name),
    }
}

/// The path of `name` under `directory`. As in DOS, either slash parts folders, and each part
/// matches an existing name in any letter case. A drive letter stands for `directory` itself.
pub fn find_as_dos(directory: &Path, name: &str) -> PathBuf {
    match split_letter(name) {
        _ if Path::new(name).is_absolute() && cfg!(windows) => name.into(),
        (None, _) if name.starts_with('/') => find(Path::new("/"), name, Shorten::Nothing),
        (_, rest) => find(directory, rest, Shorten::Nothing),
    }
}

/// `name` has no drive, and starts in `directory`.
pub(super) fn find(directory: &Path, name: &str, shorten: Shorten) -> PathBuf {
    let mut parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).peekable();
    let mut path = directory.to_owned();
    while let Some(part) = parts.next() {
        let may_shorten = shorten == Shorten::All || shorten == Shorten::Folders && parts.peek().is_some();
        path.push(spelling(&path, part, may_shorten));
    }
    path
}

/// `NEW.` is `NEW` with no extension.
fn without_final_dot(name: &str) -> &str {
    name.strip_suffix('.').filter(|rest| !rest.is_empty() && !rest.ends_with('.')).unwrap_or(name)
}

/// The name in `folder` that `wanted` stands for, or else the one that a new file gets.
fn spelling(folder: &Path, wanted: &str, may_shorten: bool) -> String {
    if folder.join(wanted).exists() {
        return wanted.into();
    }
    let (wanted, names) = (without_final_dot(wanted), names_in(folder));
    let existing = |wanted: &str| {
        let wanted = wanted.to_lowercase();
        names.iter().find(|name| without_final_dot(name).to_lowercase() == wanted).cloned()
    };
    let shortened = || short_names(wanted).iter().filter(|_| may_shorten).find_map(|short| existing(short));
    existing(wanted).or_else(shortened).unwrap_or_else(|| wanted.into())
}

/// What DOS made of `name`. GW-BASIC took what followed the eighth character for the extension, if there was none.
fn short_names(name: &str) -> Vec<String> {
    let cut = |text: &str, start, count| String::from_iter(text.chars().skip(start).take(count));
    let join = |stem: &str, extension: String| {
        without_final_dot(&format!("{}.{}", cut(stem, 0, 8).trim_end(), extension.trim_end())).to_owned()
    };
    match name.split_once('.') {
        _ if name.contains(['*', '?']) => Vec::new(),
        None => vec![join(name, String::new()), join(name, cut(name, 8, 3))],
        Some((stem, extension)) if stem.is_empty() || extension.contains('.') => Vec::new(),
        Some((stem, extension)) => vec![join(stem, cut(extension, 0, 3))],
    }
}

pub(super) fn or_current(directory: &Path) -> &Path {
    if directory.as_os_str().is_empty() { Path::new(".") } else { directory }
}

pub(super) fn names_in(directory: &Path) -> Vec<String> {
    let entries = or_current(directory).read_dir().into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    names
}

/// DOS matches a name and its extension apart, so `*` alone leaves out names that have one.
pub(super) fn matches_wildcards(pattern: &str, name: &str) -> bool {
    fn part_matches(pattern: &str, name: &str) -> bool {
        let (fixed, open_ended) =
            pattern.split_once('*').map_or((pattern, false), |(fixed, _)| (fixed, true));
        let mut letters = name.chars();
        let agrees = fixed.chars().all(|wanted| {
            let letter = letters.next();
            wanted == '?' || letter.is_some_and(|letter| letter.eq_ignore_ascii_case(&wanted))
        });
        agrees && (open_ended || letters.next().is_none())
    }
    let [pattern, name] = [pattern, name].map(|text| text.rsplit_once('.').unwrap_or((text, "")));
    part_matches(pattern.0, name.0) && part_matches(pattern.1, name.1)
}
