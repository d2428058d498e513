//! `build` replaces only an executable that it built.

use std::fs;
use std::process::Command;

use crate::{Desk, GOOD, Ran};

const REFUSAL: &str = "it is not an executable that basic2rs built";

#[test]
fn build_keeps_a_file_that_it_did_not_make() {
    let desk = Desk::with(&[("scores.bas", GOOD)]);
    let name = format!("scores{}", std::env::consts::EXE_SUFFIX);
    // The command itself is an executable that holds the whole runtime.
    for theirs in [b"Ada,10\n".into(), Vec::new(), fs::read(env!("CARGO_BIN_EXE_basic2rs")).unwrap()] {
        desk.write(&name, &theirs);
        desk.run("build scores.bas --debug").ends(2, REFUSAL).ends(2, "--force");
        assert!(fs::read(desk.path(&name)).unwrap() == theirs);
    }
    desk.run("build scores.bas --debug --force").ends(0, "");
    desk.write("scores.bas", "10 PRINT \"AGAIN\"");
    desk.run("build scores.bas --debug").ends(0, "");
    assert_eq!(Ran::from(Command::new(desk.path(&name)).output().unwrap()).stdout, "AGAIN\n");
    assert_eq!(desk.names_in("."), [&name, "scores.bas"]);
}

#[test]
fn a_build_that_fails_leaves_the_old_executable() {
    let desk = Desk::with(&[("a.bas", GOOD), ("made", ""), ("folder/data", "mine")]);
    desk.run("build a.bas --debug -o made").ends(0, "");
    let old = fs::read(desk.path("made")).unwrap();
    desk.run("build a.bas --debug -o folder --force").ends(2, "cannot write folder");
    desk.write("a.bas", crate::BAD);
    desk.run("build a.bas --debug -o made").ends(1, "Type mismatch");
    assert!(fs::read(desk.path("made")).unwrap() == old);
    assert_eq!(desk.read("folder/data"), "mine");
}

#[cfg(unix)]
#[test]
fn a_link_is_judged_by_its_file() {
    let desk = Desk::with(&[("a.bas", GOOD), ("ledger", "mine")]);
    std::os::unix::fs::symlink("ledger", desk.path("a")).unwrap();
    std::os::unix::fs::symlink("unmounted/a.rs", desk.path("a.rs")).unwrap();
    desk.run("build a.bas --debug").ends(2, REFUSAL);
    desk.run("a.bas").ends(2, "a link that leads nowhere");
    assert!(desk.path("a").is_symlink() && desk.path("a.rs").is_symlink());
    assert_eq!(desk.read("ledger"), "mine");
}
