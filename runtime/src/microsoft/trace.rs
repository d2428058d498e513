//! TRON and TROFF.

use crate::program::Basic;

impl Basic<'_> {
    /// `TRON` or `TROFF`.
    pub fn set_tracing(&self, is_on: bool) {
        self.microsoft().is_tracing.set(is_on);
    }

    /// The start of a numbered line, which TRON shows as `[line]`.
    pub fn trace(&self, line: u32) {
        if self.microsoft().is_tracing.get() {
            self.console.borrow_mut().show(format!("[{line}]").as_bytes());
        }
    }
}
