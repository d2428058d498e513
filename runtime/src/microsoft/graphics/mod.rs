//! The graphics statements.
//!
//! GW-BASIC and QBasic choose slightly different pixels for lines and circles, and each dialect
//! gets its own.

mod canvas;
mod circle;
mod draw;
mod image;
mod paint;
mod view;

use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise};
use crate::devices::pen::{Coordinates, Pixel};
use crate::program::Basic;
use crate::values::number::Number;
use canvas::Canvas;
pub use image::PutAction;

const SOLID: i16 = -1;

/// `STEP(x, y)`: a point relative to the last one drawn.
#[derive(Clone, Copy, Debug)]
pub struct Step<X, Y>(pub X, pub Y);

/// `(x, y)` or [`Step`], with numbers of any type.
pub trait Point {
    fn coordinates(self) -> Coordinates;
}

impl<X: Number, Y: Number> Point for (X, Y) {
    #[inline]
    fn coordinates(self) -> Coordinates {
        Coordinates {
            x: (self.0.to_f64() as f32).into(),
            y: (self.1.to_f64() as f32).into(),
            is_relative: false,
        }
    }
}

impl<X: Number, Y: Number> Point for Step<X, Y> {
    #[inline]
    fn coordinates(self) -> Coordinates {
        Coordinates { is_relative: true, ..(self.0, self.1).coordinates() }
    }
}

#[derive(Clone, Copy)]
enum Shape {
    Line(i16),
    Outline(i16),
    Filled,
}

impl Basic<'_> {
    /// Works on the active page, which must be of a graphics mode.
    #[track_caller]
    fn with_canvas<T>(&self, work: impl FnOnce(&mut Canvas<'_>) -> Fallible<T>) -> T {
        let mut console = self.console.borrow_mut();
        if console.mode.is_text() {
            Code::ILLEGAL_CALL.raise()
        }
        console.begin_drawing();
        let (console, is_gw) = (&mut *console, self.dialect() == Dialect::Gw);
        let mut video = console.video.lock();
        let (mode, foreground) = (console.mode, console.text.attribute);
        let pixels = &mut video.page().pixels;
        work(&mut Canvas { pixels, mode, pen: &mut console.pen, foreground, is_gw }).or_raise()
    }

    #[track_caller]
    fn plot(&self, point: Coordinates, colour: Option<i16>) {
        self.with_canvas(|canvas| {
            let pixel = canvas.move_to(point)?;
            canvas.choose_colour(colour)?;
            canvas.plot(pixel);
            Ok(())
        });
    }

    /// `PSET`.
    #[track_caller]
    pub fn pset(&self, point: impl Point, colour: Option<i16>) {
        self.plot(point.coordinates(), colour);
    }

    /// `PRESET`: as `pset`, but in the background colour unless another is given.
    #[track_caller]
    pub fn preset(&self, point: impl Point, colour: Option<i16>) {
        self.plot(point.coordinates(), colour.or(Some(0)));
    }

    #[track_caller]
    fn shape(&self, from: Coordinates, to: Coordinates, colour: Option<i16>, shape: Shape) {
        self.with_canvas(|canvas| {
            let (from, to) = (canvas.move_to(from)?, canvas.move_to(to)?);
            canvas.choose_colour(colour)?;
            match shape {
                Shape::Line(style) => canvas.line(from, to, style),
                Shape::Outline(style) => canvas.outline(from, to, style),
                Shape::Filled => canvas.fill(from, to),
            }
            Ok(())
        });
    }

    /// `LINE from-to, colour`.
    #[track_caller]
    pub fn line(&self, from: impl Point, to: impl Point, colour: Option<i16>) {
        self.dashed_line(from, to, colour, SOLID);
    }

    /// `LINE from-to, colour, , style`: each bit of `style` stands for a pixel.
    #[track_caller]
    pub fn dashed_line(&self, from: impl Point, to: impl Point, colour: Option<i16>, style: impl Number) {
        self.shape(from.coordinates(), to.coordinates(), colour, Shape::Line(self.word(style) as i16));
    }

    /// `LINE from-to, colour, B`.
    #[track_caller]
    pub fn rectangle(&self, from: impl Point, to: impl Point, colour: Option<i16>) {
        self.dashed_rectangle(from, to, colour, SOLID);
    }

    /// `LINE from-to, colour, B, style`.
    #[track_caller]
    pub fn dashed_rectangle(
        &self,
        from: impl Point,
        to: impl Point,
        colour: Option<i16>,
        style: impl Number,
    ) {
        self.shape(from.coordinates(), to.coordinates(), colour, Shape::Outline(self.word(style) as i16));
    }

    /// `LINE from-to, colour, BF`.
    #[track_caller]
    pub fn fill_rectangle(&self, from: impl Point, to: impl Point, colour: Option<i16>) {
        self.shape(from.coordinates(), to.coordinates(), colour, Shape::Filled);
    }

    /// `POINT(x, y)`: the attribute of a pixel, or -1 outside the viewport.
    #[track_caller]
    pub fn point(&self, x: impl Number, y: impl Number) -> i16 {
        let point = (x, y).coordinates();
        self.with_canvas(|canvas| {
            let pixel = canvas.pen.pixel(point)?;
            Ok(canvas.attribute_at(pixel).map_or(-1, i16::from))
        })
    }
}
