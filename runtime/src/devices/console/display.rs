//! What shows the emulated screen: the terminal, a window or a screenshot. The first two have threads of their own.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};

use super::interrupt::Link;
use super::keyboard::Keyboard;
use super::{Console, Settings};
use crate::core::error::{Code, Halt};
use crate::core::host::Job;
use crate::devices::video::SharedVideo;

/// A thread that is told to stop, and waited for, when this is dropped.
pub(super) struct Worker {
    stop: Arc<AtomicBool>,
    done: Receiver<()>,
}

impl Worker {
    /// `work` runs once the job is called, and must return when its argument says so.
    #[cfg_attr(not(any(feature = "terminal", feature = "window")), allow(dead_code))]
    pub fn new(work: impl FnOnce(&dyn Fn() -> bool) + Send + 'static) -> (Self, Job) {
        let (stop, (busy, done)) = (Arc::new(AtomicBool::new(false)), channel());
        let worker = Self { stop: Arc::clone(&stop), done };
        let job = move || {
            work(&|| stop.load(Relaxed));
            drop(busy);
        };
        (worker, Box::new(job))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop.store(true, Relaxed);
        _ = self.done.recv();
    }
}

pub(super) struct Displays {
    pub link: Link,
    #[cfg_attr(not(feature = "window"), allow(dead_code))]
    main_thread: Option<Sender<Job>>,
    /// Whether graphics are drawn in memory only.
    is_headless: bool,
    painter: Option<Worker>,
    /// Reads the terminal's keys, for as long as it is in raw mode.
    reader: Option<Worker>,
    window: Option<Worker>,
}

impl Displays {
    pub fn new(
        video: &SharedVideo,
        keyboard: &Keyboard<'_>,
        settings: &Settings,
        has_own_output: bool,
        main_thread: Option<Sender<Job>>,
    ) -> Self {
        let (video, keys, is_whole_process) = (video.clone(), keyboard.sender.clone(), main_thread.is_some());
        let link = Link::new(video, keys, is_whole_process, settings);
        let is_headless = has_own_output || settings.screenshot.is_some();
        Self { link, main_thread, is_headless, painter: None, reader: None, window: None }
    }

    #[inline]
    pub fn has_window(&self) -> bool {
        self.window.is_some()
    }

    pub fn is_raw(&self) -> bool {
        self.reader.is_some()
    }

    pub fn shows_adapter(&self) -> bool {
        self.painter.is_some() || self.has_window()
    }
}

#[cfg_attr(not(feature = "graphics"), allow(unused_variables))]
pub(super) fn save(video: &SharedVideo, path: &std::path::Path) -> Result<(), String> {
    #[cfg(feature = "graphics")]
    video.lock().frame().save(path).map_err(|error| format!("Cannot write {}: {error}", path.display()))?;
    Ok(())
}

impl Console<'_> {
    /// Has the terminal give keys as they are pressed, if it can.
    pub(crate) fn take_keyboard(&mut self) {
        #[cfg(feature = "terminal")]
        if self.is_terminal && self.keyboard.is_terminal() && !self.displays.is_raw() {
            _ = self.send();
            self.displays.reader = super::terminal::read_keys(self.displays.link.clone());
        }
    }

    /// Has the terminal show the adapter's text in place of the transcript, if it can.
    pub(crate) fn take_terminal(&mut self) {
        self.take_keyboard();
        #[cfg(feature = "terminal")]
        if self.displays.is_raw() && !self.displays.shows_adapter() && self.mode.is_text() {
            _ = self.send();
            self.text.width = self.mode.columns;
            self.text.used = self.text.used.min(self.text.width);
            self.displays.painter = Some(super::terminal::paint(self.displays.link.clone()));
        }
        self.record_wrapping();
    }

    /// Gives the terminal back to another program, until it is needed again.
    pub(crate) fn release_terminal(&mut self) -> bool {
        (self.displays.painter, self.displays.reader) = (None, None);
        self.is_terminal && self.keyboard.is_terminal()
    }

    /// Opens the window, now that there is something to see in a graphics mode.
    #[inline]
    #[track_caller]
    pub(crate) fn require_display(&mut self) {
        if !self.displays.is_headless && !self.displays.has_window() {
            self.open_window();
        }
    }

    #[cold]
    #[track_caller]
    fn open_window(&mut self) {
        self.flush();
        #[cfg(feature = "window")]
        let opened = super::window::open(self.displays.link.clone(), self.displays.main_thread.as_ref());
        #[cfg(not(feature = "window"))]
        let opened = Err("the program was built without the `window` feature of basic2rs-runtime");
        match opened {
            Ok(window) => (self.displays.window, self.displays.painter) = (Some(window), None),
            Err(reason) => {
                self.tape.give_up("the program could not open its window");
                let message = format!(
                    "SCREEN {} needs a window, but {reason}. Use a desktop, or set BASIC_SCREENSHOT=screen.png \
                     to get the last screen as a picture. Stopped",
                    self.mode.number
                );
                Halt::Fatal(Code::UNAVAILABLE, Some(message)).throw()
            }
        }
    }

    pub(crate) fn save_screenshot(&self) -> Result<(), String> {
        let path = self.settings.screenshot.as_ref().filter(|_| !self.settings.awaits_output);
        path.map_or(Ok(()), |path| save(&self.video, path))
    }

    /// A picture stays on show until a key is pressed, and music is played to its end.
    pub(super) fn close_displays(&mut self, has_failed: bool) {
        let link = self.displays.link.clone();
        link.set_ended();
        let may_wait = || !has_failed && link.interruption().is_none();
        self.place_cursor(self.displays.painter.is_some());
        self.gather_keys();
        self.keyboard.clear();
        let mut video = self.video.lock();
        let page = video.page();
        let is_blank = page.pixels.iter().all(|&pixel| pixel == 0)
            && page.rows.iter().flatten().all(|cell| cell.character == ' ');
        drop(video);
        let awaits_key = self.displays.has_window() && !is_blank && !self.settings.is_scripted;
        let music_ends = self.sound.audible_until().unwrap_or(0.0);
        while may_wait() && self.keyboard.strokes.is_empty() && (awaits_key || self.time.now() < music_ends) {
            self.time.sleep_until(self.time.now() + 0.02);
            self.gather_keys();
        }
        self.displays.window = None;
        self.release_terminal();
        link.forget_interruption();
    }
}
