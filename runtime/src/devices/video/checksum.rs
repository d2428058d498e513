//! A number that stands for all that is on show.

use super::Video;

impl Video {
    /// The same on every system and in every release, since recordings keep it.
    pub fn checksum(&self) -> u64 {
        let mix = |sum: u64, word: u64| (sum ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
        let page = &self.pages[self.visible];
        let colours = (0..=255).map(|attribute| self.palette.colour(attribute));
        let sum = colours
            .fold(1, |sum, [red, green, blue]| mix(sum, u32::from_le_bytes([red, green, blue, 0]).into()));
        if self.mode.is_text() {
            let cells = page.rows.iter().flatten();
            return cells
                .fold(sum, |sum, cell| mix(sum, u64::from(cell.character) << 8 | u64::from(cell.attribute)));
        }
        page.pixels.as_chunks().0.iter().fold(sum, |sum, &eight| mix(sum, u64::from_le_bytes(eight)))
    }
}
