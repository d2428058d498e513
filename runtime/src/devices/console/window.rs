//! The screen and keyboard in a window.

use std::sync::mpsc::{Sender, channel};
use std::time::{Duration, Instant};

use minifb::{InputCallback, ScaleMode, Window, WindowOptions};

use super::display::Worker;
use super::interrupt::{Interruption, Link};
use super::key::{ALT, CONTROL, Key, SHIFT};
use super::keyboard::Input;
use crate::core::host::Job;
use crate::devices::video::Frame;

const FIRST_SIZE: (usize, usize) = (960, 720);
const FRAME_TIME: Duration = Duration::from_millis(14);
const BLINK_MILLISECONDS: u128 = 270;

/// The keys that `Key` has no name for: their scan codes, and their bits among the shift flags.
#[rustfmt::skip]
const OTHER_KEYS: [(&str, u8, u8); 29] = [
    ("LeftShift", 42, SHIFT), ("RightShift", 54, 1), ("LeftCtrl", 29, CONTROL), ("RightCtrl", 29, CONTROL),
    ("LeftAlt", 56, ALT), ("Minus", 12, 0), ("Equal", 13, 0), ("LeftBracket", 26, 0), ("RightBracket", 27, 0),
    ("Semicolon", 39, 0), ("Apostrophe", 40, 0), ("Backquote", 41, 0), ("Backslash", 43, 0), ("Comma", 51, 0),
    ("Period", 52, 0), ("Slash", 53, 0), ("NumPad7", 71, 0), ("NumPad8", 72, 0), ("NumPad9", 73, 0),
    ("NumPadMinus", 74, 0), ("NumPad4", 75, 0), ("NumPad5", 76, 0), ("NumPad6", 77, 0), ("NumPadPlus", 78, 0),
    ("NumPad1", 79, 0), ("NumPad2", 80, 0), ("NumPad3", 81, 0), ("NumPad0", 82, 0), ("NumPadDot", 83, 0),
];

struct Keys {
    link: Link,
    shifts: u8,
}

/// Printable characters come with the user's own layout through `add_char`; all other keys by their names.
impl InputCallback for Keys {
    fn add_char(&mut self, code: u32) {
        if let Some(typed) =
            char::from_u32(code).filter(|typed| !typed.is_control() && self.shifts & (CONTROL | ALT) == 0)
        {
            _ = self.link.keys.send(Input::Typed(Key::typed(typed)));
        }
    }

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        let name = format!("{key:?}").replace("NumPadEnter", "Enter");
        let letter = name.trim_start_matches("Key").to_ascii_lowercase().parse().ok().map(Key::typed);
        let (named, other) =
            (letter.or_else(|| Key::named(&name)), OTHER_KEYS.iter().find(|other| other.0 == name));
        let Some((scan, flag)) = named.map(|key| (key.scan, 0)).or(other.map(|other| (other.1, other.2)))
        else {
            return;
        };
        self.shifts = if is_down { self.shifts | flag } else { self.shifts & !flag };
        _ = self.link.keys.send(Input::Moved(scan, is_down, self.shifts));
        let shifts = self.shifts & (CONTROL | ALT) | if self.shifts & 3 == 0 { 0 } else { SHIFT };
        match named.map(|key| key.with(shifts)).filter(|_| is_down) {
            Some(key) if key.text() == '\x03' => self.link.interrupt(Interruption::CONTROL_C),
            Some(key) if key.character < ' ' || shifts & (CONTROL | ALT) != 0 => {
                _ = self.link.keys.send(Input::Typed(key))
            }
            _ => {}
        }
    }
}

/// For each of `to` pixels: the first of the `from` that it covers, the last, and the last one's share of 256.
fn shares(from: usize, to: usize) -> Vec<(usize, usize, u32)> {
    let share = |index: usize| {
        let (start, end) = (index * from, (index + 1) * from);
        let last = (end - 1) / to;
        (start / to, last, ((end - start.max(last * to)) * 256 / from) as u32)
    };
    (0..to).map(share).collect()
}

fn blend(first: u32, last: u32, share: u32) -> u32 {
    let mix = |mask: u32| ((first & mask) * (256 - share) + (last & mask) * share) >> 8 & mask;
    mix(0xff00ff) | mix(0xff00)
}

