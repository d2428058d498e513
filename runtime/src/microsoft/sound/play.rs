//! PLAY's music language.

use super::Music;
use super::chip::USUAL_VOLUME;
use crate::core::error::{Code, Fallible, OrRaise};
use crate::devices::sound::{Note, TONE_VOICES};
use crate::microsoft::command_strings::Commands;
use crate::program::Basic;

/// The A of 440 Hz, counted in semitones from the C of octave 0.
const CONCERT_A: i32 = 33;

/// What earlier commands have set for one voice.
#[derive(Clone, Copy)]
pub(super) struct Style {
    octave: i32,
    /// A note is this fraction of a whole one.
    length: i32,
    /// Quarter notes in a minute.
    tempo: i32,
    sounding: f64,
    volume: i32,
}

impl Default for Style {
    fn default() -> Self {
        Self { octave: 4, length: 4, tempo: 120, sounding: 0.875, volume: USUAL_VOLUME }
    }
}

impl Style {
    fn note(&self, semitone: Option<i32>, length: i32, commands: &mut Commands<'_>) -> Note {
        let mut seconds = 240.0 / f64::from(self.tempo * length);
        while commands.take(b'.') {
            seconds *= 1.5;
        }
        let pitch = semitone.map_or(0.0, |semitone| 440.0 * (f64::from(semitone - CONCERT_A) / 12.0).exp2());
        Note { sounding: self.sounding, ..Note::tone(pitch, seconds) }
    }

    /// Follows commands up to the next note.
    fn next_note(
        &mut self,
        commands: &mut Commands<'_>,
        is_background: &mut bool,
        has_volume: bool,
    ) -> Fallible<Option<Note>> {
        while let Some(letter) = commands.command()? {
            match letter {
                b'A'..=b'G' => {
                    let is_sharp = commands.take(b'#') || commands.take(b'+');
                    let shift = if is_sharp { 1 } else { -i32::from(commands.take(b'-')) };
                    let semitone =
                        self.octave * 12 + [9, 11, 0, 2, 4, 5, 7][usize::from(letter - b'A')] + shift;
                    let length = commands.number(0..=64)?.filter(|&length| length > 0).unwrap_or(self.length);
                    return Ok(Some(self.note(Some(semitone), length, commands)));
                }
                b'N' => {
                    let semitone = Some(commands.required(0..=84)? - 1).filter(|&semitone| semitone >= 0);
                    return Ok(Some(self.note(semitone, self.length, commands)));
                }
                b'P' => match commands.required(0..=64)? {
                    0 => {}
                    length => return Ok(Some(self.note(None, length, commands))),
                },
                b'O' => self.octave = commands.required(0..=6)?,
                b'>' => self.octave = (self.octave + 1).min(6),
                b'<' => self.octave = (self.octave - 1).max(0),
                b'L' => self.length = commands.required(1..=64)?,
                b'T' => self.tempo = commands.required(32..=i32::MAX)?.min(255),
                b'V' if has_volume => self.volume = commands.required(-1..=15)?,
                b'M' => match commands.command()? {
                    Some(b'N') => self.sounding = 0.875,
                    Some(b'L') => self.sounding = 1.0,
                    Some(b'S') => self.sounding = 0.75,
                    Some(place @ (b'F' | b'B')) => *is_background = place == b'B',
                    _ => return Err(Code::ILLEGAL_CALL),
                },
                _ => return Err(Code::ILLEGAL_CALL),
            }
        }
        Ok(None)
    }
}

impl Basic<'_> {
    /// `PLAY`: waits for the music to end, unless `MB` has sent it to the background.
    #[track_caller]
    pub fn play(&self, music: impl AsRef<[u8]>) {
        self.play_together(&[music.as_ref()]);
    }

    /// `PLAY first, second, third`: the three voices of a PCjr or Tandy 1000.
    #[track_caller]
    pub fn play_voices(&self, first: impl AsRef<[u8]>, second: impl AsRef<[u8]>, third: impl AsRef<[u8]>) {
        if !self.microsoft().music.borrow().chip.has_voices(self.computer()) {
            Code::SYNTAX.raise()
        }
        self.play_together(&[first.as_ref(), second.as_ref(), third.as_ref()]);
    }

    #[track_caller]
    fn play_together(&self, strings: &[&[u8]]) {
        let (named_values, computer) = (self.microsoft().named_values.borrow(), self.computer());
        let Music { styles, is_background, chip } = &mut *self.microsoft().music.borrow_mut();
        let (mut console, has_volume) = (self.console.borrow_mut(), chip.has_voices(computer));
        let mut voices: [_; TONE_VOICES] =
            std::array::from_fn(|voice| Some(Commands::new(strings.get(voice)?, &named_values)));
        let mut is_aligned = computer.is_pc();
        let mut played = Vec::new();
        loop {
            // The voice that would fall silent first goes next, so that none runs dry while another waits for room.
            let end_of = |voice: usize| console.sound.end_of(voice, 0.0);
            let unfinished =
                voices.iter_mut().enumerate().filter_map(|(voice, rest)| Some((voice, rest.as_mut()?)));
            let Some((voice, commands)) = unfinished.min_by(|a, b| end_of(a.0).total_cmp(&end_of(b.0)))
            else {
                break;
            };
            let Some(note) = styles[voice].next_note(commands, is_background, has_volume).or_raise() else {
                voices[voice] = None;
                continue;
            };
            if !std::mem::replace(&mut is_aligned, true) {
                console.align_voices();
            }
            let note = chip.tone(computer, voice, note, styles[voice].volume);
            console.play_note(voice, note);
            played.extend(self.tape.is_on().then_some((voice, note)));
        }
        // How the voices took turns depends on the clock.
        played.sort_by_key(|&(voice, _)| voice);
        played.into_iter().for_each(|(voice, note)| console.record_note(voice, note));
        if !*is_background {
            console.wait_for_notes(0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_have_their_pitch_and_length() {
        let (named_values, mut style) = (Default::default(), Style::default());
        let mut commands = Commands::new(b"o2 a t60 >a8. p2 n34 <<b-1", &named_values);
        let notes = std::iter::from_fn(|| style.next_note(&mut commands, &mut false, false).unwrap());
        let notes: Vec<_> = notes.map(|note| (note.pitch.round(), note.seconds)).collect();
        assert_eq!(notes, [(440.0, 0.5), (880.0, 0.75), (0.0, 2.0), (440.0, 1.0), (233.0, 4.0)]);
    }
}
