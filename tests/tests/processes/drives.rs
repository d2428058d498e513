//! Drive letters, and deleting by wildcard.

use crate::Desk;

const ADVICE: &str = "--drive B=FOLDER";

#[test]
fn mapped_drives_are_apart() {
    let desk = Desk::with(&[("a/DATA", "live"), ("b/DATA", "old"), ("b/sub/X", "deep"), ("DATA", "here")]);
    let desk =
        desk.setting("BASIC_DRIVE_A", "a").setting("BASIC_DRIVE_B", "b").setting("BASIC_DRIVE_D", "none");
    let script =
        "input|A:DATA\nkill|b:*.*\nwrite|B:\\DATA|copy\nchdir|B:SUB\nread|B:X\nread|DATA\nread|A:DATA";
    assert_eq!(desk.answers("qb", script), ["ok", "ok", "ok", "ok", "deep", "here", "live"]);
    let script = "chdir|A:..\nread|A:..\\DATA\nname|A:DATA|B:NEW\nread|D:DATA";
    assert_eq!(desk.answers("qb", script), ["error 76", "error 76", "error 74", "error 71"]);
    assert!(desk.run("qb", "files|B:SUB").stdout.contains("B:\\SUB\nX "));
    assert_eq!(["a/DATA", "b/DATA", "DATA"].map(|name| desk.read(name)), ["live", "copy", "here"]);
    assert_eq!(desk.answers("fb", "read|A:\\DATA"), ["live"]);
    assert_eq!(desk.answers("blitzmax", "read|B:DATA"), ["copy"]);
}

#[test]
fn a_program_that_starts_inside_a_drive_has_its_root() {
    let desk = Desk::with(&[("../TOP", "top")]).setting("BASIC_DRIVE_C", "..");
    assert_eq!(
        desk.answers("qb", "read|\\TOP\nchdir|..\nchdir|..\nread|C:TOP"),
        ["top", "ok", "error 76", "top"]
    );
}

#[test]
fn an_unmapped_drive_destroys_nothing_on_another() {
    for script in [
        "kill|B:DATA",
        "kill|B:*.*",
        "chdir|B:\\\nkill|*.*",
        "read|DATA\nkill|B:DATA",
        "input|A:DATA\noutput|B:DATA",
        "input|DATA\noutput|B:DATA",
        "input|B:DATA\noutput|DATA",
        "read|A:OTHER\nwrite|B:DATA|new",
        "read|DATA\npatch|B:DATA|new",
        "read|DATA\nbsave|B:DATA",
        "read|DATA\nname|B:DATA|B:GONE",
        "read|B:DATA\nread|DATA\nwrite|B:DATA|new",
        // In these the clash shows only afterwards.
        "output|B:DATA\ninput|A:DATA",
        "output|DATA\ninput|B:DATA",
        "exists|B:DATA\nkill|B:DATA\ninput|DATA",
    ] {
        let desk = Desk::with(&[("DATA", "live"), ("OTHER", "other"), ("GAME.BAS", "10 END")]);
        desk.run("qb", script).failed_with(ADVICE);
        assert_eq!((desk.read("DATA"), desk.has("GAME.BAS")), ("live".into(), true), "{script}");
    }
}

#[test]
fn what_replaced_a_file_is_kept_when_that_is_put_back() {
    let desk = Desk::with(&[("DATA", "live")]);
    desk.run("qb", "write|B:DATA|new\nread|A:DATA").failed_with("DATA.new1");
    assert_eq!(["DATA", "DATA.new1"].map(|name| desk.read(name)), ["live", "new"]);
}

#[test]
fn a_program_that_names_two_drives_reads_until_they_are_mapped() {
    let desk = Desk::with(&[("STOCK", "live"), ("b/STOCK", "copy")]);
    assert!(desk.start("two_drives.gw").finish("1\n").stdout.contains("=live"));
    desk.start("two_drives.gw").finish("2\n").failed_with("Device Unavailable in 40").failed_with(ADVICE);
    let desk = desk.setting("BASIC_DRIVE_B", "b");
    assert_eq!(desk.start("two_drives.gw").finish("2\n").stderr, "");
    assert_eq!(["STOCK", "b/STOCK"].map(|name| desk.read(name)), ["live", "    "]);
}

#[test]
fn one_drive_is_the_starting_folder() {
    for program in ["one_drive.gw", "drive_variable.gw"] {
        let desk = Desk::with(&[("STOCK", "1\r\n"), ("STOCK.OLD", "0\r\n")]);
        (0..2).for_each(|_| assert_eq!(desk.start(program).finish("").stderr, ""));
        assert_eq!(desk.names_in(""), ["REPORT", "STOCK", "STOCK.OLD"]);
        assert_eq!(
            ["STOCK", "STOCK.OLD", "REPORT"].map(|name| desk.read(name)),
            ["3\r\n\x1a", "2\r\n\x1a", "was 2 \r\n\x1a"]
        );
    }
    let desk = Desk::with(&[]);
    let script = "write|A:T.TMP|x\nread|T.TMP\nwrite|A:U.TMP\nkill|A:U*.TMP\nkill|A:NONE\nappend|A:LOG|y";
    assert_eq!(desk.answers("qb", script), ["ok", "x", "ok", "ok", "error 53", "ok"]);
}

