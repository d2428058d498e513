//! Input that comes a line at a time: from a file, a pipe, or a terminal that does its own editing.

use std::io::{BufRead, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, TryRecvError, channel};
use std::time::Duration;

pub(super) struct TypedLines<'a> {
    /// `None` is standard input, which is locked only while a line is read.
    input: Option<Box<dyn BufRead + 'a>>,
    pub is_terminal: bool,
    pub has_ended: bool,
    /// A read of standard input that was begun and not waited for.
    begun: Option<Receiver<Vec<u8>>>,
}

fn read_line(input: &mut dyn BufRead) -> Vec<u8> {
    let mut line = Vec::new();
    // Input that cannot be read has ended, as far as the program can tell.
    _ = input.read_until(b'\n', &mut line);
    line
}

fn begin_reading() -> Receiver<Vec<u8>> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || sender.send(read_line(&mut std::io::stdin().lock())));
    receiver
}

impl<'a> TypedLines<'a> {
    pub fn new(input: Option<Box<dyn BufRead + 'a>>) -> Self {
        let is_terminal = input.is_none() && std::io::stdin().is_terminal();
        Self { input, is_terminal, has_ended: false, begun: None }
    }

    /// Waits for a line of standard input. Input ends as soon as `gives_up` says so.
    pub fn next_unless(&mut self, gives_up: impl Fn() -> bool) -> Vec<u8> {
        let begun = self.begun.take().unwrap_or_else(begin_reading);
        let line = loop {
            match begun.recv_timeout(Duration::from_millis(20)) {
                Err(RecvTimeoutError::Timeout) if !gives_up() => {}
                received => break received.unwrap_or_default(),
            }
        };
        self.has_ended = line.is_empty();
        line
    }

    /// The next line with its end. Unless `wait` is set, standard input gives one only if it is there already.
    pub fn next(&mut self, wait: bool) -> Vec<u8> {
        let line = match (self.begun.take(), &mut self.input) {
            _ if self.has_ended && !wait => Vec::new(),
            (_, Some(input)) => read_line(input),
            (Some(begun), _) if wait => begun.recv().unwrap_or_default(),
            (None, _) if wait => read_line(&mut std::io::stdin().lock()),
            (begun, None) => {
                let begun = begun.unwrap_or_else(begin_reading);
                let received = begun.try_recv();
                if received == Err(TryRecvError::Empty) {
                    self.begun = Some(begun);
                    return Vec::new();
                }
                received.unwrap_or_default()
            }
        };
        self.has_ended = line.is_empty();
        line
    }
}
