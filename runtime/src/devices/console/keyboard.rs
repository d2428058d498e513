//! The keyboard's buffer, and taking single keys from it.

use std::collections::VecDeque;
use std::io::BufRead;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::Console;
use super::key::Key;
use super::script::Script;
use super::typed_lines::TypedLines;
use crate::core::error::{Code, Halt};
use crate::devices::tape::observe;

pub(super) const ENTER: u8 = b'\r';
/// Added to a scan code when its key goes up.
const RELEASED: u8 = 128;
/// How long a key counts as held, where its release is not reported.
const HOLD_TIME: f64 = 0.08;
/// A program that goes on waiting for keys after the end of input would otherwise never end.
const MOST_KEYS_PAST_END: u32 = 1000;

/// One entry of the buffer.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keystroke {
    Byte(u8),
    /// A key that has no character, by the code that follows CHR$(0).
    Extended(u8),
}

/// What a terminal or a window reports.
#[cfg_attr(not(all(feature = "terminal", feature = "window")), allow(dead_code))]
pub(super) enum Input {
    /// A key, from a source that does not say when it goes up.
    Tapped(Key),
    Typed(Key),
    /// A scan code, whether its key went down, and the shift keys that are then held.
    Moved(u8, bool, u8),
}

pub(crate) struct Keyboard<'a> {
    pub(super) lines: TypedLines<'a>,
    script: Option<Script>,
    pub(super) sender: Sender<Input>,
    receiver: Receiver<Input>,
    pub(super) strokes: VecDeque<Keystroke>,
    scan: u8,
    shifts: u8,
    releases_at: Option<f64>,
    keys_past_end: u32,
}

impl<'a> Keyboard<'a> {
    pub(super) fn new(input: Option<Box<dyn BufRead + 'a>>, script: Option<Script>) -> Self {
        let ((sender, receiver), lines, strokes) = (channel(), TypedLines::new(input), VecDeque::new());
        let (scan, shifts, releases_at, keys_past_end) = (RELEASED, 0, None, 0);
        Self { lines, script, sender, receiver, strokes, scan, shifts, releases_at, keys_past_end }
    }

    pub(super) fn is_terminal(&self) -> bool {
        self.script.is_none() && self.lines.is_terminal
    }

    pub(crate) fn clear(&mut self) {
        self.strokes.clear();
    }
}