/// The frame at 4:3 in the middle of a window of `size`, with sharp pixels of even width.
fn scaled(frame: &Frame, is_lit: bool, size: (usize, usize)) -> Vec<u32> {
    let (width, height) = (size.0.min(size.1 * 4 / 3), size.1.min(size.0 * 3 / 4));
    let (across, mut pixels) = (shares(frame.mode.width, width), vec![0; size.0 * size.1]);
    let packed = |[red, green, blue]: [u8; 3]| u32::from_be_bytes([0, red, green, blue]);
    let widen = |line: &[[u8; 3]]| {
        across
            .iter()
            .map(|&(first, last, share)| blend(packed(line[first]), packed(line[last]), share))
            .collect()
    };
    let lines: Vec<Vec<u32>> = frame.colours(is_lit).chunks(frame.mode.width).map(widen).collect();
    for (y, (first, last, share)) in shares(frame.mode.height, height).into_iter().enumerate() {
        let start = (y + (size.1 - height) / 2) * size.0 + (size.0 - width) / 2;
        let sources = lines[first].iter().zip(&lines[last]);
        pixels[start..]
            .iter_mut()
            .zip(sources)
            .for_each(|(pixel, pair)| *pixel = blend(*pair.0, *pair.1, share));
    }
    pixels
}

fn show(mut window: Window, link: &Link, must_stop: &dyn Fn() -> bool) {
    window.set_input_callback(Box::new(Keys { link: link.clone(), shifts: 0 }));
    window.set_target_fps(0);
    let (start, mut shown, mut pixels, mut says_so) = (Instant::now(), None, Vec::new(), false);
    while !must_stop() {
        if !window.is_open() {
            return link.interrupt(Interruption::CLOSED);
        }
        if link.has_ended() && !std::mem::replace(&mut says_so, true) {
            window.set_title("The program has ended: press any key");
        }
        let (began, (width, height)) = (Instant::now(), window.get_size());
        let is_lit = (start.elapsed().as_millis() / BLINK_MILLISECONDS).is_multiple_of(2);
        // Each blink also repairs a window that was covered.
        let state = (link.video.lock().frame(), is_lit, (width.max(4), height.max(4)));
        if shown.as_ref() == Some(&state) {
            window.update();
        } else {
            // The window may go on reading the last pixels that it was given.
            let new = scaled(&state.0, is_lit, state.2);
            _ = window.update_with_buffer(&new, state.2.0, state.2.1);
            (pixels, shown) = (new, Some(state));
        }
        std::thread::sleep(FRAME_TIME.saturating_sub(began.elapsed()));
    }
    drop((window, pixels));
}

/// Opens the window, for as long as the worker lives, or says why not.
pub(super) fn open(link: Link, main_thread: Option<&Sender<Job>>) -> Result<Worker, String> {
    if cfg!(all(unix, not(target_os = "macos")))
        && std::env::var_os("DISPLAY").is_none_or(|name| name.is_empty())
    {
        return Err("there is no display".into());
    }
    if cfg!(target_os = "macos") && main_thread.is_none() {
        return Err("macOS gives one only to a program that is the whole process".into());
    }
    let (report, outcome) = channel();
    let (worker, job) = Worker::new(move |must_stop| {
        let program = std::env::args_os().next().map(std::path::PathBuf::from).unwrap_or_default();
        let title = program.file_stem().unwrap_or_default().to_string_lossy();
        let options =
            WindowOptions { resize: true, scale_mode: ScaleMode::UpperLeft, ..WindowOptions::default() };
        let window = Window::new(&title, FIRST_SIZE.0, FIRST_SIZE.1, options);
        _ = report
            .send(window.as_ref().map(drop).map_err(|error| format!("none could be opened ({error:?})")));
        window.into_iter().for_each(|window| show(window, &link, must_stop));
    });
    match main_thread {
        Some(main_thread) => _ = main_thread.send(job),
        None => _ = std::thread::spawn(job),
    }
    outcome.recv().unwrap_or_else(|_| Err("none could be opened".into())).map(|()| worker)
}
