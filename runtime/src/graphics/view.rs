//! VIEW and WINDOW: from a program's coordinates to pixels.

use super::{Coordinates, Pixel, Point, SOLID};
use crate::basic::Basic;
use crate::dialect::Dialect;
use crate::error::{Code, Fallible, OrRaise, require};
use crate::number::Number;
use crate::strings::ranged;
use crate::video::VideoMode;

/// A rectangle of pixels, with its edges.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Area {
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
    pub(super) view: Area,
    screen: Area,
    pub(crate) has_view: bool,
    moves_origin: bool,
    /// The pixel that is (0, 0) without a WINDOW.
    pub(super) origin: Pixel,
    /// For x and y, the coordinates of the viewport's first and last pixel.
    window: Option<[(f64, f64); 2]>,
    pub(super) last: Pixel,
    /// The last point in the WINDOW's coordinates, so that small steps add up in QBasic.
    pub(super) last_exact: Option<[f64; 2]>,
    pub(super) colour: u8,
    /// DRAW's scale, in quarters, and its angle, in degrees.
    pub(super) scale: i32,
    pub(super) angle: i32,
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
            colour,
            scale: 4,
            angle: 0,
            dialect,
        };
        pen.centre();
        pen
    }

    fn centre(&mut self) {
        let lead = if self.dialect == Dialect::Gw { 2 } else { 1 };
        let middle = |low: i32, high: i32| low + (high - low + lead) / 2;
        self.last = (middle(self.view.left, self.view.right), middle(self.view.top, self.view.bottom));
        self.last_exact = None;
    }

    /// What CLS does.
    pub(crate) fn restart(&mut self, mode: VideoMode) {
        self.centre();
        (self.colour, self.scale, self.angle) = (mode.foreground(), 4, 0);
    }

    /// The factor and the term that take a coordinate along `axis` to pixels from the origin.
    pub(super) fn mapping(&self, axis: usize) -> (f64, f64) {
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
    fn physical(&self, axis: usize, coordinate: f64) -> Fallible<i32> {
        let (factor, term) = self.mapping(axis);
        whole(term + coordinate * factor)
    }

    fn logical(&self, axis: usize, physical: f64) -> f64 {
        let (factor, term) = self.mapping(axis);
        (physical - term) / factor
    }

    fn last_physical(&self) -> [f64; 2] {
        [self.last.0 - self.origin.0, self.last.1 - self.origin.1].map(f64::from)
    }

    fn last_logical(&self) -> [f64; 2] {
        self.last_exact.unwrap_or_else(|| [0, 1].map(|axis| self.logical(axis, self.last_physical()[axis])))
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
    pub(super) fn pixel(&self, point: Coordinates) -> Fallible<Pixel> {
        let [x, y] = self.absolute(point);
        Ok((self.origin.0 + self.physical(0, x)?, self.origin.1 + self.physical(1, y)?))
    }

    #[inline]
    pub(super) fn move_to(&mut self, point: Coordinates) -> Fallible<Pixel> {
        let exact = (self.window.is_some() && self.dialect != Dialect::Gw).then(|| self.absolute(point));
        (self.last, self.last_exact) = (self.pixel(point)?, exact);
        Ok(self.last)
    }
}

/// A count of pixels, which must fit an INTEGER.
#[inline]
pub(super) fn whole(pixels: f64) -> Fallible<i32> {
    i16::try_from(pixels.nearest_even()).map(i32::from).map_err(|_| Code::OVERFLOW)
}

impl Basic<'_> {
    #[track_caller]
    fn with_pen<T>(&self, work: impl FnOnce(&mut Pen, VideoMode) -> T) -> T {
        let mut console = self.console.borrow_mut();
        let mode = console.mode;
        require(!mode.is_text());
        work(&mut console.pen, mode)
    }

    #[track_caller]
    fn set_view(
        &self,
        corners: [Coordinates; 2],
        fill: Option<i16>,
        border: Option<i16>,
        moves_origin: bool,
    ) {
        self.with_canvas(|canvas| {
            let [from, to] = corners.map(|corner| whole(corner.x).and_then(|x| Ok((x, whole(corner.y)?))));
            let (from, to, screen) = (from?, to?, Area::of(canvas.mode));
            if !screen.contains(from) || !screen.contains(to) || from.0 == to.0 || from.1 == to.1 {
                return Err(Code::ILLEGAL_CALL);
            }
            let view = Area::between(from, to);
            canvas.pen.view = screen;
            if fill.is_some() {
                canvas.choose_colour(fill)?;
                canvas.fill(from, to);
            }
            if border.is_some() {
                canvas.choose_colour(border)?;
                canvas.outline((view.left - 1, view.top - 1), (view.right + 1, view.bottom + 1), SOLID);
            }
            let pen = &mut *canvas.pen;
            (pen.view, pen.has_view, pen.moves_origin) = (view, true, moves_origin);
            pen.origin = if moves_origin { (view.left, view.top) } else { (0, 0) };
            pen.centre();
            Ok(())
        });
    }

    /// `VIEW from-to, fill, border`: limits drawing to a rectangle, whose corner is then (0, 0).
    #[track_caller]
    pub fn view(&self, from: impl Point, to: impl Point, fill: Option<i16>, border: Option<i16>) {
        self.set_view([from.coordinates(), to.coordinates()], fill, border, true);
    }

    /// `VIEW SCREEN`: as `view`, but coordinates stay those of the screen.
    #[track_caller]
    pub fn view_screen(&self, from: impl Point, to: impl Point, fill: Option<i16>, border: Option<i16>) {
        self.set_view([from.coordinates(), to.coordinates()], fill, border, false);
    }

    /// `VIEW` alone.
    #[track_caller]
    pub fn reset_view(&self) {
        self.with_pen(|pen, mode| {
            (pen.view, pen.has_view, pen.origin) = (Area::of(mode), false, (0, 0));
            pen.centre();
        });
    }

    /// `CLS 1`.
    #[track_caller]
    pub(crate) fn clear_view(&self) {
        self.with_canvas(|canvas| {
            let view = canvas.pen.view;
            canvas.pen.colour = 0;
            canvas.fill((view.left, view.top), (view.right, view.bottom));
            canvas.pen.restart(canvas.mode);
            Ok(())
        });
    }

    #[track_caller]
    fn set_window(&self, from: Coordinates, to: Coordinates, points_up: bool) {
        require(from.x != to.x && from.y != to.y);
        let (low, high) = (from.y.min(to.y), from.y.max(to.y));
        let window =
            [(from.x.min(to.x), from.x.max(to.x)), if points_up { (high, low) } else { (low, high) }];
        self.with_pen(|pen, _| (pen.window, pen.last_exact) = (Some(window), None));
    }

    /// `WINDOW from-to`: gives the viewport's corners these coordinates, with y growing upwards.
    #[track_caller]
    pub fn window(&self, from: impl Point, to: impl Point) {
        self.set_window(from.coordinates(), to.coordinates(), true);
    }

    /// `WINDOW SCREEN`: as `window`, but y grows downwards.
    #[track_caller]
    pub fn window_screen(&self, from: impl Point, to: impl Point) {
        self.set_window(from.coordinates(), to.coordinates(), false);
    }

    /// `WINDOW` alone.
    #[track_caller]
    pub fn reset_window(&self) {
        self.with_pen(|pen, _| (pen.window, pen.last_exact) = (None, None));
    }

    /// GW-BASIC answers 0 where QBasic refuses.
    fn has_no_coordinates(&self) -> bool {
        self.dialect() == Dialect::Gw && self.console.borrow().mode.is_text()
    }

    /// `PMAP`: an x (0) or y (1) of the WINDOW in pixels, or an x (2) or y (3) in pixels in the WINDOW.
    #[track_caller]
    pub fn pmap(&self, coordinate: f32, conversion: impl Into<i64>) -> f32 {
        let conversion = ranged(conversion, 0, 3);
        if self.has_no_coordinates() {
            return 0.0;
        }
        let converted = self.with_pen(|pen, _| match conversion {
            0 | 1 => pen.physical(conversion, coordinate.into()).map(f64::from),
            _ => whole(coordinate.into()).map(|pixels| pen.logical(conversion - 2, pixels.into())),
        });
        converted.or_raise() as f32
    }

    /// `POINT(which)`: the last point's x (0) or y (1) in pixels, or its x (2) or y (3) in the WINDOW.
    #[track_caller]
    pub fn last_point(&self, which: impl Into<i64>) -> f32 {
        let which = ranged(which, 0, 3);
        if self.has_no_coordinates() {
            return 0.0;
        }
        self.with_pen(|pen, _| [pen.last_physical(), pen.last_logical()][which / 2][which % 2] as f32)
    }
}
