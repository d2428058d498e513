//! The variables that drive a program's console leave alone a `Host`, and a pure function.
//!
//! Each test runs itself again in an empty folder, with the variables set.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use basic_macro::basic;
use basic2rs_runtime::Host;

const VALID: [(&str, &str); 5] = [
    ("BASIC_KEYS", "Eve{Enter}"),
    ("BASIC_SPEED", "0.1"),
    ("BASIC_SCREENSHOT", "screen.png"),
    ("BASIC_STOP_AFTER", "0.000001"),
    ("BASIC_PRINTER", "printer.txt"),
];
const INVALID: [(&str, &str); 4] = [
    ("BASIC_KEYS", "{Nope}"),
    ("BASIC_SPEED", "fast"),
    ("BASIC_CLOCK", "slow"),
    ("BASIC_STOP_AFTER", "soon"),
];

/// Runs `body` once with each of `settings`. It must be quick, and make no file but in `own`.
fn with_each(settings: &[(&str, &str)], test: &str, body: fn()) {
    if env::var_os("IS_CHILD").is_some() {
        let start = Instant::now();
        body();
        return assert!(start.elapsed() < Duration::from_secs(8));
    }
    for (variable, value) in settings {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("environment").join(test);
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("own")).unwrap();
        let mut child = Command::new(env::current_exe().unwrap());
        child.args([test, "--exact"]).env("IS_CHILD", "").env(variable, value).current_dir(&folder);
        let printed = String::from_utf8(child.output().unwrap().stdout).unwrap();
        assert!(printed.contains("1 passed"), "{variable}={value}: {printed}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{variable}={value}");
    }
}

basic! {
    mod sums;

    SUB Show
        CLS
        PRINT "shown"
    END SUB

    FUNCTION Twice% (n%)
        FOR i% = 1 TO 3: NEXT
        Twice% = 2 * n%
    END FUNCTION
}

#[test]
fn what_a_host_was_given_wins() {
    with_each(&[&VALID[..], &INVALID].concat(), "what_a_host_was_given_wins", || {
        let mut screen = Vec::new();
        basic! {
            host = Host::new().input("Ada\n".as_bytes()).output(&mut screen).directory("own");

            INPUT who$
            PRINT "Hello, "; who$
            LPRINT who$
        }
        .unwrap();
        assert_eq!(screen, b"? Ada\nHello, Ada\n");
        assert!(fs::read_to_string("own/lpt1.txt").unwrap().starts_with("Ada"));
    });
}

#[test]
fn a_pure_function_is_not_affected() {
    with_each(&[&VALID[..], &INVALID].concat(), "a_pure_function_is_not_affected", || {
        assert_eq!(sums::twice(21).unwrap(), 42);
        assert_eq!(basic! { yield n: i16; n = 6 * 7 }.unwrap(), 42);
    });
}

#[test]
fn a_mistake_is_reported_once_the_console_is_used() {
    with_each(&INVALID, "a_mistake_is_reported_once_the_console_is_used", || {
        assert!(sums::show().unwrap_err().to_string().contains(" must be "));
    });
}

#[test]
fn text_modes_need_no_graphics() {
    let mut screen = Vec::new();
    basic! {
        host = Host::new().input("".as_bytes()).output(&mut screen);

        SCREEN 0: VIEW PRINT 1 TO 20: LOCATE 2, 2: PRINT "hi"
        key$ = INKEY$: POKE 0, PEEK(0)
        PRINT CHR$(SCREEN(2, 2))
    }
    .unwrap();
    assert_eq!(Vec::from_iter(String::from_utf8(screen).unwrap().split_whitespace()), ["hi", "h"]);
}
