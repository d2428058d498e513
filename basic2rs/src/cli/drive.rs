//! The value of `--drive`.

use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Clone)]
pub struct Drive {
    /// A capital.
    pub letter: char,
    /// Absolute, so that it holds wherever the program goes.
    pub folder: PathBuf,
}

impl Drive {
    /// Takes `A=FOLDER` or `A:=FOLDER`.
    pub fn parse(value: OsString) -> Result<Self, String> {
        let text = value.to_str().ok_or("the folder's name is not Unicode")?;
        let parts = text.split_once('=').and_then(|(letter, folder)| {
            let letter: char = letter.strip_suffix(':').unwrap_or(letter).parse().ok()?;
            letter.is_ascii_alphabetic().then_some((letter, folder))
        });
        let (letter, folder) = parts.ok_or("give a letter and a folder, as in A=backup")?;
        let folder = std::path::absolute(folder).ok().filter(|folder| folder.is_dir());
        Ok(Self { letter: letter.to_ascii_uppercase(), folder: folder.ok_or("there is no such folder")? })
    }

    /// The environment variable that tells the runtime of it.
    pub fn variable(&self) -> String {
        format!("BASIC_DRIVE_{}", self.letter)
    }
}
