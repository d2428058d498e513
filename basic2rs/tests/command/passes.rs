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