impl Console<'_> {
    /// Whether keys arrive one by one, so that nothing else has echoed or edited them.
    pub(super) fn has_single_keys(&self) -> bool {
        self.keyboard.script.is_some() || self.displays.is_raw() || self.displays.has_window()
    }

    /// Whether input comes from a file, a pipe or the host, and not from keys.
    pub(super) fn is_input_redirected(&self) -> bool {
        !self.has_single_keys() && !self.keyboard.is_terminal()
    }

    fn accept(&mut self, key: Key) {
        if self.events.traps(key) {
            return;
        }
        let strokes = &mut self.keyboard.strokes;
        match (self.soft_keys.text_of(key), key.extended_code()) {
            (text @ [_, ..], _) => strokes.extend(text.iter().copied().map(Keystroke::Byte)),
            (_, Some(code)) => strokes.push_back(Keystroke::Extended(code)),
            _ => {
                strokes.extend(self.aliases.encode(&key.text().to_string()).into_iter().map(Keystroke::Byte))
            }
        }
    }

    /// Takes in the keys that have been pressed or are due.
    pub(super) fn gather_keys(&mut self) {
        let (now, keyboard) = (self.time.now(), &mut self.keyboard);
        if keyboard.releases_at.take_if(|time| *time <= now).is_some() {
            (keyboard.scan, keyboard.shifts) = (keyboard.scan | RELEASED, 0);
        }
        let mut scripted = keyboard.script.as_mut().and_then(|script| script.key_at(now)).map(Input::Tapped);
        while let Some(input) = scripted.take().or_else(|| self.keyboard.receiver.try_recv().ok()) {
            let keyboard = &mut self.keyboard;
            match input {
                Input::Tapped(key) => {
                    (keyboard.scan, keyboard.shifts, keyboard.releases_at) =
                        (key.scan, key.shifts, Some(now + HOLD_TIME));
                    self.accept(key);
                }
                Input::Typed(key) => self.accept(key),
                Input::Moved(scan, is_down, shifts) => {
                    (keyboard.scan, keyboard.shifts) = (if is_down { scan } else { scan | RELEASED }, shifts)
                }
            }
        }
    }

    /// Fills the buffer from the next line of input, if it is empty.
    #[track_caller]
    pub(super) fn gather_line(&mut self, wait: bool) {
        if self.keyboard.script.is_some() || self.displays.is_raw() || !self.keyboard.strokes.is_empty() {
            return;
        }
        if wait {
            self.buffers().flush();
        }
        let link = &self.displays.link;
        // A read of the terminal cannot be interrupted, so a program that signals may stop waits for it elsewhere.
        let line = if wait && link.is_whole_process && self.keyboard.is_terminal() {
            self.keyboard.lines.next_unless(|| link.interruption().is_some())
        } else {
            self.keyboard.lines.next(wait)
        };
        // A signal may also have ended the input, and the program must not act on that.
        if line.is_empty() && link.interruption().is_some() {
            Halt::Stop.throw()
        }
        let typed = line.strip_suffix(b"\n").map(|typed| typed.strip_suffix(b"\r").unwrap_or(typed));
        let text = typed.unwrap_or(&line);
        let bytes =
            std::str::from_utf8(text).map_or_else(|_| text.to_vec(), |text| self.aliases.encode(text));
        self.keyboard.strokes.extend(bytes.into_iter().chain(typed.map(|_| ENTER)).map(Keystroke::Byte));
    }

    /// Gets ready to give single keys, and shows what has been printed.
    #[track_caller]
    pub(super) fn prepare_keyboard(&mut self) {
        self.flush();
        self.take_keyboard();
        if !self.mode.is_text() {
            self.require_display();
        }
    }

    /// Whether there is a key in the buffer. A file's keys are all there from the start.
    #[track_caller]
    pub(super) fn has_key(&mut self) -> bool {
        self.gather_keys();
        self.gather_line(self.is_input_redirected());
        !self.keyboard.strokes.is_empty()
    }

    /// Whether anything is left to read. It waits until that is known.
    #[track_caller]
    pub(crate) fn has_input(&mut self) -> bool {
        observe!(self.tape, "has input", {
            self.gather_line(true);
            self.has_key() || self.expects_keys()
        })
    }

    /// Whether a key can still come. A program that will be stopped waits for that instead.
    pub(super) fn expects_keys(&self) -> bool {
        let Keyboard { script, lines, .. } = &self.keyboard;
        let has_ended = script.as_ref().map_or(lines.has_ended && !self.displays.is_raw(), Script::has_ended);
        !has_ended || self.displays.has_window() || self.settings.stop_after.is_some()
    }

    /// Waits for a key. `None` once input has ended.
    #[track_caller]
    pub(super) fn next_stroke(&mut self) -> Option<Keystroke> {
        while !self.has_key() && self.expects_keys() {
            self.wait_briefly();
        }
        self.keyboard.strokes.pop_front()
    }

    /// The next key, if one has been pressed.
    #[track_caller]
    pub(crate) fn poll_key(&mut self) -> Option<Keystroke> {
        self.prepare_keyboard();
        self.record_picture(false);
        observe!(self.tape, "inkey", {
            self.idle();
            if !self.has_key() && self.text.shows_cursor {
                self.place_cursor(false);
            }
            let stroke = self.keyboard.strokes.pop_front();
            self.record_picture(stroke.is_some());
            stroke
        })
    }

    /// Waits for `count` keys, without echo. One without a character is 0. Once input has ended, each is Enter.
    #[track_caller]
    pub(crate) fn read_keys(&mut self, count: usize) -> Vec<u8> {
        let mut keys = Vec::new();
        self.prepare_keyboard();
        self.place_cursor(false);
        self.record_picture(true);
        for _ in 0..count {
            let stroke = observe!(self.tape, "key", self.next_stroke());
            self.keyboard.keys_past_end += u32::from(stroke.is_none());
            if self.keyboard.keys_past_end > MOST_KEYS_PAST_END {
                Halt::Fatal(Code::INPUT_PAST_END, None).throw()
            }
            keys.push(if let Keystroke::Byte(byte) = stroke.unwrap_or(Keystroke::Byte(ENTER)) {
                byte
            } else {
                0
            });
        }
        keys
    }

    /// The last scan code, the shift keys that are held, and how many keys are in the buffer.
    #[track_caller]
    pub(crate) fn keyboard_state(&mut self) -> (u8, u8, usize) {
        self.prepare_keyboard();
        self.record_picture(false);
        observe!(self.tape, "keyboard", {
            self.idle();
            self.gather_keys();
            (self.keyboard.scan, self.keyboard.shifts, self.keyboard.strokes.len())
        })
    }
}
