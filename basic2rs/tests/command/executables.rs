//! The commands that lead to an executable, and how that behaves as a process.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::{BAD, Desk, GOOD, Ran};

#[test]
fn run_passes_on_the_arguments_and_the_status() {
    let desk = Desk::with(&[("a.bas", "DO: PRINT COMMAND$: END 7: LOOP")]);
    assert_eq!(desk.run("run a.bas --debug -- ONE -2").ends(7, "").stdout, "ONE -2\n");
    desk.run("build a.bas -o made.exe").ends(0, "");
    assert_eq!(
        Ran::from(Command::new(desk.path("made.exe")).arg("B").output().unwrap()).ends(7, "").stdout,
        "B\n"
    );
}

#[test]
fn a_missing_rustc_is_explained() {
    let desk = Desk::with(&[("a.bas", GOOD)]);
    Ran::from(desk.command("run a.bas").env("RUSTC", desk.path("none")).output().unwrap())
        .ends(2, "cannot find rustc");
}

#[test]
fn new_leaves_existing_work_alone_and_makes_nothing_of_a_bad_program() {
    let desk = Desk::with(&[("a.bas", GOOD), ("bad.bas", BAD), ("mine/notes.txt", "")]);
    desk.run("new mine a.bas").ends(2, "it is not empty");
    desk.run("new other bad.bas").ends(1, "Type mismatch");
    assert_eq!(desk.names_in("."), ["a.bas", "bad.bas", "mine"]);
    assert_eq!(desk.names_in("mine"), ["notes.txt"]);
}

/// One program for all the faults, so that the runtime is compiled once.
const FAULTS: &str = r#"SELECT CASE COMMAND$
CASE "GOSUB": GOSUB again
CASE "RECURSE": Dive 1
CASE "PRINT": DO: PRINT "more": LOOP
CASE "FILE": OPEN ENVIRON$("FULL") FOR OUTPUT AS #1: PRINT #1, "lost": CLOSE
CASE ELSE: PRINT "fine"
END SELECT
END
again: GOSUB again
RETURN
SUB Dive (depth&)
  IF depth& > 0 THEN Dive depth& + 1
  PRINT depth&
END SUB
"#;

#[test]
fn a_new_project_builds_alone_and_meets_faults_as_basic_does() {
    let desk = Desk::with(&[("faults.bas", FAULTS)]);
    Ran::from(desk.command("new").args(["3D Maze", "faults.bas"]).output().unwrap()).ends(0, "");
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("project");
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--offline", "--quiet", "--target-dir"])
        .arg(&target)
        .current_dir(desk.path("3D Maze"));
    assert_eq!(Ran::from(cargo.output().unwrap()).ends(0, "").stderr, "");

    let run = |fault: &str, out: Stdio| {
        let mut program = Command::new(target.join("debug/program-3d-maze"));
        Ran::from(
            program
                .arg(fault)
                .env("FULL", "/dev/full")
                .current_dir(desk.path("."))
                .stdout(out)
                .output()
                .unwrap(),
        )
    };
    assert_eq!(run("", Stdio::piped()).ends(0, "").stdout, "fine\n");
    run("GOSUB", Stdio::piped()).ends(1, "Out of ").ends(1, "line 9 of faults.bas");
    run("RECURSE", Stdio::piped()).ends(1, "Out of stack space");
    let (_, closed) = std::io::pipe().unwrap();
    assert_eq!(run("PRINT", closed.into()).ends(0, "").stderr, "");
    if cfg!(target_os = "linux") {
        run("FILE", Stdio::piped()).ends(1, "Disk full in line 5");
        for fault in ["PRINT", ""] {
            run(fault, std::fs::File::create("/dev/full").unwrap().into()).ends(1, "Disk full");
        }
    }
}
