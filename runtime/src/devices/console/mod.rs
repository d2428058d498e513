//! The screen and keyboard.
//!
//! Everything printed goes both to the emulated adapter and to a transcript, which is the program's
//! output. Once a terminal or a window shows the adapter itself, a terminal gets no transcript.

mod display;
mod editor;
mod events;
mod interrupt;
mod key;
mod keyboard;
mod modes;
mod observed;
mod script;
mod settings;
mod soft_keys;
#[cfg(feature = "terminal")]
mod terminal;
mod text;
mod typed_lines;
mod waiting;
#[cfg(feature = "window")]
mod window;

use std::io::{ErrorKind, IsTerminal, Write};
use std::rc::Rc;

use super::aliases::Aliases;
use super::clock::Timeline;
use super::pen::Pen;
use super::sound::Sound;
use super::tape::Tape;
use super::video::{SharedVideo, VideoMode};
use super::write_buffer::{WriteBuffer, WriteBuffers};
use crate::core::charset::Charset;
use crate::core::dialect::Dialect;
use crate::core::error::{Fallible, Halt};
use crate::core::host::Host;
pub use events::EventTrap;
pub(crate) use events::{MUSIC, TIMER};
pub(crate) use keyboard::Keystroke;
pub(crate) use settings::Settings;

/// How often the PC's timer ticked.
pub(crate) const TICKS_PER_SECOND: f64 = 18.2065;

const BUFFER_SIZE: usize = 1 << 14;

pub(crate) struct Console<'a> {
    output: Box<dyn Write + 'a>,
    /// UTF-8 that has not gone to `output` yet.
    pending: Vec<u8>,
    /// Takes `pending` after each statement, if the program is the whole process and its output is redirected.
    redirected: Option<WriteBuffer>,
    /// Only a terminal is sent escape codes, and it is sent everything at once.
    is_terminal: bool,
    /// The terminal's escape codes for the foreground and the background, once COLOR has set them.
    colours: [String; 2],
    charset: Charset,
    pub(crate) aliases: Rc<Aliases>,
    dialect: Dialect,
    pub(crate) settings: Settings,
    pub(crate) time: Rc<Timeline>,
    pub(crate) video: SharedVideo,
    /// The adapter's mode, which needs no lock here.
    pub(crate) mode: VideoMode,
    pub(crate) text: text::TextState,
    pub(crate) pen: Pen,
    pub(crate) sound: Sound,
    pub(crate) keyboard: keyboard::Keyboard<'a>,
    soft_keys: soft_keys::SoftKeys,
    pub(crate) events: events::Events,
    displays: display::Displays,
    pace: waiting::Pace,
    pub(crate) tape: Tape,
    noted: observed::Noted,
}

/// A closed pipe ends the program quietly; any other failure is an error.
#[inline]
#[track_caller]
fn require_sent(sent: std::io::Result<()>) {
    match sent {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Halt::End.throw(),
        Err(error) => Halt::Fatal(error.into(), None).throw(),
    }
}

impl<'a> Console<'a> {
    pub(crate) fn new(dialect: Dialect, charset: Charset, host: &mut Host<'a>, settings: Settings) -> Self {
        settings.tape.isolate(host);
        let (video, has_own_output) = (SharedVideo::new(), host.output.is_some());
        let time = Rc::new(Timeline::new(settings.virtual_start));
        let keyboard = keyboard::Keyboard::new(host.input.take(), settings.keys.clone());
        let displays =
            display::Displays::new(&video, &keyboard, &settings, has_own_output, host.main_thread.take());
        let is_terminal = !has_own_output && std::io::stdout().is_terminal();
        let link = &displays.link;
        settings.tape.start(&link.buffers, link.is_whole_process);
        let is_redirected = link.is_whole_process && !is_terminal && !has_own_output;
        Self {
            is_terminal,
            tape: settings.tape.clone(),
            noted: Default::default(),
            redirected: is_redirected.then(|| link.buffers.add(std::io::stdout())),
            aliases: Rc::new(Aliases::new(charset)),
            output: host.output.take().unwrap_or_else(|| Box::new(std::io::stdout())),
            pending: Vec::new(),
            colours: Default::default(),
            charset,
            dialect,
            settings,
            time,
            video,
            mode: VideoMode::TEXT,
            text: text::TextState::new(VideoMode::TEXT, dialect),
            pen: Pen::new(VideoMode::TEXT, dialect),
            sound: Sound::default(),
            keyboard,
            soft_keys: Default::default(),
            events: Default::default(),
            displays,
            pace: Default::default(),
        }
    }

