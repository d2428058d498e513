//! Writing a recording. Pieces of text are joined into lines, and a loop that only waits is written once:
//!
//! ```text
//! inkey -> none                  inkey -> none
//! timer -> 7.25        becomes   timer -> 7.25
//! inkey -> none                  repeat 2 lines 4000 times
//! timer -> 7.25 …
//! ```

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::format::{Entry, Quoted, TITLE, VERSION};
use crate::devices::replace::replaced_bytes;

/// The most lines that a `repeat` stands for.
const LONGEST_CYCLE: usize = 48;
/// So many lines must come again before they count as a cycle, or a short one would hide a longer one around it.
const FEWEST_REPEATED: usize = 8;
const LONGEST_TEXT: usize = 160;

/// Finds the lines that repeat.
#[derive(Default)]
struct Cycles {
    /// Lines that may yet turn out to be a cycle, or else the cycle itself.
    held: Vec<String>,
    /// How many lines have come since the cycle's first pass. 0 if there is no cycle.
    repeated: usize,
    ready: Vec<String>,
}

impl Cycles {
    fn push(&mut self, line: String) {
        if self.repeated > 0 && self.held[self.repeated % self.held.len()] == line {
            self.repeated += 1;
            return;
        }
        self.end_cycle();
        self.held.push(line);
        let held = &self.held;
        let repeated_by = |length: usize| FEWEST_REPEATED.next_multiple_of(length);
        let is_cycle = |&length: &usize| {
            let count = repeated_by(length);
            held.len() >= length + count
                && (held.len() - count..held.len()).rev().all(|index| held[index] == held[index - length])
        };
        if let Some(length) = (1..=LONGEST_CYCLE).find(is_cycle) {
            self.repeated = repeated_by(length);
            self.held.truncate(self.held.len() - self.repeated);
            self.ready.extend(self.held.drain(..self.held.len() - length));
        } else if self.held.len() > 4 * LONGEST_CYCLE {
            self.ready.extend(self.held.drain(..2 * LONGEST_CYCLE));
        }
    }

    fn end_cycle(&mut self) {
        if self.repeated > 0 {
            let (length, repeated) = (self.held.len(), std::mem::take(&mut self.repeated));
            self.ready.extend_from_slice(&self.held);
            self.ready.push(format!("repeat {length} lines {} times", repeated / length));
            self.held.truncate(repeated % length);
        }
    }

    fn release(&mut self) {
        self.end_cycle();
        self.ready.append(&mut self.held);
    }
}

pub(super) struct Writer {
    pub path: PathBuf,
    /// `None` until there is something to write.
    file: Option<io::Result<BufWriter<File>>>,
    /// What has been printed since the last line.
    text: Vec<u8>,
    cycles: Cycles,
}

fn create(path: &Path) -> io::Result<BufWriter<File>> {
    let is_replaceable = match replaced_bytes(path)? {
        Some(old) => old.is_empty() || old.starts_with(TITLE.as_bytes()),
        None => !path.exists(),
    };
    if !is_replaceable {
        return Err(io::Error::other("it exists, and is not a recording"));
    }
    let mut file = BufWriter::new(File::create(path)?);
    // Whatever happens next, the file is known for a recording.
    writeln!(file, "{TITLE}{VERSION}").and_then(|()| file.flush()).map(|()| file)
}

impl Writer {
    pub fn new(path: PathBuf) -> Self {
        Self { path, file: None, text: Vec::new(), cycles: Cycles::default() }
    }

    /// The first failure is kept for `flush`.
    fn with_file(&mut self, work: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) {
        if let Ok(file) = self.file.get_or_insert_with(|| create(&self.path))
            && let Err(error) = work(file)
        {
            self.file = Some(Err(error));
        }
    }

    fn send(&mut self) {
        if !self.cycles.ready.is_empty() {
            let lines = std::mem::take(&mut self.cycles.ready);
            self.with_file(|file| lines.iter().try_for_each(|line| writeln!(file, "{line}")));
        }
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            self.cycles.push(format!("print {}", Quoted(std::mem::take(&mut self.text))));
        }
    }

    pub fn print(&mut self, text: &[u8]) {
        self.text.extend(text);
        if self.text.ends_with(b"\n") || self.text.len() >= LONGEST_TEXT {
            self.end_text();
            self.send();
        }
    }

    pub fn line(&mut self, line: String) {
        self.end_text();
        self.cycles.push(line);
        self.send();
    }

    /// Writes what is never part of a cycle.
    pub fn entries(&mut self, entries: Vec<Entry>) {
        for entry in entries {
            self.end_text();
            self.cycles.release();
            self.cycles.ready.push(entry.text.clone());
            self.cycles.ready.extend(entry.data_lines());
            self.send();
        }
    }

    pub fn flush(&mut self) -> Result<(), String> {
        self.with_file(Write::flush);
        match &self.file {
            Some(Err(error)) => Err(format!("Cannot record to {}: {error}", self.path.display())),
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shortened(letters: &str) -> String {
        let mut cycles = Cycles::default();
        letters.chars().for_each(|letter| cycles.push(letter.into()));
        cycles.release();
        cycles.ready.join(",")
    }

    #[test]
    fn cycles_are_written_once() {
        assert_eq!(shortened("aaab"), "a,a,a,b");
        assert_eq!(shortened(&format!("x{}y", "a".repeat(100))), "x,a,repeat 1 lines 99 times,y");
        assert_eq!(shortened(&format!("{}ay", "aab".repeat(50))), "a,a,b,repeat 3 lines 49 times,a,y");
    }
}
