use std::io::Cursor;

use super::utf16::Order;
use super::*;

const CP866: Charset = Charset::code_page(
    "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u{a0}",
);

fn read_in(charset: Charset, bytes: &[u8]) -> Result<Option<String>, String> {
    let mut file = Cursor::new(bytes);
    let text = as_dos_text(&mut file, charset).map_err(|error| error.to_string())?;
    assert_eq!(file.position(), 0);
    Ok(text.map(|text| charset.decode(&text)))
}

fn read(bytes: impl AsRef<[u8]>) -> Option<String> {
    read_in(Charset::CP437, bytes.as_ref()).unwrap()
}

fn dos(text: &str) -> Vec<u8> {
    Charset::CP437.encode(text)
}

fn wide(text: &str, order: Order) -> Vec<u8> {
    text.encode_utf16().flat_map(|unit| order.bytes(unit)).collect()
}

#[test]
fn each_form_of_unicode_gives_the_same_text() {
    for text in ["Köln,12\r\nMüller,3\r\n", "Paris à Lyon\n", "20°C at noon\n", "┌──┐\r\n", "Tee 5 £\r\n"]
    {
        let marked = format!("\u{feff}{text}");
        let mut forms = vec![text.into(), marked.clone().into()];
        forms.extend([Order::Little, Order::Big].map(|order| wide(&marked, order)));
        if text.is_char_boundary(1) {
            forms.extend([Order::Little, Order::Big].map(|order| wide(text, order)));
        }
        for form in forms {
            assert_eq!(read(&form).as_deref(), Some(text), "{form:x?}");
        }
    }
    assert_eq!(read(wide("\u{feff}Köln", Order::Little)).as_deref(), Some("Köln"));
    assert_eq!(read("\u{feff}").as_deref(), Some(""));
    assert_eq!(read_in(CP866, "Москва\n".as_bytes()), Ok(Some("Москва\n".into())));
}

#[test]
fn what_a_program_wrote_is_left_alone() {
    for text in [
        "",
        "plain\r\n",
        "Köln\r\n\x1a",
        "─┐\r\n",
        "Name─┐\r\n",
        "├┤ ┬┐ ═╗ █▓█▓",
        "┌─┐\r\nc├┤te",
        "■\u{a0}Item\r\n",
    ] {
        assert_eq!(read(dos(text)), None, "{text}");
    }
    for word in ["сад", "чай", "так", "шишка"] {
        assert_eq!(read_in(CP866, &CP866.encode(&format!("1,{word}\r\n"))), Ok(None), "{word}");
    }
    assert_eq!(read(Vec::from_iter(0..=255)), None);
    assert_eq!(read(Vec::from_iter(128..=255)), None);
    assert_eq!(read(b"Ann\xc3\xa9\x05\x00\r\n"), None);
    assert_eq!(read(Vec::from_iter([75_i16, 10, 80, 100].map(i16::to_le_bytes).concat())), None);
    for number in i16::MIN..=i16::MAX {
        assert_eq!(read([&number.to_le_bytes()[..], b"\r\n"].concat()), None, "{number}");
    }
}

#[test]
fn text_that_a_program_appended_is_kept() {
    let appended = "Zürich\r\n─┐\r\n├┤\r\n\x1a";
    for start in ["Köln\r\n", "Köln", "\u{feff}Köln\r\n"] {
        let whole = format!("{}{appended}", start.trim_start_matches('\u{feff}'));
        assert_eq!(read([start.as_bytes(), &dos(appended)].concat()), Some(whole));
    }
    assert_eq!(read(["Köln\r\n".as_bytes(), &dos("─┐\r\n")].concat()).as_deref(), Some("Köln\r\n─┐\r\n"));
    assert_eq!(read("Köln\r\n\x1a").as_deref(), Some("Köln\r\n\x1a"));
    for order in [Order::Little, Order::Big] {
        for appended in [appended, "\x1a"] {
            let bytes = [wide("\u{feff}Köln\r\n", order), dos(appended)].concat();
            assert_eq!(read(&bytes), Some(format!("Köln\r\n{appended}")));
            assert_eq!(encoding_of(&mut Cursor::new(bytes), Charset::CP437).unwrap(), None);
        }
    }
}

#[test]
fn a_character_that_the_code_page_lacks_is_named() {
    let lacking =
        [("5 €", '€'), ("it’s", '’'), ("1–2", '–'), ("Søren", 'ø'), ("Москва", 'М'), ("東京", '東')];
    for (text, character) in lacking.into_iter().chain([("Sa\u{303}o", 'ã')]) {
        let text = format!("one\r\ntwo\n{text}\r\n");
        for bytes in [wide(&format!("\u{feff}{text}"), Order::Little), text.into()] {
            let error = read_in(Charset::CP437, &bytes).unwrap_err();
            assert!(error.starts_with(&format!("line 3 has `{character}` (U+")), "{error}");
        }
    }
}

#[test]
fn an_accent_joins_its_letter() {
    assert_eq!(read("Ko\u{308}ln, cafe\u{301}").as_deref(), Some("Köln, café"));
}

#[test]
fn a_program_in_utf8_loses_only_the_mark() {
    assert_eq!(read_in(Charset::UTF8, "Köln €".as_bytes()), Ok(None));
    for bytes in ["\u{feff}Köln €\n".into(), wide("\u{feff}Köln €\n", Order::Big)] {
        assert_eq!(read_in(Charset::UTF8, &bytes), Ok(Some("Köln €\n".into())));
    }
}

#[test]
fn evidence_is_found_anywhere_in_a_large_file() {
    for length in [BLOCK_SIZE - 2, 2 * BLOCK_SIZE - 2, 5 * BLOCK_SIZE] {
        let text = "x".repeat(length as usize) + "Köln";
        assert!(read(&text) == Some(text), "{length}");
    }
    let text = "Köln\r\n".repeat(BLOCK_SIZE as usize);
    for order in [Order::Little, Order::Big] {
        assert!(read(wide(&text, order)).as_ref() == Some(&text));
    }
}

#[test]
fn appending_keeps_the_encoding() {
    let start = "\u{feff}Köln\r\n";
    for mut bytes in ["Köln\r\n".into(), start.into(), wide(start, Order::Little), wide(start, Order::Big)] {
        let encoding = encoding_of(&mut Cursor::new(&bytes), Charset::CP437).unwrap().unwrap();
        bytes.extend(encoding.encode(&dos("Zürich ─┐\r\n"), Charset::CP437));
        assert_eq!(read(&bytes).as_deref(), Some("Köln\r\nZürich ─┐\r\n"));
    }
}
