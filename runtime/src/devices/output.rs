//! What the screen, a file and the printer have in common for PRINT.

use crate::core::error::Fallible;

/// The width that means "never wrap".
pub(crate) const UNLIMITED: usize = 255;

/// Something that takes lines of text.
pub(crate) trait Device {
    fn put(&mut self, bytes: &[u8]) -> Fallible;
    fn end_line(&mut self) -> Fallible;
    /// How many characters the line holds so far.
    fn used(&self) -> usize;
    fn width(&self) -> usize;

    /// The line end that closes a PRINT.
    fn end_print(&mut self) -> Fallible {
        self.end_line()
    }

    /// Called after each statement, even one that has failed. Until then its text may be held back.
    fn end_statement(&mut self) -> Fallible {
        Ok(())
    }

    /// The cursor's column, from 1.
    fn column(&self) -> usize {
        self.used() + 1
    }

    /// Starts a new line first if `bytes` would not fit on this one.
    fn put_whole(&mut self, bytes: &[u8]) -> Fallible {
        let (used, width) = (self.column() - 1, self.width());
        if width != UNLIMITED && used > 0 && used + bytes.len() > width {
            let ends_line = bytes.iter().any(|byte| matches!(byte, b'\r' | b'\n'));
            if !ends_line && used + self.shown_length(bytes) > width {
                self.end_line()?;
            }
        }
        self.put(bytes)
    }

    fn shown_length(&self, bytes: &[u8]) -> usize {
        bytes.iter().filter(|&&byte| byte >= b' ').count()
    }
}
