//! The PC's display adapter: its pages of characters and pixels, and its palette.
//!
//! The program changes a [`Video`]; a terminal, a window or a screenshot shows its [`Frame`].

mod checksum;
mod font;
mod memory;
mod mode;
mod palette;
#[cfg(feature = "graphics")]
pub(crate) mod picture;
#[cfg(feature = "graphics")]
mod screenshot;

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) use font::rom_font;
pub(crate) use mode::VideoMode;
pub(crate) use palette::Palette;

/// Grey on black.
pub(crate) const PLAIN: u8 = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub character: char,
    /// Blink, three bits of background and four of foreground. In graphics, the foreground alone.
    pub attribute: u8,
}

impl Cell {
    pub fn blank(attribute: u8) -> Self {
        Self { character: ' ', attribute }
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Page {
    pub rows: Vec<Vec<Cell>>,
    /// One attribute each. Empty in text mode.
    pub pixels: Vec<u8>,
}

/// What is on show at one moment.
#[derive(Clone, PartialEq)]
#[cfg_attr(not(any(feature = "terminal", feature = "graphics")), allow(dead_code))]
pub(crate) struct Frame {
    pub mode: VideoMode,
    pub page: Page,
    pub palette: Palette,
    pub cursor: Option<(usize, usize)>,
}

/// Rows and columns count from 0 here.
pub(crate) struct Video {
    pub mode: VideoMode,
    /// A page is made when it is first used.
    pages: Vec<Page>,
    pub active: usize,
    pub visible: usize,
    pub palette: Palette,
    pub cursor: Option<(usize, usize)>,
}

/// The adapter, shared with the threads that show it.
#[derive(Clone)]
pub(crate) struct SharedVideo(Arc<Mutex<Video>>);

impl SharedVideo {
    pub fn new() -> Self {
        Self(Arc::new(Mutex::new(Video::new(VideoMode::TEXT))))
    }

    /// A BASIC error may unwind through the lock, and leaves nothing half done.
    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, Video> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Video {
    pub fn new(mode: VideoMode) -> Self {
        let palette = Palette::new(mode);
        let mut video = Self { mode, pages: Vec::new(), active: 0, visible: 0, palette, cursor: None };
        video.make_page(0);
        video
    }

    pub fn make_page(&mut self, number: usize) {
        let mode = self.mode;
        while self.pages.len() <= number {
            let pixels = if mode.is_text() { Vec::new() } else { vec![0; mode.width * mode.height] };
            self.pages.push(Page { rows: vec![vec![Cell::blank(PLAIN); mode.columns]; mode.rows], pixels });
        }
    }

    #[inline]
    pub fn page(&mut self) -> &mut Page {
        &mut self.pages[self.active]
    }

    pub fn copy_page(&mut self, from: usize, to: usize) {
        self.make_page(from.max(to));
        self.pages[to] = self.pages[from].clone();
    }

    #[cfg(any(feature = "terminal", feature = "graphics"))]
    pub fn frame(&self) -> Frame {
        let cursor = self.cursor.filter(|_| self.active == self.visible);
        Frame {
            mode: self.mode,
            page: self.pages[self.visible].clone(),
            palette: self.palette.clone(),
            cursor,
        }
    }

    /// What lies beyond the row's end is left out. `paper` is the background in graphics modes.
    #[inline]
    pub fn write(
        &mut self,
        (row, column): (usize, usize),
        text: impl Iterator<Item = char>,
        attribute: u8,
        paper: u8,
    ) {
        let (mode, page) = (self.mode, self.page());
        let cells = page.rows[row].iter_mut().enumerate().skip(column);
        for ((column, cell), character) in cells.zip(text) {
            *cell = Cell { character, attribute };
            if !mode.is_text() {
                let (glyph, height) = (font::glyph(character, mode.cell_height()), mode.cell_height());
                for (line, bits) in glyph[..height].iter().enumerate() {
                    let pixels = &mut page.pixels[(row * height + line) * mode.width + column * 8..][..8];
                    for (index, pixel) in pixels.iter_mut().enumerate() {
                        *pixel = if bits << index & 0x100 != 0 { attribute } else { paper };
                    }
                }
            }
        }
    }

    /// The character at a place. In graphics it is told from the pixels, as the BIOS did.
    pub fn character(&mut self, row: usize, column: usize) -> char {
        let (mode, page) = (self.mode, self.page());
        let written = page.rows[row][column].character;
        if mode.is_text() || !cfg!(feature = "graphics") {
            return written;
        }
        let height = mode.cell_height();
        let line = |line: usize| {
            let pixels = &page.pixels[(row * height + line) * mode.width + column * 8..][..8];
            pixels.iter().fold(0, |bits, &pixel| bits << 1 | u16::from(pixel != 0))
        };
        let is_shown = |&character: &char| {
            (0..height).map(line).eq(font::glyph(character, height)[..height].iter().map(|bits| bits >> 1))
        };
        [written]
            .into_iter()
            .chain(' '..='~')
            .chain(crate::core::charset::CP437.chars())
            .find(is_shown)
            .unwrap_or(' ')
    }

    fn pixels_of(&self, rows: &Range<usize>) -> Range<usize> {
        let size = if self.mode.is_text() { 0 } else { self.mode.width * self.mode.cell_height() };
        rows.start * size..rows.end * size
    }

    pub fn clear(&mut self, rows: Range<usize>, attribute: u8, paper: u8) {
        let (pixels, page) = (self.pixels_of(&rows), self.page());
        page.pixels[pixels].fill(paper);
        page.rows[rows].iter_mut().for_each(|row| row.fill(Cell::blank(attribute)));
    }

    /// Moves `rows` up by one.
    pub fn scroll(&mut self, rows: Range<usize>, attribute: u8, paper: u8) {
        let (all, moved) = (self.pixels_of(&rows), self.pixels_of(&(rows.start + 1..rows.end)));
        let page = self.page();
        page.pixels.copy_within(moved, all.start);
        page.rows[rows.clone()].rotate_left(1);
        self.clear(rows.end - 1..rows.end, attribute, paper);
    }
}
