//! Becoming a PCjr or a Tandy 1000, and the memory that their screens take.

use crate::core::computer::Computer;
use crate::core::error::{ranged, require};
use crate::devices::video::VideoMode;
use crate::program::Basic;

/// The bytes that BASIC sets aside for the screen at first, which are also the most that text can use.
const USUAL_VIDEO_MEMORY: usize = 16 << 10;
const MOST_VIDEO_MEMORY: usize = 128 << 10;

fn pages_in(memory: usize, mode: VideoMode) -> usize {
    memory.min(if mode.is_text() { USUAL_VIDEO_MEMORY } else { MOST_VIDEO_MEMORY }) / mode.page_size()
}

impl Basic<'_> {
    pub(crate) fn computer(&self) -> Computer {
        self.console.borrow().mode.computer
    }

    /// Has the program run on a PCjr from here on. That starts with 40 columns.
    pub fn emulate_pcjr(&self) {
        self.console.borrow_mut().change_computer(Computer::Pcjr);
    }

    /// Has the program run on a Tandy 1000 from here on.
    pub fn emulate_tandy(&self) {
        self.console.borrow_mut().change_computer(Computer::Tandy);
    }

    /// `CLEAR , , , bytes`. A new size brings back the text mode.
    #[track_caller]
    pub fn set_video_memory(&self, bytes: f32) {
        // Programs ask for 65,535 or 64,000 bytes, and use two pages of 32K.
        let bytes = (bytes.round() as usize).min(MOST_VIDEO_MEMORY).next_multiple_of(4 << 10);
        let mut console = self.console.borrow_mut();
        let text = console.mode.as_text();
        require(pages_in(bytes, text) > 0);
        let old = self.microsoft().pc.borrow_mut().video_memory.replace(bytes);
        // Before the first size is set, the screen may have used more than the usual one.
        let last_page = {
            let video = console.video.lock();
            video.active.max(video.visible)
        };
        if old.unwrap_or(USUAL_VIDEO_MEMORY) != bytes || last_page >= pages_in(bytes, console.mode) {
            console.restart_mode(text);
        }
    }

    /// How many pages `mode` can have. The size of video memory outlasted a program, so one that does not
    /// set it may have counted on any.
    pub(crate) fn pages_of(&self, mode: VideoMode) -> usize {
        let memory = self.microsoft().pc.borrow().video_memory.unwrap_or(MOST_VIDEO_MEMORY);
        if mode.computer.is_pc() { mode.pages } else { pages_in(memory, mode) }
    }

    /// The PC's number for a key of KEY and ON KEY. A Tandy has F11 and F12 between F10 and the arrows.
    #[track_caller]
    pub(crate) fn key_number(&self, number: impl Into<i64>) -> usize {
        if self.computer() != Computer::Tandy {
            return ranged(number, 1, 31);
        }
        match ranged(number, 1, 20) {
            number @ 11..=12 => number + 19,
            number @ 13.. => number - 2,
            number => number,
        }
    }
}
