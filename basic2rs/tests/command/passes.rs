//! `--plain`, `--skip-pass` and `--emit ir`.

use crate::{BAD, Desk};

const COUNTING: &str = "10 N%=N%+1: PRINT N%;\n20 IF N%<3 THEN 10\n";

#[test]
fn plain_gives_a_state_machine_that_prints_the_same() {
    let desk = Desk::with(&[("a.bas", COUNTING)]);
    assert!(!desk.run("a.bas -o -").ends(0, "").stdout.contains("enum State"));
    assert!(desk.run("a.bas -o - --plain").ends(0, "").stdout.contains("enum State"));
    desk.run("check --plain a.bas").ends(0, "--plain asks for one");
    assert_eq!(desk.run("run --debug --plain a.bas").ends(0, "").stdout.trim_end(), " 1  2  3");
}

#[test]
fn only_an_optional_pass_can_be_skipped() {
    let desk = Desk::with(&[("a.bas", COUNTING)]);
    desk.run("check --skip-pass ranges,structure a.bas").ends(0, "the pass `structure` is skipped");
    desk.run("check --skip-pass aliases a.bas").ends(2, "possible values");
}

#[test]
fn the_typed_form_is_printed_and_nothing_is_written() {
    let desk = Desk::with(&[("a.bas", COUNTING), ("bad.bas", BAD)]);
    let last = desk.run("a.bas --emit ir").ends(0, "").stdout;
    assert!(last.starts_with("proc main() {") && last.contains("loop {") && !last.contains("goto"));
    assert!(desk.run("a.bas --emit ir --after check").ends(0, "").stdout.contains("goto"));
    assert_eq!(desk.run("bad.bas --emit ir").ends(1, "Type mismatch").stdout, "");
    desk.run("a.bas --emit ir -o a.txt").ends(2, "prints one program");
    desk.run("a.bas --after check").ends(2, "goes with --emit ir");
    assert_eq!(desk.names_in(""), ["a.bas", "bad.bas"]);
}

#[test]
fn native_arithmetic_overflows_as_near_to_the_dialect_as_rust_can() {
    let qb = "OPEN \"LOG\" FOR OUTPUT AS 1: PRINT #1, \"kept\"\nn% = LEN(COMMAND$) + 200: PRINT n% * 12 - 1: PRINT n% * n%";
    let fb = "Dim As LongInt n = Len(Command) + 4611686018427387904\nPrint n * 4 + 7";
    let desk = Desk::with(&[("q.bas", qb), ("f.bas", fb)]);
    assert!(desk.run("q.bas -o - --arithmetic native").stdout.contains("n * 12 - 1"));
    let ran = desk.run("run q.bas --dialect qb --arithmetic native").ends(101, "multiply with overflow");
    assert_eq!((&*ran.stdout, &*desk.read("LOG")), (" 2399 \n", "kept\r\n"));
    assert_eq!(desk.run("run f.bas --debug --arithmetic native").ends(0, "").stdout, " 7\n");
    for (file, profile) in
        [("q", "[profile.release]\noverflow-checks = true"), ("f", "[profile.dev]\noverflow-checks = false")]
    {
        desk.run(&format!("new {file} {file}.bas --arithmetic native")).ends(0, "");
        assert!(desk.read(&format!("{file}/Cargo.toml")).contains(profile));
    }
}
