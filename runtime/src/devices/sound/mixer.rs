//! From the notes of each voice to samples.

use std::collections::VecDeque;

use super::{Note, VOICES, Waveform};

pub(super) const SAMPLE_RATE: usize = 44_100;
/// The level of an amplitude of 1. It leaves room for four voices at their loudest.
const LOUDNESS: f32 = 0.1;
/// Programs make a rest with a pitch that nobody can hear.
const HIGHEST_PITCH: f64 = 20_000.0;
/// The top bit of the shift register that makes noise, and the value that it starts with.
const TOP_BIT: u16 = 1 << 14;

#[derive(Default)]
struct Voice {
    notes: VecDeque<Note>,
    /// Seconds into the first note, and the part of a cycle that has passed.
    played: f64,
    phase: f64,
    /// 0 until a note's first cycle.
    shifter: u16,
}

impl Voice {
    fn sample(&mut self) -> f32 {
        let Some(&note) = self.notes.front() else { return 0.0 };
        let is_heard =
            self.played < note.seconds * note.sounding && (1.0..HIGHEST_PITCH).contains(&note.pitch);
        self.played += 1.0 / SAMPLE_RATE as f64;
        let phase = self.phase + note.pitch / SAMPLE_RATE as f64;
        self.phase = phase.fract();
        if phase >= 1.0 {
            let tap = if note.waveform == Waveform::WhiteNoise { self.shifter >> 1 } else { 0 };
            let is_fed = self.shifter == 0 || (self.shifter ^ tap) & 1 == 1;
            self.shifter = self.shifter >> 1 | if is_fed { TOP_BIT } else { 0 };
        }
        let is_high =
            if note.waveform == Waveform::Square { self.phase < 0.5 } else { self.shifter & 1 == 1 };
        if self.played >= note.seconds || note.seconds.is_infinite() && self.notes.len() > 1 {
            self.notes.pop_front();
            // The overrun counts towards the next note, or the voices would drift apart.
            (self.played, self.shifter) = ((self.played - note.seconds).max(0.0), 0);
        }
        f32::from(is_heard) * if is_high { note.amplitude } else { -note.amplitude }
    }
}

#[derive(Default)]
pub(super) struct Mixer([Voice; VOICES]);

impl Mixer {
    pub fn play(&mut self, voice: usize, note: Note) {
        self.0[voice].notes.push_back(note);
    }

    pub fn sample(&mut self) -> f32 {
        LOUDNESS * self.0.iter_mut().map(Voice::sample).sum::<f32>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn second_of(notes: &[(usize, Note)]) -> Vec<f32> {
        let mut mixer = Mixer::default();
        notes.iter().for_each(|&(voice, note)| mixer.play(voice, note));
        (0..SAMPLE_RATE).map(|_| mixer.sample()).collect()
    }

    fn rises(samples: &[f32]) -> usize {
        samples.windows(2).filter(|pair| pair[0] < 0.0 && pair[1] > 0.0).count()
    }

    #[test]
    fn voices_sound_together_and_notes_in_turn() {
        let (low, high) = (Note::tone(200.5, 0.5), Note { amplitude: 0.5, ..Note::tone(301.0, 0.5) });
        let apart = [second_of(&[(0, low)]), second_of(&[(2, high)])];
        assert_eq!([rises(&apart[0]), rises(&apart[1])], [100, 150]);
        assert_eq!([apart[0][0], apart[1][0], apart[0][SAMPLE_RATE * 3 / 4]], [0.1, 0.05, 0.0]);
        let chord = second_of(&[(0, low), (2, high)]);
        assert!((0..SAMPLE_RATE).all(|at| (chord[at] - apart[0][at] - apart[1][at]).abs() < 1e-6));
        assert_eq!(rises(&second_of(&[(0, low), (0, high)])), 250);
    }

    #[test]
    fn a_held_note_lasts_until_the_next() {
        let held = Note::tone(200.5, f64::INFINITY);
        assert_eq!(rises(&second_of(&[(1, held)])), 200);
        assert_eq!(rises(&second_of(&[(1, held), (1, Note::tone(301.0, 0.5))])), 150);
    }

    #[test]
    fn noise_is_periodic_or_white() {
        let noise = |waveform| second_of(&[(3, Note { waveform, ..Note::tone(3007.0, 1.0) })]);
        assert_eq!(rises(&noise(Waveform::PeriodicNoise)), 200);
        // A random bit rises once in four.
        assert!((600..900).contains(&rises(&noise(Waveform::WhiteNoise))));
    }
}
