//! Several programs with one file.

use crate::Desk;

const DENIED: &str = "error 70";

#[test]
fn programs_that_append_at_once_keep_every_line() {
    for (dialect, end) in [("gw", "\x1a"), ("fb", "")] {
        let desk = Desk::with(&[]);
        let mut programs = ["A", "B", "C"].map(|who| (who, desk.start(&format!("log.{dialect}"))));
        programs.iter_mut().for_each(|(who, running)| running.type_in(&format!("{who}\n").repeat(3)));
        programs.into_iter().for_each(|(_, running)| assert!(running.wait().status.success()));
        let log = desk.read("LOG");
        let lines = Vec::from_iter(log.strip_suffix(end).unwrap().lines());
        assert_eq!(lines.len(), 27_000);
        for who in ["A", "B", "C"] {
            let wanted = (1..=9000).map(|number| format!("{who} {number} of a log with long lines"));
            assert!(
                lines.iter().copied().filter(|line| line.starts_with(who)).eq(wanted),
                "{dialect}: {who}"
            );
        }
    }
}

#[test]
fn locked_increments_all_count() {
    for programs in [["counter.qb"; 2], ["counter.fb"; 2], ["counter.qb", "counter.fb"], ["exclusive.qb"; 2]]
    {
        let desk = Desk::with(&[("COUNT", "\0\0\0\0")]);
        let mut programs = programs.map(|program| desk.start(program));
        programs.iter_mut().for_each(|running| running.type_in("go\n"));
        programs.into_iter().for_each(|running| assert_eq!(running.wait().stderr, ""));
        assert_eq!(desk.bytes("COUNT"), 40_000_i32.to_le_bytes());
    }
}

#[test]
fn a_locked_record_is_closed_to_others_until_it_is_unlocked() {
    let desk = Desk::with(&[("F", "aaaabbbbccccdddd")]);
    let [mut holder, mut other] = [(); 2].map(|()| desk.start("commands.qb"));
    assert_eq!(["shared|F", "lock|2|3", "put|2|BBBB"].map(|line| holder.ask(line)), ["ok"; 3]);
    assert_eq!(
        ["random|F", "get|1", "get|4", "lock|4|9"].map(|line| other.ask(line)),
        ["ok", "aaaa", "dddd", "ok"]
    );
    assert_eq!(
        ["get|2", "put|3|xxxx", "lock|1|2", "lock", "unlock|2|3"].map(|line| other.ask(line)),
        [DENIED; 5]
    );
    assert_eq!(["lock|3|3", "unlock|2|2", "unlock|2|3"].map(|line| holder.ask(line)), [DENIED, DENIED, "ok"]);
    assert_eq!(["get|2", "get|3", "lock|3|2"].map(|line| other.ask(line)), ["BBBB", "cccc", "error 63"]);
}

#[test]
fn locks_go_with_a_program_that_is_killed() {
    let desk = Desk::with(&[("F", "aaaa")]);
    let mut holder = desk.start("commands.qb");
    assert_eq!(["lock both|F", "lock"].map(|line| holder.ask(line)), ["ok"; 2]);
    assert_eq!(desk.answers("qb", "read|F"), [DENIED]);
    drop(holder);
    assert_eq!(desk.answers("qb", "lock both|F\nlock\nget|1"), ["ok", "ok", "aaaa"]);
}

#[test]
fn a_text_file_is_locked_whole() {
    let desk = Desk::with(&[("F", "\u{feff}first\r\n")]);
    let mut holder = desk.start("commands.qb");
    assert_eq!(["input|F", "lock|5|5"].map(|line| holder.ask(line)), ["ok"; 2]);
    let script = "read|F\nappend|F|second\nshared log|F\nprint|third\nclose\nrandom|F\nlock";
    assert_eq!(desk.answers("qb", script), [DENIED, DENIED, "ok", DENIED, "ok", "ok", DENIED]);
    assert_eq!(holder.ask("close"), "ok");
    assert_eq!(desk.answers("qb", "append|F|second"), ["ok"]);
    assert_eq!(desk.read("F"), "\u{feff}first\r\nsecond\r\n");
}

#[test]
fn the_clauses_of_open_hold_both_ways() {
    const ATTEMPTS: [&str; 7] = ["read", "append", "random", "lock read", "lock write", "lock both", "bload"];
    for (held, allowed) in [
        ("shared", &["read", "append", "random", "bload"][..]),
        ("input", &["read", "append", "random", "lock write", "bload"]),
        ("lock write", &["read", "bload"]),
        ("lock read", &["append", "lock read"]),
        ("lock both", &[]),
    ] {
        let desk = Desk::with(&[("F", "data\r\n")]);
        let mut holder = desk.start("commands.qb");
        assert_eq!(holder.ask(&format!("{held}|F")), "ok");
        for attempt in ATTEMPTS {
            let [answer] = desk.answers("qb", &format!("{attempt}|F")).try_into().unwrap();
            assert_eq!(answer != DENIED, allowed.contains(&attempt), "{attempt} under {held}: {answer}");
        }
    }
}

#[test]
fn every_dialect_respects_a_lock_clause() {
    let desk = Desk::with(&[("F", "data")]);
    let mut holder = desk.start("commands.fb");
    assert_eq!(holder.ask("lock both|F"), "0");
    assert_eq!(desk.answers("qb", "write|F|new"), [DENIED]);
    assert_eq!(desk.answers("fb", "write|F|new\nlock both|F"), ["8", "8"]);
    assert_eq!(desk.answers("fb", "write|G|new\ncopy|G|F\ncopy|F|G"), ["0", "1", "1"]);
    assert!(!desk.run("blitzmax", "write|F|new").status.success());
    assert_eq!(desk.read("F"), "data");
}

#[test]
fn a_file_that_another_program_is_writing_is_not_destroyed() {
    let desk = Desk::with(&[("F", "data")]);
    let mut holder = desk.start("commands.qb");
    assert_eq!(holder.ask("random|F"), "ok");
    assert_eq!(
        desk.answers("qb", "write|F\nkill|F\nname|F|G\nbsave|F\nread|F"),
        [DENIED, DENIED, DENIED, DENIED, "data"]
    );
}

#[test]
fn access_is_enforced() {
    let desk = Desk::with(&[("F", "data")]);
    let script =
        "access read|F\nput|1|lost\nget|1\nclose\naccess write|F\nget|1\nput|2|more\nclose\naccess read|G";
    assert_eq!(
        desk.answers("qb", script),
        ["ok", "error 75", "data", "ok", "ok", "error 75", "ok", "ok", "error 53"]
    );
    assert_eq!((desk.read("F"), desk.has("G")), ("datamore".into(), false));
}
