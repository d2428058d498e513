//! The cursor, colours and keys. A terminal gets escape codes; other output gets only the text.

use std::time::{Duration, Instant};

use super::{Console, ROWS};
use crate::basic::Basic;
use crate::error::{Code, Halt, require, unsupported};
use crate::print::Device;
use crate::strings::ranged;
use crate::text::Str;

/// The terminal's number for each of the PC's eight colours.
const TERMINAL_COLOURS: [usize; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

/// A program that goes on waiting for keys after the end of input would otherwise never end.
const MOST_INVENTED_KEYS: u32 = 1000;

impl Console<'_> {
    fn may_invent_key(&mut self) -> bool {
        self.invented_keys += 1;
        self.invented_keys <= MOST_INVENTED_KEYS
    }

    pub(super) fn clear(&mut self) {
        if self.is_terminal {
            self.escape(format_args!("2J\x1b[H"));
        }
        (self.row, self.used) = (1, 0);
    }

    /// A stream cannot go back, so there a move other than to the right starts a line.
    pub(super) fn move_to(&mut self, row: usize, column: usize) {
        if self.is_terminal {
            self.escape(format_args!("{row};{column}H"));
        } else {
            if self.used > 0 && (row != self.row || column <= self.used) {
                self.new_row();
            }
            self.pending.extend(std::iter::repeat_n(b' ', column - 1 - self.used));
        }
        (self.row, self.used) = (row, column - 1);
    }
}

impl Basic<'_> {
    /// Writes out what has been printed, so that other output may follow it.
    #[track_caller]
    pub fn flush(&self) {
        self.console.borrow_mut().flush();
    }

    #[track_caller]
    fn change_screen(&self, change: impl FnOnce(&mut Console<'_>)) {
        let mut console = self.console.borrow_mut();
        change(&mut console);
        console.settle();
    }

    /// `CLS`.
    #[track_caller]
    pub fn cls(&self) {
        self.change_screen(|console| console.clear());
    }

    /// `CLS part`. In text mode, every part but the graphics viewport (1) is the whole screen.
    #[track_caller]
    pub fn cls_part(&self, part: impl Into<i64>) {
        if ranged(part, 0, 2) != 1 {
            self.cls();
        }
    }

    /// `LOCATE row, column`.
    #[track_caller]
    pub fn locate(&self, row: Option<i16>, column: Option<i16>) {
        let mut console = self.console.borrow_mut();
        let to_row = ranged(row.unwrap_or(console.row as i16), 1, ROWS);
        let to_column = ranged(column.unwrap_or(console.column() as i16), 1, console.width);
        if row.or(column).is_some() {
            console.move_to(to_row, to_column);
            console.settle();
        }
    }

    /// `LOCATE row, column, visible, start, stop`. A terminal keeps its own cursor shape.
    #[track_caller]
    pub fn locate_cursor(
        &self,
        row: Option<i16>,
        column: Option<i16>,
        visible: Option<i16>,
        start: Option<i16>,
        stop: Option<i16>,
    ) {
        require([visible, start, stop].into_iter().flatten().all(|value| (0..=255).contains(&value)));
        self.locate(row, column);
    }

    /// `COLOR foreground, background, border`. A terminal has no border.
    #[track_caller]
    pub fn color(&self, foreground: Option<i16>, background: Option<i16>, border: Option<i16>) {
        let within = |value: Option<i16>, highest| value.is_none_or(|value| (0..=highest).contains(&value));
        require(within(foreground, 31) && within(background, 255) && within(border, 255));
        self.change_screen(|console| {
            if let Some(colour) = foreground.map(|colour| colour as usize) {
                let (blink, base) = (if colour < 16 { 25 } else { 5 }, if colour & 8 == 0 { 30 } else { 90 });
                console.escape(format_args!("{blink};{}m", base + TERMINAL_COLOURS[colour % 8]));
            }
            if let Some(colour) = background {
                console.escape(format_args!("{}m", 40 + TERMINAL_COLOURS[colour as usize % 8]));
            }
            console.is_coloured = true;
        });
    }

    /// `SCREEN mode, colour, active_page, visible_page`, for the one page of text mode.
    #[track_caller]
    pub fn screen(&self, mode: Option<i16>, _colour: Option<i16>, active: Option<i16>, visible: Option<i16>) {
        match mode.unwrap_or(0) {
            0 if active.unwrap_or(0) == visible.or(active).unwrap_or(0) => {}
            0 => unsupported("SCREEN with a hidden page"),
            mode @ 1..=13 => unsupported(&format!("SCREEN {mode}")),
            _ => Code::ILLEGAL_CALL.raise(),
        }
    }

    /// `WIDTH columns, rows`. A new width clears the screen.
    #[track_caller]
    pub fn width(&self, columns: Option<i16>, rows: Option<i16>) {
        require(matches!(columns, None | Some(40 | 80)) && matches!(rows, None | Some(25 | 43 | 50)));
        self.change_screen(|console| {
            if let Some(columns) = columns.filter(|&columns| columns as usize != console.width) {
                console.clear();
                console.width = columns as usize;
            }
        });
    }

    /// `BEEP`.
    #[track_caller]
    pub fn beep(&self) {
        self.change_screen(|console| console.ring());
    }

    /// `POS(0)`: the cursor's column.
    pub fn pos(&self) -> i16 {
        let console = self.console.borrow();
        (console.used % console.width + 1) as i16
    }

    /// `CSRLIN`: the cursor's row.
    pub fn csrlin(&self) -> i16 {
        self.console.borrow().row as i16
    }

    /// `INKEY$`: the next key, or the empty string.
    #[track_caller]
    pub fn inkey(&self) -> Str {
        Str(Vec::from_iter(self.console.borrow_mut().key(false)))
    }

    /// `INPUT$(count)`: waits for keys, without echo. Once input has ended, each key is Enter.
    #[track_caller]
    pub fn input_keys(&self, count: impl Into<i64>) -> Str {
        let mut keys = Vec::new();
        for _ in 0..ranged(count, 1, self.dialect().longest_string()) {
            let mut console = self.console.borrow_mut();
            let key = console.key(true);
            if key.is_none() && !console.may_invent_key() {
                Halt::Fatal(Code::INPUT_PAST_END, None).throw()
            }
            keys.push(key.unwrap_or(b'\r'));
        }
        Str(keys)
    }

    /// `SLEEP` alone.
    #[track_caller]
    pub fn wait_for_key(&self) {
        self.sleep(0);
    }

    /// `SLEEP seconds`: until then, or until a key. With 0, only a key ends it.
    #[track_caller]
    pub fn sleep(&self, seconds: i32) {
        let mut console = self.console.borrow_mut();
        console.flush();
        let charset = console.charset;
        let time = Duration::from_secs(seconds.max(0) as u64);
        if time.is_zero() {
            console.keyboard.fill(charset, true);
        } else if console.keyboard.is_terminal() {
            let start = Instant::now();
            while start.elapsed() < time && !console.keyboard.fill(charset, false) {}
        } else {
            std::thread::sleep(time);
        }
    }
}
