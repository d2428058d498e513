//! INP, OUT and WAIT.

use crate::devices::tape::observe;
use crate::program::Basic;
use crate::values::number::Number;

const KEYBOARD: u16 = 0x60;
/// The palette's register to read, the one to write, and their three levels in turn.
const PALETTE_READ: u16 = 0x3c7;
const PALETTE_WRITE: u16 = 0x3c8;
const PALETTE_DATA: u16 = 0x3c9;
const VIDEO_STATUS: u16 = 0x3da;
/// The bit of the status that is set between two frames.
const RETRACE: u8 = 8;

#[derive(Default)]
pub(super) struct Ports {
    /// Three times the register, plus the level.
    reading: usize,
    writing: usize,
    /// Which register of the sequencer, and of the graphics controller, comes next.
    sequencer: u8,
    controller: u8,
    pub masked_planes: u8,
    pub read_plane: usize,
}

fn advance(position: &mut usize) -> (usize, usize) {
    let old = std::mem::replace(position, (*position + 1) % (256 * 3));
    (old / 3, old % 3)
}

impl Basic<'_> {
    fn frames_per_second(&self) -> f64 {
        if self.console.borrow().mode.height > 200 { 60.0 } else { 70.0 }
    }

    /// `INP`. A port with nothing behind it gives 255.
    #[track_caller]
    pub fn inp(&self, port: impl Number) -> i16 {
        let (port, rate) = (self.word(port), self.frames_per_second());
        let (ports, mut console) = (&mut self.microsoft().pc.borrow_mut().ports, self.console.borrow_mut());
        i16::from(match port {
            KEYBOARD => console.keyboard_state().0,
            PALETTE_DATA => {
                let (register, level) = advance(&mut ports.reading);
                console.video.lock().palette.registers[register][level]
            }
            VIDEO_STATUS => {
                console.idle();
                let frames = console.time.now() * rate;
                let status =
                    if frames.fract() < 0.15 { RETRACE | 1 } else { (frames * 997.0) as u64 as u8 % 2 };
                observe!(self.tape, "retrace", status)
            }
            // The timer's counter, which programs take for a random number.
            0x40 => {
                console.idle();
                observe!(self.tape, "counter", !((console.time.now() * 1_193_182.0) as u64 as u8))
            }
            _ => 255,
        })
    }

    /// `OUT`.
    #[track_caller]
    pub fn out(&self, port: impl Number, value: i16) {
        let (port, value) = (self.word(port), self.byte(value));
        let (ports, console) = (&mut self.microsoft().pc.borrow_mut().ports, self.console.borrow());
        match port {
            0x3c4 => ports.sequencer = value,
            0x3c5 if ports.sequencer == 2 => ports.masked_planes = !value,
            0x3ce => ports.controller = value,
            0x3cf if ports.controller == 4 => ports.read_plane = value.into(),
            PALETTE_READ => ports.reading = usize::from(value) * 3,
            PALETTE_WRITE => ports.writing = usize::from(value) * 3,
            PALETTE_DATA => {
                let (register, level) = advance(&mut ports.writing);
                console.video.lock().palette.registers[register][level] = value % 64;
            }
            // The CGA's choice of colours.
            0x3d9 if console.mode.number == 1 => {
                let palette = &mut console.video.lock().palette;
                palette.set_background(value);
                palette.set_cga_colours(value >> 5, value & 16 != 0);
            }
            _ => {}
        }
    }

    /// `WAIT port, mask, flip`: until the port has one of the bits of `mask`, after those of `flip` are inverted.
    #[track_caller]
    pub fn wait(&self, port: impl Number, mask: i16, flip: Option<i16>) {
        let (port, mask, flip) = (self.word(port), self.byte(mask), self.byte(flip.unwrap_or(0)));
        if port != VIDEO_STATUS {
            while (self.inp(port) as u8 ^ flip) & mask == 0 {
                self.console.borrow_mut().wait_briefly();
            }
            return;
        }
        // A loop that is quicker than the retrace must not see the same one twice.
        let (rate, mut console) = (self.frames_per_second(), self.console.borrow_mut());
        if mask == RETRACE && flip & RETRACE == 0 && console.is_timed() {
            let next = (console.time.now() * rate + 1e-6).floor() + 1.0;
            console.wait_until(next / rate);
        }
    }
}
