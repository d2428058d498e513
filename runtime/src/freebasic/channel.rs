//! Reading and writing, at the console or through a file number.

use std::collections::VecDeque;
use std::ops::Range;

use super::convert::{val, val_whole};
use super::file::{Device, File, Mode};
use super::number::cint;
use super::{FILE_IO, ILLEGAL_CALL, State};
use crate::core::error::Fallible;
use crate::devices::open_file::WHOLE_FILE;
use crate::devices::output::Device as _;
use crate::program::Basic;
use crate::values::record::{Record, bytes_of};
use crate::values::text::Str;

/// The console, or whatever is open under a file number. Methods that give an `i32` give `Err`.
#[derive(Clone, Copy)]
pub struct Channel<'b, 'a> {
    basic: &'b Basic<'a>,
    number: i64,
}

impl<'a> Basic<'a> {
    /// FreeBASIC's console.
    #[inline]
    pub fn console(&self) -> Channel<'_, 'a> {
        self.channel(0)
    }

    /// FreeBASIC's `#number`.
    #[inline]
    pub fn channel(&self, number: i64) -> Channel<'_, 'a> {
        Channel { basic: self, number }
    }
}

/// Where `Input` takes characters from.
trait Source {
    fn look(&mut self) -> Option<u8>;
    fn take(&mut self) -> Option<u8>;

    fn take_if(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        self.look().filter(|&byte| wanted(byte)).and_then(|_| self.take())
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Vec<u8> {
        std::iter::from_fn(|| self.take_if(&wanted)).collect()
    }

    fn end_line(&mut self) {
        self.take_if(|byte| byte == b'\r');
        self.take_if(|byte| byte == b'\n');
    }

    /// One value of `Input`, which a blank also ends unless it `is_text`.
    fn field(&mut self, is_text: bool) -> Vec<u8> {
        let is_blank = |byte| matches!(byte, b' ' | b'\t');
        self.take_while(is_blank);
        let field = if self.take_if(|byte| byte == b'"').is_some() {
            let quoted = self.take_while(|byte| !b"\"\r\n".contains(&byte));
            self.take_if(|byte| byte == b'"');
            quoted
        } else {
            self.take_while(|byte| !b",\r\n".contains(&byte) && (is_text || !is_blank(byte)))
        };
        self.take_while(is_blank);
        if self.take_if(|byte| byte == b',').is_none() {
            self.end_line();
        }
        field
    }
}

impl Source for File {
    fn look(&mut self) -> Option<u8> {
        self.peek()
    }

    fn take(&mut self) -> Option<u8> {
        self.next()
    }
}

impl Source for VecDeque<u8> {
    fn look(&mut self) -> Option<u8> {
        self.front().copied()
    }

