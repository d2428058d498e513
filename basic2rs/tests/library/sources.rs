//! Formats, encodings and line ends.

use basic2rs::{Options, Severity, list};

use crate::{Includes, assert_refused, rust, translate};

const CLEAN: &str = "10 PRINT \"é╔\";2\n20 IF A THEN 10\n";

fn tokenized(lines: &[(u16, &[u8])]) -> Vec<u8> {
    let line = |&(number, tokens): &(u16, &[u8])| [&[1, 1], &number.to_le_bytes()[..], tokens, &[0]].concat();
    [vec![0xff], lines.iter().flat_map(line).collect(), vec![0, 0, 0x1a]].concat()
}

fn clean_tokenized() -> Vec<u8> {
    tokenized(&[(10, b"\x91 \"\x82\xc9\";\x13"), (20, b"\x8b A \xcd \x0e\x0a\x00")])
}

#[test]
fn every_way_of_saving_a_program_gives_the_same_rust() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{CLEAN}");
    let forms: Vec<(&str, Vec<u8>)> = vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(CLEAN, u16::to_le_bytes)),
        ("code page 437", b"10 PRINT \"\x82\xc9\";2\r\n20 IF A THEN 10\r\n".into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("mixed line ends", CLEAN.replacen('\n', "\r\n", 1).into()),
        ("no last line end", CLEAN.trim_end().into()),
        ("Ctrl-Z and padding", [CLEAN.as_bytes(), b"\x1a\x00\xe5 30 JUNK"].concat()),
        ("zeros at the end", [CLEAN.as_bytes(), &[0; 100]].concat()),
        ("tabs", CLEAN.replace(' ', "\t").into()),
        ("a web page's spaces and quotes", CLEAN.replace(' ', "\u{a0}").replace("\"é╔\"", "“é╔”").into()),
        ("small letters", CLEAN.to_lowercase().into()),
        ("out of order, and repeated", "20 IF A THEN 10\n10 STOP\n10 PRINT \"é╔\";2".into()),
        ("tokenized", clean_tokenized()),
        ("protected", PROTECTED.into()),
    ];
    let clean = translate(CLEAN, None);
    for (name, bytes) in forms {
        assert_eq!(translate(bytes, None).rust(), Some(rust(&clean)), "{name}");
    }
}

#[test]
fn ctrl_z_ends_the_file_only_outside_strings() {
    let ends_early = |source: &str| !rust(&translate(source, basic2rs::Dialect::Qb)).contains("last");
    for first in ["PRINT \"\x1a\"", "PRINT \"\x1a", "READ a$: DATA \"\x1a\""] {
        assert!(!ends_early(&format!("{first}\r\nPRINT \"last\"\r\n\x1a")), "{first}");
    }
    assert!(!ends_early("PRINT \"\x1a\"; \"last\""));
    for first in
        ["PRINT 1\x1a", "PRINT \"a\"\x1a", "\x1a", "PRINT \"a\x1a\0\0", "REM end\x1a5", "DATA 1,2\x1a"]
    {
        assert!(ends_early(&format!("CLS\r\n{first}\r\nPRINT \"last\"")), "{first}");
    }
}

#[test]
fn control_characters_in_strings_and_remarks_do_not_make_a_file_binary() {
    let clubs = "\x05".repeat(60);
    for source in [format!("'{clubs}\nCLS"), format!("10 REM {clubs}"), format!("PRINT \"{clubs}\"")] {
        assert!(translate(&source, None).rust().is_some(), "{source}");
    }
    let noise: Vec<u8> = (1..4000u32)
        .map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8)
        .filter(|&byte| byte != 0x1a)
        .collect();
    assert_refused(&translate([b"  ", &noise[..]].concat(), None), "binary file");
}

/// `CLEAN`, as PC-BASIC saves it with `SAVE "A",P`.
const PROTECTED: &[u8] = b"\xfe\xe4\xa9\xbf\x54\xe2\x12\xbd\x6f\xbc\x17\x5e\x03\x82\x1a\xfd\xa9\xb2\x1c\xf3\x23\xf3\x91\x8c\x19\x44\x1a\x83\xed\x9d\x1a";

#[test]
fn tokens_are_listed_as_they_were_typed() {
    let lines: [(&[u8], &str); 8] = [
        (b"A\xe7\x0f\xc8\xe9\x1c\x39\x30\xea\x0c\xff\x00\xeb\x0b\x08\x00", "A=200+12345-&HFF*&O10"),
        (b"A\xe7\x1d\x00\x00\x40\x81\xe9\x1f\x00\x00\x00\x00\x00\x00\x20\x82", "A=1.5+2.5#"),
        (b"\x8b A \xcd \x81 :\xa1 \x90", "IF A THEN END ELSE STOP"),
        (b"\xb1\xe9 A:\xb2", "WHILE A:WEND"),
        (b"\x81:\x8f\xd9 \x91", "END' æ"),
        (b"\x84 \x91,\":\":\x81", "DATA æ,\":\":END"),
        (b"\x91\xff\x96(\xfd\x81(A$))", "PRINT CHR$(CVI(A$))"),
        (b"\x82I\xe7\x12\xccN", "FOR I=1 TO N"),
    ];
    for (tokens, text) in lines {
        assert_eq!(list(&tokenized(&[(7, tokens)]), None).unwrap(), format!("7 {text}\n"));
    }
}

