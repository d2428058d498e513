//! Files and folders by name. A backslash counts as a slash. What changes them says whether it succeeded.

use std::cell::RefCell;
use std::fs;
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use super::{Array, State, Str, Text, write_stream};
use crate::core::error::OrAbort;
use crate::devices::file_system::Intent;
use crate::devices::tape::{Quoted, observe};
use crate::program::Basic;

/// For each handle of `ReadDir`, from 1, the names that it has yet to give, last first.
#[derive(Default)]
pub(super) struct Listings(RefCell<Vec<Option<Vec<Str>>>>);

fn slashed(path: impl Text) -> String {
    path.into_str().to_string().replace('\\', "/")
}

#[track_caller]
pub(super) fn resolve(basic: &Basic<'_>, path: impl Text, intent: Intent) -> PathBuf {
    match slashed(path) {
        // The empty name is no file, and not the current folder.
        path if path.is_empty() => PathBuf::new(),
        path if intent == Intent::Read => basic.file_system().native_in_any_case(&path).or_abort(),
        path => basic.file_system().native(&path, intent).or_abort(),
    }
}

/// What is outside a sandbox does not exist.
pub(super) fn facts(basic: &Basic<'_>, path: impl Text) -> Option<fs::Metadata> {
    let path = Some(slashed(path)).filter(|path| !path.is_empty())?;
    basic.file_system().native(&path, Intent::Look).ok()?.metadata().ok()
}

/// The path before its extension, and the extension.
fn extension(path: &str) -> (&str, &str) {
    path.rsplit_once('.').filter(|parts| !parts.1.contains('/')).unwrap_or((path, ""))
}

/// `StripDir`.
pub fn strip_dir(path: impl Text) -> Str {
    slashed(path).rsplit('/').next().unwrap_or_default().into()
}

/// `StripExt`.
pub fn strip_ext(path: impl Text) -> Str {
    extension(&slashed(path)).0.into()
}

/// `StripAll`.
pub fn strip_all(path: impl Text) -> Str {
    strip_dir(strip_ext(path))
}

/// `StripSlash`.
pub fn strip_slash(path: impl Text) -> Str {
    let path = slashed(path);
    path.strip_suffix('/').filter(|rest| !rest.is_empty()).unwrap_or(&path).into()
}

/// `ExtractDir`.
pub fn extract_dir(path: impl Text) -> Str {
    let path = slashed(path);
    match path.rsplit_once('/') {
        Some(("", _)) => "/",
        Some((folder, _)) => folder,
        None if path == "." || path == ".." => &path,
        None => "",
    }
    .into()
}

/// `ExtractExt`.
pub fn extract_ext(path: impl Text) -> Str {
    extension(&slashed(path)).1.into()
}

/// `RealPath`: the whole path, without `.` and `..`. Links are not followed.
#[track_caller]
pub fn real_path(basic: &Basic<'_>, path: impl Text) -> Str {
    let name = slashed(path);
    let joined = basic.file_system().current_folder().join(&name);
    let mut whole = PathBuf::new();
    for part in std::path::absolute(&joined).unwrap_or(joined).components() {
        if part == std::path::Component::ParentDir { _ = whole.pop() } else { whole.push(part) }
    }
    Str::from(&*observe!(
        basic.tape,
        format_args!("real path {}", Quoted(&name)),
        slashed(&*whole.to_string_lossy())
    ))
}

/// `CurrentDir`.
#[track_caller]
pub fn current_dir(basic: &Basic<'_>) -> Str {
    real_path(basic, ".")
}

/// `ChangeDir`. It changes only this program's folder, and not the process's.
#[track_caller]
pub fn change_dir(basic: &Basic<'_>, path: impl Text) -> bool {
    let name = slashed(path);
    let folder = resolve(basic, &*name, Intent::Look);
    let exists = folder.is_dir();
    if exists {
        basic.file_system().enter_native(&name, &folder);
    }
    exists
}

/// `FileType`: 1 for a file, 2 for a folder, and otherwise 0.
pub fn file_type(basic: &Basic<'_>, path: impl Text) -> i32 {
    facts(basic, path).map_or(0, |facts| i32::from(facts.is_file()) + 2 * i32::from(facts.is_dir()))
}

/// `FileSize`, which is -1 for what does not exist.
pub fn file_size(basic: &Basic<'_>, path: impl Text) -> i32 {
    facts(basic, path).map_or(-1, |facts| facts.len() as i32)
}

