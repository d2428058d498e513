//! SCREEN, WIDTH, COLOR, PALETTE and PCOPY.

use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise, ranged, require};
use crate::devices::video::{Palette, VideoMode};
use crate::program::Basic;
use crate::values::record::Bytes;

impl Basic<'_> {
    /// `SCREEN mode, colour, active_page, visible_page`. The monitor always has colour.
    #[track_caller]
    pub fn screen(&self, mode: Option<i16>, colour: Option<i16>, active: Option<i16>, visible: Option<i16>) {
        self.screen_erasing(mode, colour, active, visible, None);
    }

    /// `SCREEN` with the fifth argument of a PCjr or Tandy 1000. If that is 0, a new mode keeps video memory as it is.
    #[track_caller]
    pub fn screen_erasing(
        &self,
        mode: Option<i16>,
        _colour: Option<i16>,
        active: Option<i16>,
        visible: Option<i16>,
        erase: Option<i16>,
    ) {
        let (old, erases) = (self.console.borrow().mode, ranged(erase.unwrap_or(1), 0, 2) > 0);
        let plain = VideoMode::numbered(old.computer, mode.unwrap_or(old.number.into()));
        let plain = plain.filter(|mode| mode.number <= 10 || self.dialect() != Dialect::Gw);
        let plain = plain.ok_or(Code::ILLEGAL_CALL).or_raise();
        // The size of text stays where the new mode has it.
        let columns = if plain.is_text() { old.as_text().columns } else { plain.columns };
        let mode = [old.rows, plain.rows]
            .into_iter()
            .find_map(|rows| plain.with_text(columns, rows))
            .unwrap_or(plain);
        let [active, visible] = [active, visible.or(active)];
        let pages = 0..self.pages_of(mode) as i16;
        require(active.into_iter().chain(visible).chain([0]).all(|page| pages.contains(&page)));
        self.change_screen(|console| {
            if erases {
                console.enter(mode)
            } else {
                console.enter_unerased(mode)
            }
            let mut video = console.video.lock();
            video.active = active.map_or(video.active, |page| page as usize);
            video.visible = visible.map_or(video.visible, |page| page as usize);
            let last = video.active.max(video.visible);
            video.make_page(last);
            drop(video);
            if last > 0 && mode.is_text() {
                console.record_drawing();
                console.take_terminal();
            }
        });
    }

    /// `WIDTH columns, rows`. A new size clears the screen, and may change the graphics mode.
    #[track_caller]
    pub fn width(&self, columns: Option<i16>, rows: Option<i16>) {
        let old = self.console.borrow().mode;
        // A PCjr or Tandy ignores a number of rows that it has room for.
        let rows = rows.filter(|rows| old.computer.is_pc() || !(0..=25).contains(rows));
        let (wide, high) = (
            columns.map_or(old.columns, |count| count as usize),
            rows.map_or(old.rows, |count| count as usize),
        );
        let number = match (old.number, wide) {
            (same, _) if wide == old.columns => same,
            (_, 20) => 3,
            (1 | 3 | 4, 80) => 2,
            (2 | 3, 40) => 1,
            (5, 80) => 6,
            (6, 40) => 5,
            (7, 80) => 8,
            (8, 40) => 7,
            _ => 0,
        };
        let mode = VideoMode::numbered(old.computer, number.into()).and_then(|mode| {
            mode.with_text(wide, high).or(mode.with_text(wide, mode.rows).filter(|_| rows.is_none()))
        });
        let mode = mode.or(old.as_text().with_text(wide, high)).filter(|&mode| self.pages_of(mode) > 0);
        let mode = mode.ok_or(Code::ILLEGAL_CALL).or_raise();
        self.change_screen(|console| {
            console.enter(mode);
            console.text.width = columns.map_or(console.text.width, |_| mode.columns);
        });
    }

    /// [`color`](Self::color) with its first two arguments.
    #[track_caller]
    pub fn colors(&self, foreground: i16, background: i16) {
        self.color(Some(foreground), Some(background), None);
    }

    /// `COLOR foreground, background, border`; in SCREEN 1, `COLOR background, palette`. There is no border.
    #[track_caller]
    pub fn color(&self, first: Option<i16>, second: Option<i16>, third: Option<i16>) {
        require([first, second, third].into_iter().flatten().all(|value| (0..=255).contains(&value)));
        let [first, second] = [first, second].map(|value| value.map(|value| value as u8));
        let mode = self.console.borrow().mode;
        let highest = if mode.is_text() { 31 } else { mode.highest_attribute() };
        require(mode.number == 1 || mode.number != 2 && first.is_none_or(|colour| colour <= highest.max(31)));
        if let 3..=6 = mode.number {
            require(first.is_none_or(|colour| (1..=highest).contains(&colour)) && second.unwrap_or(0) < 16);
        }
        self.change_screen(|console| match mode.number {
            0 => console.set_text_colours(first, second),
            1 => {
                let palette = &mut console.video.lock().palette;
                first.into_iter().for_each(|colour| palette.set_background(colour));
                second.into_iter().for_each(|set| palette.set_cga_colours(set, false));
            }
            _ => {
                console.text.attribute = first.map_or(console.text.attribute, |colour| colour & highest);
                match second {
                    Some(colour) if mode.number <= 10 => console.video.lock().palette.set_background(colour),
                    // QBasic refuses a background here, and QB64 gives it to text.
                    Some(colour) => console.text.paper = colour & highest,
                    None => {}
                }
            }
        });
    }

    /// `PALETTE attribute, colour`.
    #[track_caller]
    pub fn palette(&self, attribute: i16, colour: i32) {
        let mut console = self.console.borrow_mut();
        require(attribute as u8 <= console.mode.highest_attribute());
        require(console.video.lock().palette.set(attribute as u8, colour));
        console.note_drawing();
    }

    /// `PALETTE` alone.
    pub fn reset_palette(&self) {
        let console = self.console.borrow();
        console.video.lock().palette = Palette::new(console.mode);
    }

    /// `PALETTE USING`: a colour for each attribute, from `offset` bytes into an array of whole numbers of `size` bytes.
    #[track_caller]
    pub fn palette_using(&self, array: &impl Bytes, offset: i32, size: i32) {
        let (offset, size) = (offset as usize, ranged(size, 2, 4));
        let length = (usize::from(self.console.borrow().mode.highest_attribute()) + 1) * size;
        require(offset.saturating_add(length) <= array.size());
        for (attribute, bytes) in (0..).zip(array.read(offset, length).chunks(size)) {
            let sign = i32::from(bytes[size - 1] as i8) >> 7;
            self.palette(
                attribute,
                bytes.iter().rev().fold(sign, |colour, &byte| colour << 8 | i32::from(byte)),
            );
        }
    }

    /// `PCOPY from, to`.
    #[track_caller]
    pub fn pcopy(&self, from: impl Into<i64>, to: impl Into<i64>) {
        let last = self.pages_of(self.console.borrow().mode) - 1;
        let (from, to) = (ranged(from, 0, last), ranged(to, 0, last));
        self.change_screen(|console| {
            console.video.lock().copy_page(from, to);
            console.record_drawing();
            console.take_terminal();
        });
    }
}
