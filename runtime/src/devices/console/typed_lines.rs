//! Input that comes a line at a time: from a file, a pipe, or a terminal that does its own editing.

use std::io::{BufRead, IsTerminal};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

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

impl<'a> TypedLines<'a> {
    pub fn new(input: Option<Box<dyn BufRead + 'a>>) -> Self {
        let is_terminal = input.is_none() && std::io::stdin().is_terminal();
        Self { input, is_terminal, has_ended: false, begun: None }
    }

    /// The next line with its end. Unless `wait` is set, standard input gives one only if it is there already.
    pub fn next(&mut self, wait: bool) -> Vec<u8> {
        let line = match (self.begun.take(), &mut self.input) {
            _ if self.has_ended && !wait => Vec::new(),
            (_, Some(input)) => read_line(input),
            (Some(begun), _) if wait => begun.recv().unwrap_or_default(),
            (None, _) if wait => read_line(&mut std::io::stdin().lock()),
            (begun, None) => {
                let begun = begun.unwrap_or_else(|| {
                    let (sender, receiver) = channel();
                    std::thread::spawn(move || sender.send(read_line(&mut std::io::stdin().lock())));
                    receiver
                });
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
