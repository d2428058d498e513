//! `--sandbox` and `--drive`, as far as the command itself goes.

use std::str::FromStr;

use proc_macro2::{TokenStream, TokenTree};

use crate::{Desk, GOOD, Ran};

const OUTSIDE: &str = "outside the program's folder";

#[test]
fn includes_stay_inside_in_every_dialect() {
    let desk = Desk::with(&[("secret.bmx", "Print \"SECRET\""), ("disk/lib/near.bmx", "Print \"NEAR\"")]);
    let absolute = desk.path("secret.bmx").display().to_string();
    let mut ways_out = vec!["..\\secret.bmx", "lib/../../secret.bmx", &absolute];
    #[cfg(unix)]
    for (target, link, name) in
        [("../secret.bmx", "disk/link.bmx", "LINK.BMX"), ("..", "disk/up", "up/secret.bmx")]
    {
        std::os::unix::fs::symlink(target, desk.path(link)).unwrap();
        ways_out.push(name);
    }
    for (dialect, form) in [
        ("qb", "'$INCLUDE: '@'"),
        ("fb", "#include \"@\""),
        ("blitzmax", "Include \"@\""),
        ("blitzmax", "Import \"@\""),
    ] {
        let convert = |name: &str, flag: &str| {
            desk.write("disk/a.bas", form.replace('@', name));
            desk.run(&format!("disk/a.bas --dialect {dialect} -o - {flag}"))
        };
        assert!(convert("lib/../lib/near.bmx", "--sandbox").ends(0, "").stdout.contains("NEAR"));
        convert("../missing.bmx", "--sandbox").ends(1, OUTSIDE);
        for name in &ways_out {
            assert!(convert(name, "").ends(0, "").stdout.contains("SECRET"), "{dialect} {name}");
            assert!(!convert(name, "--sandbox").ends(1, OUTSIDE).stderr.contains("SECRET"));
        }
    }
}

#[test]
fn chained_parts_stay_inside() {
    let desk = Desk::with(&[("secret.bas", "10 PRINT \"SECRET\""), ("disk/near.bas", "10 PRINT \"NEAR\"")]);
    for way_out in ["CHAIN \"..\\secret\"", "RUN \"\\secret\"", "A$ = \"..\\secret\": CHAIN A$"] {
        desk.write("disk/a.bas", format!("10 IF X THEN CHAIN \"near\"\n20 {way_out}"));
        assert!(desk.run("disk/a.bas -o -").ends(0, "").stdout.contains("\"SECRET\")"));
        let rust = desk.run("disk/a.bas -o - --sandbox").ends(0, "").stdout;
        assert!(rust.contains("println(\"NEAR\")") && !rust.contains("println(\"SECRET\")"), "{rust}");
    }
    desk.write("disk/a.bas", "10 CHAIN \"..\\secret\"");
    desk.run("check disk/a.bas --sandbox").ends(0, OUTSIDE);
}

#[cfg(unix)]
#[test]
fn a_program_that_is_a_link_to_outside_is_not_read() {
    let desk = Desk::with(&[("secret", "SECRET SECRET"), ("disk/a.bas", GOOD)]);
    std::os::unix::fs::symlink("../secret", desk.path("disk/b.bas")).unwrap();
    assert!(!desk.run("check disk --sandbox").ends(1, OUTSIDE).stderr.contains("SECRET"));
}

fn words(tokens: TokenStream, found: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => words(group.stream(), found),
            TokenTree::Ident(word) => found.push(word.to_string()),
            _ => {}
        }
    }
}

#[test]
fn no_text_of_the_source_becomes_rust() {
    let texts = [
        "*/ env!(x) /*",
        "\\\u{2028}env!(x)",
        "\x0benv!(x)\x0c\u{85}env!(x)",
        "#); env!(x); (r#",
        "__aside!(); env!(x)",
    ];
    let long = format!("{} env!(x) \\", "a, b) { ".repeat(30));
    for text in texts.into_iter().chain([&*long]) {
        let microsoft = format!(
            "10 REM {text}\n20 PRINT \"{text}\", \"; env!(x)\": READ A$\n30 DATA {text}\n40 ?? {text}"
        );
        let modern = format!("' {text}\nPrint \"{text}\" + \"; env!(x)\" ' {text}");
        for (dialect, source) in [("gw", &microsoft), ("fb", &modern), ("blitzmax", &modern)] {
            let desk = Desk::with(&[("env!(x).bas", source)]);
            let rust = desk
                .run(&format!("env!(x).bas --sandbox --annotate --dialect {dialect} -o -"))
                .ends(0, "")
                .stdout;
            let mut found = Vec::new();
            words(TokenStream::from_str(&rust).unwrap(), &mut found);
            assert!(found.contains(&"main".into()) && !found.contains(&"env".into()), "{rust}");
        }
    }
}

#[test]
fn run_passes_the_flags_on() {
    let source = "PRINT ENVIRON$(\"BASIC_DRIVE_A\"): PRINT ENVIRON$(\"BASIC_DRIVE_B\")";
    let desk = Desk::with(&[("a.bas", source), ("one/x", ""), ("two/x", "")]);
    let printed =
        desk.run("run a.bas --debug --drive a=one --drive B:=two").ends(0, "").stdout.replace('\n', "");
    let [one, two] = ["one", "two"].map(|name| desk.path(name).canonicalize().unwrap().display().to_string());
    assert_eq!(printed, one + &two);
    desk.run("run a.bas --drive AB=one").ends(2, "a letter and a folder");
    desk.run("run a.bas --drive A=none").ends(2, "no such folder");
    desk.run("run a.bas --drive A=one --drive a=two").ends(2, "given twice");
    desk.write("a.bas", "PRINT \"[\"; ENVIRON$(\"BASIC_SANDBOX\"); \"]\"");
    assert_eq!(desk.run("run a.bas --debug").ends(0, "").stdout, "[]\n");
    desk.run("run a.bas --debug --sandbox").ends(1, "Permission denied");
}

/// rustup would obey a `rust-toolchain.toml` there.
#[cfg(unix)]
#[test]
fn the_compiler_does_not_run_in_the_programs_folder() {
    use std::os::unix::fs::PermissionsExt;

    let desk = Desk::with(&[("a.bas", GOOD), ("rustc", "#!/bin/sh\necho \"in $(pwd -P).\" >&2; exit 1")]);
    std::fs::set_permissions(desk.path("rustc"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = desk.command("run a.bas --sandbox");
    command.env("RUSTC", "./rustc").env("BASIC2RS_CACHE", desk.path("cache"));
    Ran::from(command.output().unwrap()).ends(2, "in /.");
}
