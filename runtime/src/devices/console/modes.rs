//! Changing the video mode and the colours of text.

use super::Console;
use super::text::TextState;
use crate::devices::pen::Pen;
use crate::devices::video::{Video, VideoMode};

/// The terminal's number for each of the PC's eight colours.
const TERMINAL_COLOURS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

impl Console<'_> {
    /// Starts a mode afresh, unless the adapter is in it already.
    pub(crate) fn enter(&mut self, mode: VideoMode) {
        if mode == self.mode {
            return;
        }
        let attribute =
            if mode.is_text() && self.mode.is_text() { self.text.attribute } else { mode.foreground() };
        *self.video.lock() = Video::new(mode);
        (self.mode, self.pen) = (mode, Pen::new(mode, self.dialect));
        self.text = TextState { attribute, ..TextState::new(mode, self.dialect) };
        self.clear();
    }

    pub(crate) fn set_text_colours(&mut self, foreground: Option<u8>, background: Option<u8>) {
        if self.is_terminal {
            self.flush();
        }
        if let Some(colour) = foreground {
            self.text.attribute = self.text.attribute & 0x70 | colour & 15 | (colour & 16) << 3;
            let (blink, base) = (if colour < 16 { 25 } else { 5 }, if colour & 8 == 0 { 30 } else { 90 });
            self.colours[0] = format!("\x1b[{blink};{}m", base + TERMINAL_COLOURS[usize::from(colour % 8)]);
        }
        if let Some(colour) = background.map(|colour| colour % 8) {
            self.text.attribute = self.text.attribute & 0x8f | colour << 4;
            self.colours[1] = format!("\x1b[{}m", 40 + TERMINAL_COLOURS[usize::from(colour)]);
        }
    }
}
