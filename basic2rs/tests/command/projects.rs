//! What `new` and `names` write.

use std::path::Path;
use std::process::Command;

use crate::{Desk, GOOD, Ran};

const MAIN: &str = "'$INCLUDE: 'shapes.bi'
DIM b AS Box
INPUT b.side
IF b.side = 1 THEN CHAIN \"report\"
PRINT \"a first text that is long enough\"; Area(b); \"for rustfmt to break the line up\"; SQR(b.side - 3); Limit
'$INCLUDE: 'shapes.bm'
";
const DECLARATIONS: &str =
    "CONST Limit = 9\nTYPE Box\n  side AS INTEGER\nEND TYPE\nDECLARE FUNCTION Area% (b AS Box)\n";
const PROCEDURES: &str = "FUNCTION Area% (b AS Box)
  PRINT \"a text that is long enough for rustfmt\"; b.side; \"to break the line up in its own way\"; Limit
  Area = Square(b.side)
END FUNCTION
FUNCTION Square% (n%)
  Square = n% * n%
END FUNCTION
";

#[test]
fn a_project_has_a_module_for_each_file_and_its_errors_name_their_lines() {
    let report = "PRINT \"report\"\nDIM a(1)\nPRINT a(LEN(COMMAND$) + 2)\n";
    let files =
        [("a.bas", MAIN), ("shapes.bi", DECLARATIONS), ("shapes.bm", PROCEDURES), ("report.bas", report)];
    let desk = Desk::with(&files);
    assert_eq!(desk.run("new shapes a.bas").ends(0, "").stderr, "");
    assert_eq!(desk.names_in("shapes/src"), ["main.rs", "report_bas.rs", "shapes_bi.rs", "shapes_bm.rs"]);
    assert!(desk.read("shapes/src/shapes_bi.rs").contains("struct Box"));
    assert!(desk.read("shapes/src/shapes_bm.rs").contains("fn square("));
    assert!(desk.read("shapes/README.md").contains("a.bas"));
    assert!(desk.read("shapes/runtime/LICENSE-MIT").contains("Permission is hereby granted"));

    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("project");
    for words in ["fmt --all --check", "clippy --offline -- -D warnings", "build --offline"] {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(words.split(' ')).env("CARGO_TARGET_DIR", &target).current_dir(desk.path("shapes"));
        Ran::from(cargo.output().unwrap()).ends(0, "");
    }
    for (typed, error) in [
        ("1", "Subscript out of range in line 3 of report.bas"),
        ("2", "Illegal function call in line 5 of a.bas"),
        ("200", "Overflow in line 6 of shapes.bm"),
    ] {
        desk.write("typed", typed);
        let input = std::fs::File::open(desk.path("typed")).unwrap();
        Ran::from(Command::new(target.join("debug/shapes")).stdin(input).output().unwrap()).ends(1, error);
    }
}

#[test]
fn a_project_is_made_without_rustfmt_but_not_of_a_bad_recording() {
    let desk = Desk::with(&[("a.bas", GOOD)]);
    Ran::from(desk.command("new one a.bas").env("RUSTFMT", "./none").output().unwrap())
        .ends(0, "rustfmt did not run");
    assert!(desk.read("one/src/main.rs").contains("HELLO"));
    desk.run("new two a.bas --test a.bas").ends(2, "it is not a recording");
    assert_eq!(desk.names_in("."), ["a.bas", "one"]);
}

#[test]
fn a_names_file_that_was_edited_is_kept() {
    let desk = Desk::with(&[("a.bas", "10 INPUT K9: PRINT K9\n"), ("b.bas", GOOD)]);
    (0..2).for_each(|_| _ = desk.run("names a.bas").ends(0, ""));
    desk.write("a.names", desk.read("a.names").replace("K9! =", "K9! = klingons"));
    desk.write("a.bas", "10 INPUT K9, S: PRINT K9, S\n");
    desk.run("names a.bas").ends(2, "it may hold your names");
    desk.run("names a.bas --names a.names --force").ends(0, "");
    assert!(["= klingons", "S!"].iter().all(|text| desk.read("a.names").contains(text)));
    desk.run("a.bas b.bas --names a.names").ends(2, "one program");
    desk.run("b.bas --names a.names").ends(1, "[main] has no `K9!`").ends(1, "a.names:6");
    desk.run("a.bas --names none").ends(2, "none");
}
