//! DRAW.

use super::canvas::Canvas;
use super::paint::Tile;
use super::view::whole;
use super::{Pixel, SOLID};
use crate::basic::Basic;
use crate::commands::Commands;
use crate::error::{Code, Fallible};

const LARGEST: i32 = 99_999;

impl Canvas<'_> {
    /// A relative move after scaling and turning, which keep its length on the monitor.
    fn transformed(&self, (x, y): Pixel) -> Fallible<Pixel> {
        let scaled = |length: i32| f64::from(length * self.pen.scale) / 4.0;
        let (stretch, angle) = (self.mode.aspect().recip(), self.pen.angle.rem_euclid(360));
        let (x, y) = if self.is_gw { (scaled(x).trunc(), scaled(y).trunc()) } else { (scaled(x), scaled(y)) };
        let (x, y) = match angle {
            0 => (x, y),
            180 => (-x, -y),
            90 | 270 if self.is_gw => {
                let sign = if angle == 90 { 1.0 } else { -1.0 };
                (sign * (y * stretch).trunc(), -sign * (x / stretch).floor())
            }
            _ => {
                let (sine, cosine) = f64::from(angle).to_radians().sin_cos();
                (cosine * x + sine * y * stretch, cosine * y - sine * x / stretch)
            }
        };
        Ok((whole(x)?, whole(y)?))
    }

    fn relative(&self, step: Pixel) -> Fallible<Pixel> {
        let (x, y) = self.transformed(step).or(Err(Code::ILLEGAL_CALL))?;
        Ok((whole((self.pen.last.0 + x).into())?, whole((self.pen.last.1 + y).into())?))
    }

    /// Where `letter` moves to, if it is a move.
    fn destination(&self, letter: u8, commands: &mut Commands<'_>) -> Fallible<Option<Pixel>> {
        const DIRECTIONS: [Pixel; 8] = [(0, -1), (0, 1), (-1, 0), (1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)];
        if let Some(index) = b"UDLREFGH".iter().position(|&known| known == letter) {
            let ((x, y), length) = (DIRECTIONS[index], commands.number(-LARGEST..=LARGEST)?.unwrap_or(1));
            return self.relative((x * length, y * length)).map(Some);
        }
        if letter != b'M' {
            return Ok(None);
        }
        let is_relative = matches!(commands.peek(), Some(b'+' | b'-'));
        let (x, y) = commands.pair(-9999..=9999)?;
        Ok(Some(if is_relative {
            self.relative((x, y))?
        } else {
            (self.pen.origin.0 + x, self.pen.origin.1 + y)
        }))
    }

    fn draw(&mut self, commands: &mut Commands<'_>) -> Fallible {
        let (mut is_blind, mut comes_back) = (false, false);
        while let Some(letter) = commands.command()? {
            if let Some(to) = self.destination(letter, commands)? {
                if !std::mem::take(&mut is_blind) {
                    self.line(self.pen.last, to, SOLID);
                }
                if !std::mem::take(&mut comes_back) {
                    (self.pen.last, self.pen.last_exact) = (to, None);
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
                    self.flood(self.pen.last, &Tile::solid(self.pen.colour), border);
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
        let lent = self.lent.borrow();
        self.with_canvas(|canvas| canvas.draw(&mut Commands::new(commands.as_ref(), &lent)));
    }
}
