//! Many files at once.

use serde_json::{Value, json};

use crate::{BAD, Desk, GOOD, WARNED};

fn disks() -> Desk {
    Desk::with(&[
        ("old/a.bas", GOOD),
        ("old/bad.bas", BAD),
        ("old/games/B.BAS", WARNED),
        ("old/games/c.bas", "DO: CALL INTERRUPT(1, 2, 3): CALL INTERRUPT(1, 2, 3): CALL ABSOLUTE(1): LOOP"),
        ("old/games/d.bas", "DO: CALL INTERRUPT(1, 2, 3): LOOP"),
        ("old/notes.txt", "not BASIC"),
        ("old/.trash/e.bas", BAD),
    ])
}

#[test]
fn a_folder_is_mirrored_and_summed_up() {
    let desk = disks();
    let ran = desk.run("old -o new").ends(1, "Type mismatch");
    assert_eq!(desk.names_in("new"), ["a.rs", "games"]);
    assert_eq!(desk.names_in("new/games"), ["B.rs", "c.rs", "d.rs"]);
    let summary = "
5 programs: 1 converted, 3 converted with warnings, 1 refused

Unsupported features that block the most programs:
     2  CALL INTERRUPT
     1  CALL ABSOLUTE

Errors that refuse the most programs:
     1  Type mismatch
";
    assert!(
        ran.stdout.ends_with(summary) && ran.stdout.contains("bad.bas: does not convert"),
        "{}",
        ran.stdout
    );
}

#[test]
fn the_report_does_not_depend_on_the_threads() {
    let desk = disks();
    let (one, many) = (desk.run("check old -j 1").ends(1, ""), desk.run("check old -j 4").ends(1, ""));
    assert_eq!((one.stdout, one.stderr), (many.stdout, many.stderr));
    assert_eq!(desk.names_in("old/games"), ["B.BAS", "c.bas", "d.bas"]);
}

#[test]
fn a_file_that_is_kept_does_not_stop_the_others() {
    let desk = disks();
    desk.write("new/a.rs", "mine");
    assert!(desk.run("old -o new").ends(2, "--force").stdout.contains("1 refused, 1 failed"));
    assert_eq!((&*desk.read("new/a.rs"), desk.names_in("new/games").len()), ("mine", 3));
}

#[test]
fn two_programs_never_share_an_output() {
    let desk =
        Desk::with(&[("x/a.bas", GOOD), ("x/a.bmx", "Print 1"), ("y/a.bas", GOOD), ("empty/a.txt", "")]);
    desk.run("x -o new").ends(0, "");
    assert_eq!(desk.names_in("new"), ["a.bas.rs", "a.bmx.rs"]);
    desk.run("x y -o both").ends(2, "would go there");
    desk.run("empty").ends(2, "no .bas or .bmx file");
}

#[test]
fn json_has_every_diagnostic_every_program_and_the_summary() {
    let ran = disks().run("check old --message-format json").ends(1, "");
    let records: Vec<Value> = ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let of = |kind: &'static str| records.iter().filter(move |record| record["type"] == kind);
    let results: Vec<_> = of("program").map(|record| record["result"].as_str().unwrap()).collect();
    assert_eq!(results[..3], ["converted", "refused", "converted_with_warnings"]);
    let first = of("diagnostic").next().unwrap();
    assert_eq!(json!([first["severity"], first["line"], first["column"]]), json!(["error", 2, 5]));
    assert_eq!(records.last().unwrap()["features"][0], json!({ "name": "CALL INTERRUPT", "programs": 2 }));
    assert_eq!(ran.stderr, "");
}
