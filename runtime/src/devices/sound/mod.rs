//! The queues of notes. Heard or not, they take as long as they did, since games pace themselves by that.
//!
//! A PC has one voice. The PCjr and the Tandy 1000 have three, and a fourth for noise.

#[cfg(any(feature = "audio", test))]
mod mixer;
#[cfg(feature = "audio")]
mod speaker;

use std::collections::VecDeque;

use super::console::Console;

pub(crate) const TONE_VOICES: usize = 3;
pub(crate) const NOISE_VOICE: usize = 3;
const VOICES: usize = 4;

/// How many notes can wait in the background.
const QUEUE_LENGTH: usize = 32;
/// The seconds before a silent voice takes up a note.
const LATENCY: f64 = 0.002;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Waveform {
    Square,
    /// One short pulse in every 15 cycles.
    PeriodicNoise,
    WhiteNoise,
}

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "audio"), allow(dead_code))]
pub(crate) struct Note {
    /// In hertz, or 0 for a rest.
    pub(crate) pitch: f64,
    /// If infinite, it lasts until its voice has another note.
    pub(crate) seconds: f64,
    /// The part of that time for which it sounds.
    pub(crate) sounding: f64,
    /// 1 is the PC's loudspeaker.
    pub(crate) amplitude: f32,
    pub(crate) waveform: Waveform,
}

impl Note {
    pub(crate) fn tone(pitch: f64, seconds: f64) -> Self {
        Self { pitch, seconds, sounding: 1.0, amplitude: 1.0, waveform: Waveform::Square }
    }
}

/// A place in a queue: a note, or a silence that the program did not ask for.
struct Slot {
    /// When a note stops waiting.
    start: Option<f64>,
    end: f64,
}

#[derive(Default)]
pub(crate) struct Sound {
    /// What is not over yet, by voice.
    queues: [VecDeque<Slot>; VOICES],
    /// `None` until the first note; then `None` inside if there is no loudspeaker.
    #[cfg(feature = "audio")]
    speaker: Option<Option<speaker::Speaker>>,
}

impl Sound {
    fn queue(&mut self, voice: usize, now: f64) -> &mut VecDeque<Slot> {
        self.queues[voice].retain(|slot| slot.end > now);
        &mut self.queues[voice]
    }

    /// When the voice will have played all that it has.
    pub(crate) fn end_of(&self, voice: usize, now: f64) -> f64 {
        self.queues[voice].back().map_or(now, |last| last.end.max(now))
    }

    /// Drops every note, even one that has begun.
    pub(crate) fn stop(&mut self) {
        #[cfg(feature = "audio")]
        self.speaker.iter().flatten().for_each(speaker::Speaker::stop);
        self.queues.iter_mut().for_each(VecDeque::clear);
    }

    /// When the last note that can be heard ends.
    pub(crate) fn audible_until(&self) -> Option<f64> {
        #[cfg(feature = "audio")]
        if matches!(self.speaker, Some(Some(_))) {
            return self.queues.iter().filter_map(|queue| Some(queue.back()?.end)).reduce(f64::max);
        }
        None
    }
}

impl Console<'_> {
    /// How many notes a voice has left. Only a PC counts the one that it is playing.
    pub(crate) fn notes_left(&mut self, voice: usize) -> usize {
        let (now, is_pc) = (self.time.now(), self.mode.computer.is_pc());
        let is_left = |slot: &&Slot| is_pc || slot.start.is_some_and(|start| start > now);
        self.sound.queue(voice, now).iter().filter(is_left).count()
    }

    /// Output that nobody watches does not wait for sound.
    #[track_caller]
    pub(crate) fn play_note(&mut self, voice: usize, note: Note) {
        if !self.is_timed() {
            return;
        }
        // The gap after a note takes a place of its own on the PCjr and Tandy.
        let has_gap = !self.mode.computer.is_pc() && note.pitch > 0.0 && note.sounding < 1.0;
        let gap = if has_gap { note.seconds * (1.0 - note.sounding) } else { 0.0 };
        if note.seconds.is_finite() {
            self.enqueue(voice, note.seconds - gap, true);
        }
        self.make_heard(voice, note);
        if has_gap {
            self.enqueue(voice, gap, false);
        }
    }

    /// Fills the voices with silence, so that their next notes start together.
    #[track_caller]
    pub(crate) fn align_voices(&mut self) {
        let now = self.time.now();
        let ends: [f64; TONE_VOICES] = std::array::from_fn(|voice| self.sound.end_of(voice, now));
        let latest = ends.into_iter().fold(now, f64::max);
        for (voice, end) in ends.into_iter().enumerate().filter(|&(_, end)| end < latest) {
            self.sound.queues[voice].push_back(Slot { start: None, end: latest });
            self.make_heard(voice, Note::tone(0.0, latest - end));
        }
    }

    #[track_caller]
    fn enqueue(&mut self, voice: usize, seconds: f64, is_note: bool) {
        self.wait_for_voice(voice, QUEUE_LENGTH - usize::from(self.mode.computer.is_pc()));
        let now = self.time.now();
        let start = self.sound.end_of(voice, now);
        let slot = Slot { start: is_note.then_some(start.max(now + LATENCY)), end: start + seconds };
        self.sound.queues[voice].push_back(slot);
    }

    #[cfg(feature = "audio")]
    fn make_heard(&mut self, voice: usize, note: Note) {
        if !self.time.is_virtual()
            && let Some(speaker) = self.sound.speaker.get_or_insert_with(speaker::Speaker::open)
        {
            speaker.play(voice, note);
        }
    }

    #[cfg(not(feature = "audio"))]
    fn make_heard(&mut self, _: usize, _: Note) {}

    #[track_caller]
    fn wait_for_voice(&mut self, voice: usize, count: usize) {
        let queue = self.sound.queue(voice, self.time.now());
        if let Some(end) = queue.len().checked_sub(count + 1).map(|last| queue[last].end) {
            self.wait_until(end);
        }
    }

    /// Waits until no voice has more than `count` places of its queue taken.
    #[track_caller]
    pub(crate) fn wait_for_notes(&mut self, count: usize) {
        for voice in 0..VOICES {
            self.wait_for_voice(voice, count);
        }
    }
}
