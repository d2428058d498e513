//! INKEY$, INPUT$, KEY and SLEEP.

use std::time::Duration;

use crate::core::error::{ranged, require};
use crate::devices::console::Keystroke;
use crate::program::Basic;
use crate::values::text::Str;

impl Basic<'_> {
    /// `INKEY$`: the next key, or the empty string. A key without a character is CHR$(0) and a code.
    #[track_caller]
    pub fn inkey(&self) -> Str {
        match self.console.borrow_mut().poll_key() {
            None => Str::new(),
            Some(Keystroke::Byte(byte)) => Str::from(&[byte]),
            Some(Keystroke::Extended(code)) => Str::from(&[0, code]),
        }
    }

    /// `INPUT$(count)`: waits for keys, without echo. Once input has ended, each key is Enter.
    #[track_caller]
    pub fn input_keys(&self, count: impl Into<i64>) -> Str {
        Str::of(self.console.borrow_mut().read_keys(ranged(count, 1, self.dialect().longest_string())))
    }

    /// `KEY number, text`: what a function key types, or for 15 to 25 the shift flags and scan code of a key to trap.
    #[track_caller]
    pub fn set_key(&self, number: impl Into<i64>, text: impl AsRef<[u8]>) {
        let (number, text, mut console) = (self.key_number(number), text.as_ref(), self.console.borrow_mut());
        if let 1..=10 | 30.. = number {
            return console.set_soft_key(number, text);
        }
        require((15..=25).contains(&number) && matches!(text.len(), 0 | 2));
        console.events.define_key(number, text.try_into().ok());
    }

    /// `KEY ON` or `KEY OFF`: whether the last row lists the function keys.
    pub fn show_keys(&self, is_on: bool) {
        self.console.borrow_mut().set_soft_keys_shown(is_on);
    }

    /// `KEY LIST`.
    #[track_caller]
    pub fn list_keys(&self) {
        self.change_screen(|console| console.list_soft_keys());
    }

    /// `SLEEP` alone.
    #[track_caller]
    pub fn wait_for_key(&self) {
        self.sleep(0);
    }

    /// `SLEEP seconds`: until then, a key or an event. With 0, there is no limit. The key stays in the buffer.
    #[track_caller]
    pub fn sleep(&self, seconds: i32) {
        self.console.borrow_mut().pause(Duration::from_secs(seconds.max(0) as u64));
    }

    /// One pass of an empty loop, which takes as long as it once did if anybody is watching.
    #[track_caller]
    pub fn delay(&self) {
        self.console.borrow_mut().delay();
    }
}
