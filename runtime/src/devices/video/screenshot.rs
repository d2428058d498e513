//! A frame as a PNG file, which takes the place only of an earlier screenshot.

use std::io::{self, Cursor, Write};
use std::path::Path;

use super::Frame;
use crate::devices::replace::{replace_file, replaced_bytes};

/// The keyword and the text that mark a screenshot.
const SIGNATURE: [&str; 2] = ["Software", "basic2rs"];

impl Frame {
    /// Writes a PNG file, at the mode's own size and without the cursor.
    pub fn save(self, path: &Path) -> io::Result<()> {
        if replaced_bytes(path)?.is_some_and(|old| !old.is_empty() && is_screenshot(&old) != Some(true)) {
            return Err(io::Error::other("a file that is not a screenshot has that name"));
        }
        let size = (self.mode.width as u32, self.mode.height as u32);
        let bytes = encode(size, Self { cursor: None, ..self }.colours(true).as_flattened(), true)?;
        replace_file(path, |file| file.write_all(&bytes))
    }
}

fn encode((width, height): (u32, u32), pixels: &[u8], is_signed: bool) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    if is_signed {
        encoder.add_text_chunk(SIGNATURE[0].into(), SIGNATURE[1].into())?;
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;
    Ok(bytes)
}

fn is_screenshot(bytes: &[u8]) -> Option<bool> {
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().ok()?;
    let (size, texts) = (reader.info().size(), &reader.info().uncompressed_latin1_text);
    if texts.iter().any(|chunk| [&*chunk.keyword, &*chunk.text] == SIGNATURE) {
        return Some(true);
    }
    // The first release signed none. Its screenshots are just what the encoder makes of their pixels.
    if size.0 > 720 || size.1 > 480 {
        return Some(false);
    }
    let mut pixels = vec![0; reader.output_buffer_size()?];
    reader.next_frame(&mut pixels).ok()?;
    Some(encode(size, &pixels, false).ok()? == bytes)
}
