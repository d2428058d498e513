//! The queue of notes. Heard or not, they take as long as they did, since games pace themselves by that.

#[cfg(feature = "audio")]
mod speaker;

use std::collections::VecDeque;

use super::console::Console;

/// How many notes can wait in the background.
const QUEUE_LENGTH: usize = 32;

/// A pitch in hertz, or 0 for a rest; how long it takes; and the part of that for which it sounds.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "audio"), allow(dead_code))]
pub(crate) struct Note {
    pub(crate) pitch: f64,
    pub(crate) seconds: f64,
    pub(crate) sounding: f64,
}

#[derive(Default)]
pub(crate) struct Sound {
    /// When each note that is not over will be.
    ends: VecDeque<f64>,
    /// `None` until the first note; then `None` inside if there is no loudspeaker.
    #[cfg(feature = "audio")]
    speaker: Option<Option<speaker::Speaker>>,
}

impl Sound {
    /// How many notes are not over at the time `now`.
    pub(crate) fn notes_left(&mut self, now: f64) -> usize {
        self.ends.retain(|&end| end > now);
        self.ends.len()
    }

    /// Drops every note, even one that has begun.
    pub(crate) fn stop(&mut self) {
        #[cfg(feature = "audio")]
        self.speaker.iter().flatten().for_each(speaker::Speaker::stop);
        self.ends.clear();
    }

    /// When the last note that can be heard ends.
    pub(crate) fn audible_until(&self) -> Option<f64> {
        #[cfg(feature = "audio")]
        if matches!(self.speaker, Some(Some(_))) {
            return self.ends.back().copied();
        }
        None
    }
}

impl Console<'_> {
    /// Output that nobody watches does not wait for sound.
    #[track_caller]
    pub(crate) fn play_note(&mut self, note: Note) {
        if !self.is_timed() {
            return;
        }
        self.wait_for_notes(QUEUE_LENGTH - 1);
        let start = self.sound.ends.back().map_or(self.time.now(), |&end| end.max(self.time.now()));
        self.sound.ends.push_back(start + note.seconds);
        #[cfg(feature = "audio")]
        if !self.time.is_virtual()
            && let Some(speaker) = self.sound.speaker.get_or_insert_with(speaker::Speaker::open)
        {
            speaker.play(note);
        }
    }

    /// Waits until only `count` notes are left.
    #[track_caller]
    pub(crate) fn wait_for_notes(&mut self, count: usize) {
        if let Some(last) = self.sound.notes_left(self.time.now()).checked_sub(count + 1) {
            self.wait_until(self.sound.ends[last]);
        }
    }
}
