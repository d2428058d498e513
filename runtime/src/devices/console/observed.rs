//! What the console tells a [`Tape`](crate::devices::tape::Tape), in a form that no terminal or window changes.

use std::fmt::Display;

use super::Console;
use super::keyboard::Keystroke;
use crate::core::dialect::Dialect;
use crate::devices::sound::{Note, Waveform};
use crate::devices::tape::{Answer, observe};
use crate::devices::video::PLAIN;

/// What the recording last said of the screen.
pub(super) struct Noted {
    colours: (u8, u8),
    picture: Option<u64>,
    has_drawn: bool,
}

impl Default for Noted {
    fn default() -> Self {
        Self { colours: (PLAIN, 0), picture: None, has_drawn: false }
    }
}

impl Keystroke {
    /// What INKEY$ gives for it.
    fn bytes(self) -> Vec<u8> {
        match self {
            Self::Byte(byte) => vec![byte],
            Self::Extended(code) => vec![0, code],
        }
    }
}

impl Answer for Keystroke {
    fn write(&self) -> String {
        self.bytes().write()
    }

    fn read(text: &str) -> Option<Self> {
        match Vec::read(text)?[..] {
            [byte] => Some(Self::Byte(byte)),
            [0, code] => Some(Self::Extended(code)),
            _ => None,
        }
    }
}

/// The keys that a line was edited with. A NUL does nothing there, and is left out.
impl Answer for Vec<Keystroke> {
    fn write(&self) -> String {
        let strokes = self.iter().filter(|&&stroke| stroke != Keystroke::Byte(0));
        Vec::from_iter(strokes.flat_map(|stroke| stroke.bytes())).write()
    }

    fn read(text: &str) -> Option<Self> {
        let (mut bytes, mut strokes) = (Vec::<u8>::read(text)?.into_iter(), Self::new());
        while let Some(byte) = bytes.next() {
            strokes.push(if byte == 0 { Keystroke::Extended(bytes.next()?) } else { Keystroke::Byte(byte) });
        }
        Some(strokes)
    }
}

impl Console<'_> {
    fn record_colours(&mut self) {
        let (attribute, paper) = (self.text.attribute, self.text.paper);
        if std::mem::replace(&mut self.noted.colours, (attribute, paper)) != (attribute, paper) {
            let of_text = (attribute & 15 | attribute >> 7 << 4, attribute >> 4 & 7);
            let (foreground, background) = if self.mode.is_text() { of_text } else { (attribute, paper) };
            self.tape.output(format_args!("color {foreground} {background}"));
        }
    }

    /// `text` is UTF-8.
    #[inline]
    pub(super) fn record_text(&mut self, text: &[u8]) {
        #[cold]
        fn record(console: &mut Console<'_>, text: &[u8]) {
            if !text.is_empty() && !console.tape.is_waiting() {
                console.record_colours();
                console.tape.print(text);
            }
        }
        if self.tape.is_on() {
            record(self, text);
        }
    }

    /// Says that the screen is changed by other means than printing, so that text alone no longer tells what it shows.
    #[inline]
    pub(crate) fn record_drawing(&mut self) {
        self.noted.has_drawn = true;
    }

    /// Called before the screen is cleared or replaced.
    pub(super) fn record_clearing(&mut self, line: impl Display) {
        if self.tape.is_on() {
            self.record_picture(true);
            self.record_colours();
            self.tape.output(line);
        }
    }

    /// Records a checksum of the screen if it has been drawn on, and has changed. That takes time, so unless the
    /// user `is_looking` at it just now, it is done only now and then.
    #[inline]
    pub(crate) fn record_picture(&mut self, is_looking: bool) {
        if self.tape.is_on()
            && (self.noted.has_drawn || !self.mode.is_text())
            && (is_looking || self.tape.is_picture_due())
        {
            let checksum = self.video.lock().checksum();
            if self.noted.picture.replace(checksum) != Some(checksum) {
                self.tape.output(format_args!("picture {checksum:016x}"));
            }
        }
    }

    pub(crate) fn record_note(&self, voice: usize, note: Note) {
        let Note { pitch, seconds, sounding, amplitude, waveform } = note;
        let kind = match waveform {
            Waveform::Square => "tone",
            Waveform::PeriodicNoise => "buzz",
            Waveform::WhiteNoise => "noise",
        };
        let held = seconds * sounding;
        self.tape.output(format_args!(
            "{kind} {pitch:.1} Hz for {held:.4} of {seconds:.4} s, voice {voice}, volume {amplitude:.2}"
        ));
    }

    /// FreeBASIC's lines start to wrap once a terminal shows the whole screen, and the program can tell.
    /// A replay does the same from the same place on.
    pub(super) fn record_wrapping(&mut self) {
        let has_begun = self.displays.shows_adapter() && !self.text.wraps;
        if self.dialect == Dialect::Fb && self.tape.is_on() && (has_begun || self.tape.is_next("wrap")) {
            self.tape.output("wrap");
            self.text.wraps = true;
            self.text.width = self.mode.columns;
            self.text.used = self.text.used.min(self.text.width);
        }
    }

    /// Whether input comes from a file, a pipe or the host, for a program that acts on that.
    #[track_caller]
    pub(crate) fn reads_stream(&self) -> bool {
        observe!(self.tape, "redirected", self.is_input_redirected())
    }

    /// Called when the program has stopped, before its files are closed.
    pub(crate) fn record_stop(&mut self) {
        let is_out_of_time = self.settings.stop_after.is_some_and(|limit| self.time.now() >= limit);
        let has_lost_output = self.send().is_err();
        let is_cut_short = is_out_of_time || has_lost_output || self.tape.is_waiting();
        if self.interruption().is_some() || is_cut_short && !self.tape.is_replay() {
            self.buffers().flush();
            self.tape.interrupt();
        } else {
            self.record_picture(true);
        }
    }
}
