//! What shows the emulated screen: the terminal, a window or a screenshot. The first two have threads of their own.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use super::keyboard::{Input, Keyboard};
use super::{Console, Settings};
use crate::core::error::{Code, Halt};
use crate::core::host::Job;
use crate::devices::video::SharedVideo;

/// How long a program that makes no calls is given to stop by itself.
const GRACE_PERIOD: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(super) enum Quit {
    Interrupted = 1,
    Closed = 2,
}

#[derive(Default)]
struct Flags {
    quit: AtomicU8,
    /// Set by the program whenever it looks at `quit`.
    is_alive: AtomicBool,
    has_ended: AtomicBool,
}

/// What the threads share with the program.
#[derive(Clone)]
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(super) struct Link {
    pub video: SharedVideo,
    pub keys: Sender<Input>,
    flags: Arc<Flags>,
    is_whole_process: bool,
}

#[cfg_attr(not(feature = "window"), allow(dead_code))]
impl Link {
    pub fn has_ended(&self) -> bool {
        self.flags.has_ended.load(Relaxed)
    }

    /// Asks the program to stop. One that never looks is stopped with its process, as Ctrl-C would.
    pub fn quit(&self, reason: Quit) {
        self.flags.quit.store(reason as u8, Relaxed);
        let (link, status) = (self.clone(), if matches!(reason, Quit::Closed) { 0 } else { 130 });
        if self.is_whole_process || status != 0 {
            std::thread::spawn(move || {
                std::thread::sleep(GRACE_PERIOD);
                if !link.has_ended() {
                    exit(status)
                }
            });
        }
    }
}

fn exit(status: i32) -> ! {
    #[cfg(feature = "terminal")]
    super::terminal::restore();
    std::process::exit(status)
}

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
    link: Link,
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
        let link = Link { video, keys, flags: Arc::default(), is_whole_process };
        if let Some(limit) = settings.stop_after.filter(|_| is_whole_process) {
            let (link, path) = (link.clone(), settings.screenshot.clone());
            let wait = if settings.virtual_start.is_some() {
                Duration::ZERO
            } else {
                Duration::from_secs_f64(limit)
            };
            std::thread::spawn(move || stop_if_stuck(&link, wait, Duration::from_secs_f64(limit), path));
        }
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

/// Ends a program that makes no calls, such as `10 GOTO 10`, once it has made none for all of `limit`
/// or, after `wait`, for a moment.
fn stop_if_stuck(link: &Link, wait: Duration, limit: Duration, screenshot: Option<std::path::PathBuf>) {
    std::thread::sleep(wait);
    loop {
        link.flags.is_alive.store(false, Relaxed);
        std::thread::sleep(if wait.is_zero() { limit.max(GRACE_PERIOD) } else { GRACE_PERIOD });
        if link.has_ended() {
            return;
        }
        if !link.flags.is_alive.load(Relaxed) {
            let saved = screenshot.map_or(Ok(()), |path| save(&link.video, &path));
            exit(saved.map_err(|message| eprintln!("{message}")).map_or(1, |()| 0))
        }
    }
}

#[cfg_attr(not(feature = "graphics"), allow(unused_variables))]
fn save(video: &SharedVideo, path: &std::path::Path) -> Result<(), String> {
    #[cfg(feature = "graphics")]
    video.lock().frame().save(path).map_err(|error| format!("Cannot write {}: {error}", path.display()))?;
    Ok(())
}

impl Console<'_> {
    /// Ends the program if the user or the time limit says so.
    #[inline]
    #[track_caller]
    pub(super) fn check_for_stop(&mut self) {
        let flags = &self.displays.link.flags;
        flags.is_alive.store(true, Relaxed);
        match flags.quit.load(Relaxed) {
            0 if self.settings.stop_after.is_none_or(|limit| self.time.now() < limit) => {}
            reason if reason == Quit::Interrupted as u8 => Halt::Stop.throw(),
            _ => Halt::End.throw(),
        }
    }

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
        let flags = Arc::clone(&self.displays.link.flags);
        flags.has_ended.store(true, Relaxed);
        let may_wait = || !has_failed && flags.quit.load(Relaxed) == 0;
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
    }
}
