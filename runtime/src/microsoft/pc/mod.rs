//! The PC that programs assume: a megabyte of memory, in which the screen and the BIOS's data lie, and ports.
//!
//! All of it is emulated. No address or port reaches the real machine.

mod ports;
mod tandy;
mod variables;

use std::ops::Range;

use crate::core::computer::Computer;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise};
use crate::devices::console::TICKS_PER_SECOND;
use crate::devices::tape::observe;
use crate::program::Basic;
use crate::values::number::{Number, or_overflow};

const MEMORY_SIZE: usize = 1 << 20;
/// BASIC's own segment, which DEF SEG alone returns to.
const DATA_SEGMENT: usize = 0x1000;
/// The first byte of a file that BSAVE has written. The segment, offset and length follow.
const MEMORY_IMAGE: u8 = 0xfd;
const HEADER_SIZE: usize = 7;

const SHIFT_FLAGS: usize = 0x417;
/// The two ends of the keyboard's buffer.
const KEYS_HEAD: usize = 0x41a;
const KEYS_TAIL: usize = 0x41c;
const VIDEO_MEMORY: Range<usize> = 0xa0000..0xc0000;
const ROM_FONT: Range<usize> = 0xffa6e..0xffe6e;

#[derive(Default)]
pub(crate) struct Pc {
    /// Empty until something is written.
    memory: Vec<u8>,
    segment: Option<usize>,
    /// What the last POKE or BLOAD wrote.
    written: Range<usize>,
    allocations: variables::Allocations,
    ports: ports::Ports,
    /// The bytes that CLEAR has set aside for the screen of a PCjr or Tandy.
    video_memory: Option<usize>,
}

impl Pc {
    fn segment(&self) -> usize {
        self.segment.unwrap_or(DATA_SEGMENT)
    }

    fn address(&self, offset: u16) -> usize {
        (self.segment() * 16 + usize::from(offset)) % MEMORY_SIZE
    }

    fn memory(&mut self) -> &mut [u8] {
        self.memory.resize(MEMORY_SIZE, 0);
        &mut self.memory
    }
}

