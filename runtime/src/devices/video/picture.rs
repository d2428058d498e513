//! A frame as coloured pixels.

use super::{Frame, font};

impl Frame {
    /// Each pixel, row by row. Blinking text and the cursor show only if `is_lit`.
    pub fn colours(&self, is_lit: bool) -> Vec<[u8; 3]> {
        let (mode, height) = (self.mode, self.mode.cell_height());
        let mut attributes = if mode.is_text() { self.text_pixels(is_lit) } else { self.page.pixels.clone() };
        if let Some((row, column)) = self.cursor.filter(|_| is_lit) {
            let width = mode.width / mode.columns;
            let colour =
                if mode.is_text() { self.page.rows[row][column].attribute % 16 } else { mode.foreground() };
            for line in (row + 1) * height - 2..(row + 1) * height {
                attributes[line * mode.width + column * width..][..width].fill(colour);
            }
        }
        let colours: [_; 256] = std::array::from_fn(|attribute| self.palette.colour(attribute as u8));
        attributes.into_iter().map(|attribute| colours[usize::from(attribute)]).collect()
    }

    fn text_pixels(&self, is_lit: bool) -> Vec<u8> {
        let (mode, height) = (self.mode, self.mode.cell_height());
        let mut pixels = vec![0; mode.width * mode.height];
        for (row, cells) in self.page.rows.iter().enumerate() {
            for (column, cell) in cells.iter().enumerate() {
                let paper = cell.attribute >> 4 & 7;
                let ink = if cell.attribute < 128 || is_lit { cell.attribute % 16 } else { paper };
                for (line, bits) in font::glyph(cell.character, height)[..height].iter().enumerate() {
                    let start = (row * height + line) * mode.width + column * 9;
                    (0..9).for_each(|index| {
                        pixels[start + index] = if bits << index & 0x100 != 0 { ink } else { paper }
                    });
                }
            }
        }
        pixels
    }
}
