//! OPEN, with its clauses for sharing a file, and LOCK and UNLOCK.

use std::ops::Range;
use std::path::PathBuf;

use super::direct::Direct;
use super::open_file::{Body, OpenFile, from_zero};
use super::{Mode, file_number};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, FileResult, OrRaise, ranged};
use crate::devices::file_system::{DeviceName, Intent, Located, identity};
use crate::devices::open_file::{Directions, FileAccess, FileLock, Handle, Opening, Start, WHOLE_FILE};
use crate::program::Basic;

/// What OPEN asks for.
#[derive(Clone, Copy)]
struct Request {
    mode: Mode,
    record_length: usize,
    access: FileAccess,
    lock: FileLock,
}

impl Request {
    /// What to ask for, and what will do instead. As in DOS, records that cannot be written are opened to be read.
    fn directions(self) -> Fallible<(Directions, &'static [Directions])> {
        Ok(match (self.mode, self.access) {
            (Mode::Input, FileAccess::Write) | (Mode::Output | Mode::Append, FileAccess::Read) => {
                return Err(Code::PATH_ACCESS);
            }
            (Mode::Input, _) | (_, FileAccess::Read) => (Directions::READ, &[]),
            (Mode::Output | Mode::Append, _) | (_, FileAccess::Write) => (Directions::WRITE, &[]),
            (_, FileAccess::ReadWrite) => (Directions::BOTH, &[]),
            (_, FileAccess::Default) => (Directions::BOTH, &[Directions::READ, Directions::WRITE]),
        })
    }

    fn intent(self) -> Intent {
        match self.mode {
            Mode::Input => Intent::Read,
            Mode::Output => Intent::Replace,
            Mode::Append => Intent::Append,
            Mode::Random | Mode::Binary => Intent::Open,
        }
    }

    fn direct(self, file: Option<(Handle, Located)>) -> Body {
        Body::Direct(Direct::new(file, (self.mode == Mode::Random).then_some(self.record_length)))
    }
}

