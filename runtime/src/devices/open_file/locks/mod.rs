//! Locks between programs, as DOS's SHARE had them. They are the system's own, so they go when their program does.

#[cfg_attr(
    all(feature = "locks", any(target_os = "linux", target_os = "android", target_os = "macos")),
    path = "unix.rs"
)]
#[cfg_attr(all(feature = "locks", windows), path = "windows.rs")]
#[cfg_attr(
    not(all(
        feature = "locks",
        any(target_os = "linux", target_os = "android", target_os = "macos", windows)
    )),
    path = "none.rs"
)]
mod system;

use std::fs::File;
use std::ops::Range;
use std::sync::Arc;

use crate::core::error::{Code, FileResult};
pub(super) use system::{is_written_elsewhere, set_share_mode, while_appending};

/// What a program asks to do with a file: OPEN's `ACCESS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileAccess {
    /// Whatever the file's mode calls for.
    Default,
    /// `ACCESS READ`.
    Read,
    /// `ACCESS WRITE`.
    Write,
    /// `ACCESS READ WRITE`.
    ReadWrite,
}

/// What other programs may not do with a file while it is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileLock {
    /// No clause: they may do anything but destroy what is being written.
    Default,
    /// `SHARED`: they may do anything.
    Shared,
    /// `LOCK READ`.
    Read,
    /// `LOCK WRITE`.
    Write,
    /// `LOCK READ WRITE`.
    ReadWrite,
}

impl FileLock {
    pub(super) fn denies(self) -> Directions {
        Directions {
            reads: matches!(self, Self::Read | Self::ReadWrite),
            writes: matches!(self, Self::Write | Self::ReadWrite),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Directions {
    pub reads: bool,
    pub writes: bool,
}

impl Directions {
    pub const READ: Self = Self { reads: true, writes: false };
    pub const WRITE: Self = Self { reads: false, writes: true };
    pub const BOTH: Self = Self { reads: true, writes: true };
}

/// The bytes of a lock on a whole file, whatever it may grow to.
pub(crate) const WHOLE_FILE: Range<u64> = 0..isize::MAX as u64 - 64;

/// What one opening of a file holds.
pub(super) struct Locks {
    system: system::Locks,
    held: Vec<Range<u64>>,
}

fn within_reach(range: Range<u64>) -> Range<u64> {
    range.start.min(WHOLE_FILE.end - 1)..range.end.min(WHOLE_FILE.end)
}

impl Locks {
    /// Fails if another opening denies what this one `uses`, or does what it `denies`.
    pub fn claim(file: &Arc<File>, uses: Directions, denies: Directions) -> FileResult<Self> {
        Ok(Self { system: system::Locks::claim(file, uses, denies)?, held: Vec::new() })
    }

    /// Gives false if someone has part of `range`. As in DOS, that may be this very opening.
    pub fn lock(&mut self, range: Range<u64>) -> FileResult<bool> {
        let range = within_reach(range);
        let is_taken = !self.overlaps(&range) && self.system.lock(range.clone())?;
        self.held.extend(is_taken.then_some(range));
        Ok(is_taken)
    }

    pub fn overlaps(&self, range: &Range<u64>) -> bool {
        self.held.iter().any(|held| held.start < range.end && range.start < held.end)
    }

    /// `range` must be just what was locked.
    pub fn unlock(&mut self, range: Range<u64>) -> FileResult {
        let range = within_reach(range);
        let index = self.held.iter().position(|held| *held == range).ok_or(Code::PERMISSION_DENIED)?;
        self.system.unlock(self.held.swap_remove(index));
        Ok(())
    }

    pub fn is_locked_elsewhere(&self, range: Range<u64>) -> bool {
        !range.is_empty() && self.system.is_locked_elsewhere(within_reach(range))
    }
}
