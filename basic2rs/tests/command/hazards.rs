//! `check` lists the statements that can destroy files or run commands.

use serde_json::Value;

use crate::Desk;

/// The file, the line and the verb of each that `check` lists for the first of `files`.
fn hazards(files: &[(&str, &str)]) -> Vec<String> {
    let printed =
        Desk::with(files).run(&format!("check {} --message-format json", files[0].0)).ends(0, "").stdout;
    let records = printed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let describe = |record: Value| {
        let verb = record["message"].as_str().unwrap().split(' ').nth(2).unwrap();
        format!("{}:{} {verb}", record["file"].as_str().unwrap(), record["line"])
    };
    records.filter(|record| record["hazard"] == true).map(describe).collect()
}

#[test]
fn microsoft_statements_are_listed_with_includes_and_parts() {
    let main = "OPEN \"a\" FOR INPUT AS 1: OPEN \"b\" FOR APPEND AS 2: MKDIR \"KILL\"\nIF x THEN\nRMDIR \"a\"\nEND IF\n\
                '$INCLUDE: 'b.bi'\nOPEN \"a\" FOR OUTPUT AS 3\nSHELL\nCHAIN \"c\"\nSUB Unused\nKILL \"*.*\"\nEND SUB";
    let part = "NAME \"a\" AS \"b\"\nOPEN m$, 1, \"a\"\nBSAVE \"a\", 0, 1\nRUN \"a\"";
    assert_eq!(
        hazards(&[("a.bas", main), ("b.bi", "SHELL \"DIR\""), ("c.bas", part)]).join(", "),
        "a.bas:3 delete, a.bas:6 overwrite, a.bas:7 run, a.bas:8 run, a.bas:10 delete, b.bi:1 run, \
         c.bas:1 rename, c.bas:2 overwrite, c.bas:3 overwrite, c.bas:4 run"
    );
    assert_eq!(hazards(&[("a.bas", "10 END\n20 KILL \"A\": KILL \"B\"")]), ["a.bas:2 delete"; 2]);
}

#[test]
fn freebasic_and_blitzmax_functions_are_listed_wherever_they_stand() {
    let freebasic = "#include \"file.bi\"\nDim As Long n = Kill(\"a\")\nIf n Then\nPrint n\nElseIf RmDir(\"a\") Then\nEnd If\n\
                     Name \"a\" As \"b\"\nFileCopy \"a\", \"b\"\nn = Open(\"a\" For Output As #1)\n\
                     Do\nPrint\nLoop Until Kill(\"b\")";
    assert_eq!(
        hazards(&[("a.bas", freebasic)]).join(", "),
        "a.bas:2 delete, a.bas:5 delete, a.bas:7 rename, a.bas:8 overwrite, a.bas:9 overwrite, a.bas:12 delete"
    );
    let blitzmax = "ReadFile \"a\"\nIf DeleteFile(\"a\") Then Print 1\nDeleteDir \"a\", True\nRenameFile \"a\", \"b\"\n\
                    Local f:TStream = WriteFile(\"a\")\nSaveText \"x\", \"a\"\nLocal g:Int(path:String) = DeleteFile\ng \"a\"";
    assert_eq!(
        hazards(&[("a.bmx", blitzmax)]).join(", "),
        "a.bmx:2 delete, a.bmx:3 delete, a.bmx:4 rename, a.bmx:5 overwrite, a.bmx:6 overwrite, a.bmx:8 delete"
    );
}

#[test]
fn only_check_shows_them_and_they_are_no_warnings() {
    let desk = Desk::with(&[("a.bas", "10 KILL \"*.*\"")]);
    let ran =
        desk.run("check . --strict").ends(0, "note: this can delete files").ends(0, "1 | 10 KILL \"*.*\"");
    assert!(ran.stdout.contains("1 converted, 0 converted with warnings"), "{ran:?}");
    assert_eq!(desk.run("a.bas").ends(0, "").stderr, "");
}
