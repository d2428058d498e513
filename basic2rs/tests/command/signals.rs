//! `run` stands for its program when a signal comes.
#![cfg(unix)]

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use nix::sys::signal::{Signal, kill};

use crate::Desk;

#[test]
fn run_returns_once_its_program_has_written_everything() {
    let source = "10 PRINT \"GO\": INPUT A: OPEN \"O\", 1, \"F\": PRINT #1, \"kept\"\n\
                  20 OPEN \"O\", 2, \"READY\": CLOSE 2\n30 X = SIN(X + 1): GOTO 30\n";
    let desk = Desk::with(&[("a.bas", source), ("typed", "1\n")]);
    let mut command = desk.command("run --debug a.bas");
    command
        .stdin(std::fs::File::open(desk.path("typed")).unwrap())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "GO");
    while !desk.path("READY").exists() {
        std::thread::yield_now();
    }
    kill(nix::unistd::Pid::from_raw(child.id() as i32), Signal::SIGTERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(desk.read("F"), "kept\r\n");
    assert_eq!(child.wait_with_output().unwrap().stderr, b"Break\n");
}
