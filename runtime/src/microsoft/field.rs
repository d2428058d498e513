//! String variables that FIELD can lay over a file's record.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use crate::values::text::{Overwrite, Str};

pub(crate) type RecordBuffer = Rc<RefCell<Vec<u8>>>;

/// A string variable that is named in a FIELD statement.
#[derive(Clone, Debug, Default)]
pub struct FieldStr {
    own: Str,
    window: Option<(RecordBuffer, Range<usize>)>,
}

impl FieldStr {
    pub(crate) fn bind(&mut self, record: RecordBuffer, range: Range<usize>) {
        self.window = Some((record, range));
    }

    /// The value, from the record if the variable lies over one.
    pub fn get(&self) -> Str {
        match &self.window {
            Some((record, range)) => Str::from(&record.borrow()[range.clone()]),
            None => self.own.clone(),
        }
    }

    /// Assigns `value`. As in BASIC, this parts the variable from its record: use `lset` to keep it.
    pub fn set(&mut self, value: impl AsRef<[u8]>) {
        self.window = None;
        self.own.set(value);
    }

    /// Takes back the copy that a procedure worked on. One of the same length stays in the record.
    pub fn update(&mut self, value: Str) {
        if self.overwrite(|bytes| bytes.len()) == value.0.len() {
            self.overwrite(|bytes| bytes.copy_from_slice(&value.0));
        } else {
            self.set(value);
        }
    }
}

impl Overwrite for FieldStr {
    fn overwrite<R>(&mut self, change: impl FnOnce(&mut [u8]) -> R) -> R {
        match &self.window {
            Some((record, range)) => change(&mut record.borrow_mut()[range.clone()]),
            None => change(&mut self.own.0),
        }
    }
}
