//! The screen as the bytes that PEEK, POKE, BLOAD and BSAVE see.

use super::{Cell, Video, VideoMode};
use crate::core::charset::Charset;

const GRAPHICS_MEMORY: usize = 0xa0000;
const CGA_MEMORY: usize = 0xb8000;
/// In SCREEN 1 to 6, the lines are dealt out in turn to two or four banks of this size.
const BANK_SIZE: usize = 0x2000;

/// The form in which the byte at `address` holds pixels, and the plane that it belongs to, if its address decides that.
fn layout(mode: VideoMode, address: usize) -> (VideoMode, Option<usize>) {
    match mode.number {
        // Eight pixels have their low bits in an even byte, and their high bits in the next.
        6 => (VideoMode { bits: 1, planes: 2, ..mode }, Some(address % 2)),
        _ => (mode, (mode.planes == 1).then_some(0)),
    }
}

impl Video {
    /// The cell whose character is at `address`, or whose attribute is, if that is odd.
    fn cell_at(&mut self, address: usize) -> Option<&mut Cell> {
        let mode = self.mode;
        let offset = address.checked_sub(CGA_MEMORY).filter(|_| mode.is_text())? / 2;
        let page_size = mode.page_size() / 2;
        let (page, index) = (offset / page_size, offset % page_size);
        self.make_page(Some(page).filter(|&page| page < mode.pages)?);
        Some(&mut self.pages[page].rows.get_mut(index / mode.columns)?[index % mode.columns])
    }

    /// The pixels from the first that the byte at `address` holds.
    fn pixels_at(&mut self, address: usize) -> Option<&mut [u8]> {
        let (mode, line_size) = (self.mode, self.mode.bytes_in(self.mode.width));
        let (page, offset) = match mode.number {
            0 => return None,
            // A PCjr or Tandy shows the processor its active page first.
            1..=6 => {
                let (offset, page_size) = (address.checked_sub(CGA_MEMORY)?, mode.page_size());
                let (bank, in_bank) = (offset % page_size / BANK_SIZE, offset % BANK_SIZE);
                let line = in_bank / line_size * (page_size / BANK_SIZE) + bank;
                let byte = if mode.number == 6 { in_bank & !1 } else { in_bank } % line_size;
                (self.active + offset / page_size, line * line_size + byte)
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
        let (mode, fixed_plane) = layout(self.mode, address);
        Some(mode.pack(self.pixels_at(address)?, fixed_plane.unwrap_or(plane % mode.planes)))
    }

    /// Writes to the planes whose bits are set in `planes`.
    pub fn poke(&mut self, address: usize, byte: u8, planes: u8, charset: Charset) {
        let (mode, fixed_plane) = layout(self.mode, address);
        if let Some(cell) = self.cell_at(address) {
            if address % 2 == 1 {
                cell.attribute = byte
            } else {
                cell.character = charset.character(byte)
            }
            return;
        }
        let Some(pixels) = self.pixels_at(address) else { return };
        let planes = fixed_plane.map_or(planes, |plane| 1 << plane);
        let chosen = (0..mode.planes).filter(|plane| planes >> plane & 1 == 1);
        chosen.for_each(|plane| mode.unpack(byte, plane, pixels));
    }

    /// Takes over the bytes of another mode's pages, as a PCjr or Tandy does when it changes mode without erasing.
    pub fn inherit(&mut self, mut old: Self, charset: Charset) {
        old.active = 0;
        for address in CGA_MEMORY..CGA_MEMORY + old.pages.len() * old.mode.page_size() {
            self.poke(address, old.peek(address, 0, charset).unwrap_or(0), 1, charset);
        }
    }
}
