//! DATA, READ and RESTORE.

use super::input::{Entry, Value, split_entry};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise};
use crate::program::Basic;

/// The next item to read.
#[derive(Clone, Copy, Default)]
pub(crate) struct DataCursor {
    statement: usize,
    offset: usize,
}

impl Basic<'_> {
    /// `READ`. An item that does not fit `T` stays unread.
    #[track_caller]
    pub fn read<T: Value>(&self) -> T {
        let DataCursor { statement, offset } = self.microsoft().data.get();
        let Some(&(line, text)) = self.part().data.get(statement) else { Code::OUT_OF_DATA.raise() };
        let (entry, rest) = split_entry(&text.as_bytes()[offset..]);
        let value = entry.and_then(|entry| {
            if entry.text.is_ascii() {
                return T::from_entry(entry, self.dialect());
            }
            let encoded = self.encode(&String::from_utf8_lossy(entry.text));
            T::from_entry(Entry { text: &encoded.0, ..entry }, self.dialect())
        });
        if self.dialect() == Dialect::Gw && matches!(value, Err(Code::SYNTAX)) {
            self.trap.report_at(line);
        }
        let value = value.or_raise();
        self.microsoft().data.set(match rest {
            Some(rest) => DataCursor { statement, offset: text.len() - rest.len() },
            None => DataCursor { statement: statement + 1, offset: 0 },
        });
        value
    }

    /// `RESTORE`: reading goes on at the first DATA statement on or after `line`.
    pub fn restore(&self, line: u32) {
        let statement = self.part().data.partition_point(|data| data.0 < line);
        self.microsoft().data.set(DataCursor { statement, offset: 0 });
    }
}