#[test]
fn a_file_that_the_text_names_with_a_letter_and_without_is_on_two_drives() {
    let desk = Desk::with(&[("STOCK", "live")]);
    desk.start("backup_disk.gw").finish("2\n").failed_with(ADVICE);
    assert!(desk.start("backup_disk.gw").finish("1\n").stdout.contains("=live"));
}

#[test]
fn a_backup_that_is_refused_does_not_undo_what_was_saved() {
    for script in [
        "read|DATA\nwrite|DATA|saved\ninput|DATA\noutput|B:DATA",
        "write|DATA|saved\nexists|B:DATA\nkill|B:DATA",
        "write|TEMP|saved\nkill|DATA\nname|TEMP|DATA\noutput|B:DATA",
        "write|DATA|saved\noutput|DATA\nkill|B:DATA",
        "read|A:DATA\nwrite|A:DATA|saved\noutput|B:DATA",
    ] {
        let desk = Desk::with(&[("DATA", "yesterday")]);
        desk.run("qb", script).failed_with(ADVICE);
        assert_eq!(desk.read("DATA"), "saved", "{script}");
    }
}

#[test]
fn name_keeps_a_file_on_its_drive() {
    let desk = Desk::with(&[("b/OLD", "there"), ("HERE", "here")]).setting("BASIC_DRIVE_B", "b");
    assert_eq!(desk.answers("qb", "name|B:OLD|NEW\nname|HERE|B:HERE"), ["ok", "error 74"]);
    assert_eq!([desk.names_in(""), desk.names_in("b")].concat(), ["HERE", "b", "NEW"]);
    let desk = Desk::with(&[("DATA", "old")]);
    let script = "read|B:DATA\nwrite|B:TEMP|new\nkill|B:DATA\nname|B:TEMP|DATA\nread|B:DATA";
    assert_eq!(desk.answers("qb", script), ["old", "ok", "ok", "ok", "new"]);
}

#[test]
fn chdir_with_a_letter_moves_no_file_to_that_drive() {
    let desk = Desk::with(&[("SETUP", "old"), ("SAVES/1", "")]);
    let script = "read|SETUP\nchdir|C:\\SAVES\nchdir|C:\\\nwrite|SETUP|new\nread|SETUP";
    assert_eq!(desk.answers("qb", script), ["old", "ok", "ok", "ok", "new"]);
}

#[test]
fn climbing_ends_at_the_root() {
    let desk = Desk::with(&[]);
    let levels = desk.home.components().count() - 1;
    let answers = desk.answers("qb", &vec!["chdir|.."; levels + 1].join("\n"));
    assert_eq!(answers, [vec!["ok"; levels], vec!["error 76"]].concat());
}

#[test]
fn a_program_that_has_wandered_out_deletes_nothing_by_wildcard() {
    let desk =
        Desk::with(&[("../A.VIC", "a"), ("../side/B.VIC", "b"), ("sub/C.VIC", "c"), ("../D.OWN", "d")]);
    std::os::unix::fs::symlink("../side", desk.home.join("link")).unwrap();
    let script = "kill|..\\*.VIC\nkill|link\\*.VIC\nchdir|..\nkill|*.VIC\nkill|side\\?.VIC\nkill|D.OWN\nkill|home\\sub\\*.VIC";
    assert_eq!(
        desk.answers("qb", script),
        ["error 70", "error 70", "ok", "error 70", "error 70", "ok", "ok"]
    );
    desk.run("fb", "chdir|..\nsweep|*.VIC").failed_with("outside the program's folder");
    desk.run("blitzmax", "chdir|..\nsweep|.").failed_with("outside the program's folder");
    desk.run("blitzmax", "prune|../side").failed_with("outside the program's folder");
    assert_eq!(["../A.VIC", "../side/B.VIC", "sub/C.VIC"].map(|name| desk.has(name)), [true, true, false]);

    // A folder that is named in full is no accident.
    let side = desk.home.parent().unwrap().join("side");
    assert_eq!(desk.answers("fb", &format!("chdir|{}\nsweep|*.VIC", side.display())), ["0", "0"]);
    assert!(!desk.has("../side/B.VIC"));
}

#[test]
fn a_file_copied_onto_itself_survives() {
    let desk = Desk::with(&[("DATA", "live")]);
    assert_eq!(desk.answers("fb", "copy|DATA|./DATA"), ["1"]);
    assert_eq!(desk.answers("blitzmax", "copy|DATA|./DATA"), ["1"]);
    assert_eq!(desk.answers("qb", "input|DATA\noutput|..\\home\\data"), ["ok", "error 55"]);
    assert_eq!(desk.read("DATA"), "live");
}
