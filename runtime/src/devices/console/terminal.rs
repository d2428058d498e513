//! The text screen and keyboard in the user's terminal.

use std::io::{self, Write};
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::style::{Attribute, Color, Colors, Print, ResetColor, SetAttribute, SetColors};
use crossterm::terminal::{self, Clear, ClearType, DisableLineWrap, EnableLineWrap};
use crossterm::{cursor, execute, queue};

use super::display::Worker;
use super::interrupt::{Interruption, Link};
use super::key::{ALT, CONTROL, Key, SHIFT};
use super::keyboard::Input;
use crate::core::charset::picture;
use crate::devices::video::{Cell, Frame, PLAIN};

const FRAME_TIME: Duration = Duration::from_millis(16);

/// Undoes all that this module does to the terminal.
fn restore() {
    if terminal::is_raw_mode_enabled().unwrap_or(false) {
        _ = execute!(io::stdout(), ResetColor, EnableLineWrap, cursor::Show);
        _ = terminal::disable_raw_mode();
    }
}

/// Gives the threads of an abandoned program time to leave the screen tidy.
pub(super) fn wait_until_restored() {
    std::thread::sleep(3 * FRAME_TIME);
    restore();
}

fn spawn(work: impl FnOnce(&dyn Fn() -> bool) + Send + 'static) -> Worker {
    let (worker, job) = Worker::new(work);
    std::thread::spawn(job);
    worker
}

fn key_of(event: KeyEvent) -> Option<Key> {
    let key = match event.code {
        // Some terminals send Ctrl-H for Backspace, and a line feed for Enter.
        KeyCode::Char('h') if event.modifiers == KeyModifiers::CONTROL => return Key::named("Backspace"),
        KeyCode::Char('j') if event.modifiers == KeyModifiers::CONTROL => return Key::named("Enter"),
        KeyCode::Char(character) => Key::typed(character),
        KeyCode::F(number) => Key::function(number)?,
        KeyCode::BackTab => Key::named("Tab")?.with(SHIFT),
        other => Key::named(&format!("{other:?}"))?,
    };
    let shifts = [(KeyModifiers::SHIFT, SHIFT), (KeyModifiers::CONTROL, CONTROL), (KeyModifiers::ALT, ALT)];
    Some(
        shifts
            .iter()
            .filter(|shift| event.modifiers.contains(shift.0))
            .fold(key, |key, shift| key.with(shift.1)),
    )
}

/// Puts the terminal into raw mode for as long as the worker lives.
pub(super) fn read_keys(link: Link) -> Option<Worker> {
    terminal::enable_raw_mode().ok()?;
    Some(spawn(move |must_stop| {
        while !must_stop() && !link.is_abandoned() {
            match event::poll(FRAME_TIME).and_then(|is_ready| is_ready.then(event::read).transpose()) {
                Ok(Some(Event::Key(event))) if event.kind != KeyEventKind::Release => match key_of(event) {
                    Some(key) if key.text() == '\x03' => link.interrupt(Interruption::CONTROL_C),
                    Some(key) => _ = link.keys.send(Input::Tapped(key)),
                    None => {}
                },
                Ok(_) => {}
                Err(_) => {
                    link.interrupt(Interruption::CLOSED);
                    break;
                }
            }
        }
        restore();
    }))
}

/// What the terminal shows now.
struct Painter {
    shown: Option<(Frame, (u16, u16))>,
    has_true_colour: bool,
    /// Where the shell's prompt is to go.
    last_row: u16,
}

fn is_blank(row: &[Cell]) -> bool {
    row.iter().all(|cell| cell.character == ' ' && cell.attribute & 0x70 == 0)
}

impl Painter {
    fn colour(&self, frame: &Frame, attribute: u8) -> Color {
        let [r, g, b] = frame.palette.colour(attribute);
        let level = |value: u8| value.saturating_sub(35) / 40;
        if self.has_true_colour {
            Color::Rgb { r, g, b }
        } else {
            Color::AnsiValue(16 + 36 * level(r) + 6 * level(g) + level(b))
        }
    }

