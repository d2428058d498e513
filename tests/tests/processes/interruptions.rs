//! Nothing written is lost when a program is stopped from outside.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use nix::sys::signal::Signal::{self, SIGHUP, SIGINT, SIGKILL, SIGTERM};
use nix::sys::termios::{LocalFlags, tcgetattr};

use crate::{Desk, EXECUTABLE, Running, eventually};

impl Running {
    pub fn signal(&self, signal: Signal) {
        nix::sys::signal::kill(nix::unistd::Pid::from_raw(self.child.id() as i32), signal).unwrap();
    }
}

impl Desk {
    /// Starts a program with its output in the file SHOWN, and waits until it has written its 500 lines.
    pub fn ledger(&self, program: &str, how: &str) -> Running {
        let shown = File::create(self.home.join("SHOWN")).unwrap();
        let running = Running::of(self.command(program).env("HOW", how).stdout(shown));
        eventually(|| self.has("READY"));
        running
    }

    fn count(&self, name: &str, start: &str) -> usize {
        self.read(name).lines().filter(|line| line.starts_with(start)).count()
    }
}

#[test]
fn a_signal_writes_out_the_files_and_says_break() {
    let runs = [
        ("gw", "input"),
        ("gw", "compute"),
        ("fb", "input"),
        ("fb", "compute"),
        ("fb", "sleep"),
        ("blitzmax", ""),
    ];
    for (dialect, how) in runs {
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            let desk = Desk::with(&[]);
            let running = desk.ledger(&format!("ledger.{dialect}"), how);
            running.signal(signal);
            let ended = running.wait();
            let context = format!("{dialect}, {how}, {signal}: {ended:?}");
            assert!(ended.stderr.starts_with("Break") && ended.stderr.lines().count() == 1, "{context}");
            assert_eq!(ended.status.signal(), Some(signal as i32), "{context}");
            assert_eq!(
                (desk.count("LEDGER", "entry"), desk.count("SHOWN", "shown")),
                (500, 500),
                "{context}"
            );
            assert!(dialect != "gw" || desk.count("lpt1.txt", "printed") == 500, "{context}");
        }
    }
}

#[test]
fn a_program_that_is_writing_stops_after_a_whole_line() {
    let desk = Desk::with(&[]);
    let running = desk.ledger("ledger.gw", "write");
    running.signal(SIGINT);
    assert_eq!(running.wait().stderr, "Break in 90\n");
    assert!(desk.read("LEDGER").ends_with("more 501 \r\n\x1a"));
}

#[test]
fn a_program_that_waits_has_written_everything() {
    let waits =
        [("gw", "input"), ("gw", "poll"), ("gw", "clock"), ("fb", "input"), ("fb", "sleep"), ("fb", "clock")];
    for (dialect, how) in waits {
        let desk = Desk::with(&[]);
        let running = desk.ledger(&format!("ledger.{dialect}"), how);
        eventually(|| desk.count("LEDGER", "entry") == 500 && desk.count("SHOWN", "shown") == 500);
        running.signal(SIGKILL);
        assert_eq!(running.wait().status.signal(), Some(9), "{dialect}, {how}");
        assert!(dialect != "gw" || desk.count("lpt1.txt", "printed") == 500, "{how}");
    }
}

#[test]
fn under_nohup_a_hangup_is_ignored() {
    let desk = Desk::with(&[]);
    let mut nohup = Command::new("nohup");
    nohup.arg(&*EXECUTABLE).envs([("PROGRAM", "ledger.gw"), ("HOW", "input")]).current_dir(&desk.home);
    let piped = std::process::Stdio::piped;
    let running = Running::of(nohup.stdin(piped()).stdout(piped()).stderr(piped()));
    eventually(|| desk.has("READY"));
    running.signal(SIGHUP);
    let ended = running.finish("yes\n");
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}

/// A terminal, with a thread that takes what is shown.
pub struct Terminal {
    pub keyboard: File,
    device: OwnedFd,
    shown: std::thread::JoinHandle<String>,
}

