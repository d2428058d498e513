//! Reading text from files. A line ends with CR, LF or both.

use super::open_file::{Body, OpenFile};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, ranged};
use crate::microsoft::input::{Entry, Value};
use crate::program::Basic;
use crate::values::text::Str;

impl OpenFile {
    #[inline]
    fn take_if(&mut self, wanted: impl Fn(u8) -> bool) -> Fallible<Option<u8>> {
        let byte = self.peek()?.filter(|&byte| wanted(byte));
        if byte.is_some() {
            self.advance();
        }
        Ok(byte)
    }

    /// Takes bytes while they are wanted, up to the longest string. Only QB64 keeps those that are zero.
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Fallible<Vec<u8>> {
        let (mut bytes, longest) = (Vec::with_capacity(32), self.dialect.longest_string());
        while bytes.len() < longest
            && let Some(byte) = self.take_if(&wanted)?
        {
            if byte != 0 || self.dialect == Dialect::Qb64 {
                bytes.push(byte);
            }
        }
        Ok(bytes)
    }

    /// A record has no end mark, so nothing is looked at after its last byte.
    fn has_more(&mut self) -> bool {
        matches!(self.peek(), Ok(Some(_)))
    }

    fn skip_line_end(&mut self) -> Fallible {
        for end in [b'\r', b'\n'] {
            if self.has_more() {
                self.take_if(|byte| byte == end)?;
            }
        }
        Ok(())
    }

    fn read_line(&mut self) -> Fallible<Str> {
        self.peek()?.ok_or(Code::INPUT_PAST_END)?;
        let line = self.take_while(|byte| !matches!(byte, b'\r' | b'\n'))?;
        if line.len() < self.dialect.longest_string() {
            self.skip_line_end()?;
        }
        Ok(Str::of(line))
    }

    fn read_entry(&mut self, is_number: bool) -> Fallible<Vec<u8>> {
        let is_blank = |byte| matches!(byte, b' ' | b'\0') || is_number && byte == b'\t';
        while self.take_if(is_blank)?.is_some() {}
        self.peek()?.ok_or(Code::INPUT_PAST_END)?;
        let mut text;
        if !is_number && self.take_if(|byte| byte == b'"')?.is_some() {
            text = self.take_while(|byte| byte != b'"')?;
            self.take_if(|byte| byte == b'"')?;
        } else {
            let ends_number = |byte| is_number && matches!(byte, b' ' | b'\t');
            text = self.take_while(|byte| !(matches!(byte, b',' | b'\r' | b'\n') || ends_number(byte)))?;
            while text.pop_if(|byte| is_blank(*byte)).is_some() {}
        }
        while self.has_more() && self.take_if(is_blank)?.is_some() {}
        if self.has_more() && self.take_if(|byte| byte == b',')?.is_none() {
            self.skip_line_end()?;
        }
        Ok(text)
    }

    fn read_bytes(&mut self, count: usize) -> Fallible<Str> {
        if let Body::Direct(direct) = &mut self.body
            && direct.is_binary()
        {
            return direct.read_available(count).map(Str::of);
        }
        (0..count)
            .map(|_| self.take_if(|_| true)?.ok_or(Code::INPUT_PAST_END))
            .collect::<Fallible<_>>()
            .map(Str::of)
    }
}

impl Basic<'_> {
    #[track_caller]
    fn is_keyboard(&self, number: i64) -> bool {
        self.with_file(number, |file| Ok(matches!(file.body, Body::Console)))
    }

    /// `INPUT #number`, for one variable.
    #[track_caller]
    pub fn input_from<T: Value>(&self, number: impl Into<i64>) -> T {
        let number = number.into();
        if self.is_keyboard(number) {
            return self.input("");
        }
        self.with_text(number, |file| {
            let text = file.read_entry(T::IS_NUMBER)?;
            T::from_entry(Entry { text: &text, quoted: false, lenient: true }, file.dialect)
        })
    }

    /// `LINE INPUT #number`.
    #[track_caller]
    pub fn line_input_from(&self, number: impl Into<i64>) -> Str {
        let number = number.into();
        if self.is_keyboard(number) {
            self.line_input("")
        } else {
            self.with_text(number, OpenFile::read_line)
        }
    }

    /// `INPUT$(count, #number)`.
    #[track_caller]
    pub fn input_bytes(&self, count: impl Into<i64>, number: impl Into<i64>) -> Str {
        let (count, number) = (ranged(count, 1, self.dialect().longest_string()), number.into());
        if self.is_keyboard(number) {
            return self.input_keys(count as i64);
        }
        self.with_text(number, |file| file.read_bytes(count))
    }
}
