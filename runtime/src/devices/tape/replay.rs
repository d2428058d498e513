//! A run that is compared with a recording.

use std::path::{Path, PathBuf};

use super::files::Files;
use super::format::{Answer, Quoted};
use super::reader::{Compared, Difference, Reader};
use super::{BUSY, INTERRUPTED, WAITING};
use crate::devices::write_buffer::WriteBuffers;

pub(super) struct Replay {
    path: PathBuf,
    pub reader: Reader,
    pub files: Files,
    pub buffers: WriteBuffers,
    pub is_sandboxed: bool,
    /// Set once the program must stop: it has differed, or has come to where the user stopped it.
    pub verdict: Option<Compared>,
}

impl Replay {
    pub fn open(path: &Path) -> Result<Self, String> {
        let (reader, mut setup) =
            Reader::open(path).map_err(|reason| format!("Cannot replay {}: {reason}", path.display()))?;
        let is_sandboxed = setup.extract_if(.., |line| line.word() == "sandbox").count() > 0;
        let (files, buffers) = (Files::to_replay(setup), WriteBuffers::default());
        Ok(Self { path: path.into(), reader, files, buffers, is_sandboxed, verdict: None })
    }

    pub fn expects(&self, text: &str) -> bool {
        self.verdict.is_none() && self.reader.next().entry.text == text
    }

    /// Runs `compare`, unless the replay is over. A difference ends it.
    pub fn compare<T>(&mut self, compare: impl FnOnce(&mut Self) -> Compared<T>) -> Option<T> {
        if self.verdict.is_some() {
            return None;
        }
        compare(self).map_err(|difference| self.verdict = Some(Err(difference))).ok()
    }

    fn expect_changes(&mut self, ending: &str) -> Compared {
        self.buffers.flush();
        self.files.changes(None).iter().try_for_each(|change| self.reader.expect_entry(change))?;
        self.reader.expect(ending)
    }

    /// Ends the replay if the recorded run was stopped here, in the way that `mark` says.
    fn stop_at(&mut self, mark: &str) {
        if self.expects(mark) {
            self.reader.advance();
            self.verdict = Some(self.expect_changes(INTERRUPTED));
        }
    }

    /// A program that was stopped in a calculation may never do anything more that shows.
    /// So its replay is over as soon as the files are as it left them.
    pub fn catch_up(&mut self) {
        if !self.expects(BUSY) {
            return;
        }
        self.buffers.flush();
        let lines = self.reader.rest()[1..].iter().map(|line| &line.entry);
        let expected = lines.take_while(|entry| entry.text != INTERRUPTED);
        if expected.clone().all(|entry| self.files.has_length(&entry.text, entry.data.len()))
            && expected.eq(&self.files.changes(None))
        {
            self.stop_at(BUSY);
        }
    }

    pub fn output(&mut self, line: &str) {
        self.stop_at(BUSY);
        self.compare(|replay| replay.reader.expect(line));
    }

    pub fn print(&mut self, text: &[u8]) {
        if let Some(rest @ [_, ..]) = self.compare(|replay| replay.reader.print(text)) {
            self.output(&format!("print {}", Quoted(rest)));
        }
    }

    pub fn answer<T: Answer>(&mut self, question: &str) -> Option<T> {
        self.stop_at(BUSY);
        self.stop_at(WAITING);
        self.compare(|replay| replay.reader.answer(question))
    }

    /// The event that happened at the `checks`th check for one.
    pub fn event(&mut self, checks: u64) -> Option<usize> {
        let (event, due) = self.reader.next().entry.text.strip_prefix("event ")?.split_once(" at check ")?;
        let (event, due): (usize, u64) = event.parse().ok().zip(due.parse().ok())?;
        (checks >= due).then(|| self.output(&format!("event {event} at check {checks}")))?;
        self.verdict.is_none().then_some(event)
    }

    /// Fails at the next line, because of what the program `did`.
    pub fn refuse(&mut self, did: impl ToString) {
        self.stop_at(BUSY);
        self.compare(|replay| Err::<(), _>(replay.reader.differs(did)));
    }

    /// Does to the files what the last command did.
    pub fn apply_changes(&mut self) {
        while self.verdict.is_none()
            && let Some(change) = self.reader.next().entry.text.strip_prefix("command ")
        {
            match self.files.apply(change, &self.reader.next().entry.data) {
                Ok(()) => self.reader.advance(),
                Err(error) => self.refuse(error),
            }
        }
    }

    pub fn end(&mut self, ending: &str) -> Compared {
        self.stop_at(BUSY);
        self.compare(|replay| replay.expect_changes(ending));
        self.verdict.take_if(|verdict| verdict.is_ok());
        self.verdict.clone().unwrap_or(Ok(()))
    }

    /// A heading, which the program's place may follow, and the lines below it.
    pub fn describe(&self, Difference { line, expected, got }: &Difference) -> (String, String) {
        let heading = format!("Line {line} of {} differs from the run", self.path.display());
        (heading, format!("\n  expected: {expected}\n       got: {got}"))
    }
}
