//! PAINT.

use super::canvas::Canvas;
use super::{Coordinates, Pixel, Point};
use crate::core::error::require;
use crate::program::Basic;

/// Rows of attributes, which repeat across and down from the origin.
pub(super) struct Tile(Vec<Vec<u8>>);

impl Tile {
    pub fn solid(attribute: u8) -> Self {
        Self(vec![vec![attribute]])
    }

    fn at(&self, (x, y): Pixel) -> u8 {
        let row = &self.0[y.rem_euclid(self.0.len() as i32) as usize];
        row[x.rem_euclid(row.len() as i32) as usize]
    }
}

impl Canvas<'_> {
    fn tile(&self, bytes: &[u8]) -> Tile {
        let row = |planes: &[u8]| {
            let mut row = vec![0; 8 / self.mode.bits];
            planes.iter().enumerate().for_each(|(plane, &byte)| self.mode.unpack(byte, plane, &mut row));
            row
        };
        Tile(bytes.chunks(self.mode.planes).map(row).collect())
    }

    /// Fills the runs between border pixels, spreading up and down from each.
    ///
    /// As in the originals, a solid colour does not spread into a run that has it already.
    pub fn flood(&mut self, start: Pixel, tile: &Tile, border: u8) {
        let origin = self.pen.origin;
        let solid = if let [row] = &tile.0[..] { Some(row[0]).filter(|_| row.len() == 1) } else { None };
        let is_open =
            |canvas: &Self, pixel: Pixel| canvas.attribute_at(pixel).is_some_and(|found| found != border);
        // A solid colour marks the pixels that are done by itself.
        let mut is_done = vec![false; if solid.is_some() { 0 } else { self.pixels.len() }];
        let mut seeds = Vec::from_iter(is_open(self, start).then_some(start));
        let mut is_first = true;
        while let Some((x, y)) = seeds.pop() {
            let needs_paint = |canvas: &Self, is_done: &[bool], pixel: Pixel| match solid {
                Some(colour) => canvas.pixels[canvas.index(pixel)] != colour,
                None => !is_done[canvas.index(pixel)],
            };
            if !std::mem::take(&mut is_first) && !needs_paint(self, &is_done, (x, y)) {
                continue;
            }
            let reach =
                |step: i32| (1..).take_while(|count| is_open(self, (x + count * step, y))).count() as i32;
            let run = x - reach(-1)..=x + reach(1);
            for x in run.clone() {
                let index = self.index((x, y));
                self.pixels[index] = solid.unwrap_or_else(|| tile.at((x - origin.0, y - origin.1)));
                is_done.get_mut(index).into_iter().for_each(|done| *done = true);
            }
            for y in [y - 1, y + 1] {
                let mut is_seeded = false;
                for pixel in run.clone().map(|x| (x, y)) {
                    if !is_open(self, pixel) {
                        is_seeded = false;
                    } else if !is_seeded && needs_paint(self, &is_done, pixel) {
                        seeds.push(pixel);
                        is_seeded = true;
                    }
                }
            }
        }
    }
}

impl Basic<'_> {
    #[track_caller]
    fn flood(&self, start: Coordinates, colour: Option<i16>, tile: Option<&[u8]>, border: Option<i16>) {
        self.with_canvas(|canvas| {
            let (start, border) = (canvas.move_to(start)?, canvas.attribute(border.or(colour))?);
            canvas.choose_colour(colour)?;
            let tile = tile.map_or(Tile::solid(canvas.pen.colour), |bytes| canvas.tile(bytes));
            canvas.flood(start, &tile, border);
            Ok(())
        });
    }

    /// `PAINT start, colour, border`.
    #[track_caller]
    pub fn paint(&self, start: impl Point, colour: Option<i16>, border: Option<i16>) {
        self.flood(start.coordinates(), colour, None, border);
    }

    /// `PAINT start, tile$, border`. The whole area is tiled, whatever it held before.
    #[track_caller]
    pub fn paint_tile(&self, start: impl Point, tile: impl AsRef<[u8]>, border: Option<i16>) {
        require(!tile.as_ref().is_empty());
        self.flood(start.coordinates(), None, Some(tile.as_ref()), border);
    }
}