/// `FileTime`: the seconds from 1970 to its last change, or 0.
#[track_caller]
pub fn file_time(basic: &Basic<'_>, path: impl Text) -> i32 {
    let changed = facts(basic, path).and_then(|facts| facts.modified().ok());
    let age = changed.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    observe!(basic.tape, "modified", age.map_or(0, |age| age.as_secs() as i32))
}

/// `CreateFile`: an empty one.
#[track_caller]
pub fn create_file(basic: &Basic<'_>, path: impl Text) -> bool {
    !write_stream(basic, path).is_null()
}

/// `CreateDir`.
#[track_caller]
pub fn create_dir(basic: &Basic<'_>, path: impl Text, with_parents: bool) -> bool {
    let path = resolve(basic, path, Intent::Look);
    _ = fs::DirBuilder::new().recursive(with_parents).create(&path);
    path.is_dir()
}

/// `DeleteFile`. As C's `remove` does, it also deletes an empty folder.
#[track_caller]
pub fn delete_file(basic: &Basic<'_>, path: impl Text) -> bool {
    basic.stop_before_destroying();
    let path = resolve(basic, path, Intent::Delete);
    _ = fs::remove_file(&path).or_else(|_| fs::remove_dir(&path));
    !path.exists()
}

/// `DeleteDir`.
#[track_caller]
pub fn delete_dir(basic: &Basic<'_>, path: impl Text, with_contents: bool) -> bool {
    let name = slashed(path);
    if with_contents && !name.is_empty() {
        return fs::remove_dir_all(basic.file_system().native_tree(&name).or_abort()).is_ok();
    }
    let path = resolve(basic, &*name, Intent::Update);
    _ = fs::remove_dir(&path);
    !path.exists()
}

/// `RenameFile`.
#[track_caller]
pub fn rename_file(basic: &Basic<'_>, old: impl Text, new: impl Text) -> bool {
    fs::rename(resolve(basic, old, Intent::Update), resolve(basic, new, Intent::Replace)).is_ok()
}

/// `CopyFile`.
#[track_caller]
pub fn copy_file(basic: &Basic<'_>, from: impl Text, to: impl Text) -> bool {
    let Ok(bytes) = fs::read(resolve(basic, from, Intent::Read)) else { return false };
    let copy = write_stream(basic, to);
    !copy.is_null() && copy.write(basic, &bytes)
}

/// The names in a folder, sorted, since the system's own order is arbitrary.
#[track_caller]
fn names(basic: &Basic<'_>, path: impl Text, skips_dots: bool) -> Option<Vec<Str>> {
    let name = slashed(path);
    let folder = resolve(basic, &*name, Intent::Look);
    let entries = fs::read_dir(&folder).ok()?.flatten();
    basic.file_system().note_listing(&name, &folder).or_abort();
    let mut names: Vec<String> = entries.map(|entry| entry.file_name().to_string_lossy().into()).collect();
    names.extend([".", ".."].into_iter().filter(|_| !skips_dots).map(String::from));
    names.sort();
    Some(names.iter().map(|name| Str::from(&**name)).collect())
}

/// `LoadDir`.
#[track_caller]
pub fn load_dir(basic: &Basic<'_>, path: impl Text, skips_dots: bool) -> Array<Str> {
    names(basic, path, skips_dots).into_iter().flatten().collect()
}

/// `ReadDir`: a handle for [`next_file`], or 0.
#[track_caller]
pub fn read_dir(basic: &Basic<'_>, path: impl Text) -> i32 {
    let Some(mut names) = names(basic, path, false) else { return 0 };
    names.reverse();
    let mut listings = basic.dialect_state::<State>().listings.0.borrow_mut();
    listings.push(Some(names));
    listings.len() as i32
}

/// `NextFile`, which is empty after the last.
pub fn next_file(basic: &Basic<'_>, handle: i32) -> Str {
    let mut listings = basic.dialect_state::<State>().listings.0.borrow_mut();
    listings
        .get_mut(handle.wrapping_sub(1) as usize)
        .and_then(|names| names.as_mut()?.pop())
        .unwrap_or_default()
}

/// `CloseDir`.
pub fn close_dir(basic: &Basic<'_>, handle: i32) {
    let mut listings = basic.dialect_state::<State>().listings.0.borrow_mut();
    listings.get_mut(handle.wrapping_sub(1) as usize).map(Option::take);
    while listings.pop_if(|last| last.is_none()).is_some() {}
}
