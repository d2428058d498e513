//! What `Build` writes, and what it tells Cargo. examples/build-script compiles and runs the Rust.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use basic2rs::{Build, Dialect, Options};

/// A new folder with these files.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build_script").join(name);
    _ = fs::remove_dir_all(&root);
    for (path, text) in files.iter().map(|(path, text)| (root.join(path), text)) {
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    }
    root
}

fn failure(build: Build, root: &Path) -> String {
    format!("{:?}", build.out_dir(root.join("out")).compile().unwrap_err())
}

#[test]
fn a_folder_gives_a_file_for_each_program() {
    let files = [
        ("in/A.BAS", "10 PRINT"),
        ("in/sub/b.bmx", "Print 1"),
        ("in/c.bas", "Dim As Long n = 1"),
        ("in/d.bi", "?!"),
    ];
    let root = folder("folder", &files);
    Build::new().folder(root.join("in")).out_dir(root.join("out")).compile().unwrap();
    for (name, module) in [("a.rs", "gw"), ("sub/b.rs", "blitzmax"), ("c.rs", "fb")] {
        assert!(
            fs::read_to_string(root.join("out").join(name))
                .unwrap()
                .contains(&format!("runtime::{module}::*"))
        );
    }
    assert!(!root.join("out/d.rs").exists());
}

#[test]
fn the_dialect_holds_whatever_the_order() {
    let root = folder("dialect", &[("a.bas", "10 PRINT")]);
    Build::new()
        .file(root.join("a.bas"))
        .dialect(Dialect::Qb)
        .options(Options::new())
        .out_dir(&root)
        .compile()
        .unwrap();
    assert!(fs::read_to_string(root.join("a.rs")).unwrap().contains("QBASIC"));
}

#[test]
fn every_mistake_is_shown_with_its_line() {
    let root = folder("mistakes", &[("a.bas", "x = \"one\""), ("b.bas", "10 GOTO 99")]);
    let text = failure(
        Build::new().folder(&root).file(root.join("c.bas")).options(Options::new().strict(true)),
        &root,
    );
    for wanted in ["a.bas:1:5\n", "1 | x = \"one\"\n", "error: Undefined line number", "cannot read", "c.bas"]
    {
        assert!(text.contains(wanted), "{wanted:?} is not in {text}");
    }
}

#[test]
fn misuse_is_an_error() {
    let root = folder("misuse", &[("a/x.bas", "PRINT"), ("b/X.BAS", "PRINT"), ("c/notes.txt", "")]);
    assert!(failure(Build::new(), &root).contains("nothing to convert"));
    assert!(failure(Build::new().folder(root.join("c")), &root).contains("holds no .bas"));
    assert!(
        failure(Build::new().folder(root.join("a")).folder(root.join("b")), &root)
            .contains("would both be x.rs")
    );
}

#[test]
fn strict_refuses_a_listing_for_another_machine() {
    let root = folder("machine", &[("a.bas", "10 POKE 53280, 0")]);
    let build = Build::new().file(root.join("a.bas"));
    build.clone().out_dir(root.join("out")).compile().unwrap();
    assert!(
        failure(build.options(Options::new().strict(true)), &root).contains("looks like Commodore BASIC")
    );
}

/// Runs itself again as the build script, to see what that prints.
#[test]
fn cargo_hears_of_every_file_and_warning() {
    if env::var_os("IS_BUILD_SCRIPT").is_some() {
        return Build::new().file("a.bas").file("d.bas").compile().unwrap();
    }
    let root = folder(
        "cargo",
        &[
            ("a.bas", "'$INCLUDE: 'b.bi'\nCHAIN \"c\""),
            ("d.bas", "print 1; 2"),
            ("b.bi", "CONST n = 1"),
            ("c.bas", "x = 1\nCALL ABSOLUTE(0)"),
        ],
    );
    let mut script = Command::new(env::current_exe().unwrap());
    script
        .args(["cargo_hears", "--nocapture"])
        .env("IS_BUILD_SCRIPT", "")
        .env("OUT_DIR", &root)
        .current_dir(&root);
    let printed = String::from_utf8(script.output().unwrap().stdout).unwrap();
    for wanted in [
        "rerun-if-changed=a.bas",
        "rerun-if-changed=b.bi",
        "rerun-if-changed=c.bas",
        "warning=2 | CALL ABSOLUTE(0)",
        "warning=  = help: choose with `.dialect(Dialect::Fb)` or `.dialect(Dialect::Qb)`",
    ] {
        assert!(printed.contains(&format!("cargo::{wanted}\n")), "{wanted:?} is not in {printed}");
    }
    assert!(root.join("a.rs").exists());
}

