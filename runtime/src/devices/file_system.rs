//! DOS file names on the host's file system.

use std::path::{Component, Path, PathBuf};

use crate::core::charset::Charset;
use crate::core::error::{Code, Fallible};

/// The path of `name` under `directory`. As in DOS, either slash parts folders, and each part
/// matches an existing name in any letter case. A drive letter stands for `directory` itself.
pub fn find_as_dos(directory: &Path, name: &str) -> PathBuf {
    let (mut path, rest) = match name.as_bytes() {
        _ if Path::new(name).is_absolute() && cfg!(windows) => return name.into(),
        [drive, b':', ..] if drive.is_ascii_alphabetic() => (directory.to_owned(), &name[2..]),
        [b'/', ..] => (PathBuf::from("/"), name),
        _ => (directory.to_owned(), name),
    };
    for part in rest.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")) {
        let existing = || {
            let wanted = part.to_lowercase();
            let mut names = names_in(&path).into_iter();
            names.find(|name| {
                name.to_lowercase() == wanted || Some(&*name.to_lowercase()) == wanted.strip_suffix('.')
            })
        };
        let spelling = if path.join(part).exists() { None } else { existing() };
        path.push(spelling.as_deref().unwrap_or(part));
    }
    path
}

pub(crate) fn or_current(directory: &Path) -> &Path {
    if directory.as_os_str().is_empty() { Path::new(".") } else { directory }
}

pub(crate) fn names_in(directory: &Path) -> Vec<String> {
    let entries = or_current(directory).read_dir().into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    names
}

/// DOS matches a name and its extension apart, so `*` alone leaves out names that have one.
pub(crate) fn matches_wildcards(pattern: &str, name: &str) -> bool {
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

/// A program's own current directory, so that CHDIR moves no other thread.
pub(crate) struct FileSystem {
    pub(crate) directory: PathBuf,
    /// Where the program started.
    pub(crate) root: PathBuf,
    charset: Charset,
}

impl FileSystem {
    pub(crate) fn new(directory: PathBuf, charset: Charset) -> Self {
        Self { root: directory.clone(), directory, charset }
    }

    pub(crate) fn current_folder(&self) -> &Path {
        or_current(&self.directory)
    }

    /// The root of the drive, for a path that starts there with `folder`. That is where the program
    /// started, unless it started inside a folder of that name.
    fn drive(&self, folder: &str) -> PathBuf {
        let start = std::path::absolute(or_current(&self.root)).unwrap_or_default();
        let is_named = |own: &&Path| own.file_name().is_some_and(|name| name.eq_ignore_ascii_case(folder));
        let outer = start.ancestors().find(is_named).and_then(Path::parent);
        outer.filter(|_| !find_as_dos(&self.root, folder).exists()).unwrap_or(&self.root).into()
    }

    /// The path of `name`, whose folder must exist.
    pub(crate) fn resolve(&self, name: &[u8]) -> Fallible<PathBuf> {
        let name = self.charset.decode(name.trim_ascii());
        if name.is_empty() || name.contains('\0') {
            return Err(Code::BAD_FILE_NAME);
        }
        let on_drive = name.get(1..).and_then(|rest| rest.strip_prefix(':')).filter(|_| !cfg!(windows));
        let path = match on_drive.unwrap_or(&name).strip_prefix('\\') {
            Some(rest) => find_as_dos(&self.drive(rest.split('\\').next().unwrap_or_default()), rest),
            None => find_as_dos(&self.directory, &name),
        };
        if path.parent().is_some_and(|folder| !or_current(folder).is_dir()) {
            return Err(Code::PATH_NOT_FOUND);
        }
        Ok(path)
    }

    /// Makes `folder` the current one. Its path keeps no `sub/..`, which would stop working once `sub` is removed.
    pub(crate) fn enter(&mut self, folder: &Path) {
        let mut path = PathBuf::new();
        for part in folder.components() {
            if part == Component::ParentDir && path.file_name().is_some() && !path.is_symlink() {
                path.pop();
            } else {
                path.push(part);
            }
        }
        self.directory = path;
    }

    pub(crate) fn file(&self, name: &[u8]) -> Fallible<PathBuf> {
        if name.iter().any(|byte| matches!(byte, b'*' | b'?')) {
            Err(Code::BAD_FILE_NAME)
        } else {
            self.resolve(name)
        }
    }

    pub(crate) fn folder(&self, name: &[u8]) -> Fallible<PathBuf> {
        Some(self.file(name)?).filter(|path| or_current(path).is_dir()).ok_or(Code::PATH_NOT_FOUND)
    }

    /// The files that `pattern` names, of which there must be one. Wildcards pass over hidden files.
    pub(crate) fn matching(&self, pattern: &[u8]) -> Fallible<Vec<PathBuf>> {
        let path = self.resolve(pattern)?;
        let (Some(folder), Some(pattern)) = (path.parent(), path.file_name()) else {
            return Err(Code::FILE_NOT_FOUND);
        };
        let pattern = pattern.to_string_lossy();
        let mut paths = vec![path.clone()];
        if pattern.contains(['*', '?']) {
            let names = names_in(folder).into_iter().filter(|name| !name.starts_with('.'));
            paths = names
                .filter(|name| matches_wildcards(&pattern, name))
                .map(|name| folder.join(name))
                .collect();
        }
        paths.retain(|path| path.is_file());
        if paths.is_empty() { Err(Code::FILE_NOT_FOUND) } else { Ok(paths) }
    }
}