    fn take(&mut self) -> Option<u8> {
        self.pop_front()
    }
}

/// The runs of bytes that a value takes in memory, each with the padding after it. `layout` holds
/// such pairs, and repeats for the elements of an array.
fn runs(layout: &[i64], mut left: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut pairs = layout.chunks_exact(2).cycle();
    std::iter::from_fn(move || {
        let (length, gap) = pairs.next().map_or((left, 0), |pair| (pair[0] as usize, pair[1] as usize));
        let length = length.max(1).min(left);
        left -= length;
        (length > 0).then_some((length, gap))
    })
}

impl<'b> Channel<'b, '_> {
    pub(super) fn state(self) -> &'b State {
        self.basic.dialect_state()
    }

    pub(super) fn is_console(self) -> bool {
        self.number == 0 || matches!(self.state().files.borrow().0.get(&self.number), Some(Device::Console))
    }

    fn with_file<T>(self, work: impl FnOnce(&mut File) -> Fallible<T>) -> Fallible<T> {
        match self.state().files.borrow_mut().0.get_mut(&self.number) {
            Some(Device::File(file)) => work(file),
            _ => Err(ILLEGAL_CALL),
        }
    }

    /// What `work` gives, or if it fails an empty value. `Err` tells which.
    fn or_default<T: Default>(self, work: impl FnOnce(&mut File) -> Fallible<T>) -> T {
        let mut value = T::default();
        self.state().note(self.with_file(work).map(|given| value = given));
        value
    }

    /// As `or_default`, for a statement that reads text.
    #[track_caller]
    fn read_text<T: Default>(self, work: impl FnOnce(&mut File) -> T) -> T {
        if let Some(Device::File(file)) = self.state().files.borrow().0.get(&self.number) {
            file.require_readable();
        }
        self.or_default(|file| Ok(work(file)))
    }

    pub(super) fn column(self) -> usize {
        if self.is_console() {
            self.basic.console.borrow().used()
        } else {
            self.with_file(|file| Ok(file.column)).unwrap_or(0)
        }
    }

    #[track_caller]
    pub(super) fn send(self, bytes: &[u8]) {
        if self.is_console() {
            let mut console = self.basic.console.borrow_mut();
            console.show(bytes);
            console.after_output();
            self.state().note(Ok(()));
        } else if matches!(self.state().files.borrow().0.get(&self.number), Some(Device::StandardError)) {
            self.basic.flush();
            self.basic.tape.print_error(bytes);
        } else {
            self.or_default(|file| file.write_text(bytes));
            if bytes.ends_with(b"\n") {
                self.basic.console.borrow().check_for_break();
            }
        }
    }

    /// Starts an `Input` at the keyboard: shows `prompt`, and reads the line that holds the values.
    #[track_caller]
    pub fn ask(self, prompt: impl AsRef<[u8]>, ends_line: bool) {
        self.set_reply(self.ask_line(prompt, ends_line).0.to_vec());
    }

    /// `Line Input` at the keyboard. Redirected input is one stream, so what the last `Input` left comes first.
    #[track_caller]
    pub fn ask_line(self, prompt: impl AsRef<[u8]>, ends_line: bool) -> Str {
        let mut console = self.basic.console.borrow_mut();
        let rest = match self.take_reply() {
            Some(rest) if console.reads_stream() => rest,
            _ => return Str::of(console.ask(prompt.as_ref(), ends_line)),
        };
        console.show(prompt.as_ref());
        console.show(if ends_line { b"\n" } else { b"" });
        Str::of(rest)
    }

    /// The line end stays, since a comma at the end of a line has an empty value after it.
    fn set_reply(self, mut line: Vec<u8>) {
        line.push(b'\n');
        self.state().reply.replace(line.into());
    }

    /// The rest of the line that `Input` is in, if it has not reached the end.
    fn take_reply(self) -> Option<Vec<u8>> {
        let mut rest = Vec::from(self.state().reply.take());
        rest.pop().map(|_| rest)
    }

    /// A line of standard input that is opened as a file.
    #[track_caller]
    fn unechoed_line(self) -> Vec<u8> {
        self.basic.flush();
        self.basic.console.borrow_mut().whole_line().unwrap_or_default()
    }

    #[track_caller]
    fn field(self, is_text: bool) -> Vec<u8> {
        if !self.is_console() {
            return self.read_text(|file| file.field(is_text));
        }
        if self.state().reply.borrow().is_empty() {
            if self.number != 0 {
                self.set_reply(self.unechoed_line());
            } else if self.basic.console.borrow().reads_stream()
                && self.basic.console.borrow_mut().has_input()
            {
                self.ask("", true);
            }
        }
        self.state().reply.borrow_mut().field(is_text)
    }

    /// The next value of `Input`, as a string.
    #[track_caller]
    pub fn input_text(self) -> Str {
        Str::of(self.field(true))
    }

    /// The next value of `Input`, as a float.
    #[track_caller]
    pub fn input_number(self) -> f64 {
        val(self.field(false))
    }

    /// The next value of `Input`, as an integer.
    #[track_caller]
    pub fn input_whole(self) -> i64 {
        whole_of(&self.field(false))
    }

    /// `Line Input #`.
    #[track_caller]
    pub fn input_line(self) -> Str {
        if self.is_console() {
            return Str::of(if let Some(rest) = self.take_reply() { rest } else { self.unechoed_line() });
        }
        self.read_text(|file| {
            let mut line = file.take_while(|byte| byte != b'\n');
            file.end_line();
            line.pop_if(|byte| *byte == b'\r');
            Str::of(line)
        })
    }

    /// The function `Input`.
    #[track_caller]
    pub fn input_bytes(self, count: i64) -> Str {
        match count {
            ..=0 => Str::new(),
            _ if self.is_console() => self.basic.input_keys(count),
            _ => self.read_text(|file| Str::of((0..count).map_while(|_| file.next()).collect())),
        }
    }

    /// `Eof`.
    #[track_caller]
    pub fn eof(self) -> i32 {
        if self.is_console() {
            return -i32::from(
                self.state().reply.borrow().is_empty() && !self.basic.console.borrow_mut().has_input(),
            );
        }
        -i32::from(self.with_file(|file| Ok(file.peek().is_none())).unwrap_or(true))
    }

    /// `Lof`.
    pub fn lof(self) -> i64 {
        self.or_default(File::length) as i64
    }

    /// `Loc`.
    pub fn loc(self) -> i64 {
        let unit = |file: &File| {
            if matches!(file.mode, Mode::Binary | Mode::Random) { file.record_length } else { 128 }
        };
        self.or_default(|file| Ok(file.position() / unit(file))) as i64
    }

    /// The function `Seek`.
    pub fn position(self) -> i64 {
        self.or_default(|file| Ok(file.position() / file.record_length + 1)) as i64
    }

    /// The statement `Seek`.
    pub fn seek(self, position: i64) -> i32 {
        self.state()
            .note(self.with_file(|file| if position > 0 { go_to(file, position) } else { Err(ILLEGAL_CALL) }))
    }

    /// `Put #`. Position 0 is the current one; `layout` is as for [`get`](Self::get).
    pub fn put<const COUNT: usize>(self, position: i64, value: &impl Record, layout: [i64; COUNT]) -> i32 {
        let packed = bytes_of(value);
        let (mut bytes, mut rest) = (Vec::new(), &packed[..]);
        for (length, gap) in runs(&layout, packed.len()) {
            bytes.extend(rest.split_off(..length).unwrap_or_default());
            bytes.resize(bytes.len() + gap, 0);
        }
        if self.is_console() {
            self.send(&bytes);
            return 0;
        }
        self.state().note(self.with_file(|file| {
            go_to(file, position)?;
            file.write(&bytes)?;
            file.end_line_or_record()?;
            end_record(file, bytes.len(), bytes.len() as u64)
        }))
    }

    /// `Get #`. `layout` has the lengths of each run of a TYPE's fields and of the padding after it.
    pub fn get<const COUNT: usize>(
        self,
        position: i64,
        value: &mut impl Record,
        layout: [i64; COUNT],
    ) -> i32 {
        self.state().note(self.with_file(|file| {
            go_to(file, position)?;
            let (mut packed, mut size, start) = (Vec::new(), 0, file.position());
            for (length, gap) in runs(&layout, bytes_of(value).len()) {
                let end = packed.len() + length;
                packed.extend(file.read(length + gap)?);
                packed.resize(end, 0);
                size += length + gap;
            }
            value.load(&mut &packed[..]);
            file.last_read = file.position() - start;
            end_record(file, size, file.last_read)
        }))
    }

    /// How many bytes the last `Get #` found.
    pub fn bytes_read(self) -> i64 {
        self.with_file(|file| Ok(file.last_read as i64)).unwrap_or(0)
    }

    /// `Lock #`: records or bytes, from 1. With a `first` of 0 it is the whole file, and with a `last` of 0 just one.
    #[track_caller]
    pub fn lock(self, first: i64, last: i64) -> i32 {
        let outcome = match self.state().files.borrow_mut().0.get_mut(&self.number) {
            Some(Device::File(file)) => match locked_bytes(file, first, last) {
                Ok(range) => file.lock(self.basic, range),
                Err(code) => Err(code),
            },
            _ => Err(ILLEGAL_CALL),
        };
        self.state().note(outcome)
    }

    /// `Unlock #`, with the numbers that `Lock` had.
    pub fn unlock(self, first: i64, last: i64) -> i32 {
        self.state().note(self.with_file(|file| file.unlock(locked_bytes(file, first, last)?)))
    }

    /// `Close #`.
    pub fn close(self) -> i32 {
        self.state().note(self.state().files.borrow_mut().close(self.number))
    }

    /// `FileFlush`.
    pub fn flush(self) -> i32 {
        self.state().note(self.with_file(File::flush))
    }

    /// `FileSetEof`.
    pub fn set_eof(self) -> i32 {
        self.state().note(self.with_file(File::truncate))
    }

    /// `FileAttr`: 1 asks for the mode, and 3 for the encoding.
    pub fn attribute(self, which: i64) -> i64 {
        self.or_default(|file| match which {
            1 => Ok(file.mode as i64),
            3 => Ok(file.encoding as i64),
            _ => Err(ILLEGAL_CALL),
        })
    }
}