impl Terminal {
    pub fn start(command: &mut Command) -> (Self, Running) {
        let pair = nix::pty::openpty(None, None).unwrap();
        let device = || pair.slave.try_clone().unwrap();
        let running = Running::of(command.stdin(device()).stdout(device()));
        let mut screen = File::from(pair.master.try_clone().unwrap());
        let shown = std::thread::spawn(move || {
            let (mut shown, mut byte) = (Vec::new(), [0]);
            while screen.read_exact(&mut byte).is_ok() && byte != [0] {
                shown.extend(byte);
            }
            String::from_utf8_lossy(&shown).into_owned()
        });
        (Self { keyboard: pair.master.into(), device: pair.slave, shown }, running)
    }

    pub fn is_raw(&self) -> bool {
        !tcgetattr(&self.device).unwrap().local_flags.contains(LocalFlags::ICANON)
    }

    pub fn close(self) -> String {
        File::from(self.device).write_all(&[0]).unwrap();
        self.shown.join().unwrap()
    }
}

#[test]
fn a_terminal_is_given_back() {
    for (how, signal) in [("poll", None), ("key", None), ("poll", Some(SIGTERM)), ("key", Some(SIGTERM))] {
        let desk = Desk::with(&[]);
        let (mut terminal, running) = Terminal::start(desk.command("ledger.gw").env("HOW", how));
        eventually(|| desk.has("READY") && terminal.is_raw());
        match signal {
            Some(signal) => running.signal(signal),
            None => terminal.keyboard.write_all(b"\x03").unwrap(),
        }
        let ended = running.wait();
        assert!(ended.stderr.starts_with("Break") && !terminal.is_raw(), "{how}: {ended:?}");
        assert_eq!(ended.status.code(), signal.is_none().then_some(130), "{how}");
        assert_eq!((desk.count("LEDGER", "entry"), desk.count("lpt1.txt", "printed")), (500, 500), "{how}");
        assert!(terminal.close().contains("shown 500"));
    }
}

#[test]
fn a_prompt_in_a_terminal_names_its_line() {
    let desk = Desk::with(&[]);
    let (terminal, running) = Terminal::start(desk.command("ledger.gw").env("HOW", "input"));
    eventually(|| desk.has("READY") && desk.count("LEDGER", "entry") == 500);
    running.signal(SIGINT);
    assert_eq!(running.wait().stderr, "Break in 60\n");
    assert!(terminal.close().contains("? "));
}

#[test]
fn control_c_leaves_a_host_running() {
    let desk = Desk::with(&[]);
    let (mut terminal, running) = Terminal::start(&mut desk.command("embedded_ledger.qb"));
    eventually(|| desk.has("READY"));
    terminal.keyboard.write_all(b"\x03").unwrap();
    eventually(|| !terminal.is_raw());
    desk.write("GO", "now");
    let ended = running.wait();
    assert!(ended.status.success() && ended.stderr.starts_with("Break in line 6"), "{ended:?}");
    assert!(terminal.close().contains("the host goes on after Ok(())"));
    assert_eq!(desk.read("LEDGER"), "entry\r\n");
}

#[test]
fn a_hosts_signals_are_left_alone() {
    let desk = Desk::with(&[]);
    let mut running = desk.start("embedded_ledger.qb");
    running.type_in("\n");
    eventually(|| desk.has("READY"));
    running.signal(SIGTERM);
    let ended = running.wait();
    assert_eq!((ended.status.signal(), &*ended.stderr), (Some(15), ""));
}

#[test]
fn a_program_that_has_been_told_to_stop_empties_no_file() {
    let desk = Desk::with(&[("LEDGER", "old")]);
    let running = desk.ledger("saver.gw", "");
    running.signal(SIGINT);
    desk.write("GO", "");
    assert!(running.wait().stderr.starts_with("Break"));
    assert_eq!(desk.read("LEDGER"), "old");
}

#[test]
fn a_limit_on_the_size_of_files_is_a_full_disk() {
    let desk = Desk::with(&[]);
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -f 40; exec \"$0\""]).arg(&*EXECUTABLE);
    shell.envs([("PROGRAM", "ledger.gw"), ("HOW", "write")]).current_dir(&desk.home);
    assert_eq!(String::from_utf8_lossy(&shell.output().unwrap().stderr), "Disk full in 90\n");
    assert_eq!(desk.count("lpt1.txt", "printed"), 500);
}
