//! DRAW.

use super::canvas::Canvas;
use super::paint::Tile;
use super::{Pixel, SOLID};
use crate::core::error::{Code, Fallible};
use crate::microsoft::command_strings::Commands;
use crate::program::Basic;
use crate::values::number::Number;

const LARGEST: i32 = 99_999;

/// Within one DRAW, QBasic keeps the fractions of a pixel.
type Place = (f64, f64);

impl Canvas<'_> {
    /// Where `step` leads from `place`. Scaling and turning keep its length on the monitor.
    fn relative(&self, place: Place, step: Pixel) -> Place {
        let [x, y] = [step.0, step.1].map(|length| f64::from(length * self.pen.scale) / 4.0);
        let (x, y) = if self.is_gw { (x.trunc(), y.trunc()) } else { (x, y) };
        let (width, height) = self.mode.pixel_shape();
        let stretch = height / width;
        let (x, y) = match self.pen.angle {
            0 | 360 => (x, y),
            180 => (-x, -y),
            angle @ (90 | 270) if self.is_gw => {
                let sign = if angle == 90 { 1.0 } else { -1.0 };
                (sign * (y * stretch).trunc(), -sign * ((x - x.rem_euclid(stretch)) / stretch).round())
            }
            angle => {
                let (sine, cosine) = f64::from(angle).to_radians().sin_cos();
                (cosine * x + sine * y * stretch, cosine * y - sine * x / stretch)
            }
        };
        let (x, y) = if self.is_gw { (x.round_ties_even(), y.round_ties_even()) } else { (x, y) };
        (place.0 + x, place.1 + y)
    }

    /// Where `letter` moves to, if it is a move.
    fn destination(&self, place: Place, letter: u8, commands: &mut Commands<'_>) -> Fallible<Option<Place>> {
        const DIRECTIONS: [Pixel; 8] = [(0, -1), (0, 1), (-1, 0), (1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)];
        if let Some(index) = b"UDLREFGH".iter().position(|&known| known == letter) {
            let ((x, y), length) = (DIRECTIONS[index], commands.number(-LARGEST..=LARGEST)?.unwrap_or(1));
            return Ok(Some(self.relative(place, (x * length, y * length))));
        }
        if letter != b'M' {
            return Ok(None);
        }
        let is_relative = matches!(commands.peek(), Some(b'+' | b'-'));
        let ((x, y), origin) = (commands.pair(-9999..=9999)?, self.pen.origin);
        Ok(Some(if is_relative {
            self.relative(place, (x, y))
        } else {
            ((origin.0 + x).into(), (origin.1 + y).into())
        }))
    }

    fn draw(&mut self, commands: &mut Commands<'_>) -> Fallible {
        let (mut is_blind, mut comes_back) = (false, false);
        let mut place = (self.pen.cursor().0.into(), self.pen.cursor().1.into());
        while let Some(letter) = commands.command()? {
            if let Some(to) = self.destination(place, letter, commands)? {
                // Coordinates have sixteen bits, and wrap.
                let pixel = ((to.0.nearest_even() as i16).into(), (to.1.nearest_even() as i16).into());
                if !std::mem::take(&mut is_blind) {
                    self.line(self.pen.cursor(), pixel, SOLID);
                }
                if !std::mem::take(&mut comes_back) {
                    place = to;
                    self.pen.set_cursor(pixel);
                }
                continue;
            }
            match letter {
                b'B' => is_blind = true,
                b'N' => comes_back = true,
                b'C' => {
                    self.choose_colour(Some(commands.number(-LARGEST..=LARGEST)?.unwrap_or(0) as i16 & 255))?
                }
                b'S' => self.pen.scale = commands.required(1..=255)?,
                b'A' => self.pen.angle = 90 * commands.number(0..=3)?.unwrap_or(0),
                b'T' if commands.take(b'A') => self.pen.angle = commands.number(-360..=360)?.unwrap_or(0),
                b'P' => {
                    let (colour, border) = commands.pair(0..=255)?;
                    self.choose_colour(Some(colour as i16))?;
                    let border = self.attribute(Some(border as i16))?;
                    self.flood(self.pen.cursor(), &Tile::solid(self.pen.colour), border);
                }
                _ => return Err(Code::ILLEGAL_CALL),
            }
        }
        Ok(())
    }
}

impl Basic<'_> {
    /// `DRAW`.
    #[track_caller]
    pub fn draw(&self, commands: impl AsRef<[u8]>) {
        let named_values = self.microsoft().named_values.borrow();
        self.with_canvas(|canvas| canvas.draw(&mut Commands::new(commands.as_ref(), &named_values)));
    }
}
