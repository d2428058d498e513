//! VIEW and WINDOW: from a program's coordinates to pixels.

use super::{Coordinates, Point, SOLID};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise, ranged, require};
use crate::devices::pen::{Area, Pen, whole};
use crate::devices::video::VideoMode;
use crate::program::Basic;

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
        self.with_pen(|pen, _| pen.set_window(Some(window)));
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
        self.with_pen(|pen, _| pen.set_window(None));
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
        self.with_pen(|pen, _| pen.reported_point()[which / 2][which % 2] as f32)
    }
}
