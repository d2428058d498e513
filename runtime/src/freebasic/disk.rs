//! Files and folders by name.

use std::fs;
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use super::file::{Device, Encoding, File, LAST_NUMBER, Mode};
use super::{FILE_NOT_FOUND, ILLEGAL_CALL, State};
use crate::core::error::Fallible;
use crate::program::Basic;
use crate::values::text::Str;

const READ_ONLY: i64 = 0x01;
const HIDDEN: i64 = 0x02;
const DIRECTORY: i64 = 0x10;
const ARCHIVE: i64 = 0x20;

/// The file system. Methods that give an `i32` give 0 for success.
#[derive(Clone, Copy)]
pub struct Disk<'b, 'a>(&'b Basic<'a>);

impl<'a> Basic<'a> {
    /// FreeBASIC's files and folders.
    pub fn disk(&self) -> Disk<'_, 'a> {
        Disk(self)
    }
}

/// Whether `name` fits a pattern of `*` and `?`.
fn fits(pattern: &[u8], name: &[u8]) -> bool {
    // For each length, whether that much of the name fits the pattern so far.
    let mut fitting: Vec<bool> = (0..=name.len()).map(|length| length == 0).collect();
    for &wanted in pattern {
        let fits_at = |length: usize| match wanted {
            b'*' => fitting[..=length].contains(&true),
            _ => length > 0 && fitting[length - 1] && (wanted == b'?' || wanted == name[length - 1]),
        };
        fitting = (0..=name.len()).map(fits_at).collect();
    }
    fitting[name.len()]
}

