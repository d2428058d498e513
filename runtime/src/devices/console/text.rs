//! Printing at the cursor.

use std::ops::{Range, RangeInclusive};

use super::Console;
use crate::core::charset::picture;
use crate::core::dialect::Dialect;
use crate::core::error::Fallible;
use crate::devices::output::Device;
use crate::devices::video::VideoMode;

/// The width of a console that does not wrap.
const NO_MARGIN: usize = 1 << 60;

pub(crate) struct TextState {
    /// From 1.
    pub row: usize,
    /// How many columns lie before the cursor. After a full row, it wraps only when more is printed.
    pub used: usize,
    pub width: usize,
    /// The rows of VIEW PRINT.
    pub view: Option<RangeInclusive<usize>>,
    pub attribute: u8,
    /// The background of text in graphics modes.
    pub paper: u8,
    pub shows_cursor: bool,
    /// Whether a recording says that a terminal has given FreeBASIC a margin.
    pub wraps: bool,
}

impl TextState {
    pub fn new(mode: VideoMode, dialect: Dialect) -> Self {
        let width = if dialect == Dialect::Gw || dialect.is_qbasic() { mode.columns } else { NO_MARGIN };
        Self {
            row: 1,
            used: 0,
            width,
            view: None,
            attribute: mode.foreground(),
            paper: 0,
            shows_cursor: false,
            wraps: false,
        }
    }
}