#[test]
fn text_in_any_code_page_is_kept() {
    let samples: [(&str, &[u8], &str); 5] = [
        ("850", b"\x9d", "Ø"),
        ("cp866", b"\x84\xa0", "Да"),
        ("1251", b"\xc4\xe0", "Да"),
        ("windows-1252", b"\x80", "€"),
        // The second byte of the first character is a backslash in ASCII.
        ("shift-jis", b"\x95\x5c\x8e\xa6", "表示"),
    ];
    for (encoding, bytes, text) in samples {
        let (source, options) =
            ([b"10 PRINT \"", bytes, b"\""].concat(), Options::new().encoding(encoding.parse().ok()));
        let translation = basic2rs::translate("a.bas", &source, &options, &mut Includes(|_| None));
        assert!(
            rust(&translation).contains(&format!("\"{text}\"")) && translation.diagnostics().is_empty(),
            "{encoding}"
        );
    }
}

#[test]
fn the_assumed_code_page_is_noted_only_when_it_matters() {
    assert!(translate(b"10 PRINT \"\xc9\xcd\xbb\"", None).diagnostics().is_empty());
    let translation = translate(b"10 PRINT \"caf\x82\"", None);
    let note = &translation.diagnostics()[0];
    assert_eq!((note.severity(), note.column()), (Severity::Note, 14));
    assert!(note.message().contains("437") && note.help().unwrap().contains("--encoding"));
}

#[test]
fn a_stray_byte_leaves_the_rest_of_utf8_as_it_is() {
    let source = ["10 PRINT “café”\r\n20 PRINT \"na".as_bytes(), b"\xefve\""].concat();
    for bytes in [&source, &["\u{feff}".as_bytes(), &source].concat()] {
        let translation = translate(bytes, None);
        assert!(rust(&translation).contains("\"café\"") && rust(&translation).contains("\"naïve\""));
        let [warning] = translation.diagnostics() else { panic!("{:?}", translation.diagnostics()) };
        assert_eq!((warning.severity(), warning.line(), warning.column()), (Severity::Warning, 2, 13));
        assert!(warning.message().contains("UTF-8 but for this byte"));
    }
    // All but the first byte of this frame is valid UTF-8.
    assert!(rust(&translate(b"10 PRINT \"\xc9\xcd\xbb \xda\xbf\"", None)).contains("╔═╗ ┌┐"));
}

#[test]
fn a_title_is_kept_as_a_comment_and_an_empty_file_is_a_program() {
    let titled = translate(format!("SUPER STAR GAME\n\n{CLEAN}"), None);
    assert!(rust(&titled).contains("SUPER STAR GAME"));
    assert_eq!(titled.diagnostics()[0].severity(), Severity::Warning);
    assert!(rust(&translate("", None)).contains("fn main"));
}

#[test]
fn other_kinds_of_file_are_named() {
    let files: [(&[u8], &str); 10] = [
        (b"\xfc\x00\x01\x00\x0c\x00", "QuickBASIC's binary format"),
        (b"\xfd\x00\xb8\x00\x00\x00\x40", "BLOAD"),
        (b"MZ\x90\x00", "executable"),
        (b"PK\x03\x04", "archive"),
        (b"{\\rtf1 10 PRINT}", "formatted document"),
        (b"\n<!doctype html>", "web page"),
        (b"\xff\xfe\x00\x001\x00\x00\x000\x00\x00\x00", "UTF-32"),
        (&[1, 2, 3, 4, 5, 6].repeat(9), "binary file"),
        (&clean_tokenized()[..9], "stops in the middle of line 10"),
        (&tokenized(&[(10, b"\xf7\xf8")]), "a BASIC other than GW-BASIC"),
    ];
    files.iter().for_each(|(bytes, reason)| assert_refused(&translate(bytes, None), reason));
}

/// Gives the same bytes for any name.
struct OneFile(&'static [u8]);

impl basic2rs::Loader for OneFile {
    fn load(&mut self, _: &std::path::Path, name: &str) -> std::io::Result<(std::path::PathBuf, Vec<u8>)> {
        Ok((name.into(), self.0.into()))
    }
}

#[test]
fn a_freebasic_literal_keeps_the_bytes_of_its_own_file() {
    let code_page = b"Const C = \"\xd1\"\n#define M \"\xd1\xd1\"\n";
    let unicode = "Const C = \"é\"\n#define M \"éé\"\n".as_bytes();
    for (main, included, [length, first]) in [
        (&b""[..], &code_page[..], [1, 209]),
        ("Print \"é\"".as_bytes(), code_page, [1, 209]),
        (b"Print \"\xd1\"", unicode, [2, 195]),
    ] {
        let checks = format!(
            "\n#include \"b.bi\"\n#assert Len(C) = {length}\n#assert Len(M) = 2 * {length}\n#assert Asc(C) = {first}"
        );
        let options = Options::new().dialect(basic2rs::Dialect::Fb);
        rust(&basic2rs::translate(
            "a.bas",
            &[main, checks.as_bytes()].concat(),
            &options,
            &mut OneFile(included),
        ));
    }
}
