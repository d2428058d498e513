//! The PC's loudspeaker, as a square wave on the host's.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tinyaudio::{OutputDevice, OutputDeviceParameters, run_output_device};

use super::Note;

const SAMPLE_RATE: usize = 44_100;
const LOUDNESS: f32 = 0.1;
/// Programs make a rest with a pitch that nobody can hear.
const HIGHEST_PITCH: f64 = 20_000.0;

#[derive(Default)]
struct Wave {
    notes: VecDeque<Note>,
    /// Seconds into the first note, and the part of a cycle that has passed.
    played: f64,
    phase: f64,
}

impl Wave {
    fn sample(&mut self) -> f32 {
        let Some(&note) = self.notes.front() else { return 0.0 };
        let is_heard =
            self.played < note.seconds * note.sounding && (1.0..HIGHEST_PITCH).contains(&note.pitch);
        self.played += 1.0 / SAMPLE_RATE as f64;
        self.phase = (self.phase + note.pitch / SAMPLE_RATE as f64).fract();
        if self.played >= note.seconds {
            self.notes.pop_front();
            self.played = 0.0;
        }
        if is_heard { LOUDNESS.copysign(0.5 - self.phase as f32) } else { 0.0 }
    }
}

fn lock(wave: &Mutex<Wave>) -> MutexGuard<'_, Wave> {
    wave.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Speaker {
    wave: Arc<Mutex<Wave>>,
    _device: OutputDevice,
}

impl Speaker {
    pub fn open() -> Option<Self> {
        let wave = Arc::<Mutex<Wave>>::default();
        let parameters = OutputDeviceParameters {
            channels_count: 2,
            sample_rate: SAMPLE_RATE,
            channel_sample_count: 1024,
        };
        let source = Arc::clone(&wave);
        let fill = move |samples: &mut [f32]| {
            let mut wave = lock(&source);
            samples.chunks_mut(2).for_each(|pair| pair.fill(wave.sample()));
        };
        Some(Self { wave, _device: run_output_device(parameters, fill).ok()? })
    }

    pub fn play(&self, note: Note) {
        lock(&self.wave).notes.push_back(note);
    }

    pub fn stop(&self) {
        *lock(&self.wave) = Wave::default();
    }
}