impl<'b> Disk<'b, '_> {
    fn state(self) -> &'b State {
        self.0.dialect_state()
    }

    fn path(self, name: impl AsRef<[u8]>) -> PathBuf {
        self.0.file_system.borrow().directory.join(self.0.decode(name).replace('\\', "/"))
    }

    fn attach(self, number: i64, open: impl FnOnce() -> Fallible<Device>) -> i32 {
        let files = &mut self.state().files.borrow_mut().0;
        let is_free = (1..=LAST_NUMBER).contains(&number) && !files.contains_key(&number);
        let opened = if is_free { open() } else { Err(ILLEGAL_CALL) };
        self.state().note(opened.map(|device| _ = files.insert(number, device)))
    }

    /// `Open`.
    pub fn open(self, name: impl AsRef<[u8]>, mode: Mode, number: i64) -> i32 {
        self.open_with(name, mode, number, "", "", 0)
    }

    /// `Open` with `Access` (`"read"`, `"write"` or neither), `Encoding` or `Len`.
    pub fn open_with(
        self,
        name: impl AsRef<[u8]>,
        mode: Mode,
        number: i64,
        access: &str,
        encoding: impl AsRef<[u8]>,
        record_length: i64,
    ) -> i32 {
        self.attach(number, || {
            let mut file =
                File::open(&self.path(name), mode, access.as_bytes(), Encoding::named(encoding.as_ref()))?;
            if mode == Mode::Random {
                file.record_length = if record_length > 0 { record_length as u64 } else { 128 };
            }
            Ok(Device::File(file))
        })
    }

    /// `Open Cons` and `Open Scrn`.
    pub fn open_console(self, number: i64) -> i32 {
        self.attach(number, || Ok(Device::Console))
    }

    /// `Open Err`.
    pub fn open_errors(self, number: i64) -> i32 {
        self.attach(number, || Ok(Device::StandardError))
    }

    /// `Close` without a number, and `Reset`.
    pub fn close_all(self) -> i32 {
        self.state().note(self.state().files.borrow_mut().close_all())
    }

    /// `FileFlush` without a number.
    pub fn flush_all(self) -> i32 {
        let flush = |device: &mut Device| if let Device::File(file) = device { file.flush() } else { Ok(()) };
        self.state().note(self.state().files.borrow_mut().0.values_mut().try_for_each(flush))
    }

    /// `FreeFile`.
    pub fn free_file(self) -> i32 {
        let files = self.state().files.borrow();
        (1..=LAST_NUMBER).find(|number| !files.0.contains_key(number)).unwrap_or(0) as i32
    }

    /// `Kill`.
    pub fn kill(self, name: impl AsRef<[u8]>) -> i32 {
        self.state().note(fs::remove_file(self.path(name)).map_err(|_| FILE_NOT_FOUND))
    }

    /// `Name`.
    pub fn rename(self, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> i32 {
        -i32::from(fs::rename(self.path(old), self.path(new)).is_err())
    }

    /// `FileCopy`.
    pub fn copy(self, from: impl AsRef<[u8]>, to: impl AsRef<[u8]>) -> i32 {
        self.state().note(fs::copy(self.path(from), self.path(to)).map(drop).map_err(|_| ILLEGAL_CALL))
    }

    /// `MkDir`.
    pub fn mkdir(self, name: impl AsRef<[u8]>) -> i32 {
        -i32::from(fs::create_dir(self.path(name)).is_err())
    }

    /// `RmDir`.
    pub fn rmdir(self, name: impl AsRef<[u8]>) -> i32 {
        -i32::from(fs::remove_dir(self.path(name)).is_err())
    }

    /// `ChDir`.
    pub fn chdir(self, name: impl AsRef<[u8]>) -> i32 {
        let Some(path) = self.path(name).canonicalize().ok().filter(|path| path.is_dir()) else { return -1 };
        self.0.file_system.borrow_mut().directory = path;
        0
    }

    /// `CurDir`.
    pub fn current(self) -> Str {
        self.0.encode(&self.path(".").canonicalize().unwrap_or_default().to_string_lossy())
    }

    /// `ExePath`.
    pub fn exe_path(self) -> Str {
        let executable = std::env::current_exe().unwrap_or_default();
        self.0.encode(&executable.parent().unwrap_or(&executable).to_string_lossy())
    }

    /// `FileExists`: -1 or 0.
    pub fn exists(self, name: impl AsRef<[u8]>) -> i32 {
        -i32::from(self.path(name).is_file())
    }

    /// `FileLen`.
    pub fn length(self, name: impl AsRef<[u8]>) -> i64 {
        self.path(name).metadata().map_or(0, |about| about.len() as i64)
    }

    /// `FileDateTime`.
    pub fn modified(self, name: impl AsRef<[u8]>) -> f64 {
        let time = self.path(name).metadata().and_then(|about| about.modified()).ok();
        let seconds = time.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        seconds.map_or(0.0, |seconds| self.0.session().serial_at(seconds.as_secs_f64()))
    }

    /// `Dir`: the first entry that fits and has no attribute outside `allowed`; for an empty pattern, the next.
    pub fn dir(self, pattern: impl AsRef<[u8]>, allowed: i64) -> Str {
        let mut listing = self.state().listing.borrow_mut();
        if !pattern.as_ref().is_empty() {
            let path = self.path(pattern);
            let wanted = path.file_name().unwrap_or_default().to_string_lossy().replace("*.*", "*");
            let folder =
                path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(".".as_ref());
            let allowed = if allowed & DIRECTORY == 0 { allowed | ARCHIVE } else { allowed };
            let entries = folder.read_dir().into_iter().flatten().flatten().filter_map(|entry| {
                let (name, about) = (entry.file_name().into_string().ok()?, entry.path().metadata().ok()?);
                let attributes = if about.is_dir() { DIRECTORY } else { ARCHIVE }
                    | (READ_ONLY * i64::from(about.permissions().readonly()))
                    | (HIDDEN * i64::from(name.starts_with('.')));
                (attributes & !allowed == 0 && fits(wanted.as_bytes(), name.as_bytes()))
                    .then_some((name, attributes))
            });
            *listing = entries.collect();
            listing.sort_by(|first, second| second.cmp(first));
        }
        let (name, attributes) = listing.pop().unwrap_or_default();
        self.state().attributes.set(attributes);
        self.0.encode(&name)
    }

    /// The attributes of the entry that `Dir` gave last.
    pub fn dir_attributes(self) -> i64 {
        self.state().attributes.get()
    }
}
