//! BEEP, SOUND and PLAY. Heard or not, they take as long as they did, since games pace themselves by that.

mod play;
#[cfg(feature = "audio")]
mod speaker;

use std::collections::VecDeque;

use crate::basic::Basic;
use crate::console::{Console, TICKS_PER_SECOND};
use crate::error::require;

/// How many notes can wait in the background.
const QUEUE_LENGTH: usize = 32;

/// A pitch in hertz, or 0 for a rest; how long it takes; and the part of that for which it sounds.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "audio"), allow(dead_code))]
struct Note {
    pitch: f64,
    seconds: f64,
    sounding: f64,
}

#[derive(Default)]
pub(crate) struct Sound {
    /// When each note that is not over will be.
    ends: VecDeque<f64>,
    style: play::Style,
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
    fn sound(&mut self, note: Note) {
        if !self.is_watched() {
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
    fn wait_for_notes(&mut self, count: usize) {
        if let Some(last) = self.sound.notes_left(self.time.now()).checked_sub(count + 1) {
            self.wait_until(self.sound.ends[last]);
        }
    }
}

impl Basic<'_> {
    /// `BEEP`. Without a loudspeaker, it rings the terminal's bell.
    #[track_caller]
    pub fn beep(&self) {
        let mut console = self.console.borrow_mut();
        console.sound(Note { pitch: 800.0, seconds: 0.25, sounding: 1.0 });
        if console.sound.audible_until().is_none() {
            console.ring();
        }
        console.wait_for_notes(0);
    }

    /// `SOUND pitch, ticks`: goes on as soon as the sound before it is over. No ticks stop all sound.
    #[track_caller]
    pub fn sound(&self, pitch: i16, ticks: f32) {
        require((pitch == 0 || pitch >= 37) && (0.0..=65535.0).contains(&ticks));
        let mut console = self.console.borrow_mut();
        if ticks == 0.0 {
            #[cfg(feature = "audio")]
            console.sound.speaker.iter().flatten().for_each(speaker::Speaker::hush);
            return console.sound.ends.clear();
        }
        console.sound(Note {
            pitch: pitch.into(),
            seconds: f64::from(ticks) / TICKS_PER_SECOND,
            sounding: 1.0,
        });
        if !console.sound.style.is_background {
            console.wait_for_notes(1);
        }
    }

    /// `PLAY(n)`: how many notes are waiting in the background.
    pub fn notes_left(&self) -> i16 {
        let mut console = self.console.borrow_mut();
        console.idle();
        let now = console.time.now();
        console.sound.notes_left(now) as i16
    }
}
