//! Random and binary files: FIELD, GET and PUT.

use super::open_file::{Body, OpenFile, from_zero};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise, ranged};
use crate::devices::file_system::{Intent, Located};
use crate::devices::open_file::Handle;
use crate::microsoft::field::{FieldStr, RecordBuffer};
use crate::program::Basic;
use crate::values::record::{Record, bytes_of};

pub(super) struct Direct {
    /// `None` is the device NUL, which is always empty.
    file: Option<Handle>,
    /// The file, until it is first changed. One that is only read needs no permission for that.
    unchanged: Option<Located>,
    /// How many records, or in a binary file bytes, lie before the next.
    pub(super) position: u64,
    /// `None` in a binary file.
    record: Option<RecordBuffer>,
    /// Where PRINT # and INPUT # are in the record.
    cursor: usize,
    has_fields: bool,
    /// Whether the last read found too few bytes, or the last SEEK went beyond the end.
    is_past_end: bool,
}

impl Direct {
    pub(super) fn new(file: Option<(Handle, Located)>, record_length: Option<usize>) -> Self {
        let record = record_length.map(|length| RecordBuffer::new(vec![0; length].into()));
        let (file, unchanged) = file.unzip();
        Self { file, unchanged, position: 0, record, cursor: 0, has_fields: false, is_past_end: false }
    }

    pub(super) fn is_binary(&self) -> bool {
        self.record.is_none()
    }

    pub(super) fn handle(&mut self) -> Option<&mut Handle> {
        self.file.as_mut()
    }

    /// Called before the file is written to.
    #[track_caller]
    pub(super) fn prepare_change(&mut self, basic: &Basic<'_>) {
        if let Some(file) = &self.unchanged
            && self.file.as_ref().is_some_and(|handle| handle.uses().writes)
        {
            basic.file_system().permit(file, Intent::Update).or_raise();
            self.unchanged = None;
        }
    }

    pub(super) fn unit(&self) -> usize {
        self.record.as_ref().map_or(1, |record| record.borrow().len())
    }

    fn offset(&self) -> u64 {
        self.position * self.unit() as u64
    }

    pub(super) fn length(&mut self) -> Fallible<u64> {
        self.handle().map_or(Ok(0), Handle::length)
    }

    pub(super) fn seek(&mut self, position: u64) -> Fallible {
        self.position = position;
        self.is_past_end = self.offset() > self.length()?;
        Ok(())
    }

    pub(super) fn read_available(&mut self, count: usize) -> Fallible<Vec<u8>> {
        let offset = self.offset();
        let bytes = self.handle().map_or(Ok(Vec::new()), |file| file.read_at(offset, count))?;
        self.cursor = 0;
        self.is_past_end = bytes.len() < count;
        self.position += if self.is_binary() { bytes.len() as u64 } else { 1 };
        Ok(bytes)
    }

    /// Past the end, the record is zeros.
    fn read_record(&mut self) -> Fallible<Vec<u8>> {
        let mut bytes = self.read_available(self.unit())?;
        bytes.resize(self.unit(), 0);
        Ok(bytes)
    }

    /// The rest of a record that `bytes` do not fill stays as it was, or does not exist.
    fn write(&mut self, bytes: &[u8]) -> Fallible {
        let offset = self.offset();
        self.handle().map_or(Ok(()), |file| file.write_at(offset, bytes))?;
        self.cursor = 0;
        self.is_past_end = false;
        self.position += if self.is_binary() { bytes.len() as u64 } else { 1 };
        Ok(())
    }

    pub(super) fn at_end(&mut self, dialect: Dialect) -> Fallible<bool> {
        match dialect {
            Dialect::Gw => Ok(self.offset() > self.length()?),
            _ => Ok(self.is_past_end || self.length()? == 0),
        }
    }

    pub(super) fn peek(&mut self) -> Fallible<Option<u8>> {
        match &self.record {
            Some(record) => {
                record.borrow().get(self.cursor).map(|&byte| Some(byte)).ok_or(Code::FIELD_OVERFLOW)
            }
            None => {
                let position = self.position;
                let byte = self.read_available(1)?.pop();
                self.position = position;
                Ok(byte)
            }
        }
    }

    pub(super) fn advance(&mut self) {
        if self.is_binary() { self.position += 1 } else { self.cursor += 1 }
    }

    pub(super) fn write_text(&mut self, bytes: &[u8]) -> Fallible {
        let Some(record) = &self.record else { return self.write(bytes) };
        let mut record = record.borrow_mut();
        record
            .get_mut(self.cursor..self.cursor + bytes.len())
            .ok_or(Code::FIELD_OVERFLOW)?
            .copy_from_slice(bytes);
        self.cursor += bytes.len();
        Ok(())
    }

