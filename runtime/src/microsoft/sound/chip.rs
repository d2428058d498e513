//! What the sound chip of the PCjr and Tandy 1000 makes of a note.

use crate::core::computer::Computer;
use crate::core::error::require;
use crate::devices::console::TICKS_PER_SECOND;
use crate::devices::sound::{Note, Waveform};

pub(super) const USUAL_VOLUME: i32 = 8;
const LOWEST_PITCH: f64 = 110.0;
/// The fastest of the three fixed rates of noise.
const NOISE_RATE: f64 = 3_579_545.0 / 512.0;
/// A sound of fewer ticks goes on until the next.
const SHORTEST_TICKS: f32 = 1.0 / 44.0;

#[derive(Default)]
pub(super) struct Chip {
    /// `None` until SOUND ON or SOUND OFF.
    pub sound_switch: Option<bool>,
    pub is_beep_off: bool,
    /// The last pitch of voice 2, which two of the sources of noise follow.
    noise_pitch: f64,
}

/// The length of a SOUND or NOISE.
#[track_caller]
pub(super) fn seconds(ticks: f32) -> f64 {
    require(ticks.abs() <= 65535.0);
    if ticks < SHORTEST_TICKS { f64::INFINITY } else { f64::from(ticks) / TICKS_PER_SECOND }
}

/// Each step down from 15 takes off two decibels. A volume of -1 is the loudest too.
fn amplitude(volume: i32) -> f32 {
    match volume {
        0 => 0.0,
        _ => 2.0 * 10f32.powf((volume.rem_euclid(16) - 15) as f32 / 10.0),
    }
}

impl Chip {
    pub fn is_sound_on(&self, computer: Computer) -> bool {
        self.sound_switch.unwrap_or(computer == Computer::Tandy)
    }

    /// Whether SOUND and PLAY take voices, and PLAY a volume.
    pub fn has_voices(&self, computer: Computer) -> bool {
        computer == Computer::Tandy || self.is_sound_on(computer)
    }

    pub fn is_muted(&self, computer: Computer) -> bool {
        self.is_beep_off && !self.is_sound_on(computer)
    }

    /// Without SOUND ON, the built-in loudspeaker plays the note as a PC would.
    pub fn tone(&mut self, computer: Computer, voice: usize, mut note: Note, volume: i32) -> Note {
        if self.is_muted(computer) {
            note.amplitude = 0.0;
        } else if self.is_sound_on(computer) && note.pitch > 0.0 {
            (note.pitch, note.amplitude) = (note.pitch.max(LOWEST_PITCH), amplitude(volume));
            self.noise_pitch = if voice == 2 { note.pitch } else { self.noise_pitch };
        }
        note
    }

    pub fn noise(&self, source: usize, volume: i32, seconds: f64) -> Note {
        let pitch = [NOISE_RATE, NOISE_RATE / 2.0, NOISE_RATE / 4.0, self.noise_pitch][source % 4];
        let waveform = if source < 4 { Waveform::PeriodicNoise } else { Waveform::WhiteNoise };
        Note { amplitude: amplitude(volume), waveform, ..Note::tone(pitch, seconds) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_switches_choose_the_loudspeaker() {
        let heard = |chip: &mut Chip, computer, volume| {
            let note = chip.tone(computer, 2, Note::tone(50.0, 1.0), volume);
            (note.pitch, (note.amplitude * 100.0).round())
        };
        let mut chip = Chip::default();
        assert_eq!(heard(&mut chip, Computer::Pcjr, 5), (50.0, 100.0));
        assert_eq!(chip.noise(7, 15, 1.0).pitch, 0.0);
        let levels = [15, -1, 5, 0].map(|volume| heard(&mut chip, Computer::Tandy, volume));
        assert_eq!(levels, [(110.0, 200.0), (110.0, 200.0), (110.0, 20.0), (110.0, 0.0)]);
        assert_eq!([1, 7].map(|source| chip.noise(source, 15, 1.0).pitch.floor()), [3495.0, 110.0]);
        (chip.sound_switch, chip.is_beep_off) = (Some(false), true);
        assert_eq!(heard(&mut chip, Computer::Tandy, 15).1, 0.0);
    }
}