#[test]
fn only_its_own_rust_is_replaced() {
    let released = include_str!("../released/46232e1/build_script/payroll.rs");
    let root = folder("replace", &[("a.bas", "10 PRINT \"ONE\""), ("out/a.rs", "fn mine() {}")]);
    let (build, rust) = (Build::new().file(root.join("a.bas")), root.join("out/a.rs"));
    assert!(failure(build.clone(), &root).contains("a file that `Build` did not write"));
    assert_eq!(fs::read_to_string(&rust).unwrap(), "fn mine() {}");
    fs::write(&rust, released).unwrap();
    for word in ["TWO", "THREE"] {
        fs::write(root.join("a.bas"), format!("10 PRINT \"{word}\"")).unwrap();
        build.clone().out_dir(root.join("out")).compile().unwrap();
        assert!(fs::read_to_string(&rust).unwrap().contains(word));
    }
}

#[test]
fn the_sandbox_keeps_includes_inside() {
    let root = folder("sandbox", &[("in/a.bas", "'$INCLUDE: '../b.bi'"), ("b.bi", "CONST n = 1")]);
    let build = Build::new().file(root.join("in/a.bas"));
    build.clone().out_dir(root.join("out")).compile().unwrap();
    for build in
        [build.clone().sandbox(true).options(Options::new()), build.options(Options::new().sandbox(true))]
    {
        assert!(failure(build, &root).contains("outside the program's folder"));
    }
}

#[cfg(unix)]
#[test]
fn no_name_or_text_starts_a_directive() {
    if env::var_os("IS_BUILD_SCRIPT").is_some() {
        return println!("{}", Build::new().folder("in").compile().unwrap_err());
    }
    let [warned, refused] =
        ["a", "b"].map(|name| format!("in/{name}\ncargo::rustc-cfg=injected\n\x1b[2J.bas"));
    let root = folder(
        "injection",
        &[(&warned, "10 CHAIN \"\x1b[2J\": GOTO 99"), (&refused, "DO\nx = \"one\"\nLOOP")],
    );
    let mut script = Command::new(env::current_exe().unwrap());
    script
        .args(["no_name_or", "--nocapture"])
        .env("IS_BUILD_SCRIPT", "")
        .env("OUT_DIR", &root)
        .current_dir(&root);
    let printed = String::from_utf8(script.output().unwrap().stdout).unwrap();
    assert!(
        printed.contains("cargo::warning=Undefined line") && printed.contains("Type mismatch"),
        "{printed}"
    );
    assert!(!printed.contains("\ncargo::rustc-cfg") && !printed.contains('\x1b'), "{printed}");
}

#[test]
fn a_names_file_is_for_the_program_before_it() {
    let source = "10 INPUT K9: PRINT K9";
    let files = [
        ("a.bas", source),
        ("b.bas", source),
        ("a.names", "basic2rs names 1\nK9 = klingons"),
        ("bad.names", "basic2rs names 1\nK8 = x"),
    ];
    let root = folder("names", &files);
    let first = || Build::new().file(root.join("a.bas"));
    first().names(root.join("a.names")).file(root.join("b.bas")).out_dir(root.join("out")).compile().unwrap();
    let is_renamed = |name| fs::read_to_string(root.join("out").join(name)).unwrap().contains("klingons");
    assert_eq!(["a.rs", "b.rs"].map(is_renamed), [true, false]);
    assert!(failure(first().names(root.join("bad.names")), &root).contains("bad.names:2"));
    assert!(failure(first().names(root.join("none")), &root).contains("cannot read"));
    assert!(failure(Build::new().names(root.join("a.names")), &root).contains("must follow"));
}