    pub(crate) fn buffers(&self) -> &WriteBuffers {
        &self.displays.link.buffers
    }

    /// Moves the text of the last statement on, in a way that may leave it unwritten.
    #[inline]
    fn pass_on(&mut self) -> std::io::Result<()> {
        match &self.redirected {
            Some(buffer) => buffer.write(&self.pending).map(|()| self.pending.clear()),
            None if self.pending.len() >= BUFFER_SIZE => self.send(),
            None => Ok(()),
        }
    }

    fn send(&mut self) -> std::io::Result<()> {
        if let Some(buffer) = &self.redirected {
            return buffer.write(&self.pending).map(|()| self.pending.clear()).and_then(|()| buffer.flush());
        }
        if self.is_terminal && self.displays.shows_adapter() {
            self.pending.clear();
        } else if self.displays.is_raw() {
            self.pending = self.pending.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\r\n"[..]);
        }
        if self.pending.is_empty() {
            return Ok(());
        }
        // The terminal keeps its own colours in between, so that it has them even if the program is killed.
        if self.is_terminal && self.colours.iter().any(|code| !code.is_empty()) {
            self.pending = [self.colours.concat().as_bytes(), &self.pending, b"\x1b[0m"].concat();
        }
        let sent = self.output.write_all(&self.pending).and_then(|()| self.output.flush());
        self.pending.clear();
        sent
    }

    /// Writes out all that the program has printed, to files too. Called before it waits or passes control on.
    #[track_caller]
    pub(crate) fn flush(&mut self) {
        self.buffers().flush();
        require_sent(self.send());
    }

    /// Called after each statement that prints.
    #[track_caller]
    pub(crate) fn after_output(&mut self) {
        self.tape.check();
        if self.is_timed() {
            self.spend_time();
            require_sent(self.send());
        } else {
            require_sent(self.pass_on());
            if self.text.used == 0 {
                self.check_for_break();
            }
        }
    }

    /// Called after each statement that prints to a screen that may be of a graphics mode.
    #[track_caller]
    pub(crate) fn after_printing(&mut self) {
        if !self.mode.is_text() {
            self.require_display();
        }
        self.after_output();
    }

    /// Whether time matters: to a user, or to a test that stands in for one.
    #[inline]
    pub(crate) fn is_timed(&self) -> bool {
        self.is_terminal || self.settings.is_scripted || self.displays.has_window()
    }

    /// Sends what is pending, and gives the terminal back.
    pub(crate) fn finish(&mut self, has_failed: bool) -> Fallible {
        let sent = self.send();
        let is_mid_line = self.text.used > 0 && !self.displays.shows_adapter();
        self.close_displays(has_failed);
        self.colours = Default::default();
        if self.is_terminal && is_mid_line {
            self.pending.push(b'\n');
        }
        match sent.and(self.send()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    }

    fn escape(&mut self, code: std::fmt::Arguments<'_>) {
        if self.is_terminal {
            _ = write!(self.pending, "\x1b[{code}");
        }
    }

    pub(crate) fn ring(&mut self) {
        if self.is_terminal {
            _ = self.send().and_then(|()| self.output.write_all(&[7])).and_then(|()| self.output.flush());
        }
    }
}
