//! The text that KEY gives to function keys, and the row that lists it.

use super::Console;
use super::key::Key;
use crate::basic::Basic;
use crate::dialect::Dialect;
use crate::error::require;
use crate::strings::ranged;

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
    pub(super) fn show_soft_keys(&mut self) {
        if !self.soft_keys.is_shown {
            return;
        }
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

impl Basic<'_> {
    /// `KEY number, text`: what a function key types, or for 15 to 25 the shift flags and scan code of a key to trap.
    #[track_caller]
    pub fn set_key(&self, number: impl Into<i64>, text: impl AsRef<[u8]>) {
        let (number, text, mut console) = (ranged(number, 1, 31), text.as_ref(), self.console.borrow_mut());
        if let 1..=10 | 30.. = number {
            console.soft_keys.texts[number] = text[..text.len().min(LONGEST)].into();
            return console.show_soft_keys();
        }
        require((15..=25).contains(&number) && matches!(text.len(), 0 | 2));
        console.events.define_key(number, text.try_into().ok());
    }

    /// `KEY ON` or `KEY OFF`: whether the last row lists the function keys.
    pub fn show_keys(&self, is_on: bool) {
        let mut console = self.console.borrow_mut();
        if std::mem::replace(&mut console.soft_keys.is_shown, is_on) {
            console.video.lock().clear(console.mode.rows - 1..console.mode.rows, console.text.attribute, 0);
        }
        console.show_soft_keys();
    }

    /// `KEY LIST`.
    #[track_caller]
    pub fn list_keys(&self) {
        self.change_screen(|console| {
            for number in 1..=10 {
                let text = console.charset.decode(&console.soft_keys.texts[number]).replace('\r', "←");
                format!("F{number} {text}").chars().for_each(|character| console.show_character(character));
                console.new_row();
            }
        });
    }
}