    fn record(&self) -> Fallible<RecordBuffer> {
        self.record.clone().ok_or(Code::VARIABLE_REQUIRED)
    }

    fn put_value(&mut self, mut bytes: Vec<u8>, variable_length: bool) -> Fallible {
        if !self.is_binary() {
            if variable_length {
                bytes.splice(..0, (bytes.len() as u16).to_le_bytes());
            }
            if bytes.len() > self.unit() {
                return Err(Code::BAD_RECORD_LENGTH);
            }
        }
        self.write(&bytes)
    }

    /// Past the end, the bytes are zeros. The last record may be short, and still hold the whole value.
    fn get_value(&mut self, size: usize, variable_length: bool) -> Fallible<Vec<u8>> {
        let count = if self.is_binary() { size } else { self.unit() };
        let mut bytes = self.read_available(count)?;
        let found = bytes.len();
        bytes.resize(count, 0);
        let wanted = match bytes[..] {
            [low, high, ..] if variable_length && !self.is_binary() => {
                2..2 + usize::from(u16::from_le_bytes([low, high]))
            }
            _ => 0..size,
        };
        self.is_past_end = found < wanted.end;
        bytes.get(wanted).map(<[u8]>::to_vec).ok_or(Code::BAD_RECORD_LENGTH)
    }
}

impl OpenFile {
    fn direct(&mut self, position: Option<i32>) -> Fallible<&mut Direct> {
        let Body::Direct(direct) = &mut self.body else { return Err(Code::BAD_FILE_MODE) };
        direct.position = position.map_or(Ok(direct.position), from_zero)?;
        Ok(direct)
    }

    fn direct_without_fields(&mut self, position: Option<i32>) -> Fallible<&mut Direct> {
        self.direct(position)
            .and_then(|direct| if direct.has_fields { Err(Code::FIELD_ACTIVE) } else { Ok(direct) })
    }
}

impl Basic<'_> {
    /// One part of `FIELD #number, …`: lays `variable` over `width` bytes from `offset`.
    #[track_caller]
    pub fn field(
        &self,
        number: impl Into<i64>,
        offset: impl Into<i64>,
        width: impl Into<i64>,
        variable: &mut FieldStr,
    ) {
        let (offset, width) = (ranged(offset, 0, 65535), ranged(width, 0, 32767));
        self.with_file(number, |file| {
            let direct = file.direct(None)?;
            let record = direct.record.clone().ok_or(Code::BAD_FILE_MODE)?;
            if offset + width > direct.unit() {
                return Err(Code::FIELD_OVERFLOW);
            }
            direct.has_fields = true;
            variable.bind(record, offset..offset + width);
            Ok(())
        });
    }

    /// `GET #number, position`, into the record that FIELD describes.
    #[track_caller]
    pub fn get(&self, number: impl Into<i64>, position: Option<i32>) {
        self.with_file(number, |file| {
            let direct = file.direct(position)?;
            direct.record()?.replace(direct.read_record()?);
            Ok(())
        });
    }

    #[track_caller]
    fn with_file_to_change(&self, number: i64, work: impl FnOnce(&mut OpenFile) -> Fallible) {
        let mut files = self.microsoft().files.borrow_mut();
        let file = files.get(number).or_raise();
        if let Body::Direct(direct) = &mut file.body {
            direct.prepare_change(self);
        }
        work(file).or_raise();
    }

    /// `PUT #number, position`, from the record that FIELD describes.
    #[track_caller]
    pub fn put(&self, number: impl Into<i64>, position: Option<i32>) {
        self.with_file_to_change(number.into(), |file| {
            let direct = file.direct(position)?;
            direct.write(&direct.record()?.borrow())
        });
    }

    /// `GET #number, position, variable`.
    #[track_caller]
    pub fn get_into<T: Record>(&self, number: impl Into<i64>, position: Option<i32>, variable: &mut T) {
        let size = bytes_of(variable).len();
        let bytes = self.with_file(number, |file| {
            file.direct_without_fields(position)?.get_value(size, T::VARIABLE_LENGTH)
        });
        variable.load(&mut &bytes[..]);
    }

    /// `PUT #number, position, variable`.
    #[track_caller]
    pub fn put_from<T: Record>(&self, number: impl Into<i64>, position: Option<i32>, variable: &T) {
        let bytes = bytes_of(variable);
        self.with_file_to_change(number.into(), |file| {
            file.direct_without_fields(position)?.put_value(bytes, T::VARIABLE_LENGTH)
        });
    }
}
