//! The table of open files, and OPEN and CLOSE.

mod device_names;
mod direct;
mod folders;
mod open_file;
mod printer;
mod sequential;

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise, ranged};
use crate::devices::file_system::FileSystem;
use crate::devices::output::Device;
use crate::program::Basic;
pub(super) use device_names::DeviceName;
use open_file::{Body, OpenFile};

/// What a file is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Reading text.
    Input,
    /// Writing text, in place of what was there.
    Output,
    /// Writing text, after what was there.
    Append,
    /// Records of one length.
    Random,
    /// Bytes at any position.
    Binary,
}

pub(crate) struct Files {
    open: BTreeMap<u8, OpenFile>,
    dialect: Dialect,
    printer_path: PathBuf,
    printer_width: usize,
    /// Room for the text of one item, kept between PRINTs.
    scratch: Vec<u8>,
}

pub(crate) fn file_number(number: i64) -> Fallible<u8> {
    u8::try_from(number).ok().filter(|&number| number > 0).ok_or(Code::BAD_FILE_NUMBER)
}

impl Files {
    pub(crate) fn new(basic: &Basic<'_>) -> Self {
        let (open, dialect, printer_path) = (BTreeMap::new(), basic.dialect(), basic.printer_path.clone());
        Self { open, dialect, printer_path, printer_width: 80, scratch: Vec::new() }
    }

    fn get(&mut self, number: i64) -> Fallible<&mut OpenFile> {
        self.open.get_mut(&file_number(number)?).ok_or(Code::BAD_FILE_NUMBER)
    }

    /// Where printing to file `number` goes; `None` is the screen.
    pub(crate) fn device(
        &mut self,
        mut number: Option<u8>,
    ) -> Fallible<(Option<&mut dyn Device>, &mut Vec<u8>)> {
        if let Some(OpenFile { body: Body::Printer, width, .. }) =
            number.and_then(|number| self.open.get(&number))
        {
            let width = *width;
            self.open_printer()?;
            self.open.entry(printer::PRINTER).and_modify(|file| file.width = width);
            number = Some(printer::PRINTER);
        }
        let file =
            number.map(|number| self.open.get_mut(&number).ok_or(Code::BAD_FILE_NUMBER)).transpose()?;
        let device: Option<&mut dyn Device> = match file {
            None | Some(OpenFile { body: Body::Console, .. }) => None,
            Some(OpenFile { mode: Mode::Input, .. }) => return Err(Code::BAD_FILE_MODE),
            Some(file) => Some(file),
        };
        Ok((device, &mut self.scratch))
    }

    fn open(
        &mut self,
        file_system: &FileSystem,
        name: &[u8],
        mode: Mode,
        number: i64,
        record_length: usize,
    ) -> Fallible {
        let number = file_number(number)?;
        if self.open.contains_key(&number) {
            return Err(Code::FILE_ALREADY_OPEN);
        }
        let (path, body) = match DeviceName::find(name, file_system)? {
            Some(DeviceName::Console) => (PathBuf::new(), Body::Console),
            Some(DeviceName::Null) => (PathBuf::new(), Body::null(mode, record_length)),
            Some(DeviceName::Printer) => (PathBuf::new(), Body::Printer),
            Some(DeviceName::Serial) => return Err(Code::DEVICE_UNAVAILABLE),
            None => {
                let path = file_system.file(name)?;
                let writes_text = |mode| matches!(mode, Mode::Output | Mode::Append);
                let clashes =
                    |file: &OpenFile| file.path == path && (writes_text(mode) || writes_text(file.mode));
                if self.open.values().any(clashes) {
                    return Err(Code::FILE_ALREADY_OPEN);
                }
                let body = Body::open(&path, mode, record_length)?;
                (path, body)
            }
        };
        self.open.insert(number, OpenFile::new(path, mode, body, self.dialect));
        Ok(())
    }

