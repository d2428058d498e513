//! A recorded run replays anywhere, and any other run does not.

use std::io::Write;

use nix::sys::signal::Signal::{SIGINT, SIGKILL};

use crate::interruptions::Terminal;
use crate::{Desk, Ended, Running, eventually};

fn recorder(files: &[(&str, &str)]) -> Desk {
    Desk::with(files).setting("BASIC_RECORD", "../run.rec")
}

/// Replays `recording` in a folder that has nothing else, and leaves nothing there or among the temporary files.
#[track_caller]
fn replay(program: &str, recording: &str) -> Ended {
    let desk = Desk::with(&[("run.rec", recording), ("tmp/kept", "")]).setting("BASIC_REPLAY", "run.rec");
    let ended = Running::of(desk.command(program).env("TMPDIR", desk.home.join("tmp"))).wait();
    assert_eq!([desk.names_in("."), desk.names_in("tmp")].concat(), ["run.rec", "tmp", "kept"]);
    ended
}

impl Desk {
    /// The recording, which must replay.
    #[track_caller]
    fn replayed(&self, program: &str) -> String {
        let recording = self.read("../run.rec");
        let ended = replay(program, &recording);
        assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:#?}\n{recording}");
        assert_eq!(ended.stdout, "");
        recording
    }
}

#[test]
fn every_ending_replays() {
    let endings = [
        ("Bo", 0, "end 0"),
        ("Quitter", 3, "end 3"),
        ("Stopper", 0, "end with STOP"),
        ("Ada", 1, "end with error 53 \"File not found\""),
    ];
    for (name, status, ending) in endings {
        let desk = recorder(&[]);
        let ended = Running::of(desk.command("game.qb").arg("-x")).finish(&format!("k{name}\n"));
        assert_eq!(ended.status.code(), Some(status), "{ended:?}");
        assert_eq!(desk.replayed("game.qb").lines().last(), Some(ending));
    }
}

#[test]
fn events_come_without_a_recording_too() {
    let desk = Desk::with(&[]);
    let running = desk.start("game.qb");
    eventually(|| desk.has("READY"));
    assert!(running.finish("kBo\n").stdout.contains("Hello, Bo"));
}

#[test]
fn freebasic_and_blitzmax_replay() {
    for program in ["game.fb", "game.blitzmax"] {
        let desk = recorder(&[]);
        assert!(Running::of(desk.command(program).arg("word")).finish("a, b\nc\n").status.success());
        let recording = desk.replayed(program);
        assert!(
            recording.contains("arguments -> \"word\"") && recording.lines().count() < 120,
            "{recording}"
        );
        replay(program, &recording.replace("stderr \"a", "stderr \"z")).failed_with("got: stderr \"a");
    }
}

#[test]
fn a_run_in_a_terminal_replays_without_one() {
    let runs = [
        ("game.qb", "\x1b[ABx\x7fo\x1b[Db\r", "inkey -> \"\\0H\""),
        ("game.qb", "kSleepy\r", "interrupted while waiting"),
        ("game.fb", "a, b\rc\r", "\nwrap\n"),
    ];
    for (program, keys, line) in runs {
        let desk = recorder(&[]);
        let (mut terminal, running) = Terminal::start(&mut desk.command(program));
        eventually(|| desk.has("READY") && terminal.is_raw());
        terminal.keyboard.write_all(keys.as_bytes()).unwrap();
        if keys.contains("Sleepy") {
            std::thread::sleep(std::time::Duration::from_secs(1));
            terminal.keyboard.write_all(b"\x03").unwrap();
        }
        running.wait();
        terminal.close();
        let recording = desk.replayed(program);
        assert!(recording.contains(line) && recording.contains("edit -> "), "{recording}");
    }
}

