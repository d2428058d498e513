//! GET and PUT of rectangles of pixels.
//!
//! An image is its width in bits and its height, each in two bytes, then each line plane by plane.

use super::{Coordinates, Point};
use crate::core::error::Code;
use crate::devices::pen::Area;
use crate::program::Basic;
use crate::values::record::Bytes;

const HEADER: usize = 4;

/// How PUT combines an image with the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PutAction {
    /// Copies it.
    Pset,
    /// Copies its negative.
    Preset,
    /// Keeps the bits that both have.
    And,
    /// Keeps the bits that either has.
    Or,
    /// Flips its bits, so that a second PUT takes it away.
    Xor,
}

impl Basic<'_> {
    /// `GET from-to, array`. The image starts `offset` bytes into the array.
    #[track_caller]
    pub fn get_image(&self, from: impl Point, to: impl Point, array: &mut impl Bytes, offset: i32) {
        self.capture([from.coordinates(), to.coordinates()], array, offset as usize);
    }

    #[track_caller]
    fn capture(&self, [from, to]: [Coordinates; 2], array: &mut dyn Bytes, offset: usize) {
        self.with_canvas(|canvas| {
            let (from, to, mode) = (canvas.move_to(from)?, canvas.move_to(to)?, canvas.mode);
            let Area { left, top, right, bottom } = Area::between(from, to);
            let (width, height) = ((right - left + 1) as usize, (bottom - top + 1) as usize);
            let size = HEADER + mode.bytes_in(width) * mode.planes * height;
            if !canvas.pen.view.contains(from)
                || !canvas.pen.view.contains(to)
                || offset.saturating_add(size) > array.size()
            {
                return Err(Code::ILLEGAL_CALL);
            }
            let mut bytes = [width * mode.bits, height].map(|size| (size as u16).to_le_bytes()).concat();
            for y in top..=bottom {
                let line = &canvas.pixels[canvas.index((left, y))..][..width];
                for plane in 0..mode.planes {
                    bytes.extend(line.chunks(8 / mode.bits).map(|pixels| mode.pack(pixels, plane)));
                }
            }
            array.write(offset, &bytes);
            Ok(())
        });
    }

    /// `PUT corner, array, action`. The image starts `offset` bytes into the array.
    #[track_caller]
    pub fn put_image(&self, corner: impl Point, array: &impl Bytes, offset: i32, action: PutAction) {
        self.stamp(corner.coordinates(), array, offset as usize, action);
    }

    #[track_caller]
    fn stamp(&self, corner: Coordinates, array: &dyn Bytes, offset: usize, action: PutAction) {
        self.with_canvas(|canvas| {
            let ((left, y), mode, header) =
                (canvas.move_to(corner)?, canvas.mode, array.read(offset, HEADER));
            let [bits, height] =
                [0, 2].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
            let width = bits / mode.bits;
            let top = if canvas.pen.puts_from_bottom() { y + 1 - height.max(1) as i32 } else { y };
            let last = (left + width.max(1) as i32 - 1, top + height.max(1) as i32 - 1);
            if array.size() == 0 || !canvas.pen.view.contains((left, top)) || !canvas.pen.view.contains(last)
            {
                return Err(Code::ILLEGAL_CALL);
            }
            let line_size = mode.bytes_in(width).max(1);
            let mut bytes = array.read(offset + HEADER, line_size * mode.planes * height);
            // PUT does not stop at the end of its array.
            let inside = array.size().saturating_sub(offset + HEADER);
            if let Some(rest @ [_, ..]) = bytes.get_mut(inside..)
                && let Some(following) = self.bytes_after(array, rest.len())
            {
                rest.copy_from_slice(&following);
            }
            let mut line = vec![0; width];
            for (y, planes) in (top..).zip(bytes.chunks(line_size * mode.planes)) {
                for (plane, bytes) in planes.chunks(line_size).enumerate() {
                    let pairs = bytes.iter().zip(line.chunks_mut(8 / mode.bits));
                    pairs.for_each(|(&byte, pixels)| mode.unpack(byte, plane, pixels));
                }
                let start = canvas.index((left, y));
                for (pixel, &own) in canvas.pixels[start..].iter_mut().zip(&line) {
                    *pixel = match action {
                        PutAction::Pset => own,
                        PutAction::Preset => own ^ mode.highest_attribute(),
                        PutAction::And => *pixel & own,
                        PutAction::Or => *pixel | own,
                        PutAction::Xor => *pixel ^ own,
                    };
                }
            }
            Ok(())
        });
    }
}