    pub(crate) fn close_all(&mut self) -> Fallible {
        let mut result = Ok(());
        while let Some((_, file)) = self.open.pop_first() {
            result = result.and(file.close());
        }
        result
    }
}

impl Basic<'_> {
    #[track_caller]
    fn with_file<T>(&self, number: impl Into<i64>, work: impl FnOnce(&mut OpenFile) -> Fallible<T>) -> T {
        self.microsoft().files.borrow_mut().get(number.into()).and_then(work).or_raise()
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
        let (mut files, length) = (self.microsoft().files.borrow_mut(), ranged(length, 1, 32767));
        files.open(&self.file_system.borrow(), name.as_ref(), mode, number.into(), length).or_raise();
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

    /// `CLOSE #number`. A file that is not open is no error.
    #[track_caller]
    pub fn close(&self, number: impl Into<i64>) {
        let number = u8::try_from(number.into()).map_err(|_| Code::BAD_FILE_NUMBER).or_raise();
        let file = self.microsoft().files.borrow_mut().open.remove(&number);
        file.map_or(Ok(()), OpenFile::close).or_raise();
    }

    /// `CLOSE` or `RESET`.
    #[track_caller]
    pub fn close_all(&self) {
        self.microsoft().files.borrow_mut().close_all().or_raise();
    }

    /// `FREEFILE`.
    #[track_caller]
    pub fn freefile(&self) -> i16 {
        let files = self.microsoft().files.borrow();
        (1..=255)
            .find(|number| !files.open.contains_key(number))
            .ok_or(Code::TOO_MANY_FILES)
            .or_raise()
            .into()
    }

    /// `FILEATTR`: for attribute 1 the file's mode, and for 2 a number that stands for its DOS handle.
    #[track_caller]
    pub fn fileattr(&self, number: i16, attribute: impl Into<i64>) -> i16 {
        let mode = self.with_file(number, |file| Ok(file.mode));
        match (ranged(attribute, 1, 2), mode) {
            (2, _) => number + 4,
            (_, Mode::Input) => 1,
            (_, Mode::Output) => 2,
            (_, Mode::Random) => 4,
            (_, Mode::Append) => 8,
            (_, Mode::Binary) => 32,
        }
    }

    /// `WIDTH #number, columns`.
    #[track_caller]
    pub fn file_width(&self, number: impl Into<i64>, columns: impl Into<i64>) {
        let width = match ranged(columns, 0, 255) {
            0 => crate::devices::output::UNLIMITED,
            width => width,
        };
        self.with_file(number, |file| {
            file.width = width;
            Ok(())
        });
    }

    /// `EOF`.
    #[track_caller]
    pub fn eof(&self, number: impl Into<i64>) -> bool {
        self.with_file(number, OpenFile::at_end)
    }

    /// `LOF`: the file's length.
    #[track_caller]
    pub fn lof(&self, number: impl Into<i64>) -> i32 {
        self.with_file(number, |file| file.length().and_then(to_long))
    }

    /// `LOC`: the last record or byte moved, or for text the position in blocks of 128 bytes.
    #[track_caller]
    pub fn loc(&self, number: impl Into<i64>) -> i32 {
        self.with_file(number, |file| {
            let position = file.position()?;
            to_long(match file.mode {
                Mode::Random | Mode::Binary => position,
                Mode::Input => position.div_ceil(128).max(1),
                Mode::Output | Mode::Append => position / 128,
            })
        })
    }

    /// `SEEK(number)`: the next record or byte, from 1.
    #[track_caller]
    pub fn seek_position(&self, number: impl Into<i64>) -> i32 {
        self.with_file(number, |file| to_long(file.position()? + 1))
    }

    /// `SEEK #number, position`.
    #[track_caller]
    pub fn seek(&self, number: impl Into<i64>, position: i32) {
        self.with_file(number, |file| file.seek(position));
    }
}

fn to_long(value: u64) -> Fallible<i32> {
    value.try_into().map_err(|_| Code::OVERFLOW)
}
