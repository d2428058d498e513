//! Reading a line for INPUT.

use super::Console;
use super::keyboard::{ENTER, Keystroke};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Halt};
use crate::devices::tape::observe;

const LONGEST: usize = 255;

#[derive(Default)]
struct Line {
    characters: Vec<char>,
    cursor: usize,
    /// Typing replaces characters until Insert is pressed.
    inserts: bool,
}

impl Line {
    fn delete(&mut self) {
        if self.cursor < self.characters.len() {
            self.characters.remove(self.cursor);
        }
    }

    fn type_in(&mut self, character: char) {
        if !self.inserts {
            self.delete();
        }
        if self.characters.len() < LONGEST {
            self.characters.insert(self.cursor, character);
            self.cursor += 1;
        }
    }

    fn obey(&mut self, stroke: Keystroke) {
        match stroke {
            Keystroke::Byte(8) if self.cursor > 0 => {
                self.cursor -= 1;
                self.delete();
            }
            Keystroke::Byte(27) => *self = Self::default(),
            Keystroke::Extended(71) => self.cursor = 0,
            Keystroke::Extended(75) => self.cursor = self.cursor.saturating_sub(1),
            Keystroke::Extended(77) => self.cursor = (self.cursor + 1).min(self.characters.len()),
            Keystroke::Extended(79) => self.cursor = self.characters.len(),
            Keystroke::Extended(82) => self.inserts = !self.inserts,
            Keystroke::Extended(83) => self.delete(),
            Keystroke::Extended(117) => self.characters.truncate(self.cursor),
            _ => {}
        }
    }
}

impl Console<'_> {
    fn move_back(&mut self, count: usize) {
        for _ in 0..count {
            if self.text.used == 0 {
                (self.text.row, self.text.used) = ((self.text.row - 1).max(1), self.text.width);
                self.escape(format_args!("A"));
            }
            self.text.used -= 1;
        }
        self.escape(format_args!("{}G", { self.text.used + 1 }));
    }

    /// Shows `line` in place of one of `shown` characters, in which the cursor was at `cursor`.
    fn redraw(&mut self, line: &Line, shown: usize, cursor: usize) {
        self.move_back(cursor);
        let length = shown.max(line.characters.len());
        (0..length).for_each(|index| self.show_character(line.characters.get(index).copied().unwrap_or(' ')));
        self.move_back(length - line.cursor);
    }

    /// A replay presses the same keys, since editing leaves its traces on the screen.
    #[track_caller]
    fn edit_line(&mut self) -> Option<Vec<u8>> {
        if let Some(strokes) = self.tape.ask::<Vec<_>>("edit") {
            self.keyboard.strokes = strokes.into();
        }
        let mut strokes = Vec::new();
        let line = self.edit(&mut strokes);
        self.tape.answered("edit", strokes);
        line
    }

    #[track_caller]
    fn edit(&mut self, strokes: &mut Vec<Keystroke>) -> Option<Vec<u8>> {
        let (mut line, mut bytes) = (Line::default(), Vec::new());
        loop {
            self.place_cursor(true);
            let (stroke, shown, cursor) = (self.next_stroke(), line.characters.len(), line.cursor);
            strokes.extend(stroke);
            match stroke {
                None if shown == 0 => return None,
                None | Some(Keystroke::Byte(ENTER)) => break,
                Some(Keystroke::Byte(byte @ b' '..)) => {
                    bytes.push(byte);
                    let is_partial =
                        std::str::from_utf8(&bytes).is_err_and(|error| error.error_len().is_none());
                    if !(is_partial && self.charset.is_utf8()) {
                        self.charset
                            .decode(&std::mem::take(&mut bytes))
                            .chars()
                            .for_each(|typed| line.type_in(typed));
                    }
                }
                Some(stroke) => line.obey(stroke),
            }
            self.redraw(&line, shown, cursor);
            // A transcript gets only the finished line.
            if self.is_terminal { self.flush() } else { self.pending.clear() }
        }
        self.move_back(line.cursor);
        self.place_cursor(false);
        Some(self.charset.encode(&String::from_iter(line.characters)))
    }

    #[track_caller]
    pub(crate) fn whole_line(&mut self) -> Option<Vec<u8>> {
        observe!(self.tape, "line", self.read_line())
    }

    #[track_caller]
    fn read_line(&mut self) -> Option<Vec<u8>> {
        self.gather_line(true);
        let first = self.next_stroke()?;
        let strokes = std::iter::once(first).chain(std::iter::from_fn(|| self.keyboard.strokes.pop_front()));
        let typed = strokes.take_while(|&stroke| stroke != Keystroke::Byte(ENTER));
        Some(
            typed
                .filter_map(|stroke| if let Keystroke::Byte(byte) = stroke { Some(byte) } else { None })
                .collect(),
        )
    }

    /// Shows `prompt` and reads a line. At the end of input the program ends, whatever ON ERROR says.
    #[track_caller]
    pub(crate) fn ask(&mut self, prompt: &[u8], ends_line: bool) -> Vec<u8> {
        self.show(prompt);
        self.flush();
        self.after_printing();
        self.record_picture(true);
        let is_edited =
            self.dialect != Dialect::BlitzMax && self.has_single_keys() || self.tape.is_next("edit");
        let Some(mut line) = (if is_edited { self.edit_line() } else { self.whole_line() }) else {
            Halt::Fatal(Code::INPUT_PAST_END, None).throw()
        };
        // BlitzMax echoes nothing itself.
        if self.dialect == Dialect::BlitzMax {
            self.text.used = 0;
            return line;
        }
        self.show(&line);
        if ends_line {
            self.new_row();
        }
        if self.is_terminal && self.keyboard.is_terminal() && !is_edited {
            // The terminal has echoed the line and its end.
            self.pending.clear();
            if !ends_line {
                self.escape(format_args!("A\x1b[{}G", { self.text.used + 1 }));
            }
        }
        if self.dialect == Dialect::Gw {
            line.truncate(LONGEST);
            line.truncate(line.trim_ascii_end().len());
        }
        line
    }
}