impl Basic<'_> {
    fn open_handle(&self, file: &Located, request: Request) -> FileResult<Handle> {
        let open = |uses: Directions| {
            let start = match request.mode {
                _ if !uses.writes => Start::Existing,
                Mode::Output => Start::Emptied,
                Mode::Append => Start::Appended(None),
                _ => Start::Kept,
            };
            let is_text = !matches!(request.mode, Mode::Random | Mode::Binary);
            self.open_file(&file.path, Opening { uses, start, lock: request.lock, is_dos: true }, is_text)
        };
        let (wanted, fallbacks) = request.directions()?;
        open(wanted).or_else(|error| {
            let is_in_use = error.code == Code::PERMISSION_DENIED;
            // Only a program that means to share a file settles for part of one that is in use.
            if is_in_use && request.lock != FileLock::Shared {
                return Err(error);
            }
            let partial = fallbacks.iter().find_map(|&uses| open(uses).ok()).ok_or(error)?;
            // The other program may have closed the file just in between.
            Ok(if is_in_use { open(wanted).unwrap_or(partial) } else { partial })
        })
    }

    fn open_body(&self, name: &[u8], request: Request) -> FileResult<(PathBuf, Body)> {
        let Request { mode, .. } = request;
        let device = self.file_system().device(name)?;
        let body = match device {
            Some(DeviceName::Console) => Body::Console,
            Some(DeviceName::Null) if matches!(mode, Mode::Random | Mode::Binary) => request.direct(None),
            Some(DeviceName::Null) => Body::Null,
            Some(DeviceName::Printer) => Body::Printer,
            Some(DeviceName::Serial) => return Err(Code::DEVICE_UNAVAILABLE.into()),
            None => {
                request.directions()?;
                let file = self.file_system().locate(name, request.intent())?;
                let path = identity(&file.path);
                let writes_text = |mode| matches!(mode, Mode::Output | Mode::Append);
                let clashes =
                    |open: &OpenFile| open.path == path && (writes_text(mode) || writes_text(open.mode));
                if self.microsoft().files.borrow().open.values().any(clashes) {
                    return Err(Code::FILE_ALREADY_OPEN.into());
                }
                let handle = self.open_handle(&file, request)?;
                let body = match mode {
                    Mode::Input => Body::Reader(handle),
                    Mode::Output | Mode::Append => Body::Writer(handle),
                    Mode::Random | Mode::Binary => request.direct(Some((handle, file))),
                };
                return Ok((path, body));
            }
        };
        Ok((PathBuf::new(), body))
    }

    /// `OPEN name FOR mode AS #number`.
    #[track_caller]
    pub fn open(&self, name: impl AsRef<[u8]>, mode: Mode, number: impl Into<i64>) {
        self.open_with_length(name, mode, number, 128);
    }

    /// `OPEN name FOR mode AS #number LEN = length`.
    #[track_caller]
    pub fn open_with_length(
        &self,
        name: impl AsRef<[u8]>,
        mode: Mode,
        number: impl Into<i64>,
        length: impl Into<i64>,
    ) {
        self.open_with(name, mode, FileAccess::Default, FileLock::Default, number, length);
    }

    /// `OPEN name FOR mode access lock AS #number LEN = length`.
    #[track_caller]
    pub fn open_with(
        &self,
        name: impl AsRef<[u8]>,
        mode: Mode,
        access: FileAccess,
        lock: FileLock,
        number: impl Into<i64>,
        length: impl Into<i64>,
    ) {
        let request = Request { mode, record_length: ranged(length, 1, 32767), access, lock };
        let (number, files) = (file_number(number.into()).or_raise(), &self.microsoft().files);
        if files.borrow().open.contains_key(&number) {
            Code::FILE_ALREADY_OPEN.raise()
        }
        if mode == Mode::Output {
            self.stop_before_destroying();
        }
        let (path, body) = self.open_body(name.as_ref(), request).or_raise();
        files.borrow_mut().open.insert(number, OpenFile::new(path, mode, body, self.dialect()));
    }

    /// The mode that the first letter of `name` stands for in `OPEN "O", 1, …`.
    #[track_caller]
    pub fn mode(&self, name: impl AsRef<[u8]>) -> Mode {
        match name.as_ref().first().map(u8::to_ascii_uppercase) {
            Some(b'I') => Mode::Input,
            Some(b'O') => Mode::Output,
            Some(b'A') => Mode::Append,
            Some(b'R') => Mode::Random,
            Some(b'B') if self.dialect() != Dialect::Gw => Mode::Binary,
            _ => Code::BAD_FILE_MODE.raise(),
        }
    }

    #[track_caller]
    fn with_range(
        &self,
        number: i64,
        records: [Option<i32>; 2],
        work: impl FnOnce(&mut Handle, Range<u64>) -> FileResult,
    ) {
        let mut files = self.microsoft().files.borrow_mut();
        let done = match &mut files.get(number).or_raise().body {
            Body::Reader(handle) | Body::Writer(handle) => work(handle, WHOLE_FILE),
            Body::Direct(direct) => {
                let range = bytes_of_records(records, direct.unit() as u64).or_raise();
                direct.handle().map_or(Ok(()), |handle| work(handle, range))
            }
            Body::Console | Body::Printer | Body::Null => Ok(()),
        };
        done.or_raise();
    }

    /// `LOCK #number, first TO last`: records, or the bytes of a binary file. A text file is locked whole.
    #[track_caller]
    pub fn lock(&self, number: impl Into<i64>, first: Option<i32>, last: Option<i32>) {
        self.with_range(number.into(), [first, last], |handle, range| {
            if handle.lock(range)? {
                return Ok(());
            }
            // Programs try again at once, and so would keep the holder from running.
            self.buffers.flush();
            std::thread::yield_now();
            Err(Code::PERMISSION_DENIED.into())
        });
    }

    /// `UNLOCK #number, first TO last`, which must be as they were for LOCK.
    #[track_caller]
    pub fn unlock(&self, number: impl Into<i64>, first: Option<i32>, last: Option<i32>) {
        self.with_range(number.into(), [first, last], Handle::unlock);
    }
}

fn bytes_of_records(records: [Option<i32>; 2], size: u64) -> Fallible<Range<u64>> {
    let [first, last] = records;
    let Some(last) = last.or(first) else { return Ok(WHOLE_FILE) };
    let (first, last) = (from_zero(first.unwrap_or(1))?, from_zero(last)?);
    if first > last { Err(Code::BAD_RECORD_NUMBER) } else { Ok(first * size..(last + 1) * size) }
}