#[test]
fn a_difference_is_placed_in_the_recording_and_the_program() {
    let desk = recorder(&[]);
    desk.start("game.qb").finish("kBo\n");
    let recording = desk.replayed("game.qb");
    let stderr = replay("game.qb", &recording.replace("Hello, Bo", "Hullo, Bo")).failed_with("").stderr;
    let number = 1 + recording.lines().position(|line| line.contains("Hello")).unwrap();
    let start = format!(
        "Line {number} of run.rec differs from the run in line 13 of game.qb.bas\n  expected: print \"Hullo, Bo"
    );
    assert!(stderr.starts_with(&start) && stderr.contains("got: print \"Hello, "), "{stderr}");
    let changes = [
        ("color 14 1", "color 14 2", "got: color 14 1"),
        ("locate 5 10", "locate 5 11", "got: locate 5 10"),
        ("\ncls ", "\n# cls ", "got: cls"),
        ("on timer 0.05", "on timer 1", "got: on timer 0.05"),
        ("date -> ", "time -> ", "got: date"),
        ("voice 0", "voice 1", "got: tone"),
        ("end 0", "end 1", "got: end 0"),
        ("end 0", "end 0\nend 0", "got: nothing more"),
        ("wrote \"READY\"\n", "", "got: wrote \"READY\""),
    ];
    for (old, new, message) in changes {
        replay("game.qb", &recording.replace(old, new)).failed_with(message);
    }
}

#[test]
fn a_picture_is_compared() {
    let keys = "kPainter{Enter}40x";
    let desk = recorder(&[]).setting("BASIC_SCREENSHOT", "../shot.png").setting("BASIC_KEYS", keys);
    assert!(desk.start("game.qb").wait().status.success());
    let recording = desk.replayed("game.qb");
    replay("game.qb", &recording.replace("key -> \"4\"", "key -> \"5\"")).failed_with("got: picture");
}

#[test]
fn line_ends_may_change_but_nothing_may_be_missing() {
    let desk = recorder(&[("DATA", "one\r\ntwo\n")]);
    desk.answers("qb", "whole|DATA\nappend|DATA|three");
    let recording = desk.replayed("commands.qb");
    assert!(replay("commands.qb", &recording.replace('\n', "\r\n")).status.success());
    let broken = [
        (recording.replace("end 0\n", ""), "it stops short"),
        (recording.replace("recording 1", "recording 2"), "its format is 2"),
        (recording.replace("data \"two", "data two"), "is damaged"),
        (recording.replace("end 0", "repeat 900 lines 2 times\nend 0"), "is damaged"),
        ("PRINT 1".into(), "it is not a recording"),
    ];
    for (text, message) in broken {
        replay("commands.qb", &text).failed_with(message);
    }
}

#[test]
fn files_are_kept_and_compared() {
    let files = [
        ("Stock.dat", "nails\r\n"),
        ("OLD/A", "a"),
        ("X.TMP", ""),
        ("SECRET", "hidden"),
        ("../B/KEPT", "b"),
        ("../UP", "c"),
    ];
    let desk = recorder(&files).setting("BASIC_DRIVE_B", "../B").setting("BASIC_PRINTER", "../paper");
    let script = format!(
        "files|*.*\nread|STOCK.DAT\nappend|STOCK.DAT|screws\nname|OLD|NEW\nread|NEW\\A\nkill|*.TMP\nread|B:KEPT\n\
         write|B:COPY|c\nread|..\\UP\nread|{}/Stock.dat\nread|NONE\nlprint|total\nmkdir|D\nchdir|D\nbsave|IMAGE\n\
         files|..\\..\\*.*",
        desk.home.display()
    );
    desk.answers("qb", &script);
    let recording = desk.replayed("commands.qb");
    assert!(recording.contains("seen \"SECRET\" 6\n") && !recording.contains("hidden"), "{recording}");
    let changes = [
        ("data \"screws", "data \"bolts", "got: wrote \"Stock.dat\", data \"screws\\r\\n\""),
        ("data \"total", "data \"sum", "/paper\", data \"total"),
        ("deleted \"X.TMP\"\n", "", "got: deleted \"X.TMP\""),
        ("absent \"NONE\"\n", "", "a use of \"NONE\", which is not in the recording"),
    ];
    for (old, new, message) in changes {
        replay("commands.qb", &recording.replace(old, new)).failed_with(message);
    }
    let reads_secret = recording.replace("read|NONE", "read|SECRET");
    replay("commands.qb", &reads_secret).failed_with("a use of \"SECRET\"");
}

