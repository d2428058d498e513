//! Text files as today's programs save them.

use crate::Desk;

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

#[test]
fn unicode_reads_as_dos_text_does() {
    let desk = Desk::with(&[("PLAIN", "Köln"), ("MARKED", "\u{feff}Köln")]);
    desk.write("WIDE", utf16("Köln"));
    desk.write("DOS", b"K\x94ln");
    for (name, size) in [("PLAIN", "5"), ("MARKED", "8"), ("WIDE", "10"), ("DOS", "4")] {
        let script = format!("read|{name}\nwhole|{name}\nbytes|{name}");
        assert_eq!(desk.answers("qb", &script), ["Köln", "Köln", size], "{name}");
    }
    assert_eq!(desk.answers("fb", "read|PLAIN\nread|MARKED\nread|WIDE"), ["Köln"; 3]);
}

#[test]
fn appended_text_keeps_the_files_encoding() {
    let desk = Desk::with(&[("PLAIN", &format!("{}Köln\r\n", "ascii\r\n".repeat(2000)))]);
    desk.write("WIDE", utf16("Köln\r\n"));
    assert_eq!(desk.answers("qb", "append|PLAIN|Zürich\nappend|WIDE|Zürich\nappend|NEW|Zürich"), ["ok"; 3]);
    assert!(desk.read("PLAIN").ends_with("ascii\r\nKöln\r\nZürich\r\n"));
    assert_eq!(
        (desk.bytes("WIDE"), desk.bytes("NEW")),
        (utf16("Köln\r\nZürich\r\n"), b"Z\x81rich\r\n".into())
    );
}

#[test]
fn what_the_program_has_written_is_read_as_it_was() {
    let desk = Desk::with(&[]);
    assert_eq!(desk.answers("qb", "write|F|K├╢ln\nappend|F|ö\nread|F"), ["ok", "ok", "K├╢lnö"]);
    assert_eq!(desk.bytes("F"), b"K\xc3\xb6ln\x94\r\n");
}

#[test]
fn text_that_the_code_page_cannot_hold_is_refused_when_it_is_read() {
    let desk = Desk::with(&[("PRICES", "\u{feff}tea\r\n5 €\r\n")]);
    assert_eq!(desk.answers("qb", "exists|PRICES\nbytes|PRICES"), ["ok", "15"]);
    desk.run("qb", "read|PRICES").failed_with("PRICES is Unicode text, and line 2 has `€`");
}

#[test]
fn a_file_is_the_programs_own_under_any_name_until_another_saves_it() {
    let desk = Desk::with(&[]);
    let mut running = desk.start("commands.qb");
    assert_eq!(["write|T|K├╢ln", "name|T|F", "read|F"].map(|line| running.ask(line)), ["ok", "ok", "K├╢ln"]);
    assert_eq!(["patch|B|K├╢ln", "read|B"].map(|line| running.ask(line)), ["ok", "K├╢ln"]);
    desk.write("F", "\u{feff}Köln");
    assert_eq!(running.ask("read|F"), "Köln");
}

#[test]
fn appended_text_goes_before_a_padding_of_end_marks() {
    let desk = Desk::with(&[("F", &format!("{:\x1a<128}", "first\r\n"))]);
    assert_eq!(desk.answers("qb", "append|F|second"), ["ok"]);
    assert_eq!(desk.read("F"), "first\r\nsecond\r\n");
}

#[test]
fn only_qbasic_writes_where_it_seeks_in_append() {
    let desk = Desk::with(&[("F", "old")]);
    assert_eq!(desk.answers("fb", "seek|F|!\nread|F"), ["0", "old!"]);
    assert_eq!(desk.answers("qb", "seek|F|O\nread|F"), ["ok", "Old!"]);
}
