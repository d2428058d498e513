//! The text that KEY gives to function keys, and the row that lists it.

use super::Console;
use super::key::Key;
use crate::core::dialect::Dialect;

const LONGEST: usize = 15;
/// A label is the key's number, the start of its text and a space.
const LABEL_WIDTH: usize = 8;

#[derive(Default)]
pub(super) struct SoftKeys {
    /// By the key's number.
    texts: [Vec<u8>; 32],
    is_shown: bool,
}

impl SoftKeys {
    pub fn text_of(&self, key: Key) -> &[u8] {
        key.number().map_or(&[], |number| &self.texts[number])
    }
}

impl Console<'_> {
    pub(crate) fn set_soft_key(&mut self, number: usize, text: &[u8]) {
        self.soft_keys.texts[number] = text[..text.len().min(LONGEST)].into();
        self.show_soft_keys();
    }

    /// Sets whether the last row lists the function keys.
    pub(crate) fn set_soft_keys_shown(&mut self, is_shown: bool) {
        if std::mem::replace(&mut self.soft_keys.is_shown, is_shown) {
            self.video.lock().clear(self.mode.rows - 1..self.mode.rows, self.text.attribute, 0);
        }
        self.show_soft_keys();
    }

    /// Prints each function key's text on a line of its own.
    pub(crate) fn list_soft_keys(&mut self) {
        for number in 1..=10 {
            let text = self.charset.decode(&self.soft_keys.texts[number]).replace('\r', "←");
            format!("F{number} {text}").chars().for_each(|character| self.show_character(character));
            self.new_row();
        }
    }

    pub(super) fn show_soft_keys(&mut self) {
        if !self.soft_keys.is_shown {
            return;
        }
        self.record_drawing();
        let (row, plain, mut video) = (self.mode.rows - 1, self.text.attribute, self.video.lock());
        let label = match plain & 0x70 {
            _ if !self.mode.is_text() => plain,
            0 => 0x70,
            _ => 7,
        };
        for (index, text) in self.soft_keys.texts[1..=self.mode.columns / LABEL_WIDTH].iter().enumerate() {
            let text = self.charset.decode(text).replace('\r', "←");
            let number = (if self.dialect == Dialect::Gw { (index + 1) % 10 } else { index + 1 }).to_string();
            let (column, room) = (index * LABEL_WIDTH, LABEL_WIDTH - 1 - number.len());
            video.write((row, column), format!("{number:LABEL_WIDTH$}").chars(), plain, 0);
            if !text.is_empty() {
                video.write((row, column + number.len()), format!("{text:room$.room$}").chars(), label, 0);
            }
        }
    }
}
