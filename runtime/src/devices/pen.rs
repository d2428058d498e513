//! The screen's viewport, its coordinates and the last point drawn.

use super::video::VideoMode;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};
use crate::values::number::Number;

/// A pixel, from the top left corner of the screen.
pub(crate) type Pixel = (i32, i32);

/// A point as a program gives it.
#[derive(Clone, Copy, Debug)]
pub struct Coordinates {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) is_relative: bool,
}

/// A rectangle of pixels, with its edges.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    pub fn between(first: Pixel, second: Pixel) -> Self {
        let (left, right) = (first.0.min(second.0), first.0.max(second.0));
        Self { left, right, top: first.1.min(second.1), bottom: first.1.max(second.1) }
    }

    pub fn of(mode: VideoMode) -> Self {
        Self::between((0, 0), (mode.width as i32 - 1, mode.height as i32 - 1))
    }

    #[inline]
    pub fn contains(self, (x, y): Pixel) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }
}

/// What drawing remembers between statements.
pub(crate) struct Pen {
    pub(crate) view: Area,
    screen: Area,
    pub(crate) has_view: bool,
    pub(crate) moves_origin: bool,
    /// The pixel that is (0, 0) without a WINDOW.
    pub(crate) origin: Pixel,
    /// For x and y, the coordinates of the viewport's first and last pixel.
    window: Option<[(f64, f64); 2]>,
    pub(crate) last: Pixel,
    /// The last point in the WINDOW's coordinates, so that small steps add up in QBasic.
    last_exact: Option<[f64; 2]>,
    /// Where DRAW has got to under a WINDOW, where it leaves the last point alone.
    drawn_to: Option<Pixel>,
    pub(crate) colour: u8,
    /// DRAW's scale, in quarters, and its angle, in degrees.
    pub(crate) scale: i32,
    pub(crate) angle: i32,
    dialect: Dialect,
}

impl Pen {
    pub(crate) fn new(mode: VideoMode, dialect: Dialect) -> Self {
        let (view, colour) = (Area::of(mode), mode.foreground());
        let (origin, last, last_exact) = ((0, 0), (0, 0), None);
        let mut pen = Self {
            view,
            screen: view,
            has_view: false,
            moves_origin: false,
            origin,
            window: None,
            last,
            last_exact,
            drawn_to: None,
            colour,
            scale: 4,
            angle: 0,
            dialect,
        };
        pen.centre();
        pen
    }

    pub(crate) fn centre(&mut self) {
        let lead = if self.dialect == Dialect::Gw { 2 } else { 1 };
        let middle = |low: i32, high: i32| low + (high - low + lead) / 2;
        self.last = (middle(self.view.left, self.view.right), middle(self.view.top, self.view.bottom));
        (self.last_exact, self.drawn_to) = (None, None);
    }

    /// What CLS does.
    pub(crate) fn restart(&mut self, mode: VideoMode) {
        self.centre();
        (self.colour, self.scale, self.angle) = (mode.foreground(), 4, 0);
    }

    /// The factor and the term that take a coordinate along `axis` to pixels from the origin.
    pub(crate) fn mapping(&self, axis: usize) -> (f64, f64) {
        let Some(window) = self.window else { return (1.0, 0.0) };
        // After VIEW SCREEN, QBasic spreads the WINDOW over the whole screen.
        let area = if self.moves_origin || self.dialect == Dialect::Gw { self.view } else { self.screen };
        let (low, high, origin) = match axis {
            0 => (area.left, area.right, self.origin.0),
            _ => (area.top, area.bottom, self.origin.1),
        };
        let factor = f64::from(high - low) / (window[axis].1 - window[axis].0);
        (factor, f64::from(low - origin) - window[axis].0 * factor)
    }

    #[inline]
    pub(crate) fn physical(&self, axis: usize, coordinate: f64) -> Fallible<i32> {
        let (factor, term) = self.mapping(axis);
        whole(term + coordinate * factor)
    }

    pub(crate) fn logical(&self, axis: usize, physical: f64) -> f64 {
        let (factor, term) = self.mapping(axis);
        (physical - term) / factor
    }

    /// Where DRAW goes on from.
    pub(crate) fn cursor(&self) -> Pixel {
        self.drawn_to.unwrap_or(self.last)
    }

    pub(crate) fn set_cursor(&mut self, pixel: Pixel) {
        if self.window.is_some() && self.dialect != Dialect::Qb64 {
            self.drawn_to = Some(pixel);
        } else {
            (self.last, self.last_exact) = (pixel, None);
        }
    }

    pub(crate) fn set_window(&mut self, window: Option<[(f64, f64); 2]>) {
        (self.window, self.last, self.last_exact, self.drawn_to) = (window, self.cursor(), None, None);
    }

    /// Whether PUT's point is an image's lower left corner, as it is in QBasic when y grows upwards.
    pub(crate) fn puts_from_bottom(&self) -> bool {
        self.dialect == Dialect::Qb && self.window.is_some_and(|[_, (top, bottom)]| top > bottom)
    }

    fn physical_point(&self, (x, y): Pixel) -> [f64; 2] {
        [x - self.origin.0, y - self.origin.1].map(f64::from)
    }

    fn logical_point(&self, pixel: Pixel) -> [f64; 2] {
        [0, 1].map(|axis| self.logical(axis, self.physical_point(pixel)[axis]))
    }

    fn last_logical(&self) -> [f64; 2] {
        self.last_exact.unwrap_or_else(|| self.logical_point(self.last))
    }

    /// What POINT reports, in pixels and in the WINDOW. QBasic's second pair does not follow DRAW.
    pub(crate) fn reported_point(&self) -> [[f64; 2]; 2] {
        let logical =
            if self.dialect == Dialect::Gw { self.logical_point(self.cursor()) } else { self.last_logical() };
        [self.physical_point(self.cursor()), logical]
    }

    #[inline]
    fn absolute(&self, Coordinates { x, y, is_relative }: Coordinates) -> [f64; 2] {
        if !is_relative {
            return [x, y];
        }
        let (last, step) = (self.last_logical(), [x, y]);
        [0, 1].map(|axis| {
            last[axis] + if self.window.is_some() { step[axis] } else { step[axis].round_ties_even() }
        })
    }

    #[inline]
    pub(crate) fn pixel(&self, point: Coordinates) -> Fallible<Pixel> {
        let [x, y] = self.absolute(point);
        Ok((self.origin.0 + self.physical(0, x)?, self.origin.1 + self.physical(1, y)?))
    }

    #[inline]
    pub(crate) fn move_to(&mut self, point: Coordinates) -> Fallible<Pixel> {
        let exact = (self.window.is_some() && self.dialect != Dialect::Gw).then(|| self.absolute(point));
        (self.last, self.last_exact, self.drawn_to) = (self.pixel(point)?, exact, None);
        Ok(self.last)
    }
}

/// A count of pixels, which must fit an INTEGER.
#[inline]
pub(crate) fn whole(pixels: f64) -> Fallible<i32> {
    i16::try_from(pixels.nearest_even()).map(i32::from).map_err(|_| Code::OVERFLOW)
}
