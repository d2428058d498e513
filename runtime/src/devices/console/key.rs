//! The PC's keys, and the codes that INKEY$ gives for them.

/// The bits of the BIOS's keyboard flags.
pub(super) const SHIFT: u8 = 2;
pub(super) const CONTROL: u8 = 4;
pub(super) const ALT: u8 = 8;

/// What the keys give, by scan code, without and with Shift.
const LAYOUT: [&str; 2] = [
    "\0\x1b1234567890-=\x08\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0\0\0 ",
    "\0\0!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?",
];

#[rustfmt::skip]
const NAMES: [(&str, u8); 16] = [
    ("Esc", 1), ("Escape", 1), ("Backspace", 14), ("Tab", 15), ("Enter", 28), ("Space", 57), ("Home", 71), ("Up", 72),
    ("PageUp", 73), ("Left", 75), ("Right", 77), ("End", 79), ("Down", 80), ("PageDown", 81), ("Insert", 82),
    ("Delete", 83),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Key {
    /// NUL if it gives none.
    pub character: char,
    pub scan: u8,
    pub shifts: u8,
}

impl Key {
    pub fn typed(character: char) -> Self {
        let character = if character == '\n' { '\r' } else { character };
        let [plain, shifted] = LAYOUT.map(|keys| keys.find(character));
        let shifts = if plain.is_none() && shifted.is_some() { SHIFT } else { 0 };
        Self { character, scan: plain.or(shifted).unwrap_or(0) as u8, shifts }
    }

    pub fn scanned(scan: u8) -> Self {
        Self { character: LAYOUT[0].chars().nth(scan.into()).unwrap_or('\0'), scan, shifts: 0 }
    }

    pub fn function(number: u8) -> Option<Self> {
        match number {
            1..=10 => Some(Self::scanned(58 + number)),
            11 | 12 => Some(Self::scanned(76 + number)),
            _ => None,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let known = NAMES.iter().find(|known| known.0.eq_ignore_ascii_case(name));
        known
            .map(|known| Self::scanned(known.1))
            .or_else(|| Self::function(name.strip_prefix(['F', 'f'])?.parse().ok()?))
    }

    pub fn with(self, shifts: u8) -> Self {
        Self { shifts: self.shifts | shifts, ..self }
    }

    /// The number that KEY knows it by, if it has one from the start.
    pub fn number(self) -> Option<usize> {
        Some(match self.scan {
            _ if self.shifts != 0 => return None,
            59..=68 => usize::from(self.scan) - 58,
            87 | 88 => usize::from(self.scan) - 57,
            _ => 11 + [72, 75, 77, 80].iter().position(|&arrow| arrow == self.scan)?,
        })
    }

    /// The byte after CHR$(0), if the key has no character.
    pub fn extended_code(self) -> Option<u8> {
        let level = [ALT, CONTROL, SHIFT]
            .iter()
            .position(|shift| self.shifts & shift != 0)
            .map_or(0, |rank| 3 - rank);
        Some(match (self.scan, level) {
            (59..=68, _) => self.scan + [0, 25, 35, 45][level],
            (87 | 88, _) => self.scan + 46 + 2 * level as u8,
            (2..=13, 3) => self.scan + 118,
            (1.., 3) | (15, 1) => self.scan,
            (71..=83, 2) => {
                [119, 141, 132, 142, 115, 143, 116, 144, 117, 145, 118, 146, 147][usize::from(self.scan - 71)]
            }
            (1.., _) if self.character == '\0' => self.scan,
            _ => return None,
        })
    }

    /// The character, as Ctrl changes it.
    pub fn text(self) -> char {
        match self.character {
            '@'..='~' if self.shifts & CONTROL != 0 => (self.character as u8 % 32).into(),
            character => character,
        }
    }
}
