//! The modes that SCREEN and WIDTH choose between.

use crate::core::computer::Computer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VideoMode {
    pub computer: Computer,
    pub number: u8,
    pub width: usize,
    pub height: usize,
    pub columns: usize,
    pub rows: usize,
    /// How many bits of a pixel lie in each plane of video memory, and how many planes there are.
    pub bits: usize,
    pub planes: usize,
    pub pages: usize,
}

impl VideoMode {
    pub const TEXT: Self = Self {
        computer: Computer::Pc,
        number: 0,
        width: 720,
        height: 400,
        columns: 80,
        rows: 25,
        bits: 4,
        planes: 1,
        pages: 8,
    };

    /// The mode of `SCREEN number` on a PC with a VGA, or on another computer.
    pub fn numbered(computer: Computer, number: i16) -> Option<Self> {
        let (width, height, bits, planes, pages) = match number {
            0 => return Some(Self { computer, ..Self::TEXT }),
            1 if computer.is_pc() => (320, 200, 2, 1, 1),
            2 if computer.is_pc() => (640, 200, 1, 1, 1),
            3..=6 if computer.is_pc() => return None,
            1 | 4 => (320, 200, 2, 1, 8),
            2 => (640, 200, 1, 1, 8),
            3 => (160, 200, 4, 1, 8),
            5 => (320, 200, 4, 1, 4),
            6 => (640, 200, 2, 1, 4),
            _ if !computer.is_pc() => return None,
            7 => (320, 200, 1, 4, 8),
            8 => (640, 200, 1, 4, 4),
            9 => (640, 350, 1, 4, 2),
            10 => (640, 350, 1, 2, 2),
            11 => (640, 480, 1, 1, 1),
            12 => (640, 480, 1, 4, 1),
            13 => (320, 200, 8, 1, 1),
            _ => return None,
        };
        let rows = if height == 480 { 30 } else { 25 };
        Some(Self {
            computer,
            number: number as u8,
            width,
            height,
            columns: width / 8,
            rows,
            bits,
            planes,
            pages,
        })
    }

    /// This mode with another size of text, if it has that size.
    pub fn with_text(self, columns: usize, rows: usize) -> Option<Self> {
        match (self.height, columns, rows) {
            _ if rows != 25 && !self.computer.is_pc() => None,
            (_, 40 | 80, 25 | 43 | 50) if self.is_text() => Some(Self {
                width: columns * 9,
                height: if rows == 43 { 350 } else { 400 },
                columns,
                rows,
                ..self
            }),
            _ if self.is_text() || columns != self.columns => None,
            (200 | 350, _, 25) | (350, _, 43) | (480, _, 30 | 60) => Some(Self { rows, ..self }),
            _ => None,
        }
    }

    /// The text mode of 25 rows that is nearest in width.
    pub fn as_text(self) -> Self {
        let columns = self.columns.max(40);
        Self { computer: self.computer, width: columns * 9, columns, ..Self::TEXT }
    }

    /// The bytes of video memory that a page takes in one plane.
    pub fn page_size(self) -> usize {
        let used = if self.is_text() {
            self.columns * self.rows * 2
        } else {
            self.bytes_in(self.width) * self.height
        };
        used.next_power_of_two()
    }

    #[inline]
    pub fn is_text(self) -> bool {
        self.number == 0
    }

    pub fn cell_height(self) -> usize {
        self.height / self.rows
    }

    pub fn highest_attribute(self) -> u8 {
        ((1usize << (self.bits * self.planes)) - 1) as u8
    }

    /// The attribute of text before any COLOR.
    pub fn foreground(self) -> u8 {
        if self.is_text() { super::PLAIN } else { self.highest_attribute().min(15) }
    }

    /// A pixel's width and height, in proportion, on a monitor of 4:3. A Tandy's picture is lower than its monitor.
    pub fn pixel_shape(self) -> (f64, f64) {
        let (across, down) = if self.computer == Computer::Tandy { (192, 125) } else { (4, 3) };
        ((self.height * across) as f64, (self.width * down) as f64)
    }

    /// A pixel's width over its height.
    pub fn aspect(self) -> f64 {
        let (width, height) = self.pixel_shape();
        width / height
    }

    /// The bytes that `width` pixels take in one plane.
    pub fn bytes_in(self, width: usize) -> usize {
        (width * self.bits).div_ceil(8)
    }

    /// One plane's byte for as many of `pixels` as it holds.
    pub fn pack(self, pixels: &[u8], plane: usize) -> u8 {
        let mask = (1u16 << self.bits) - 1;
        let part = |index: usize| u16::from(pixels.get(index).copied().unwrap_or(0)) >> plane & mask;
        (0..8 / self.bits).fold(0, |byte, index| byte << self.bits | part(index)) as u8
    }

    /// Sets one plane of as many of `pixels` as `byte` holds.
    pub fn unpack(self, byte: u8, plane: usize, pixels: &mut [u8]) {
        let mask = ((1u16 << self.bits) - 1) as u8;
        for (index, pixel) in pixels.iter_mut().take(8 / self.bits).enumerate() {
            let part = byte >> (8 - (index + 1) * self.bits) & mask;
            *pixel = *pixel & !(mask << plane) | part << plane;
        }
    }
}
