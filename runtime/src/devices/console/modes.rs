//! Changing the video mode and the colours of text.

use super::Console;
use super::text::TextState;
use crate::core::computer::Computer;
use crate::devices::pen::Pen;
use crate::devices::video::{Palette, Video, VideoMode};

/// The terminal's number for each of the PC's eight colours.
const TERMINAL_COLOURS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

impl Console<'_> {
    /// Starts a mode afresh, unless the adapter is in it already.
    pub(crate) fn enter(&mut self, mode: VideoMode) {
        if mode != self.mode {
            self.restart_mode(mode);
        }
    }

    /// As `enter`, but video memory keeps its bytes.
    pub(crate) fn enter_unerased(&mut self, mode: VideoMode) {
        if mode != self.mode {
            self.record_picture(true);
            let old = std::mem::replace(&mut *self.video.lock(), Video::new(mode));
            self.restart_mode(mode);
            self.video.lock().inherit(old, self.charset);
        }
    }

    pub(crate) fn restart_mode(&mut self, mode: VideoMode) {
        self.record_clearing(format_args!("screen {}, {} by {}", mode.number, mode.columns, mode.rows));
        let attribute =
            if mode.is_text() && self.mode.is_text() { self.text.attribute } else { mode.foreground() };
        *self.video.lock() = Video::new(mode);
        (self.mode, self.pen) = (mode, Pen::new(mode, self.dialect));
        // On a PCjr or Tandy, the last row goes on scrolling once VIEW PRINT has taken it in.
        let view = self.text.view.take().filter(|view| !mode.computer.is_pc() && *view.end() == mode.rows);
        let view = view.map(|_| 1..=mode.rows);
        self.text = TextState { attribute, view, ..TextState::new(mode, self.dialect) };
        self.clear();
    }

    /// Plain text stays on the screen, unless the new computer starts with another width.
    pub(crate) fn change_computer(&mut self, computer: Computer) {
        let text = VideoMode { computer, ..VideoMode::TEXT };
        match computer {
            _ if computer == self.mode.computer => {}
            Computer::Pcjr => self.restart_mode(VideoMode { columns: 40, ..text }.as_text()),
            _ if self.mode == VideoMode::TEXT => {
                let mut video = self.video.lock();
                (self.mode, video.mode, video.palette) = (text, text, Palette::new(text));
            }
            _ => self.restart_mode(text),
        }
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
