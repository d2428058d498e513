//! One file at a time.

use crate::{BAD, Desk, GOOD, Ran, WARNED};

#[test]
fn the_rust_goes_beside_the_program_or_where_it_is_told() {
    let desk = Desk::with(&[("A.BAS", GOOD)]);
    desk.run("A.BAS").ends(0, "");
    let rust = desk.read("A.rs");
    assert!(rust.contains(r#"basic.println("HELLO");"#));
    desk.run("A.BAS -o deep/b.rs").ends(0, "");
    desk.run("A.BAS -o deep").ends(0, "");
    assert_eq!(desk.names_in("deep"), ["A.rs", "b.rs"]);
    assert_eq!(desk.read("deep/b.rs"), rust);
    assert_eq!(desk.run("A.BAS -o -").ends(0, "").stdout, rust);
}

#[test]
fn every_error_is_shown_with_its_place_and_nothing_is_written() {
    let desk = Desk::with(&[("bad.bas", BAD)]);
    let ran = desk.run("bad.bas").ends(1, "bad.bas:2:5").ends(1, "bad.bas:3:6");
    assert!(ran.stderr.contains("2 | x = \"one\"\n  |     ^^^^^"), "{ran:?}");
    assert_eq!(desk.names_in("."), ["bad.bas"]);
}

#[test]
fn strict_makes_errors_of_statements_that_cannot_run() {
    let desk = Desk::with(&[("a.bas", WARNED)]);
    assert_eq!(desk.run("check a.bas").ends(0, "warning: Undefined line").stdout, "a.bas: converts as gw\n");
    desk.run("check a.bas --strict").ends(1, "error: Undefined line");
    assert_eq!(desk.names_in("."), ["a.bas"]);
}

#[test]
fn misuse_and_missing_files_have_status_2() {
    let desk = Desk::with(&[("a.bas", GOOD), ("bad.bas", BAD)]);
    for (words, message) in [
        ("", "Usage"),
        ("--nonsense a.bas", "--nonsense"),
        ("a.bas --dialect cobol", "gw, qb"),
        ("a.bas --encoding klingon", "not a known encoding"),
        ("chek a.bas", "cannot read chek"),
        ("check bad.bas missing.bas", "cannot read missing.bas"),
        ("a.bas -o a.bas --force", "it is the program itself"),
        ("build a.bas -o a.bas", "it is the program itself"),
        ("-o x check a.bas", "does not take -o"),
        ("run .", "it is a folder"),
        (". -o -", "must name a folder"),
    ] {
        desk.run(words).ends(2, message);
    }
    assert_eq!(desk.names_in("."), ["a.bas", "bad.bas"]);
}

#[test]
fn only_our_own_unedited_rust_is_overwritten() {
    let desk = Desk::with(&[("a.bas", GOOD), ("a.rs", "fn mine() {}\n")]);
    desk.run("a.bas").ends(2, "basic2rs did not write it");
    assert_eq!(desk.read("a.rs"), "fn mine() {}\n");
    desk.run("a.bas --force").ends(0, "");

    desk.write("a.rs", desk.read("a.rs").replace('\n', "\r\n"));
    desk.write("a.bas", "10 PRINT \"AGAIN\"");
    desk.run("a.bas").ends(0, "");
    let ours = desk.read("a.rs");
    assert!(ours.contains("AGAIN"));

    for edited in [ours.replace("AGAIN", "MINE"), format!("{ours}fn more() {{}}\n")] {
        desk.write("a.rs", &edited);
        desk.run("a.bas").ends(2, "has been edited since");
        assert_eq!(desk.read("a.rs"), edited);
    }
    assert_eq!(desk.names_in("."), ["a.bas", "a.rs"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let desk = Desk::with(&[("a.bas", GOOD), ("real.rs", "")]);
    std::os::unix::fs::symlink("real.rs", desk.path("a.rs")).unwrap();
    desk.run("a.bas").ends(0, "");
    assert!(desk.path("a.rs").is_symlink() && desk.read("real.rs").contains("HELLO"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported_and_a_closed_pipe_is_not() {
    let desk = Desk::with(&[("a.bas", GOOD)]);
    let to = |out: std::process::Stdio| Ran::from(desk.command("a.bas -o -").stdout(out).output().unwrap());
    to(std::fs::File::create("/dev/full").unwrap().into()).ends(2, "No space left");
    let (_, writer) = std::io::pipe().unwrap();
    assert_eq!(to(writer.into()).ends(0, "").stderr, "");
}

#[test]
fn odd_paths_and_dos_spellings_are_found() {
    let name = "my dïsk/it's #1 (v2).BAS";
    let desk = Desk::with(&[
        (name, "'$INCLUDE: 'INC\\RATES.BI'\nPRINT RATE"),
        ("my dïsk/inc/Rates.bi", "CONST RATE = 5"),
    ]);
    Ran::from(desk.command("").arg(name).output().unwrap()).ends(0, "");
    assert!(desk.read("my dïsk/it's #1 (v2).rs").contains("RATE: i16 = 5"));
}

#[test]
fn list_prints_text_or_says_what_the_file_is() {
    let desk = Desk::with(&[]);
    desk.write("a.bas", b"\xff\x01\x01\x0a\x00\x91 \"\x84\xa0\"\x00\x00\x00");
    assert_eq!(desk.run("list a.bas --encoding 866").ends(0, "").stdout, "10 PRINT \"Да\"\n");
    desk.write("b.bas", b"\xfc\x00\x01\x00");
    desk.run("list b.bas").ends(1, "QuickBASIC's binary format");
}

#[test]
fn help_and_completions_name_every_command() {
    let desk = Desk::with(&[]);
    for words in
        ["--help", "completions bash", "completions zsh", "completions fish", "completions powershell"]
    {
        let text = desk.run(words).ends(0, "").stdout;
        for word in ["run", "build", "check", "list", "new", "dialect", "strict", "force"] {
            assert!(text.contains(word), "{words} lacks {word}");
        }
    }
}

#[test]
fn the_rust_of_every_release_is_known_as_ours() {
    let releases =
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/released").read_dir().unwrap();
    let releases: Vec<_> = releases.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir()).collect();
    assert!(!releases.is_empty());
    for release in releases {
        let released = std::fs::read_to_string(release.join("executables/loan.rs")).unwrap();
        let desk =
            Desk::with(&[("a.bas", GOOD), ("a.rs", &released), ("edited.rs", &format!(" {released}"))]);
        desk.run("a.bas").ends(0, "");
        assert!(desk.read("a.rs").contains("HELLO"));
        desk.run("a.bas -o edited.rs").ends(2, "has been edited since");
    }
}

#[test]
fn code_page_437_that_was_misread_as_latin_1_is_mended_or_named() {
    let check = |source: &str, flags: &str| {
        let desk = Desk::with(&[("a.bas", &format!("10 CLS\n20 PRINT {source}"))]);
        let listed = desk.run(&format!("list a.bas {flags}")).stdout;
        (
            listed.replace("10 CLS\n20 PRINT ", ""),
            desk.run(&format!("check a.bas {flags}")).ends(0, "").stderr,
        )
    };
    for (misread, mended) in [
        ("\"ÄÄÅ\"", "\"──┼\""),
        ("\"ÉÍ» K”ln ³ est\u{a0}\"", "\"╔═╗ Köln │ está\""),
        ("\"M\u{81}ller, Stra\u{e1}e\"", "\"Müller, Straße\""),
        ("STRING$(80, \"Ä\")", "STRING$(80, \"─\")"),
    ] {
        let (listed, notes) = check(misread, "");
        assert!(
            listed == mended && notes.contains("is mended") && notes.contains("a.bas:2:"),
            "{listed} {notes}"
        );
        assert_eq!(check(misread, "--encoding utf-8").0, misread);
    }
    assert_eq!(check("\"ÚÄÄ¿ Æ\"", "--encoding 850").0, "\"┌──┐ ã\"");
    for doubtful in
        ["\"ÚÄÄ¿ Köln\"", "\"ÚÄÄ¿ ──┼\"", "\"Û\"", "\"xý\"", "\"º  \"", "\"¯Hi®\"", "CHR$(0) + \"†\""]
    {
        let (listed, notes) = check(doubtful, "");
        assert!(listed == doubtful && notes.contains("it is left as it is"), "{listed} {notes}");
    }
    for genuine in [
        "ÅÄÖ åäö PÅ ÖN",
        "ÄÖÜß GRÖßE ÄÄÄH",
        "PÄÄ, HÄÄYÖAIE",
        "«ÉTÉ» À SÛR, où",
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
        "¿ÍNDICE? 1º",
        "°°°°° ±2 m²",
        "„Grüße“ l’été",
        "Ä",
        "nový 5 ° C, º",
        "¯\\_(ツ)_/¯",
    ] {
        let source = format!("\"{genuine}\"");
        assert_eq!(check(&source, ""), (source, String::new()));
    }
}
