//! BEEP, SOUND, NOISE and PLAY.

mod chip;
mod play;

use crate::core::computer::Computer;
use crate::core::error::{Code, ranged, require};
use crate::devices::console::TICKS_PER_SECOND;
use crate::devices::sound::{NOISE_VOICE, Note, TONE_VOICES};
use crate::devices::tape::observe;
use crate::program::Basic;
use chip::{Chip, USUAL_VOLUME};

/// What earlier statements have set.
#[derive(Default)]
pub(crate) struct Music {
    styles: [play::Style; TONE_VOICES],
    is_background: bool,
    chip: Chip,
}

impl Basic<'_> {
    /// `BEEP`. Without a loudspeaker, it rings the terminal's bell.
    #[track_caller]
    pub fn beep(&self) {
        let is_muted = self.microsoft().music.borrow().chip.is_muted(self.computer());
        let mut console = self.console.borrow_mut();
        let note = Note::tone(if is_muted { 0.0 } else { 800.0 }, 0.25);
        console.record_note(0, note);
        console.play_note(0, note);
        if console.sound.audible_until().is_none() && !is_muted {
            console.ring();
        }
        console.wait_for_notes(0);
    }

    /// `BEEP ON` or `BEEP OFF`: the built-in loudspeaker of a PCjr or Tandy 1000.
    pub fn switch_beep(&self, is_on: bool) {
        self.microsoft().music.borrow_mut().chip.is_beep_off = !is_on;
    }

    /// `SOUND ON` or `SOUND OFF`: their external loudspeaker, and with it NOISE. All sound stops.
    pub fn switch_sound(&self, is_on: bool) {
        self.microsoft().music.borrow_mut().chip.sound_switch = Some(is_on);
        self.console.borrow_mut().sound.stop();
    }

    /// `SOUND pitch, ticks`: goes on as soon as the sound before it is over. No ticks stop all sound.
    #[track_caller]
    pub fn sound(&self, pitch: i16, ticks: f32) {
        if !self.computer().is_pc() {
            return self.sound_voice(pitch, ticks, None, None);
        }
        require((pitch == 0 || pitch >= 37) && (0.0..=65535.0).contains(&ticks));
        self.start_tone(0, Note::tone(pitch.into(), f64::from(ticks) / TICKS_PER_SECOND));
    }

    /// `SOUND pitch, ticks, volume, voice`, on a PCjr or Tandy 1000.
    #[track_caller]
    pub fn sound_voice(&self, pitch: i16, ticks: f32, volume: Option<i16>, voice: Option<i16>) {
        // The original looks for more arguments only after a duration above 0.
        if ticks <= 0.0 && volume.or(voice).is_some() {
            Code::SYNTAX.raise()
        }
        let (computer, mut music) = (self.computer(), self.microsoft().music.borrow_mut());
        require(voice.is_none() || music.chip.has_voices(computer));
        require(pitch == 0 || pitch >= 37 || ticks == 0.0 || computer == Computer::Tandy);
        require((-1..=15).contains(&volume.unwrap_or(0)));
        let voice = ranged(voice.unwrap_or(0), 0, TONE_VOICES - 1);
        let note = Note::tone(pitch.max(0).into(), chip::seconds(ticks));
        let note = music.chip.tone(computer, voice, note, volume.map_or(USUAL_VOLUME, i32::from));
        drop(music);
        self.start_tone(voice, Note { seconds: if ticks == 0.0 { 0.0 } else { note.seconds }, ..note });
    }

    #[track_caller]
    fn start_tone(&self, voice: usize, note: Note) {
        let mut console = self.console.borrow_mut();
        console.record_note(voice, note);
        if note.seconds == 0.0 {
            return console.sound.stop();
        }
        console.play_note(voice, note);
        if !self.microsoft().music.borrow().is_background && note.seconds.is_finite() {
            console.wait_for_notes(1);
        }
    }

    /// `NOISE source, volume, ticks`, which always plays in the background.
    #[track_caller]
    pub fn noise(&self, source: i16, volume: i16, ticks: f32) {
        let (computer, music) = (self.computer(), self.microsoft().music.borrow());
        require(music.chip.is_sound_on(computer) && (0..=15).contains(&volume));
        let note = music.chip.noise(ranged(source, 0, 7), volume.into(), chip::seconds(ticks));
        self.console.borrow().record_note(NOISE_VOICE, note);
        self.console.borrow_mut().play_note(NOISE_VOICE, note);
    }

    /// `PLAY(n)`: how many notes are waiting in the background.
    #[track_caller]
    pub fn notes_left(&self) -> i16 {
        self.notes_left_in(0)
    }

    /// `PLAY(voice)` on a PCjr or Tandy 1000. A number that is no voice's stands for the first.
    #[track_caller]
    pub fn notes_left_in(&self, voice: i16) -> i16 {
        let voice = Some(ranged(voice, 0, 255)).filter(|&voice| voice < TONE_VOICES);
        let mut console = self.console.borrow_mut();
        console.idle();
        observe!(self.tape, "notes", console.notes_left(voice.unwrap_or(0))) as i16
    }
}