impl Console<'_> {
    /// The rows that scroll, from 0. The last is left out unless VIEW PRINT takes it in.
    pub(crate) fn scrolling_rows(&self) -> Range<usize> {
        self.text.view.as_ref().map_or(0..self.mode.rows - 1, |view| view.start() - 1..*view.end())
    }

    pub(super) fn new_row(&mut self) {
        self.record_text(b"\n");
        self.pending.push(b'\n');
        let (rows, text) = (self.scrolling_rows(), &mut self.text);
        if text.row >= rows.end {
            self.video.lock().scroll(rows.clone(), text.attribute, text.paper);
        }
        (text.row, text.used) = ((text.row + 1).min(rows.end), 0);
    }

    /// Prints a message of BASIC's own, and ends the line.
    pub(crate) fn print_message(&mut self, message: &str) {
        self.show(message.as_bytes());
        self.new_row();
    }

    #[inline]
    fn write_cells(&mut self, text: impl Iterator<Item = char>) {
        let TextState { row, used, attribute, paper, .. } = self.text;
        self.video.lock().write((row - 1, used), text, attribute, paper);
    }

    /// FreeBASIC and BlitzMax give control characters no meaning of their own, and count columns in bytes.
    fn stream(&mut self, bytes: &[u8]) {
        for (index, line) in bytes.split(|&byte| byte == b'\n').enumerate() {
            if index > 0 {
                self.new_row();
            }
            if line.is_ascii() {
                self.record_text(line);
                self.pending.extend_from_slice(line);
                self.write_cells(line.iter().map(|&byte| byte.max(b' ').into()));
            } else {
                let text = self.charset.decode(line);
                let shown = if self.charset.is_utf8() { line } else { text.as_bytes() };
                self.record_text(shown);
                self.pending.extend(shown);
                self.write_cells(text.chars());
            }
            let after_return = line.iter().rev().position(|&byte| byte == b'\r');
            self.text.used = after_return.unwrap_or(self.text.used + line.len());
        }
    }

    pub(crate) fn show(&mut self, bytes: &[u8]) {
        if matches!(self.dialect, Dialect::Fb | Dialect::BlitzMax)
            && !self.displays.shows_adapter()
            && !self.text.wraps
        {
            return self.stream(bytes);
        }
        if self.text.used + bytes.len() <= self.text.width
            && bytes.iter().all(|byte| (b' '..=b'~').contains(byte))
        {
            self.record_text(bytes);
            self.pending.extend_from_slice(bytes);
            self.write_cells(bytes.iter().map(|&byte| byte.into()));
            self.text.used += bytes.len();
            return;
        }
        let mut previous = ' ';
        for character in self.charset.decode(bytes).chars() {
            let (TextState { row, used, width, .. }, rows) = (&self.text, self.scrolling_rows());
            match character {
                '\n' if previous == '\r' && self.dialect != Dialect::Gw => {}
                '\r' | '\n' => self.new_row(),
                '\t' => (used % 8..8).for_each(|_| self.show_character(' ')),
                '\x07' => {
                    self.record_text(b"\x07");
                    self.ring()
                }
                '\x0b' => self.move_to(rows.start + 1, 1),
                '\x0c' => self.clear(),
                '\x1c' => self.move_to(*row, (used + 2).min(*width)),
                '\x1d' => self.move_to(*row, *used.max(&1)),
                '\x1e' => self.move_to((row - 1).max(rows.start + 1), self.column()),
                '\x1f' => self.move_to((row + 1).min(rows.end.max(*row)), self.column()),
                _ => self.show_character(character),
            }
            previous = character;
        }
    }

    pub(super) fn show_character(&mut self, character: char) {
        if self.text.used >= self.text.width {
            self.new_row();
        }
        let mut buffer = [0; 4];
        let shown = picture(character).encode_utf8(&mut buffer).as_bytes();
        self.record_text(shown);
        self.pending.extend(shown);
        self.write_cells(std::iter::once(character));
        self.text.used += 1;
    }

    /// Clears `rows`, and puts the cursor where text starts.
    pub(crate) fn clear_rows(&mut self, rows: Range<usize>) {
        self.record_clearing(format_args!("cls {} to {}", rows.start + 1, rows.end));
        self.escape(format_args!("2J\x1b[H"));
        self.video.lock().clear(rows, self.text.attribute, self.text.paper);
        (self.text.row, self.text.used) = (self.scrolling_rows().start + 1, 0);
        self.show_soft_keys();
    }

    /// What CLS does without a graphics viewport.
    pub(crate) fn clear(&mut self) {
        let all = self.mode.rows;
        match self.scrolling_rows() {
            rows if self.text.view.is_some() && self.mode.is_text() => {
                if self.dialect != Dialect::Gw {
                    self.video.lock().clear(all - 1..all, self.text.attribute, 0);
                }
                self.clear_rows(rows)
            }
            _ => self.clear_rows(0..all),
        }
        self.pen.restart(self.mode);
    }

    /// A stream cannot go back, so there a move other than to the right starts a line.
    pub(crate) fn move_to(&mut self, row: usize, column: usize) {
        self.tape.output(format_args!("locate {row} {column}"));
        self.record_wrapping();
        if self.is_terminal {
            self.take_terminal();
            self.escape(format_args!("{row};{column}H"));
        } else {
            let starts_line = self.text.used > 0 && (row != self.text.row || column <= self.text.used);
            self.pending.extend(starts_line.then_some(b'\n'));
            self.pending
                .extend(std::iter::repeat_n(b' ', column - 1 - if starts_line { 0 } else { self.text.used }));
        }
        (self.text.row, self.text.used) = (row, column - 1);
    }

    /// Shows the cursor where it now is, if the program has turned it on or `is_asking`.
    pub(crate) fn place_cursor(&mut self, is_asking: bool) {
        let is_shown = is_asking || self.text.shows_cursor && self.mode.is_text();
        self.video.lock().cursor =
            is_shown.then_some((self.text.row - 1, self.text.used.min(self.mode.columns - 1)));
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
        if self.text.used >= self.text.width && self.dialect == Dialect::Gw {
            self.new_row();
        }
        self.end_line()
    }

    fn used(&self) -> usize {
        self.text.used
    }

    fn column(&self) -> usize {
        (self.text.used + 1).min(self.text.width)
    }

    fn width(&self) -> usize {
        self.text.width
    }

    fn shown_length(&self, bytes: &[u8]) -> usize {
        let continues_character = |byte: u8| self.charset.is_utf8() && byte & 0xc0 == 0x80;
        bytes.iter().filter(|&&byte| byte >= b' ' && !continues_character(byte)).count()
    }
}