#[test]
fn the_other_dialects_files_are_kept() {
    for (dialect, last) in [("fb", "sweep|*"), ("blitzmax", "sweep|.\nprune|tree")] {
        let desk = recorder(&[("a", "text"), ("b", "more"), ("tree/inner/leaf", "")]);
        desk.answers(dialect, &format!("exists|b\ncopy|a|c\nread|c\nname|b|d\nmkdir|e\nwrite|e/f|g\n{last}"));
        let recording = desk.replayed(&format!("commands.{dialect}"));
        assert!(recording.contains("deleted \"a\"") && recording.contains("wrote \"e/f\""), "{recording}");
    }
}

#[test]
fn a_replay_stays_in_its_own_folder() {
    let desk = recorder(&[("REAL", "kept")]);
    desk.answers("blitzmax", "mkdir|D\nwrite|NAME|lost");
    let (recording, real) =
        (desk.replayed("commands.blitzmax"), desk.home.join("REAL").display().to_string());
    for name in [real.clone(), format!("D/{}{real}", "../".repeat(40))] {
        // BlitzMax echoes nothing, so the name is the first thing to differ.
        let edited = recording.replace("write|NAME", &format!("write|{name}"));
        replay("commands.blitzmax", &edited).failed_with("which is not in the recording");
        let planted = recording.replace("absent \"NAME\"", &format!("file \"{name}\"\ndata \"lost\""));
        replay("commands.blitzmax", &planted).failed_with("");
    }
    assert_eq!(desk.read("REAL"), "kept");
}

#[test]
fn a_replay_runs_no_command_and_reads_no_variable() {
    let desk = recorder(&[("LOG", "old\n")]).setting("TOWN", "Köln").setting("PASSWORD", "hidden");
    let script = format!(
        "read|LOG\nshell|echo new >LOG; echo ran >>{}/RUNS; echo said\nread|LOG\nenviron|TOWN",
        desk.home.display()
    );
    assert_eq!(desk.answers("qb", &script), ["old", "ok", "new", "Köln"]);
    assert!(!desk.replayed("commands.qb").contains("hidden"));
    assert_eq!(desk.read("RUNS"), "ran\n");
}

#[test]
fn a_sandbox_is_part_of_the_recording() {
    let desk = recorder(&[("../UP", "hidden")]).setting("BASIC_SANDBOX", "1");
    assert_eq!(desk.answers("qb", "read|..\\UP\nenviron|HOME\nwrite|A|a"), ["error 70", "error 70", "ok"]);
    assert!(!desk.replayed("commands.qb").contains("hidden"));
}

#[test]
fn a_run_that_a_signal_stopped_replays() {
    let runs = ["input", "poll", "clock", "write", "compute"].map(|how| ("ledger.gw", how));
    for (program, how) in runs.into_iter().chain([("ledger.fb", "sleep"), ("ledger.blitzmax", "")]) {
        let desk = recorder(&[]);
        let running = desk.ledger(program, how);
        running.signal(SIGINT);
        running.wait();
        let recording = desk.replayed(program);
        assert!(recording.ends_with("end interrupted\n") && recording.contains("wrote \"LEDGER\""), "{how}");
    }
}

#[test]
fn a_run_that_cannot_be_replayed_says_so() {
    for (script, reason) in
        [("read|/dev/null", "is a device"), ("shell|", "SHELL"), ("read|../run.rec", "itself")]
    {
        let desk = recorder(&[]);
        let stderr = desk.run("qb", script).stderr;
        assert!(stderr.contains("run.rec cannot be replayed") && stderr.contains(reason), "{stderr}");
        replay("commands.qb", &desk.read("../run.rec")).failed_with(reason);
    }
    let desk = recorder(&[]);
    let running = desk.ledger("ledger.gw", "input");
    running.signal(SIGKILL);
    running.wait();
    replay("ledger.gw", &desk.read("../run.rec")).failed_with("Cannot replay");
}

#[test]
fn only_a_recording_is_replaced() {
    let desk = recorder(&[("../run.rec", "accounts")]);
    desk.run("qb", "write|A|a").failed_with("it exists, and is not a recording");
    assert!(desk.read("../run.rec") == "accounts" && !desk.has("A"));
    desk.write("../run.rec", "basic2rs recording 1\nold\n");
    desk.answers("qb", "write|A|a");
    assert!(!desk.replayed("commands.qb").contains("old\n"));
}
