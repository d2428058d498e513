//! From attributes to colours.

use super::VideoMode;

/// Red, green and blue, each from 0 to 63.
type Intensities = [u8; 3];

/// The EGA's number for each of the CGA's sixteen colours.
const CGA_COLOURS: [u8; 16] = [0, 1, 2, 3, 4, 5, 20, 7, 56, 57, 58, 59, 60, 61, 62, 63];

/// As on a VGA, an attribute picks a register, which holds a colour.
#[derive(Clone, PartialEq)]
pub(crate) struct Palette {
    mode: VideoMode,
    choices: [u8; 16],
    pub registers: [Intensities; 256],
}

/// Each primary has a strong bit among the low three, and a weak one above those.
fn ega_colour(number: u8) -> Intensities {
    [2, 1, 0].map(|bit| (number >> bit & 1) * 42 + (number >> (bit + 3) & 1) * 21)
}

/// After the CGA's colours come sixteen greys, then nine wheels of 24 hues from blue through red.
fn vga_colour(number: usize) -> Intensities {
    const GREYS: [u8; 16] = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
    #[rustfmt::skip]
    const WHEELS: [[u8; 5]; 9] = [
        [0, 16, 31, 47, 63], [31, 39, 47, 55, 63], [45, 49, 54, 58, 63],
        [0, 7, 14, 21, 28], [14, 17, 21, 24, 28], [20, 22, 24, 26, 28],
        [0, 4, 8, 12, 16], [8, 10, 12, 14, 16], [11, 12, 13, 15, 16],
    ];
    match number {
        0..16 => ega_colour(CGA_COLOURS[number]),
        16..32 => [GREYS[number - 16]; 3],
        32..248 => [0, 16, 8].map(|lead| {
            let turn = (number - 32 + lead) % 24;
            WHEELS[(number - 32) / 24][turn.min(16usize.saturating_sub(turn)).min(4)]
        }),
        _ => [0; 3],
    }
}

/// Whether the mode picks from 64 colours.
fn has_ega_colours(mode: VideoMode) -> bool {
    matches!(mode.number, 0 | 9) && mode.computer.is_pc()
}

impl Palette {
    pub fn new(mode: VideoMode) -> Self {
        let registers = std::array::from_fn(|number| match mode.number {
            _ if has_ega_colours(mode) => ega_colour(number as u8),
            // A monochrome monitor's colours are pairs of levels that it blinks between. The first is shown.
            10 => [[0, 21, 63][number / 3 % 3]; 3],
            11 if number == 1 => [63; 3],
            _ => vga_colour(number),
        });
        let mut choices = std::array::from_fn(|attribute| attribute as u8);
        match mode.number {
            _ if has_ega_colours(mode) => choices = CGA_COLOURS,
            1 | 4 | 6 if !mode.computer.is_pc() => choices[1..4].copy_from_slice(&[3, 5, 15]),
            1 => choices[1..4].copy_from_slice(&[11, 13, 15]),
            2 => choices[1] = 15,
            10 => choices[1..4].copy_from_slice(&[4, 6, 8]),
            _ => {}
        }
        Self { mode, choices, registers }
    }

    /// What PALETTE does. False if the mode has no such colour.
    pub fn set(&mut self, attribute: u8, colour: i32) -> bool {
        match (self.mode.number, colour) {
            (_, -1) => {}
            (11.., _) if colour & !0x3f_3f3f == 0 => {
                self.registers[usize::from(attribute)] = [0, 8, 16].map(|shift| (colour >> shift) as u8)
            }
            (_, 0..64) if has_ega_colours(self.mode) => self.choices[usize::from(attribute)] = colour as u8,
            (0..=8, 0..16) | (10, 0..9) => self.choices[usize::from(attribute)] = colour as u8,
            _ => return false,
        }
        true
    }

    /// What COLOR does with a background in graphics modes.
    pub fn set_background(&mut self, colour: u8) {
        self.choices[0] = colour % if self.mode.number == 9 { 64 } else { 16 };
    }

    /// Chooses one of the two sets of colours of SCREEN 1.
    pub fn set_cga_colours(&mut self, set: u8, is_bright: bool) {
        (1..4).for_each(|attribute| {
            self.choices[attribute] = attribute as u8 * 2 + set % 2 + 8 * u8::from(is_bright)
        });
        if set % 2 == 1 && !self.mode.computer.is_pc() {
            self.choices[3] = 15;
        }
    }

    /// Red, green and blue, each from 0 to 255.
    pub fn colour(&self, attribute: u8) -> [u8; 3] {
        let register = self.choices.get(usize::from(attribute)).unwrap_or(&attribute);
        self.registers[usize::from(*register)].map(|level| level << 2 | level >> 4)
    }
}
