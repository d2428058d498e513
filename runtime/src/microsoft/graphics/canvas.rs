//! Points, lines and rectangles.

use super::{Coordinates, Pixel};
use crate::core::error::{Code, Fallible};
use crate::devices::pen::{Area, Pen};
use crate::devices::video::VideoMode;

/// The active page, while one statement draws on it in the pen's colour.
pub(super) struct Canvas<'a> {
    pub pixels: &'a mut [u8],
    pub mode: VideoMode,
    pub pen: &'a mut Pen,
    pub foreground: u8,
    pub is_gw: bool,
}

impl Canvas<'_> {
    #[inline]
    pub fn move_to(&mut self, point: Coordinates) -> Fallible<Pixel> {
        self.pen.move_to(point)
    }

    /// The attribute that a statement's colour stands for.
    #[inline]
    pub fn attribute(&self, colour: Option<i16>) -> Fallible<u8> {
        let highest = self.mode.highest_attribute();
        match colour {
            None => Ok(self.foreground),
            Some(colour) if self.is_gw => {
                u8::try_from(colour).map(|colour| colour.min(highest)).or(Err(Code::ILLEGAL_CALL))
            }
            Some(colour) if highest <= 3 => Ok((colour as u8).min(highest)),
            Some(colour) => Ok(colour as u8 & highest),
        }
    }

    #[inline]
    pub fn choose_colour(&mut self, colour: Option<i16>) -> Fallible {
        self.pen.colour = self.attribute(colour)?;
        Ok(())
    }

    /// Where a pixel of the screen is in `pixels`.
    #[inline]
    pub fn index(&self, (x, y): Pixel) -> usize {
        y as usize * self.mode.width + x as usize
    }

    #[inline]
    pub fn attribute_at(&self, pixel: Pixel) -> Option<u8> {
        self.pen.view.contains(pixel).then(|| self.pixels[self.index(pixel)])
    }

    #[inline]
    pub fn plot(&mut self, pixel: Pixel) {
        if self.pen.view.contains(pixel) {
            self.pixels[self.index(pixel)] = self.pen.colour;
        }
    }

    /// GW-BASIC draws towards a point that is off the screen as if it lay just beyond the edge.
    fn within_reach(&self, (x, y): Pixel) -> Pixel {
        if self.is_gw {
            (x.clamp(-1, self.mode.width as i32), y.clamp(-1, self.mode.height as i32))
        } else {
            (x, y)
        }
    }

    /// Walks along the longer axis, and gives `style` as it has turned by the end.
    fn walk(&mut self, from: Pixel, to: Pixel, mut style: i16) -> i16 {
        let (across, down) = ((to.0 - from.0).abs(), (to.1 - from.1).abs());
        let (right, lower) = (((to.0 - from.0).signum(), 0), (0, (to.1 - from.1).signum()));
        let (length, rise, along, aside) =
            if down > across { (down, across, lower, right) } else { (across, down, right, lower) };
        // GW-BASIC steps aside half way through each run, and QBasic a quarter of the way.
        let (mut pixel, mut slack) = (from, length / if self.is_gw { 2 } else { 4 });
        for _ in 0..=length {
            if style < 0 {
                self.plot(pixel);
            }
            style = style.rotate_left(1);
            pixel = (pixel.0 + along.0, pixel.1 + along.1);
            slack -= rise;
            if slack < 0 {
                pixel = (pixel.0 + aside.0, pixel.1 + aside.1);
                slack += length;
            }
        }
        style
    }

    /// GW-BASIC draws from the top, and QBasic from the left.
    pub fn line(&mut self, from: Pixel, to: Pixel, style: i16) {
        let (from, to) = (self.within_reach(from), self.within_reach(to));
        let is_reversed = if self.is_gw { to.1 <= from.1 } else { to.0 < from.0 };
        if is_reversed {
            self.walk(to, from, style)
        } else {
            self.walk(from, to, style)
        };
    }

    pub fn outline(&mut self, from: Pixel, to: Pixel, style: i16) {
        let (from, to) = (self.within_reach(from), self.within_reach(to));
        let Area { left, top, right, bottom } = Area::between(from, to);
        let (start, end) = if self.is_gw { (to, from) } else { ((left, bottom), (right, top)) };
        let sides = if self.is_gw { [to.0, from.0] } else { [right, left] };
        let level = [start.1, end.1].map(|y| ((start.0, y), (end.0, y)));
        let upright = sides.map(|x| ((x, top), (x, bottom)));
        level.into_iter().chain(upright).fold(style, |style, (from, to)| self.walk(from, to, style));
    }

    pub fn fill(&mut self, from: Pixel, to: Pixel) {
        let (area, view) = (Area::between(from, to), self.pen.view);
        let (left, right) = (area.left.max(view.left), area.right.min(view.right));
        for y in (area.top.max(view.top)..=area.bottom.min(view.bottom)).filter(|_| left <= right) {
            let line = self.index((left, y))..=self.index((right, y));
            self.pixels[line].fill(self.pen.colour);
        }
    }
}
