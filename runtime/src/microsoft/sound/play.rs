//! PLAY's music language.

use super::Note;
use crate::core::error::{Code, Fallible, OrRaise};
use crate::microsoft::command_strings::Commands;
use crate::program::Basic;

/// The A of 440 Hz, counted in semitones from the C of octave 0.
const CONCERT_A: i32 = 33;

/// What earlier commands have set.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    octave: i32,
    /// A note is this fraction of a whole one.
    length: i32,
    /// Quarter notes in a minute.
    tempo: i32,
    sounding: f64,
    pub is_background: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { octave: 4, length: 4, tempo: 120, sounding: 0.875, is_background: false }
    }
}

impl Style {
    fn note(&self, semitone: Option<i32>, length: i32, commands: &mut Commands<'_>) -> Note {
        let mut seconds = 240.0 / f64::from(self.tempo * length);
        while commands.take(b'.') {
            seconds *= 1.5;
        }
        let pitch = semitone.map_or(0.0, |semitone| 440.0 * (f64::from(semitone - CONCERT_A) / 12.0).exp2());
        Note { pitch, seconds, sounding: self.sounding }
    }

    /// Follows commands up to the next note.
    fn next_note(&mut self, commands: &mut Commands<'_>) -> Fallible<Option<Note>> {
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
                b'M' => match commands.command()? {
                    Some(b'N') => self.sounding = 0.875,
                    Some(b'L') => self.sounding = 1.0,
                    Some(b'S') => self.sounding = 0.75,
                    Some(place @ (b'F' | b'B')) => self.is_background = place == b'B',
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
        let (named_values, mut console) = (self.microsoft().named_values.borrow(), self.console.borrow_mut());
        let mut style = self.microsoft().music.borrow_mut();
        let mut commands = Commands::new(music.as_ref(), &named_values);
        while let Some(note) = style.next_note(&mut commands).or_raise() {
            console.play_note(note);
        }
        if !style.is_background {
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
        let notes = std::iter::from_fn(|| style.next_note(&mut commands).unwrap());
        let notes: Vec<_> = notes.map(|note| (note.pitch.round(), note.seconds)).collect();
        assert_eq!(notes, [(440.0, 0.5), (880.0, 0.75), (0.0, 2.0), (440.0, 1.0), (233.0, 4.0)]);
    }
}
