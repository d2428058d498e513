//! Windows has DOS's share modes and record locks, and enforces both itself.

use std::fs::{File, OpenOptions};
use std::io::ErrorKind;
use std::ops::Range;
use std::os::windows::fs::OpenOptionsExt;
use std::sync::Arc;

use file_guard::{FileGuard, Lock};

use super::{Directions, WHOLE_FILE};
use crate::core::error::FileResult;

const SHARE_READ: u32 = 1;
const SHARE_WRITE_AND_DELETE: u32 = 2 | 4;

pub fn set_share_mode(options: &mut OpenOptions, denies: Directions) {
    let allowed = [(denies.reads, SHARE_READ), (denies.writes, SHARE_WRITE_AND_DELETE)];
    options.share_mode(allowed.iter().filter(|pair| !pair.0).map(|pair| pair.1).sum());
}

pub fn is_written_elsewhere(_: &File) -> bool {
    false
}

/// Runs `work` while no other program does so for this file.
pub fn while_appending<T>(file: &File, work: impl FnOnce() -> T) -> T {
    let _turn = file_guard::lock(file, Lock::Exclusive, WHOLE_FILE.end as usize + 1, 1);
    work()
}

pub struct Locks {
    file: Arc<File>,
    guards: Vec<FileGuard<Arc<File>>>,
}

impl Locks {
    pub fn claim(file: &Arc<File>, _: Directions, _: Directions) -> FileResult<Self> {
        Ok(Self { file: Arc::clone(file), guards: Vec::new() })
    }

    pub fn lock(&mut self, range: Range<u64>) -> FileResult<bool> {
        let (start, length) = (range.start as usize, (range.end - range.start) as usize);
        match file_guard::try_lock(Arc::clone(&self.file), Lock::Exclusive, start, length) {
            Ok(guard) => self.guards.push(guard),
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Ok(false),
            Err(error) => return Err(error.into()),
        }
        Ok(true)
    }

    pub fn unlock(&mut self, range: Range<u64>) {
        self.guards.retain(|guard| guard.offset() as u64 != range.start);
    }

    pub fn is_locked_elsewhere(&self, _: Range<u64>) -> bool {
        false
    }
}
