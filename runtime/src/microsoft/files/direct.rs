//! Random and binary files: FIELD, GET and PUT.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};

use super::open_file::{Body, OpenFile};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, ranged};
use crate::microsoft::field::{FieldStr, RecordBuffer};
use crate::program::Basic;
use crate::values::record::{Record, bytes_of};

pub(super) struct Direct {
    pub(super) file: File,
    /// How many records, or in a binary file bytes, lie before the next.
    pub(super) position: u64,
    /// `None` in a binary file.
    record: Option<RecordBuffer>,
    /// Where PRINT # and INPUT # are in the record.
    cursor: usize,
    has_fields: bool,
    read_past_end: bool,
}

impl Direct {
    pub(super) fn new(file: File, record_length: Option<usize>) -> Self {
        let record = record_length.map(|length| RecordBuffer::new(vec![0; length].into()));
        Self { file, position: 0, record, cursor: 0, has_fields: false, read_past_end: false }
    }

    pub(super) fn is_binary(&self) -> bool {
        self.record.is_none()
    }

    fn unit(&self) -> usize {
        self.record.as_ref().map_or(1, |record| record.borrow().len())
    }

    fn go_to_position(&mut self) -> Fallible {
        self.file.seek(SeekFrom::Start(self.position * self.unit() as u64))?;
        self.cursor = 0;
        Ok(())
    }

    pub(super) fn read_available(&mut self, count: usize) -> Fallible<Vec<u8>> {
        self.go_to_position()?;
        let mut bytes = Vec::with_capacity(count.min(1 << 16));
        (&self.file).take(count as u64).read_to_end(&mut bytes)?;
        self.read_past_end = bytes.len() < count;
        self.position += if self.is_binary() { bytes.len() as u64 } else { 1 };
        Ok(bytes)
    }

    /// Reads a record, or `count` bytes of a binary file. Past the end they are zeros.
    fn read(&mut self, count: usize) -> Fallible<Vec<u8>> {
        let count = if self.is_binary() { count } else { self.unit() };
        let mut bytes = self.read_available(count)?;
        bytes.resize(count, 0);
        Ok(bytes)
    }

    fn write(&mut self, bytes: &[u8]) -> Fallible {
        self.go_to_position()?;
        self.file.write_all(bytes)?;
        self.position += (bytes.len() / self.unit()) as u64;
        Ok(())
    }

    pub(super) fn at_end(&self, dialect: Dialect) -> Fallible<bool> {
        match dialect {
            Dialect::Gw => Ok(self.position * self.unit() as u64 > self.file.metadata()?.len()),
            _ => Ok(self.read_past_end || self.file.metadata()?.len() == 0),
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
            bytes.resize(self.unit(), 0);
        }
        self.write(&bytes)
    }

    fn get_value(&mut self, size: usize, variable_length: bool) -> Fallible<Vec<u8>> {
        let bytes = self.read(size)?;
        let wanted = match bytes[..] {
            [low, high, ..] if variable_length && !self.is_binary() => {
                2..2 + usize::from(u16::from_le_bytes([low, high]))
            }
            _ => 0..size,
        };
        bytes.get(wanted).map(<[u8]>::to_vec).ok_or(Code::BAD_RECORD_LENGTH)
    }
}

impl OpenFile {
    fn direct(&mut self, position: Option<i32>) -> Fallible<&mut Direct> {
        if let (Body::Direct(_), Some(position)) = (&self.body, position) {
            self.seek(position)?;
        }
        match &mut self.body {
            Body::Direct(direct) => Ok(direct),
            _ => Err(Code::BAD_FILE_MODE),
        }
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
            direct.record()?.replace(direct.read(0)?);
            Ok(())
        });
    }

    /// `PUT #number, position`, from the record that FIELD describes.
    #[track_caller]
    pub fn put(&self, number: impl Into<i64>, position: Option<i32>) {
        self.with_file(number, |file| {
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
        self.with_file(number, |file| {
            file.direct_without_fields(position)?.put_value(bytes, T::VARIABLE_LENGTH)
        });
    }
}
