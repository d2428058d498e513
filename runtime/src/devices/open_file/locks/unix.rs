//! Record locks by `fcntl`.
//!
//! Unix has no share modes. An opening that reads, writes or denies either says so by a shared lock on one of four
//! bytes far beyond any data, where the others can look for it.

use std::fs::{File, OpenOptions};
use std::ops::Range;
use std::sync::Arc;

use nix::errno::Errno;
#[cfg(target_os = "macos")]
use nix::fcntl::FcntlArg::{F_GETLK as Test, F_SETLK as Set, F_SETLKW as Wait};
#[cfg(not(target_os = "macos"))]
use nix::fcntl::FcntlArg::{F_OFD_GETLK as Test, F_OFD_SETLK as Set, F_OFD_SETLKW as Wait};
use nix::fcntl::fcntl;
use nix::libc::{F_RDLCK, F_UNLCK, F_WRLCK, SEEK_SET, c_int, flock};

use super::{Directions, WHOLE_FILE};
use crate::core::error::{Code, FileError, FileResult};

#[derive(Clone, Copy)]
enum Mark {
    Reads = 1,
    Writes,
    DeniesReading,
    DeniesWriting,
    Appends,
}

impl Mark {
    fn range(self) -> Range<u64> {
        // The gaps keep the system from merging locks.
        let offset = WHOLE_FILE.end + 2 * self as u64;
        offset..offset + 1
    }
}

fn request(kind: impl Into<c_int>, range: Range<u64>) -> flock {
    let (l_start, l_len) = (range.start as _, (range.end - range.start) as _);
    flock { l_type: kind.into() as _, l_whence: SEEK_SET as _, l_start, l_len, l_pid: 0 }
}

fn set(file: &File, kind: impl Into<c_int>, range: Range<u64>) -> nix::Result<()> {
    fcntl(file, Set(&request(kind, range))).map(drop)
}

fn is_held_elsewhere(file: &File, range: Range<u64>) -> bool {
    let mut answer = request(F_WRLCK, range);
    fcntl(file, Test(&mut answer)).is_ok() && answer.l_type != request(F_UNLCK, 0..0).l_type
}

fn unavailable(error: Errno) -> FileError {
    FileError::fatal(Code::UNAVAILABLE, format!("this file cannot be locked ({})", error.desc()))
}

pub fn set_share_mode(_: &mut OpenOptions, _: Directions) {}

/// Whether another opening writes to the file, or has locked any of it.
pub fn is_written_elsewhere(file: &File) -> bool {
    let marks = [Mark::Writes, Mark::DeniesReading, Mark::DeniesWriting].map(Mark::range);
    marks.into_iter().chain([WHOLE_FILE]).any(|range| is_held_elsewhere(file, range))
}

/// Runs `work` while no other program does so for this file.
pub fn while_appending<T>(file: &File, work: impl FnOnce() -> T) -> T {
    while fcntl(file, Wait(&request(F_WRLCK, Mark::Appends.range()))) == Err(Errno::EINTR) {}
    let result = work();
    _ = set(file, F_UNLCK, Mark::Appends.range());
    result
}

pub struct Locks(Arc<File>);

impl Locks {
    pub fn claim(file: &Arc<File>, uses: Directions, denies: Directions) -> FileResult<Self> {
        let locks = Self(Arc::clone(file));
        let marks = [
            (uses.reads, Mark::Reads, Mark::DeniesReading),
            (uses.writes, Mark::Writes, Mark::DeniesWriting),
            (denies.reads, Mark::DeniesReading, Mark::Reads),
            (denies.writes, Mark::DeniesWriting, Mark::Writes),
        ];
        let marks = marks.into_iter().filter(|mark| mark.0);
        let clashes = || marks.clone().any(|(_, _, opposite)| is_held_elsewhere(file, opposite.range()));
        // The first look keeps an opening that must fail from disturbing others. The second catches a race.
        if clashes() {
            return Err(Code::PERMISSION_DENIED.into());
        }
        match marks.clone().try_for_each(|(_, mark, _)| set(file, F_RDLCK, mark.range())) {
            Err(Errno::EAGAIN | Errno::EACCES) => Err(Code::PERMISSION_DENIED.into()),
            Err(error) if denies.reads || denies.writes => Err(unavailable(error)),
            _ if clashes() => Err(Code::PERMISSION_DENIED.into()),
            _ => Ok(locks),
        }
    }

    pub fn lock(&mut self, range: Range<u64>) -> FileResult<bool> {
        let taken = match set(&self.0, F_WRLCK, range.clone()) {
            // A file that is open only to be read can have only a shared lock, so it must see that it has the only one.
            Err(Errno::EBADF) => set(&self.0, F_RDLCK, range.clone()).and_then(|()| {
                let is_shared = self.is_locked_elsewhere(range.clone());
                if is_shared { set(&self.0, F_UNLCK, range).and(Err(Errno::EAGAIN)) } else { Ok(()) }
            }),
            taken => taken,
        };
        match taken {
            Ok(()) => Ok(true),
            Err(Errno::EAGAIN | Errno::EACCES) => Ok(false),
            Err(error) => Err(unavailable(error)),
        }
    }

    pub fn unlock(&mut self, range: Range<u64>) {
        _ = set(&self.0, F_UNLCK, range);
    }

    pub fn is_locked_elsewhere(&self, range: Range<u64>) -> bool {
        is_held_elsewhere(&self.0, range)
    }
}

/// Closing is not enough: a process that another thread is starting has the file open too, for a moment.
impl Drop for Locks {
    fn drop(&mut self) {
        self.unlock(0..0);
    }
}
