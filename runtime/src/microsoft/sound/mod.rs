//! BEEP, SOUND and PLAY.

mod play;

pub(super) use play::Style;

use crate::core::error::require;
use crate::devices::console::TICKS_PER_SECOND;
use crate::devices::sound::Note;
use crate::program::Basic;

impl Basic<'_> {
    /// `BEEP`. Without a loudspeaker, it rings the terminal's bell.
    #[track_caller]
    pub fn beep(&self) {
        let mut console = self.console.borrow_mut();
        console.play_note(Note { pitch: 800.0, seconds: 0.25, sounding: 1.0 });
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
            return console.sound.stop();
        }
        console.play_note(Note {
            pitch: pitch.into(),
            seconds: f64::from(ticks) / TICKS_PER_SECOND,
            sounding: 1.0,
        });
        if !self.microsoft().music.borrow().is_background {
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