impl Basic<'_> {
    /// Sixteen bits, from a number that may be written with or without a sign.
    #[track_caller]
    pub(crate) fn word(&self, value: impl Number) -> u16 {
        let value = if self.dialect() == Dialect::Gw { value.nearest_away() } else { value.nearest_even() };
        or_overflow((-32768..=65535).contains(&value).then_some(value as u16))
    }

    /// GW-BASIC refuses more than a byte, and QBasic takes the low one.
    #[track_caller]
    fn byte(&self, value: i16) -> u8 {
        crate::core::error::require(self.dialect() != Dialect::Gw || (0..=255).contains(&value));
        value as u8
    }

    /// `DEF SEG = segment`.
    #[track_caller]
    pub fn def_seg(&self, segment: impl Number) {
        self.microsoft().pc.borrow_mut().segment = Some(self.word(segment).into());
    }

    /// `DEF SEG` alone.
    pub fn default_seg(&self) {
        self.microsoft().pc.borrow_mut().segment = None;
    }

    #[track_caller]
    fn read_memory(&self, address: usize) -> u8 {
        let (pc, mut console) = (self.microsoft().pc.borrow(), self.console.borrow_mut());
        let (stored, mode) = (pc.memory.get(address).copied().unwrap_or(0), console.mode);
        match address {
            // One diskette drive, and a colour adapter.
            0x410 => pc.memory.get(address).copied().filter(|&own| own != 0).unwrap_or(0x21),
            0x413 | 0x414 => 640u16.to_le_bytes()[address - 0x413],
            SHIFT_FLAGS => stored & 0xf0 | console.keyboard_state().1,
            KEYS_HEAD => 30,
            KEYS_TAIL => 30 + 2 * console.keyboard_state().2.min(15) as u8,
            0x449 if mode.is_text() => 1 + 2 * u8::from(mode.columns == 80),
            0x449 => [0, 4, 6, 8, 4, 9, 10, 13, 14, 16, 15, 17, 18, 19][usize::from(mode.number)],
            0x44a => mode.columns as u8,
            0x450 => console.text.used as u8,
            0x451 => console.text.row as u8 - 1,
            0x463 | 0x464 => 0x3d4u16.to_le_bytes()[address - 0x463],
            0x46c..=0x46f => {
                console.read_clock();
                observe!(self.tape, "ticks", (self.clock.now().1 * TICKS_PER_SECOND) as u32).to_le_bytes()
                    [address - 0x46c]
            }
            0x484 => mode.rows as u8 - 1,
            // The model. A Tandy passes for the first PC, and has a mark of its own.
            0xffffe => match mode.computer {
                Computer::Pc => 0xfc,
                Computer::Pcjr => 0xfd,
                Computer::Tandy => 0xff,
            },
            0xfc000 if mode.computer == Computer::Tandy => 0x21,
            _ if ROM_FONT.contains(&address) => crate::devices::video::rom_font(address - ROM_FONT.start),
            _ if VIDEO_MEMORY.contains(&address) => console
                .video
                .lock()
                .peek(address, pc.ports.read_plane, self.program.charset)
                .unwrap_or(stored),
            _ => stored,
        }
    }

    #[track_caller]
    fn write_memory(&self, start: usize, bytes: &[u8]) {
        let (mut pc, mut console) = (self.microsoft().pc.borrow_mut(), self.console.borrow_mut());
        let bytes = &bytes[..bytes.len().min(MEMORY_SIZE - start)];
        pc.written = start..start + bytes.len();
        pc.memory()[start..][..bytes.len()].copy_from_slice(bytes);
        if matches!(start, KEYS_HEAD | KEYS_TAIL) {
            console.keyboard_state();
            console.keyboard.clear();
        }
        if VIDEO_MEMORY.contains(&start) {
            if console.mode.is_text() {
                console.take_terminal()
            } else {
                console.require_display()
            }
            console.note_drawing();
            let (mut video, planes) = (console.video.lock(), !pc.ports.masked_planes);
            (start..)
                .zip(bytes)
                .for_each(|(address, &byte)| video.poke(address, byte, planes, self.program.charset));
        }
    }

    /// `PEEK`.
    #[track_caller]
    pub fn peek(&self, offset: impl Number) -> i16 {
        let address = self.microsoft().pc.borrow().address(self.word(offset));
        self.read_memory(address).into()
    }

    /// `POKE`.
    #[track_caller]
    pub fn poke(&self, offset: impl Number, value: i16) {
        let address = self.microsoft().pc.borrow().address(self.word(offset));
        self.write_memory(address, &[self.byte(value)]);
    }

    /// `BSAVE name, offset, length`.
    #[track_caller]
    pub fn bsave(&self, name: impl AsRef<[u8]>, offset: impl Number, length: impl Number) {
        let (offset, length) = (self.word(offset), self.word(length));
        let (segment, start) = {
            let pc = self.microsoft().pc.borrow();
            (pc.segment() as u16, pc.address(offset))
        };
        let mut file = vec![MEMORY_IMAGE];
        file.extend([segment, offset, length].into_iter().flat_map(u16::to_le_bytes));
        file.extend((start..start + usize::from(length)).map(|address| self.read_memory(address)));
        if self.computer() == Computer::Tandy {
            file.extend_from_within(..HEADER_SIZE);
        }
        file.extend((self.dialect() == Dialect::Gw).then_some(0x1a));
        self.save_image(name.as_ref(), &file).or_raise();
    }

    /// `BLOAD name, offset`. Without an offset, the bytes go back to where they were saved from.
    #[track_caller]
    pub fn bload(&self, name: impl AsRef<[u8]>, offset: Option<i32>) {
        let file = self.load_image(name.as_ref()).or_raise();
        let Some((header @ [MEMORY_IMAGE, ..], bytes)) = file.split_at_checked(HEADER_SIZE) else {
            Code::BAD_FILE_MODE.raise()
        };
        let [segment, own_offset, length] =
            [1, 3, 5].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let start = match offset {
            Some(offset) => self.microsoft().pc.borrow().address(self.word(offset)),
            None => (segment * 16 + own_offset) % MEMORY_SIZE,
        };
        self.write_memory(start, &bytes[..length.min(bytes.len())]);
    }
}
