//! The screen and keyboard, as a stream of text.

mod keyboard;
mod screen;

use std::io::{BufRead, ErrorKind, IsTerminal, Write};

use crate::charset::{Charset, picture};
use crate::dialect::Dialect;
use crate::error::{Code, Fallible, Halt};
use crate::print::Device;
use crate::program::Program;
use keyboard::Keyboard;

const ROWS: usize = 25;
/// The width of a console that does not wrap.
const NO_MARGIN: usize = 1 << 60;
const BUFFER_SIZE: usize = 1 << 14;

pub(crate) struct Console<'a> {
    output: Box<dyn Write + 'a>,
    /// UTF-8 that has not gone to `output` yet.
    pending: Vec<u8>,
    keyboard: Keyboard<'a>,
    /// Only a terminal is sent escape codes, and it is sent everything at once.
    is_terminal: bool,
    is_coloured: bool,
    invented_keys: u32,
    charset: Charset,
    dialect: Dialect,
    used: usize,
    row: usize,
    width: usize,
}

impl<'a> Console<'a> {
    pub(crate) fn new(
        program: &Program,
        input: Option<Box<dyn BufRead + 'a>>,
        output: Option<Box<dyn Write + 'a>>,
    ) -> Self {
        Self {
            is_terminal: output.is_none() && std::io::stdout().is_terminal(),
            output: output.unwrap_or_else(|| Box::new(std::io::stdout())),
            pending: Vec::new(),
            keyboard: Keyboard::new(input),
            is_coloured: false,
            invented_keys: 0,
            charset: program.charset,
            dialect: program.dialect,
            used: 0,
            row: 1,
            width: if matches!(program.dialect, Dialect::Gw | Dialect::Qb) { 80 } else { NO_MARGIN },
        }
    }

    fn send(&mut self) -> std::io::Result<()> {
        let sent = self.output.write_all(&self.pending).and_then(|()| self.output.flush());
        self.pending.clear();
        sent
    }

    /// A closed pipe ends the program quietly; any other failure is an error.
    #[track_caller]
    pub(crate) fn flush(&mut self) {
        match self.send() {
            Ok(()) => {}
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Halt::End.throw(),
            Err(error) => Halt::Fatal(error.into(), None).throw(),
        }
    }

    /// Called after each statement that prints.
    #[track_caller]
    pub(crate) fn settle(&mut self) {
        if self.is_terminal || self.pending.len() >= BUFFER_SIZE {
            self.flush();
        }
    }

    pub(crate) fn finish(&mut self) -> Fallible {
        if std::mem::take(&mut self.is_coloured) {
            self.escape(format_args!("0m"));
        }
        if self.is_terminal && self.used > 0 {
            self.new_row();
        }
        match self.send() {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    }

    fn escape(&mut self, code: std::fmt::Arguments<'_>) {
        if self.is_terminal {
            _ = write!(self.pending, "\x1b[{code}");
        }
    }

    fn new_row(&mut self) {
        self.pending.push(b'\n');
        self.note_new_row();
    }

    fn note_new_row(&mut self) {
        self.used = 0;
        self.row = (self.row + 1).min(ROWS - 1);
    }

    /// Prints a message of BASIC's own, and ends the line.
    pub(crate) fn announce(&mut self, message: &str) {
        self.show(message.as_bytes());
        self.new_row();
    }

    pub(crate) fn show(&mut self, bytes: &[u8]) {
        if self.used + bytes.len() <= self.width && bytes.iter().all(|byte| (b' '..=b'~').contains(byte)) {
            self.pending.extend_from_slice(bytes);
            self.used += bytes.len();
            return;
        }
        let mut previous = ' ';
        for character in self.charset.decode(bytes).chars() {
            match character {
                '\n' if previous == '\r' && self.dialect != Dialect::Gw => {}
                '\r' | '\n' => self.new_row(),
                '\t' => (self.used % 8..8).for_each(|_| self.show_character(' ')),
                '\x07' => self.ring(),
                '\x0b' => self.move_to(1, 1),
                '\x0c' => self.clear(),
                '\x1c' => self.move_to(self.row, (self.used + 2).min(self.width)),
                '\x1d' => self.move_to(self.row, self.used.max(1)),
                '\x1e' => self.move_to((self.row - 1).max(1), self.column()),
                '\x1f' => self.move_to((self.row + 1).min(ROWS), self.column()),
                _ => self.show_character(picture(character)),
            }
            previous = character;
        }
    }

    fn show_character(&mut self, character: char) {
        if self.used >= self.width {
            self.new_row();
        }
        self.pending.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
        self.used += 1;
    }

    fn ring(&mut self) {
        if self.is_terminal {
            self.pending.push(7);
        }
    }

    /// Shows `prompt` and reads a line. At the end of input the program ends, whatever ON ERROR says.
    #[track_caller]
    pub(crate) fn ask(&mut self, prompt: &[u8], ends_line: bool) -> Vec<u8> {
        self.show(prompt);
        self.flush();
        let Some(mut line) = self.keyboard.line(self.charset) else {
            Halt::Fatal(Code::INPUT_PAST_END, None).throw()
        };
        if self.is_terminal && self.keyboard.is_terminal() {
            // The terminal has echoed the line and its end.
            let (row, column) = (self.row, self.used + line.len() + 1);
            self.note_new_row();
            if !ends_line {
                self.escape(format_args!("A\x1b[{column}G"));
                (self.row, self.used) = (row, column - 1);
            }
        } else {
            self.show(&line);
            if ends_line {
                self.new_row();
            }
        }
        if self.dialect == Dialect::Gw {
            line.truncate(255);
            line.truncate(line.trim_ascii_end().len());
        }
        line
    }

    /// The next key. Unless `wait` is set, only one that is there already.
    #[track_caller]
    pub(crate) fn key(&mut self, wait: bool) -> Option<u8> {
        if !self.pending.is_empty() {
            self.flush();
        }
        self.keyboard.key(self.charset, wait)
    }
}

impl Device for Console<'_> {
    fn put(&mut self, bytes: &[u8]) -> Fallible {
        self.show(bytes);
        Ok(())
    }

    fn end_line(&mut self) -> Fallible {
        self.new_row();
        Ok(())
    }

    fn end_print(&mut self) -> Fallible {
        // GW-BASIC's cursor has wrapped by itself after a full row, so an empty one follows.
        if self.used >= self.width && self.dialect == Dialect::Gw {
            self.new_row();
        }
        self.end_line()
    }

    fn used(&self) -> usize {
        self.used
    }

    fn column(&self) -> usize {
        (self.used + 1).min(self.width)
    }

    fn width(&self) -> usize {
        self.width
    }

    fn shown_length(&self, bytes: &[u8]) -> usize {
        let continues_character = |byte: u8| self.charset.is_utf8() && byte & 0xc0 == 0x80;
        bytes.iter().filter(|&&byte| byte >= b' ' && !continues_character(byte)).count()
    }
}
