//! The host's loudspeaker.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tinyaudio::{OutputDevice, OutputDeviceParameters, run_output_device};

use super::Note;
use super::mixer::{Mixer, SAMPLE_RATE};

fn lock(mixer: &Mutex<Mixer>) -> MutexGuard<'_, Mixer> {
    mixer.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Speaker {
    mixer: Arc<Mutex<Mixer>>,
    _device: OutputDevice,
}

impl Speaker {
    pub fn open() -> Option<Self> {
        let mixer = Arc::<Mutex<Mixer>>::default();
        let parameters = OutputDeviceParameters {
            channels_count: 2,
            sample_rate: SAMPLE_RATE,
            channel_sample_count: 1024,
        };
        let source = Arc::clone(&mixer);
        let fill = move |samples: &mut [f32]| {
            let mut mixer = lock(&source);
            samples.chunks_mut(2).for_each(|pair| pair.fill(mixer.sample()));
        };
        Some(Self { mixer, _device: run_output_device(parameters, fill).ok()? })
    }

    pub fn play(&self, voice: usize, note: Note) {
        lock(&self.mixer).play(voice, note);
    }

    pub fn stop(&self) {
        *lock(&self.mixer) = Mixer::default();
    }
}
