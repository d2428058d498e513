//! File names as DOS took them, and those that it could not have.

use crate::{Desk, Running};

#[test]
fn long_names_find_their_short_files() {
    let files = [("CUSTOMER.DAT", "short"), ("ACCOUNTS/INVENTOR.Y", "dotless"), ("MY.DAT", "padded")];
    let desk = Desk::with(&files);
    let script =
        "read|customers.data\nread|Accounts1990\\inventory\nread|MY      .DAT\nwrite|customers.data|saved";
    assert_eq!(desk.answers("qb", script), ["short", "dotless", "padded", "ok"]);
    assert_eq!((desk.read("CUSTOMER.DAT"), desk.names_in("").len()), ("saved".into(), 3));
}

#[test]
fn a_long_name_destroys_no_file_that_it_has_not_opened() {
    let desk = Desk::with(&[("RESULTS1.TXT", "first")]);
    let script = "kill|RESULTS10.TXT\nwrite|RESULTS10.TXT|tenth\nread|RESULTS10.TXT\nread|RESULTS1.TXT";
    assert_eq!(desk.answers("qb", script), ["error 53", "ok", "tenth", "first"]);
}

#[test]
fn a_final_dot_is_no_part_of_a_name() {
    let desk = Desk::with(&[("KEPT.", "with its dot")]);
    let script = "write|NEW.|x\nread|NEW\nmkdir|DIR.\nname|NEW|DIR.\\MOVED.\nread|kept\nread|KEPT.";
    assert_eq!(desk.answers("qb", script), ["ok", "x", "ok", "ok", "with its dot", "with its dot"]);
    assert_eq!([desk.names_in(""), desk.names_in("DIR")].concat(), ["DIR", "KEPT.", "MOVED"]);
}

#[test]
fn devices_never_become_files() {
    let desk = Desk::with(&[("sub/F", "f")]);
    for name in [
        "NUL",
        "nul:",
        "NUL.TXT",
        "A:NUL",
        "sub\\NUL.",
        "C:\\SUB\\nul.a:",
        "CON.TXT",
        "b:con:",
        "PRN.LST",
        "sub/lpt1",
    ] {
        assert_eq!(desk.answers("qb", &format!("write|{name}\nappend|{name}")), ["ok"; 2], "{name}");
        let script = format!("mkdir|{name}\nname|sub\\F|{name}");
        assert_eq!(desk.answers("qb", &script), ["error 75"; 2], "{name}");
    }
    assert_eq!(desk.answers("qb", "write|AUX\nwrite|AUX:\nwrite|sub\\aux.c\nwrite|COM1"), ["error 68"; 4]);
    assert_eq!(
        desk.answers("qb", "bsave|NUL.BIN\nbsave|PRN\nwrite|none\\NUL"),
        ["ok", "error 54", "error 76"]
    );
    assert_eq!(
        desk.answers("fb", "write|NUL|x\nwrite|PRN|y\nwrite|AUX\nappend|CON|=shown"),
        ["0", "0", "2", "shown", "0"]
    );
    assert_eq!(desk.answers("fb", "copy|sub/F|NUL\ncopy|sub/F|PRN\ncopy|sub/F|AUX"), ["0", "0", "1"]);
    assert_eq!(desk.answers("blitzmax", "write|nul|x\nwrite|PRN|z"), ["1", "1"]);
    assert_eq!([desk.names_in(""), desk.names_in("sub")].concat(), ["lpt1.txt", "sub", "F"]);
    assert_eq!(desk.read("lpt1.txt"), "\r\n\r\nyfz");
}

#[test]
fn names_outside_the_code_page_work() {
    let desk = Desk::with(&[("日本.txt", "one"), ("中国.txt", "two"), ("ab.txt", "bystander")]);
    let running = Running::of(desk.command("commands.qb").args(["日本.txt", "中国.txt"]));
    let ended = running.finish("words\nread|$1\nread|$2\nkill|$1\nwrite|Łódź.txt|typed\nend\n");
    assert_eq!(
        Vec::from_iter(ended.stdout.lines().filter_map(crate::answer)),
        ["ok", "one", "two", "ok", "ok"]
    );
    assert_eq!(desk.names_in(""), ["ab.txt", "Łódź.txt", "中国.txt"]);
}
