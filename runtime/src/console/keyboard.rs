//! Typed input, a line or a key at a time.

use std::collections::VecDeque;
use std::io::{BufRead, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use crate::charset::Charset;

const ENTER: u8 = b'\r';

/// Long enough that a loop around INKEY$ leaves the processor idle.
const POLL_TIME: Duration = Duration::from_millis(1);

pub(super) struct Keyboard<'a> {
    /// `None` is standard input, which is locked only while a line is read.
    input: Option<Box<dyn BufRead + 'a>>,
    is_terminal: bool,
    /// The rest of a line that is being taken key by key.
    keys: VecDeque<u8>,
    /// A read of the terminal that INKEY$ began and did not wait for.
    begun: Option<Receiver<Vec<u8>>>,
}

fn read_line(input: &mut dyn BufRead) -> Vec<u8> {
    let mut line = Vec::new();
    // Input that cannot be read has ended, as far as the program can tell.
    _ = input.read_until(b'\n', &mut line);
    line
}

impl<'a> Keyboard<'a> {
    pub(super) fn new(input: Option<Box<dyn BufRead + 'a>>) -> Self {
        let is_terminal = input.is_none() && std::io::stdin().is_terminal();
        Self { input, is_terminal, keys: VecDeque::new(), begun: None }
    }

    pub(super) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    fn next_line(&mut self, wait: bool) -> Vec<u8> {
        if self.is_terminal && !wait {
            let begun = self.begun.get_or_insert_with(|| {
                let (sender, receiver) = channel();
                std::thread::spawn(move || sender.send(read_line(&mut std::io::stdin().lock())));
                receiver
            });
            let received = begun.recv_timeout(POLL_TIME);
            if received != Err(RecvTimeoutError::Timeout) {
                self.begun = None;
            }
            return received.unwrap_or_default();
        }
        match (self.begun.take(), &mut self.input) {
            (Some(begun), _) => begun.recv().unwrap_or_default(),
            (None, Some(input)) => read_line(input),
            (None, None) => read_line(&mut std::io::stdin().lock()),
        }
    }

    /// Whether there are keys, after reading a line if there were none.
    pub(super) fn fill(&mut self, charset: Charset, wait: bool) -> bool {
        if self.keys.is_empty() {
            let line = self.next_line(wait);
            let typed = line.strip_suffix(b"\n").map(|typed| typed.strip_suffix(b"\r").unwrap_or(typed));
            let text = typed.unwrap_or(&line);
            self.keys.extend(
                std::str::from_utf8(text).map_or_else(|_| text.to_vec(), |text| charset.encode(text)),
            );
            self.keys.extend(typed.map(|_| ENTER));
        }
        !self.keys.is_empty()
    }

    pub(super) fn key(&mut self, charset: Charset, wait: bool) -> Option<u8> {
        self.fill(charset, wait);
        self.keys.pop_front()
    }

    pub(super) fn line(&mut self, charset: Charset) -> Option<Vec<u8>> {
        let has_keys = self.fill(charset, true);
        has_keys
            .then(|| std::iter::from_fn(|| self.keys.pop_front()).take_while(|&key| key != ENTER).collect())
    }
}
