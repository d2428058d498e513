//! Where a path leads.

use std::path::{Component, Path, PathBuf};

/// `path` with every link and `..` resolved. Its last parts need not exist.
/// `None` if that cannot be known: a link leads nowhere, or a `..` follows a folder that is missing.
pub(super) fn real_path(path: &Path) -> Option<PathBuf> {
    let existing = path.ancestors().find(|part| part.symlink_metadata().is_ok())?;
    let rest = path.strip_prefix(existing).ok()?;
    let is_plain = rest.components().all(|part| matches!(part, Component::Normal(_)));
    Some(existing.canonicalize().ok().filter(|_| is_plain)?.components().chain(rest.components()).collect())
}

/// One path for all the names of a file.
pub(crate) fn identity(path: &Path) -> PathBuf {
    real_path(path).unwrap_or_else(|| path.into())
}

/// `path` without any `sub/..`, which would stop working once `sub` is removed. `None` if it climbs above the root.
pub(super) fn without_returns(path: &Path) -> Option<PathBuf> {
    let mut short = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir {
            short.push(part);
            continue;
        }
        if short.is_symlink() {
            short = short.canonicalize().ok()?;
        }
        short.pop().then_some(())?;
    }
    Some(short)
}

pub(crate) fn absolute(path: &Path) -> PathBuf {
    let path = std::path::absolute(super::dos_names::or_current(path)).unwrap_or_else(|_| path.into());
    without_returns(&path).unwrap_or(path)
}
