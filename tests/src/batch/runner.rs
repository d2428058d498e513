// The end of a batch's `main.rs`, after `PROGRAMS`: each program's entry point and input.
//
// It runs them from the one that its argument gives, and reports each on standard output as a line
// with the lengths of its output and its ending, and then those two. A program that does not end
// cannot be stopped in any other way, so the process then exits.

use std::io::Write;
use std::sync::{Mutex, mpsc};
use std::time::Duration;

use basic2rs_runtime::{Error, Host};

type Entry = fn(Host) -> Result<(), Error>;

/// Both are far more than any random program needs, even on a busy machine.
const LONGEST: Duration = Duration::from_secs(20);
const MOST_OUTPUT: usize = 1 << 20;

static OUTPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

struct Capture;

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let mut output = OUTPUT.lock().unwrap();
        if output.len() > MOST_OUTPUT {
            return Err(std::io::ErrorKind::BrokenPipe.into());
        }
        output.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn run(entry: Entry, input: &str) -> String {
    _ = std::fs::remove_dir_all("files");
    std::fs::create_dir("files").unwrap();
    let host = || Host::new().input(input.as_bytes()).output(Capture).directory("files");
    match std::panic::catch_unwind(|| entry(host())) {
        _ if OUTPUT.lock().unwrap().len() > MOST_OUTPUT => "!it printed without end".into(),
        Ok(result) => result.err().map(|error| error.to_string()).unwrap_or_default(),
        Err(panic) => {
            let message = panic.downcast_ref::<String>().map(String::as_str);
            format!("!it panicked: {}", message.or(panic.downcast_ref().copied()).unwrap_or_default())
        }
    }
}

fn main() {
    let first: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    for &(entry, input) in &PROGRAMS[first..] {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || sender.send(run(entry, input)));
        let ending = receiver.recv_timeout(LONGEST);
        let text = ending.as_deref().unwrap_or("!it did not end");
        let (output, mut stdout) = (std::mem::take(&mut *OUTPUT.lock().unwrap()), std::io::stdout());
        let lengths = format!("{} {}\n", output.len(), text.len());
        stdout.write_all(&[lengths.as_bytes(), &output, text.as_bytes()].concat()).unwrap();
        stdout.flush().unwrap();
        if ending.is_err() {
            return;
        }
    }
}
