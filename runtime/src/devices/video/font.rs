//! The shapes of characters, from the `ibm437` crate.

use crate::core::error::{Code, Halt};

/// Each line of `character` in a cell of `height` lines, as nine bits with the leftmost highest.
#[cfg(feature = "graphics")]
pub(super) fn glyph(character: char, height: usize) -> [u16; 16] {
    use ibm437::{CHARS_PER_ROW, IBM437_8X8_BOLD_DATA, IBM437_9X14_REGULAR_DATA, char_offset_impl};

    let character = crate::core::charset::picture(character);
    let index = char_offset_impl(character);
    let (sheet, own_width, own_height) =
        if height < 14 { (IBM437_8X8_BOLD_DATA, 8, 8) } else { (IBM437_9X14_REGULAR_DATA, 9, 14) };
    let own_line = |line: usize| {
        let start =
            ((index / CHARS_PER_ROW * own_height + line) * CHARS_PER_ROW + index % CHARS_PER_ROW) * own_width;
        let eight = (start..start + 8)
            .fold(0, |bits, bit| bits << 1 | u16::from(sheet[bit / 8] >> (7 - bit % 8) & 1));
        // Lines and blocks reach into the ninth column, so that they join.
        eight << 1 | eight & u16::from(matches!(character, '─'..='▐'))
    };
    let margin = (height - own_height) / 2;
    std::array::from_fn(|line| match line.checked_sub(margin) {
        Some(own) if own < own_height => own_line(own),
        // A taller cell repeats the shapes that fill it, in step with their pattern.
        None if matches!(character, '─'..='▓') => own_line(1),
        Some(_) if matches!(character, '─'..='▓') => own_line(own_height - 2),
        _ => 0,
    })
}

/// Without the fonts, nothing can show pixels either.
#[cfg(not(feature = "graphics"))]
pub(super) fn glyph(_: char, _: usize) -> [u16; 16] {
    [0; 16]
}

/// A byte of the BIOS's table of the first 128 characters, which have eight lines each.
#[track_caller]
pub(crate) fn rom_font(offset: usize) -> u8 {
    if !cfg!(feature = "graphics") {
        let message = "Reading the ROM's font needs the `graphics` feature of basic2rs-runtime. Stopped";
        Halt::Fatal(Code::UNAVAILABLE, Some(message.into())).throw()
    }
    (glyph(char::from((offset / 8) as u8), 8)[offset % 8] >> 1) as u8
}
