//! The screen as the bytes that PEEK, POKE, BLOAD and BSAVE see.

use super::{Cell, Video};
use crate::core::charset::Charset;

const GRAPHICS_MEMORY: usize = 0xa0000;
const CGA_MEMORY: usize = 0xb8000;
/// In SCREEN 1 and 2, the odd lines lie this far after the even ones.
const ODD_LINES: usize = 0x2000;

impl Video {
    /// The cell whose character is at `address`, or whose attribute is, if that is odd.
    fn cell_at(&mut self, address: usize) -> Option<&mut Cell> {
        let mode = self.mode;
        let offset = address.checked_sub(CGA_MEMORY).filter(|_| mode.is_text())? / 2;
        let page_size = (mode.columns * mode.rows).next_power_of_two();
        let (page, index) = (offset / page_size, offset % page_size);
        self.make_page(Some(page).filter(|&page| page < mode.pages)?);
        Some(&mut self.pages[page].rows.get_mut(index / mode.columns)?[index % mode.columns])
    }

    /// The pixels from the first that the byte at `address` holds.
    fn pixels_at(&mut self, address: usize) -> Option<&mut [u8]> {
        let (mode, line_size) = (self.mode, self.mode.bytes_in(self.mode.width));
        let (page, offset) = match mode.number {
            0 => return None,
            1 | 2 => {
                let offset = address.checked_sub(CGA_MEMORY).filter(|&offset| offset < 2 * ODD_LINES)?;
                let line = offset % ODD_LINES / line_size * 2 + offset / ODD_LINES;
                (0, line * line_size + offset % ODD_LINES % line_size)
            }
            _ => {
                let (offset, page_size) = (address.checked_sub(GRAPHICS_MEMORY)?, 0x10000 / mode.pages);
                (offset / page_size, offset % page_size)
            }
        };
        self.make_page(Some(page).filter(|&page| page < mode.pages)?);
        self.pages[page].pixels.get_mut(offset * 8 / mode.bits..).filter(|pixels| !pixels.is_empty())
    }

    /// The byte at `address` in `plane`, if that is part of the screen.
    pub fn peek(&mut self, address: usize, plane: usize, charset: Charset) -> Option<u8> {
        if let Some(cell) = self.cell_at(address) {
            return Some(if address % 2 == 1 { cell.attribute } else { charset.byte(cell.character) });
        }
        let mode = self.mode;
        Some(mode.pack(self.pixels_at(address)?, plane % mode.planes))
    }

    /// Writes to the planes whose bits are set in `planes`.
    pub fn poke(&mut self, address: usize, byte: u8, planes: u8, charset: Charset) {
        let mode = self.mode;
        if let Some(cell) = self.cell_at(address) {
            if address % 2 == 1 {
                cell.attribute = byte
            } else {
                cell.character = charset.character(byte)
            }
            return;
        }
        let Some(pixels) = self.pixels_at(address) else { return };
        let chosen = (0..mode.planes).filter(|plane| mode.planes == 1 || planes >> plane & 1 == 1);
        chosen.for_each(|plane| mode.unpack(byte, plane, pixels));
    }
}
