//! Drive letters, and the folders that they stand for.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::dos_names::{Shorten, find, split_letter};
use super::paths::{absolute, without_returns};
use crate::core::error::{Code, FileError, FileResult};

/// The drive that a name is on. Letters are capitals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Drive {
    /// The name has no letter.
    Current,
    Mapped(char),
    /// The user has not said where this drive is, so it is taken for the starting folder.
    Guessed(char),
}

impl Drive {
    pub fn letter(self) -> Option<char> {
        match self {
            Self::Current => None,
            Self::Mapped(letter) | Self::Guessed(letter) => Some(letter),
        }
    }
}

struct Mapping {
    root: PathBuf,
    /// DOS keeps a current folder for each drive. `None` if it is the program's own.
    folder: Option<PathBuf>,
}

/// A program's own current folder, so that CHDIR moves no other thread. All paths are absolute.
pub(super) struct Drives {
    pub start: PathBuf,
    pub folder: PathBuf,
    /// The drive of names that have no letter.
    current: Drive,
    mapped: BTreeMap<char, Mapping>,
}

impl Drives {
    pub fn new(start: &Path, mapped: &BTreeMap<char, PathBuf>) -> Self {
        let start = absolute(start);
        let roots = mapped.iter().map(|(&letter, root)| (letter, absolute(root)));
        let around = roots.clone().filter(|(_, root)| start.starts_with(root));
        let current = around.min_by_key(|(_, root)| std::cmp::Reverse(root.components().count()));
        let mapping = |root: PathBuf| {
            let is_current = current.as_ref().is_some_and(|current| current.1 == root);
            Mapping { folder: Some(root.clone()).filter(|_| !is_current), root }
        };
        Self {
            mapped: roots.map(|(letter, root)| (letter, mapping(root))).collect(),
            current: current.map_or(Drive::Current, |(letter, _)| Drive::Mapped(letter)),
            folder: start.clone(),
            start,
        }
    }

    /// The starting folder, and that of each mapped drive.
    pub fn roots(&self) -> impl Iterator<Item = &Path> {
        [&*self.start].into_iter().chain(self.mapped.values().map(|mapping| &*mapping.root))
    }

    pub fn is_mapped(&self, letter: char) -> bool {
        self.mapped.contains_key(&letter)
    }

    /// Whether a mapped drive has the starting folder, so that no other can be there.
    pub fn is_start_mapped(&self) -> bool {
        self.mapped.values().any(|mapping| mapping.folder.is_none())
    }

    /// Where a path from the root starts, if its first part is `folder`. That is where the program
    /// started, unless it started inside a folder of that name.
    fn root_for(&self, folder: &str) -> &Path {
        let is_named = |path: &&Path| path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(folder));
        let outer = self.start.ancestors().find(is_named).and_then(Path::parent);
        outer.filter(|_| !find(&self.start, folder, Shorten::Nothing).exists()).unwrap_or(&self.start)
    }

    pub fn resolve(&self, name: &str, shorten: Shorten) -> FileResult<(Drive, PathBuf)> {
        let (letter, rest) = split_letter(name);
        let drive = match letter {
            None if rest.starts_with('/') && !cfg!(windows) => {
                return Ok((Drive::Current, find(Path::new("/"), rest, shorten)));
            }
            None => self.current,
            Some(letter) if self.is_mapped(letter) => Drive::Mapped(letter),
            Some(letter) => Drive::Guessed(letter),
        };
        let mapping = drive.letter().and_then(|letter| Some((letter, self.mapped.get(&letter)?)));
        if mapping.is_none() && cfg!(windows) && Path::new(name).is_absolute() {
            return Ok((drive, name.into()));
        }
        let folder = mapping.and_then(|(_, mapping)| mapping.folder.as_deref()).unwrap_or(&self.folder);
        let from_root = rest.strip_prefix('\\').or(rest.strip_prefix('/').filter(|_| mapping.is_some()));
        let base = match (from_root, mapping) {
            (None, _) => folder,
            (Some(_), Some((_, mapping))) if mapping.root != self.start => &mapping.root,
            (Some(rest), _) => self.root_for(rest.split('\\').next().unwrap_or_default()),
        };
        let path = find(base, rest, shorten);
        if let Some((letter, Mapping { root, .. })) = mapping {
            if !root.is_dir() {
                let reason =
                    format!("drive {letter}: is mapped to {}, which is not a folder", root.display());
                return Err(FileError::explained(Code::DISK_NOT_READY, reason));
            }
            let is_on_drive = |path: &Path| without_returns(path).is_some_and(|path| path.starts_with(root));
            if is_on_drive(base) && !is_on_drive(&path) {
                return Err(Code::PATH_NOT_FOUND.into());
            }
        }
        Ok((drive, path))
    }

    /// A program that changes folder on an unmapped drive takes that drive for the current one.
    pub fn enter(&mut self, drive: Drive, folder: PathBuf) {
        match drive.letter().and_then(|letter| self.mapped.get_mut(&letter)) {
            Some(Mapping { folder: Some(current), .. }) => *current = folder,
            _ if matches!(self.current, Drive::Mapped(_)) => self.folder = folder,
            _ => (self.current, self.folder) = (drive, folder),
        }
    }

    /// `folder` as FILES shows it.
    pub fn title(&self, drive: Drive, folder: &Path) -> String {
        let mapping = drive.letter().and_then(|letter| self.mapped.get_key_value(&letter));
        let (letter, root) = mapping.map_or((&'C', &self.start), |(letter, mapping)| (letter, &mapping.root));
        let path = folder.strip_prefix(root).unwrap_or(folder).to_string_lossy();
        format!("{letter}:\\{}", path.trim_start_matches('/').replace('/', "\\").to_uppercase())
    }
}
