//! No control character of a file's name or text reaches the terminal.
#![cfg(unix)]

use crate::Desk;

const NAME: &str = "a\x1b]0;title\x07\u{9b}2J.bas";
const SOURCE: &str = "10 PRINT \"\x1b[2J\u{9b}2J\x07\x7f\": GOTO 99\n20 CHAIN \"\x1b[2J\"\n";

#[track_caller]
fn require_plain(text: &str) {
    assert!(
        !text.is_empty() && !text.contains(|character: char| character.is_control() && character != '\n'),
        "{text:?}"
    );
}

#[test]
fn reports_show_pictures_in_their_place() {
    let desk = Desk::with(&[(NAME, SOURCE), (&NAME.replace(".bas", ".rs"), "mine")]);
    for words in [
        "check .",
        "check . --message-format json",
        ".",
        "list none\x1b[2J",
        "--\u{9b}2J",
        &format!("{NAME} -o -"),
    ] {
        // Without this, the library that colours the messages would strip some escape codes for a pipe.
        let ran = crate::Ran::from(
            desk.command(words).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").output().unwrap(),
        );
        let text = ran.stdout + &ran.stderr;
        let is_colour =
            |part: &&str| part.trim_start_matches(|c: char| "[;0123456789".contains(c)).starts_with('m');
        assert!(text.split('\x1b').skip(1).all(|part| is_colour(&part)), "{text:?}");
        require_plain(&text.replace('\x1b', ""));
    }
    assert!(desk.run("check .").stdout.contains("a␛]0;title␇"));
}

#[test]
fn list_loses_nothing_in_a_pipe() {
    assert_eq!(Desk::with(&[("a.bas", SOURCE)]).run("list a.bas").stdout, SOURCE);
}

/// util-linux's `script` gives the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn list_shows_pictures_on_a_terminal() {
    let desk = Desk::with(&[("a.bas", SOURCE)]);
    let mut script = std::process::Command::new("script");
    script
        .args(["-qc", "\"$COMMAND\" list a.bas", "/dev/null"])
        .env("COMMAND", env!("CARGO_BIN_EXE_basic2rs"));
    let shown =
        crate::Ran::from(script.current_dir(desk.path(".")).output().unwrap()).stdout.replace("\r\n", "\n");
    require_plain(&shown);
    assert!(shown.contains("CHAIN \"␛[2J\""), "{shown}");
}