fn locked_bytes(file: &File, first: i64, last: i64) -> Fallible<Range<u64>> {
    let (last, size) = (if last == 0 { first } else { last }, file.record_length);
    match (first, last) {
        _ if first < 0 || last < first => Err(ILLEGAL_CALL),
        (0, 0) => Ok(WHOLE_FILE),
        _ => Ok((first.max(1) as u64 - 1).saturating_mul(size)..(last as u64).saturating_mul(size)),
    }
}

fn go_to(file: &mut File, position: i64) -> Fallible {
    match position {
        ..0 => Err(ILLEGAL_CALL),
        0 => Ok(()),
        _ => file.seek((position as u64 - 1).saturating_mul(file.record_length)),
    }
}

/// Skips to the next record, after `moved` bytes of a value of `size`. A value of another size than a random file's
/// records is moved whole, and is an error too.
fn end_record(file: &mut File, size: usize, moved: u64) -> Fallible {
    file.seek(file.position() - moved + moved.next_multiple_of(file.record_length))?;
    if file.mode == Mode::Random && size as u64 != file.record_length { Err(FILE_IO) } else { Ok(()) }
}

/// A whole number keeps all its digits, and any other is rounded.
pub(super) fn whole_of(text: &[u8]) -> i64 {
    let is_float = !text.contains(&b'&') && text.iter().any(|byte| b".eEdD".contains(byte));
    if is_float { cint(val(text)) } else { val_whole(text) }
}
