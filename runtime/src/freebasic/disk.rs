//! Files and folders by name.

use std::fs;
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use super::file::{Device, Encoding, File, LAST_NUMBER, Mode, Request};
use super::{FILE_NOT_FOUND, ILLEGAL_CALL, State};
use crate::core::error::{Fallible, OrAbort};
use crate::devices::file_system::{DeviceName, Intent, NULL_DEVICE, identity};
use crate::devices::open_file::{FileLock, Start};
use crate::devices::tape::observe;
use crate::program::Basic;
use crate::values::text::Str;

const READ_ONLY: i64 = 0x01;
const HIDDEN: i64 = 0x02;
const DIRECTORY: i64 = 0x10;
const ARCHIVE: i64 = 0x20;
const COPY_BLOCK: usize = 1 << 16;

/// The file system. Methods that give an `i32` give 0 for success.
#[derive(Clone, Copy)]
pub struct Disk<'b, 'a>(&'b Basic<'a>, FileLock);

impl<'a> Basic<'a> {
    /// FreeBASIC's files and folders.
    pub fn disk(&self) -> Disk<'_, 'a> {
        Disk(self, FileLock::Default)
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

    fn decode(self, name: impl AsRef<[u8]>) -> String {
        self.0.aliases.decode(name.as_ref())
    }

    #[track_caller]
    fn path(self, name: impl AsRef<[u8]>, intent: Intent) -> PathBuf {
        self.0.file_system().native(&self.decode(name), intent).or_abort()
    }

    /// What is outside a sandbox does not exist.
    fn about(self, name: impl AsRef<[u8]>) -> Option<fs::Metadata> {
        self.0.file_system().native(&self.decode(name), Intent::Look).ok()?.metadata().ok()
    }

    fn is_free(self, number: i64) -> bool {
        (1..=LAST_NUMBER).contains(&number) && !self.state().files.borrow().0.contains_key(&number)
    }

    fn attach(self, number: i64, opened: Fallible<Device>) -> i32 {
        let opened = if self.is_free(number) { opened } else { Err(ILLEGAL_CALL) };
        self.state().note(opened.map(|device| _ = self.state().files.borrow_mut().0.insert(number, device)))
    }

    #[track_caller]
    fn open_device(self, name: &[u8], mut request: Request<'_>, record_length: i64) -> Fallible<Device> {
        let intent = if request.start() == Start::Existing { Intent::Read } else { Intent::Update };
        let path = match DeviceName::exact(name).filter(|_| self.about(name).is_none()) {
            None => self.path(name, intent),
            Some(DeviceName::Console) => return Ok(Device::Console),
            Some(DeviceName::Null) => NULL_DEVICE.into(),
            Some(DeviceName::Printer) if intent == Intent::Update => {
                request.mode = Mode::Append;
                self.0.printer_path().or_abort()
            }
            Some(_) => return Err(FILE_NOT_FOUND),
        };
        let mut file = File::open(self.0, &path, request)?;
        if request.mode == Mode::Random {
            file.record_length = if record_length > 0 { record_length as u64 } else { 128 };
        }
        Ok(Device::File(file.into()))
    }

    /// The `Shared` or `Lock` clause of the `Open` that follows.
    pub fn with_lock(self, lock: FileLock) -> Self {
        Self(self.0, lock)
    }

    /// `Open`.
    #[track_caller]
    pub fn open(self, name: impl AsRef<[u8]>, mode: Mode, number: i64) -> i32 {
        self.open_with(name, mode, number, "", "", 0)
    }

    /// `Open` with `Access` (`"read"`, `"write"` or neither), `Encoding` or `Len`.
    #[track_caller]
    pub fn open_with(
        self,
        name: impl AsRef<[u8]>,
        mode: Mode,
        number: i64,
        access: &str,
        encoding: impl AsRef<[u8]>,
        record_length: i64,
    ) -> i32 {
        if !self.is_free(number) {
            return self.state().note(Err(ILLEGAL_CALL));
        }
        let request = Request { mode, access, lock: self.1, encoding: Encoding::named(encoding.as_ref()) };
        self.attach(number, self.open_device(name.as_ref(), request, record_length))
    }

    /// `Open Cons` and `Open Scrn`.
    pub fn open_console(self, number: i64) -> i32 {
        self.attach(number, Ok(Device::Console))
    }

    /// `Open Err`.
    pub fn open_errors(self, number: i64) -> i32 {
        self.attach(number, Ok(Device::StandardError))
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
    #[track_caller]
    pub fn kill(self, name: impl AsRef<[u8]>) -> i32 {
        self.0.stop_before_destroying();
        self.state().note(fs::remove_file(self.path(name, Intent::Delete)).map_err(|_| FILE_NOT_FOUND))
    }

    /// `Name`.
    #[track_caller]
    pub fn rename(self, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> i32 {
        -i32::from(fs::rename(self.path(old, Intent::Update), self.path(new, Intent::Replace)).is_err())
    }

    /// `FileCopy`.
    #[track_caller]
    pub fn copy(self, from: impl AsRef<[u8]>, to: impl AsRef<[u8]>) -> i32 {
        self.state().note(self.copy_file(from.as_ref(), to.as_ref()).map_err(|_| ILLEGAL_CALL))
    }

    /// It opens both files as `Open` does, and so respects locks and devices.
    #[track_caller]
    fn copy_file(self, from: &[u8], to: &[u8]) -> Fallible {
        let from = self.path(from, Intent::Read);
        // Copying a file onto itself would empty it.
        if identity(&from) == identity(&self.path(to, Intent::Replace)) {
            return Err(ILLEGAL_CALL);
        }
        self.0.buffers.flush();
        let request =
            |access| Request { mode: Mode::Binary, access, lock: self.1, encoding: Encoding::Bytes };
        let mut source = File::open(self.0, &from, request("read"))?;
        let mut target = self.open_device(to, request("write"), 0)?;
        loop {
            let bytes = source.read(COPY_BLOCK)?;
            match &mut target {
                Device::File(file) => file.write(&bytes).and_then(|()| file.flush())?,
                _ => self.0.console().send(&bytes),
            }
            if bytes.len() < COPY_BLOCK {
                return Ok(());
            }
        }
    }

    /// `MkDir`.
    #[track_caller]
    pub fn mkdir(self, name: impl AsRef<[u8]>) -> i32 {
        -i32::from(fs::create_dir(self.path(name, Intent::Look)).is_err())
    }

    /// `RmDir`.
    #[track_caller]
    pub fn rmdir(self, name: impl AsRef<[u8]>) -> i32 {
        -i32::from(fs::remove_dir(self.path(name, Intent::Update)).is_err())
    }

    /// `ChDir`.
    #[track_caller]
    pub fn chdir(self, name: impl AsRef<[u8]>) -> i32 {
        let path = self.path(&name, Intent::Look);
        let Some(path) = path.canonicalize().ok().filter(|path| path.is_dir()) else { return -1 };
        self.0.file_system().enter_native(&self.decode(name), &path);
        0
    }

    /// `CurDir`.
    #[track_caller]
    pub fn current(self) -> Str {
        let folder = self.0.file_system().current_folder().canonicalize();
        self.0.encode_name(&observe!(
            self.0.tape,
            "current folder",
            folder.unwrap_or_default().display().to_string()
        ))
    }

    /// `ExePath`.
    #[track_caller]
    pub fn exe_path(self) -> Str {
        let executable = std::env::current_exe().unwrap_or_default();
        let folder = executable.parent().unwrap_or(&executable);
        self.0.encode_name(&observe!(self.0.tape, "program folder", folder.display().to_string()))
    }

    /// `FileExists`: -1 or 0.
    pub fn exists(self, name: impl AsRef<[u8]>) -> i32 {
        -i32::from(self.about(name).is_some_and(|about| about.is_file()))
    }

    /// `FileLen`.
    pub fn length(self, name: impl AsRef<[u8]>) -> i64 {
        self.about(name).map_or(0, |about| about.len() as i64)
    }

    /// `FileDateTime`.
    #[track_caller]
    pub fn modified(self, name: impl AsRef<[u8]>) -> f64 {
        let time = self.about(name).and_then(|about| about.modified().ok());
        let seconds = time.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        let serial = seconds.map_or(0.0, |seconds| self.0.session().serial_at(seconds.as_secs_f64()));
        observe!(self.0.tape, "modified", serial)
    }

    /// `Dir`: the first entry that fits and has no attribute outside `allowed`; for an empty pattern, the next.
    #[track_caller]
    pub fn dir(self, pattern: impl AsRef<[u8]>, allowed: i64) -> Str {
        let mut listing = self.state().listing.borrow_mut();
        if !pattern.as_ref().is_empty() {
            let path = self.path(&pattern, Intent::Look);
            let wanted = path.file_name().unwrap_or_default().to_string_lossy().replace("*.*", "*");
            let folder = path.parent().unwrap_or(&path);
            self.0.file_system().note_listing(&self.decode(pattern), folder).or_abort();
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
        self.0.encode_name(&name)
    }

    /// The attributes of the entry that `Dir` gave last.
    pub fn dir_attributes(self) -> i64 {
        self.state().attributes.get()
    }
}
