//! Where there are no locks, a program that asks for one stops.

use std::fs::{File, OpenOptions};
use std::ops::Range;
use std::sync::Arc;

use super::Directions;
use crate::core::error::{Code, FileError, FileResult};

fn unavailable() -> FileError {
    let reason = "locking needs the `locks` feature of basic2rs-runtime, on Linux, macOS or Windows";
    FileError::fatal(Code::UNAVAILABLE, reason.into())
}

pub fn set_share_mode(_: &mut OpenOptions, _: Directions) {}

pub fn is_written_elsewhere(_: &File) -> bool {
    false
}

pub fn while_appending<T>(_: &File, work: impl FnOnce() -> T) -> T {
    work()
}

pub struct Locks;

impl Locks {
    pub fn claim(_: &Arc<File>, _: Directions, denies: Directions) -> FileResult<Self> {
        if denies.reads || denies.writes { Err(unavailable()) } else { Ok(Self) }
    }

    pub fn lock(&mut self, _: Range<u64>) -> FileResult<bool> {
        Err(unavailable())
    }

    pub fn unlock(&mut self, _: Range<u64>) {}

    pub fn is_locked_elsewhere(&self, _: Range<u64>) -> bool {
        false
    }
}
