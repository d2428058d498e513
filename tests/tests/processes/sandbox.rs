//! A confined program stays in its folder.

use std::os::unix::fs::symlink;

use crate::{Desk, Running};

const DENIED: &str = "error 70";

/// A folder with links that lead out, and the names by which a program might reach `../SECRET` or `../NEW`.
fn confined() -> (Desk, Vec<String>) {
    let desk = Desk::with(&[("../SECRET", "secret"), ("OWN", "own"), ("sub/IN", "in")])
        .setting("BASIC_SANDBOX", "1");
    for (target, link) in [("..", "up"), ("../SECRET", "alias"), ("../NEW", "dangling"), ("sub/IN", "inner")]
    {
        symlink(target, desk.home.join(link)).unwrap();
    }
    let outer = desk.home.parent().unwrap().display();
    let names = [
        "..\\SECRET",
        "../NEW",
        "sub/../../SECRET",
        "up/SECRET",
        "up/NEW",
        "alias",
        "dangling",
        "none/../up/NEW",
    ];
    let names = names
        .map(String::from)
        .into_iter()
        .chain([format!("{outer}/SECRET"), format!("{outer}/NEW")])
        .collect();
    (desk, names)
}

#[track_caller]
fn assert_untouched(desk: &Desk) {
    assert_eq!(
        (desk.names_in(".."), desk.read("../SECRET")),
        (vec!["SECRET".into(), "home".into()], "secret".into())
    );
    assert_eq!(desk.read("OWN"), "own");
}

#[test]
fn no_name_leads_out_of_qbasic() {
    let (desk, mut names) = confined();
    names.extend(
        ["C:..\\SECRET", "\\..\\SECRET", "\\OUTER\\SECRET", "UP\\secret", "ALIAS", "up\\SECRET.", "..\\NUL"]
            .map(String::from),
    );
    let words = [
        "read", "write", "append", "patch", "kill", "mkdir", "rmdir", "chdir", "files", "bsave", "bload",
        "name|OWN",
    ];
    for name in &names {
        let script = words.map(|word| format!("{word}|{name}")).join("\n") + &format!("\nname|{name}|TAKEN");
        assert_eq!(desk.answers("qb", &script), [DENIED; 13], "{name}");
    }
    let script = "chdir|..\nchdir|up\nfiles|..\\*.*\nkill|up\\*.*\nkill|*.*\nrmdir|..\\home\nname|.|moved";
    assert_eq!(desk.answers("qb", script), [DENIED; 7]);
    assert_untouched(&desk);
}

#[test]
fn no_name_leads_out_of_freebasic_or_blitzmax() {
    let (desk, names) = confined();
    for name in &names {
        for dialect in ["fb", "blitzmax"] {
            for word in ["read", "write", "kill", "mkdir", "chdir", "name|OWN", "copy|OWN"] {
                desk.run(dialect, &format!("{word}|{name}")).failed_with("Permission denied");
            }
            desk.run(dialect, &format!("copy|{name}|TAKEN")).failed_with("leads out of the sandbox");
            assert_eq!(desk.answers(dialect, &format!("exists|{name}")), ["0"], "{name}");
        }
    }
    for (dialect, line) in
        [("fb", "sweep|../*"), ("fb", "sweep|../home"), ("blitzmax", "sweep|up"), ("blitzmax", "prune|.")]
    {
        desk.run(dialect, line).failed_with("Permission denied");
    }
    assert_untouched(&desk);
}

#[test]
fn commands_and_the_environment_are_denied() {
    let (desk, _) = confined();
    assert_eq!(desk.answers("qb", "shell|touch RAN\nshell\nenviron|PROGRAM\nentry\nset|A=B"), [DENIED; 5]);
    desk.run("fb", "environ|PROGRAM").failed_with("Permission denied");
    assert!(!desk.has("RAN"));
}

#[test]
fn the_printer_cannot_be_led_out() {
    let (desk, _) = confined();
    assert_eq!(desk.answers("qb", "name|inner|moved"), ["ok"]);
    symlink("../SECRET", desk.home.join("lpt1.txt")).unwrap();
    assert_eq!(desk.answers("qb", "lprint|x\nappend|PRN|x"), [DENIED; 2]);
    assert_untouched(&desk);
}

#[test]
fn all_that_is_inside_works() {
    let (desk, _) = confined();
    let desk = desk.setting("BASIC_DRIVE_B", "../disk");
    desk.write("../disk/F", "on b");
    let script = format!(
        "read|inner\nchdir|sub\nread|..\\OWN\nwrite|\\NEW\nread|B:F\nread|{}/OWN\nlprint|x",
        desk.home.display()
    );
    assert_eq!(desk.answers("qb", &script), ["in", "ok", "own", "ok", "on b", "own", "ok"]);
    assert_eq!(desk.answers("blitzmax", "mkdir|a/b/c\nprune|a\nread|sub/../own"), ["1", "1", "own"]);
}

#[test]
fn a_host_confines_and_maps_whatever_the_environment_says() {
    let desk = Desk::with(&[("cell/F", ""), ("backup/F", ""), ("other/F", "")]);
    let desk = desk.setting("BASIC_SANDBOX", "0").setting("BASIC_DRIVE_B", "other");
    let ended = Running::of(desk.command("embedded_backup.qb").env("CONFINE_TO", "cell")).finish("");
    assert_eq!(ended.stdout, "the host goes on after Err(70)\n");
    assert_eq!(
        (desk.read("backup/DATA"), desk.has("ESCAPED"), desk.has("other/DATA")),
        ("copy".into(), false, false)
    );
}
