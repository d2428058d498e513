//! The cache of the compiled runtime, in each state that it can be found in.
#![cfg(unix)]

use std::fs;
use std::time::{Duration, SystemTime};

use crate::{Desk, GOOD, Ran};

const BOTH: &str = "runtime\nprogram\n";
const ONLY_PROGRAM: &str = "program\n";

impl Desk {
    /// Builds a program with stand-ins for rustc and cargo. Also gives what that was asked to compile.
    fn build(&self, variables: &[(&str, &str)]) -> (Ran, String) {
        self.write("log", "");
        let mut command = self.command("build a.bas -o made");
        command.env("RUSTC", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/rustc.sh"));
        command
            .env("CARGO", "true")
            .env("BASIC2RS_CACHE", self.path("cache"))
            .envs(variables.iter().copied());
        (command.output().unwrap().into(), self.read("log"))
    }

    /// What a build that succeeds without a word has compiled.
    #[track_caller]
    fn compiles(&self, variables: &[(&str, &str)]) -> String {
        let (ran, log) = self.build(variables);
        assert_eq!(ran.ends(0, "").stderr, "");
        log
    }

    /// What is in the cache, but for the crates.
    fn entries(&self) -> Vec<String> {
        self.names_in("cache").into_iter().filter(|name| !name.starts_with("crates-")).collect()
    }

    fn with_warm_cache() -> (Self, String) {
        let desk = Self::with(&[("a.bas", GOOD)]);
        assert_eq!(desk.compiles(&[]), BOTH);
        let [entry] = desk.entries().try_into().unwrap();
        (desk, entry)
    }

    fn age(&self, name: &str, days: u64) {
        let then = SystemTime::now() - Duration::from_secs(days * 86_400);
        fs::File::open(self.path(name)).unwrap().set_modified(then).unwrap();
    }
}

#[test]
fn the_runtime_is_compiled_once_for_each_rustc() {
    let (desk, _) = Desk::with_warm_cache();
    assert_eq!(desk.compiles(&[]), ONLY_PROGRAM);
    assert_eq!(desk.compiles(&[("VERSION", "next")]), BOTH);
    assert_eq!(desk.compiles(&[]), ONLY_PROGRAM);
}

#[test]
fn a_rustc_that_cannot_run_is_explained() {
    let (desk, _) = Desk::with_warm_cache();
    desk.build(&[("RUSTC", "./none")]).0.ends(2, "cannot find rustc").ends(2, "set RUSTC");
    desk.build(&[("RUSTC", "./a.bas")]).0.ends(2, "cannot run").ends(2, "a.bas");
}

#[test]
fn without_cargo_a_program_is_built_with_a_warning() {
    let (ran, log) = Desk::with(&[("a.bas", GOOD)]).build(&[("CARGO", "./none")]);
    ran.ends(0, "without the runtime's features locks, signals: cannot find cargo");
    assert_eq!(log, BOTH);
}

#[test]
fn a_cache_that_cannot_be_written_is_done_without() {
    let desk = Desk::with(&[("a.bas", GOOD), ("cache", "a file"), ("temporary/.keep", "")]);
    let (ran, log) = desk.build(&[("TMPDIR", desk.path("temporary").to_str().unwrap())]);
    ran.ends(0, "the cache cannot be written").ends(0, "BASIC2RS_CACHE");
    assert_eq!((&*log, &*desk.read("cache")), (BOTH, "a file"));
    assert!(desk.read("made").contains("HELLO"));
    assert_eq!(desk.names_in("temporary"), [".keep"]);
}

#[test]
fn a_damaged_entry_is_made_again() {
    const LIBRARY: &str = "libbasic2rs_runtime.rlib";
    // The last is as long as the library was, so only rustc can tell.
    for (file, left) in [
        ("index", None),
        ("index", Some("lib")),
        (LIBRARY, None),
        (LIBRARY, Some("who")),
        (LIBRARY, Some("\0\0\0\0\0\0")),
    ] {
        let (desk, entry) = Desk::with_warm_cache();
        let path = desk.path(&format!("cache/{entry}/{file}"));
        left.map_or_else(|| fs::remove_file(&path), |left| fs::write(&path, left)).unwrap();
        let (ran, log) = desk.build(&[]);
        assert_eq!((ran.status, &*log), (Some(0), BOTH), "{file}, {left:?}: {ran:?}");
        assert_eq!(desk.compiles(&[]), ONLY_PROGRAM);
        assert_eq!(desk.entries(), [entry]);
    }
}

#[test]
fn a_runtime_that_fails_halfway_leaves_no_entry() {
    let desk = Desk::with(&[("a.bas", GOOD)]);
    desk.build(&[("FAIL", "no space left")])
        .0
        .ends(2, "could not compile the runtime")
        .ends(2, "no space left");
    assert_eq!(desk.entries(), [""; 0]);
    assert_eq!(desk.compiles(&[]), BOTH);
}

#[test]
fn only_old_entries_and_abandoned_work_are_cleared_away() {
    let (desk, unused) = Desk::with_warm_cache();
    desk.age(&format!("cache/{unused}/index"), 40);
    for (folder, days) in [("staging-abandoned", 2), ("staging-busy", 0), ("runtime-notes", 40)] {
        desk.write(&format!("cache/{folder}/entry/part"), "");
        desk.age(&format!("cache/{folder}"), days);
    }
    assert_eq!(desk.compiles(&[("VERSION", "next")]), BOTH);
    let [made, others @ ..] = &desk.entries()[..] else { panic!("the cache is empty") };
    assert_ne!(*made, unused);
    assert_eq!(others, ["runtime-notes", "staging-busy"]);
}
