//! The table of open files, and the statements that suit any of them.

mod direct;
mod folders;
mod open_file;
mod opening;
mod printer;
mod sequential;

use std::collections::BTreeMap;

use crate::core::error::{Code, Fallible, FileResult, OrRaise, ranged};
use crate::devices::output::Device;
use crate::program::Basic;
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
    printer_width: usize,
    /// Room for the text of one item, kept between PRINTs.
    scratch: Vec<u8>,
}

pub(crate) fn file_number(number: i64) -> Fallible<u8> {
    u8::try_from(number).ok().filter(|&number| number > 0).ok_or(Code::BAD_FILE_NUMBER)
}

impl Files {
    pub(crate) fn new() -> Self {
        Self { open: BTreeMap::new(), printer_width: 80, scratch: Vec::new() }
    }

    fn get(&mut self, number: i64) -> Fallible<&mut OpenFile> {
        self.open.get_mut(&file_number(number)?).ok_or(Code::BAD_FILE_NUMBER)
    }

    /// Where printing to file `number` goes; `None` is the screen.
    #[track_caller]
    pub(crate) fn device(
        &mut self,
        basic: &Basic<'_>,
        mut number: Option<u8>,
    ) -> FileResult<(Option<&mut dyn Device>, &mut Vec<u8>)> {
        if let Some(OpenFile { body: Body::Printer, width, .. }) =
            number.and_then(|number| self.open.get(&number))
        {
            let width = *width;
            self.open_printer(basic)?;
            self.open.entry(printer::PRINTER).and_modify(|file| file.width = width);
            number = Some(printer::PRINTER);
        }
        let file =
            number.map(|number| self.open.get_mut(&number).ok_or(Code::BAD_FILE_NUMBER)).transpose()?;
        let device: Option<&mut dyn Device> = match file {
            None | Some(OpenFile { body: Body::Console, .. }) => None,
            Some(OpenFile { mode: Mode::Input, .. }) => return Err(Code::BAD_FILE_MODE.into()),
            Some(file) => {
                if let Body::Direct(direct) = &mut file.body
                    && direct.is_binary()
                {
                    direct.prepare_change(basic);
                }
                Some(file)
            }
        };
        Ok((device, &mut self.scratch))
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

    /// As `with_file`, for a statement that reads text.
    #[track_caller]
    fn with_text<T>(&self, number: impl Into<i64>, work: impl FnOnce(&mut OpenFile) -> Fallible<T>) -> T {
        let mut files = self.microsoft().files.borrow_mut();
        let file = files.get(number.into()).or_raise();
        if let Body::Reader(reader) = &file.body
            && let Some(error) = reader.unreadable()
        {
            error.clone().raise()
        }
        work(file).or_raise()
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
