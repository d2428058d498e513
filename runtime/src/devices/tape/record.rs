//! A run that is being recorded.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::files::Files;
use super::format::{Entry, Quoted};
use super::writer::Writer;
use crate::devices::file_system::identity;

/// A replay does every poll again, so a loop may make only this many in `POLL_TIME`, as in a terminal.
const MOST_POLLS: u32 = 50;
const POLL_TIME: Duration = Duration::from_millis(2);
/// How often the picture is looked at while the program only polls.
const PICTURE_TIME: Duration = Duration::from_millis(100);

pub(super) struct Record {
    writer: Writer,
    pub files: Files,
    /// Nothing is written after the program has been given up for lost, or has done what no replay can.
    is_closed: bool,
    problem: Option<String>,
    is_interrupted: bool,
    polls: u32,
    polled_at: Instant,
    pictured_at: Instant,
}

impl Record {
    pub fn new(path: PathBuf) -> Self {
        let (now, writer) = (Instant::now(), Writer::new(path));
        Self {
            writer,
            files: Files::default(),
            is_closed: false,
            problem: None,
            is_interrupted: false,
            polls: 0,
            polled_at: now,
            pictured_at: now,
        }
    }

    pub fn print(&mut self, text: &[u8]) {
        if !self.is_closed {
            self.writer.print(text);
        }
    }

    pub fn line(&mut self, line: String) {
        if !self.is_closed {
            self.writer.line(line);
        }
    }

    pub fn entries(&mut self, entries: Vec<Entry>) {
        if !self.is_closed {
            self.writer.entries(entries);
        }
    }

    pub fn give_up(&mut self, reason: String) {
        self.entries(vec![Entry::new(format!("unrepeatable {}", Quoted(&reason)))]);
        if !std::mem::replace(&mut self.is_closed, true) {
            self.problem = Some(reason);
        }
    }

    /// Writes what `keep` finds out about the files.
    pub fn keep(&mut self, keep: impl FnOnce(&mut Files, &mut Vec<Entry>) -> Result<(), String>) {
        let mut entries = Vec::new();
        if !self.is_closed {
            match keep(&mut self.files, &mut entries) {
                Ok(()) => self.entries(entries),
                Err(reason) => self.give_up(reason),
            }
        }
    }

    pub fn is_own_file(&self, path: &Path) -> bool {
        identity(path) == identity(&self.writer.path)
    }

    pub fn slow_down(&mut self) {
        self.polls += 1;
        if self.polls == MOST_POLLS {
            std::thread::sleep(POLL_TIME.saturating_sub(self.polled_at.elapsed()));
            (self.polls, self.polled_at) = (0, Instant::now());
        }
    }

    pub fn is_picture_due(&mut self) -> bool {
        let is_due = self.pictured_at.elapsed() >= PICTURE_TIME;
        if is_due {
            self.pictured_at = Instant::now();
        }
        is_due
    }

    /// The files are taken as they are now, since a program that is busy never gets to close them.
    pub fn interrupt(&mut self, is_waiting: bool) {
        if !std::mem::replace(&mut self.is_interrupted, true) {
            self.line(if is_waiting { super::WAITING } else { super::BUSY }.into());
            self.entries(self.files.changes(None));
        }
    }

    pub fn end(&mut self, ending: String) -> Result<(), String> {
        let ending = if std::mem::take(&mut self.is_interrupted) {
            super::INTERRUPTED.into()
        } else {
            self.entries(self.files.changes(None));
            ending
        };
        self.entries(vec![Entry::new(ending)]);
        if let Some(reason) = self.problem.take() {
            let path = self.writer.path.display();
            _ = writeln!(std::io::stderr(), "warning: {path} cannot be replayed: {reason}");
        }
        self.flush()
    }

    /// Ends the recording of a program that is still running.
    pub fn abandon(&mut self, is_waiting: bool) -> Result<(), String> {
        self.interrupt(is_waiting);
        let ended = self.end(String::new());
        self.is_closed = true;
        ended
    }

    pub fn flush(&mut self) -> Result<(), String> {
        self.writer.flush()
    }
}