    /// Writes the cells that have changed.
    fn update(&mut self, mut frame: Frame, out: &mut Vec<u8>) -> io::Result<()> {
        let size = terminal::size().ok().filter(|size| size.0 > 0 && size.1 > 0).unwrap_or((80, 25));
        // A terminal that is too short loses empty rows at the bottom first, then rows at the top.
        let used =
            frame.page.rows.iter().rposition(|row| !is_blank(row)).max(frame.cursor.map(|cursor| cursor.0));
        let hidden = used.map_or(0, |last| (last + 1).saturating_sub(size.1.into()));
        frame.page.rows.drain(..hidden);
        frame.page.rows.truncate(size.1.into());
        frame.cursor = frame.cursor.and_then(|(row, column)| Some((row.checked_sub(hidden)?, column)));
        self.last_row = used.map_or(0, |last| last - hidden) as u16;
        if self.shown.as_ref().is_some_and(|shown| shown.0 == frame && shown.1 == size) {
            return Ok(());
        }
        let old = self.shown.take().filter(|(old, old_size)| old.mode == frame.mode && *old_size == size);
        if old.is_none() {
            queue!(out, ResetColor, DisableLineWrap, Clear(ClearType::All))?;
        }
        let old = old.map(|old| old.0).filter(|old| old.palette == frame.palette);
        let (mut place, mut attribute) = (None, None);
        queue!(out, cursor::Hide)?;
        for (row, cells) in frame.page.rows.iter().enumerate() {
            for (column, cell) in cells.iter().enumerate().take(size.0.into()) {
                if old.as_ref().is_some_and(|old| old.page.rows[row][column] == *cell) {
                    continue;
                }
                if place.replace((row, column + 1)) != Some((row, column)) {
                    queue!(out, cursor::MoveTo(column as u16, row as u16))?;
                }
                if attribute.replace(cell.attribute) != Some(cell.attribute) {
                    let [ink, paper] =
                        [cell.attribute % 16, cell.attribute >> 4 & 7].map(|own| self.colour(&frame, own));
                    let blink = if cell.attribute < 128 { Attribute::NoBlink } else { Attribute::SlowBlink };
                    queue!(out, SetColors(Colors::new(ink, paper)), SetAttribute(blink))?;
                }
                queue!(out, Print(picture(cell.character)))?;
            }
        }
        if let Some((row, column)) = frame.cursor {
            queue!(out, cursor::MoveTo(column as u16, row as u16), cursor::Show)?;
        }
        self.shown = Some((frame, size));
        Ok(())
    }

    /// Leaves the last screen where it is, with the terminal's cursor below it.
    fn leave(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let row = self.shown.as_ref().map(|shown| &shown.0.page.rows[usize::from(self.last_row)]);
        let is_free = row.is_none_or(|row| row.iter().all(|cell| *cell == Cell::blank(PLAIN)));
        queue!(out, ResetColor, EnableLineWrap, cursor::MoveTo(0, self.last_row), cursor::Show)?;
        queue!(out, Print(if is_free { "" } else { "\r\n" }), Clear(ClearType::FromCursorDown))
    }
}

/// Keeps the terminal showing the adapter's text for as long as the worker lives.
pub(super) fn paint(link: Link) -> Worker {
    let has_true_colour =
        std::env::var("COLORTERM").is_ok_and(|kind| matches!(&*kind, "truecolor" | "24bit"));
    spawn(move |must_stop| {
        let mut painter = Painter { shown: None, has_true_colour, last_row: 0 };
        loop {
            let is_last = must_stop() || link.is_abandoned();
            let (frame, mut out) = (link.video.lock().frame(), Vec::new());
            if frame.mode.is_text() {
                _ = painter.update(frame, &mut out);
            }
            if is_last {
                _ = painter.leave(&mut out);
            }
            if io::stdout().write_all(&out).and_then(|()| io::stdout().flush()).is_err() || is_last {
                break;
            }
            std::thread::sleep(FRAME_TIME);
        }
    })
}
