//! Keeps a guess about a drive from destroying a file.
//!
//! An unmapped drive is taken for the starting folder, which suits a program that uses one. With two, a backup
//! would land on its own source:
//!
//! ```text
//! OPEN "A:DATA" FOR INPUT AS 1      DATA is now known to be on A:
//! OPEN "B:DATA" FOR OUTPUT AS 2     stops the program, and says how to map the drives
//! ```
//!
//! In the other order, the clash shows only once the file has been emptied, so its old contents are kept until the end.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use super::Intent;
use super::dos_names::split_letter;
use super::drives::{Drive, Drives};
use super::paths::identity;
use crate::core::error::{Code, FileError, FileResult};

/// How many bytes of old contents are kept in all.
const MOST_KEPT: u64 = 64 << 20;
/// The largest file whose contents are kept though no guess has touched it yet: what a floppy disk held.
const FLOPPY_SIZE: u64 = 3 << 20;

/// What this run has done with a file.
struct History {
    drive: Drive,
    /// Another drive, under whose name it has been read.
    also_on: Option<Drive>,
    is_new: bool,
    /// What it held before it was emptied or deleted.
    old: Option<(Vec<u8>, fs::Permissions)>,
}

pub(super) struct Guesses {
    files: HashMap<PathBuf, History>,
    /// The unmapped letters that the program's text names, or that have led to a file.
    letters: BTreeSet<char>,
    /// Whether the starting folder is known to be another drive: it is mapped, or the text names a file there as well.
    is_start_taken: bool,
    /// Whether every name in the program's text starts with one and the same letter.
    has_one_drive: bool,
}

impl Guesses {
    /// `named` is as for `Program::drives`.
    pub fn new(named: &[&str], drives: &Drives) -> Self {
        let letters = named.iter().filter_map(|name| split_letter(name).0);
        Self {
            files: HashMap::new(),
            letters: letters.filter(|&letter| !drives.is_mapped(letter)).collect(),
            is_start_taken: drives.is_start_mapped() || named.contains(&"?:"),
            has_one_drive: matches!(named, [name] if !name.is_empty()),
        }
    }

    fn stop(&self, problem: String, drives: &[Drive]) -> FileError {
        let guessed = drives.iter().filter(|drive| matches!(drive, Drive::Guessed(_)));
        let letters: BTreeSet<_> =
            guessed.filter_map(|drive| drive.letter()).chain(self.letters.clone()).collect();
        let list = |start: &str| {
            Vec::from_iter(letters.iter().map(|letter| format!("{start}{letter}=FOLDER"))).join(" ")
        };
        let reason = format!(
            "{problem}.\nSay where each drive is: `basic2rs run {}`, or `{}` in the environment. \
             The folder `.` is the current one.",
            list("--drive "),
            list("BASIC_DRIVE_"),
        );
        FileError::fatal(Code::DEVICE_UNAVAILABLE, reason)
    }

    /// Notes that `path` is about to be used, or stops the program.
    pub fn check(&mut self, drive: Drive, path: &Path, intent: Intent) -> FileResult {
        if intent == Intent::Look || path.is_dir() {
            return Ok(());
        }
        let (key, exists) = (identity(path), path.is_file());
        self.check_other_drives(drive, &key, intent)?;
        if !exists && !intent.may_create() {
            return Ok(());
        }
        let history = self.files.get(&key);
        let is_old = exists && history.is_none_or(|history| !history.is_new);
        let is_kept = history.is_some_and(|history| history.old.is_some());
        // What a guess may have hit is the file as it first was. Without a guess, the last one saved matters.
        let is_wanted = if matches!(drive, Drive::Guessed(_)) { is_old && !is_kept } else { exists };
        let is_lost = is_wanted && intent.destroys();
        let size = if is_lost { path.metadata()?.len() } else { 0 };
        let mut can_keep = size == 0 || self.kept() + size <= MOST_KEPT;
        if let Drive::Guessed(letter) = drive {
            self.letters.insert(letter);
            if is_old && !(can_keep && self.is_safe(drive, &key, intent)) {
                let verb =
                    if matches!(intent, Intent::Delete | Intent::DeleteMatch) { "delete" } else { "change" };
                let problem =
                    format!("drive {letter}: is not mapped, so this would {verb} {}", path.display());
                return Err(self.stop(problem, &[drive]));
            }
        } else {
            can_keep &= (1..=FLOPPY_SIZE).contains(&size);
        }
        let new = History { drive, also_on: None, is_new: !exists, old: None };
        let history = self.files.entry(key).or_insert(new);
        if is_lost && can_keep {
            history.old = fs::read(path).ok().zip(path.metadata().ok().map(|about| about.permissions()));
        }
        Ok(())
    }

    fn kept(&self) -> u64 {
        self.files.values().filter_map(|history| history.old.as_ref()).map(|old| old.0.len() as u64).sum()
    }

    /// Whether an old file at `path` is surely the one that the program means on `drive`, or would come to no harm.
    fn is_safe(&self, drive: Drive, path: &Path, intent: Intent) -> bool {
        let has_kept_to_drive =
            || !self.files.is_empty() && self.files.values().all(|history| history.drive == drive);
        match intent {
            Intent::Look | Intent::Read | Intent::Open | Intent::Append => true,
            _ if self.letters.len() > 1 || self.is_start_taken => false,
            Intent::Update | Intent::Replace => true,
            Intent::Delete => self.files.contains_key(path) || self.has_one_drive && has_kept_to_drive(),
            Intent::DeleteMatch => self.files.contains_key(path),
        }
    }

    /// Whether the file has been used under a name without a letter.
    pub fn is_on_current_drive(&self, path: &Path) -> bool {
        self.files.get(&identity(path)).is_some_and(|history| history.drive == Drive::Current)
    }

    /// An old file is no newer for having a new name.
    pub fn note_renaming(&mut self, old: &Path, new: &Path) {
        let is_new = self.files.get(&identity(old)).is_some_and(|history| history.is_new);
        self.files.entry(identity(new)).and_modify(|history| history.is_new &= is_new);
    }

    /// A file may be read both with a letter and without one, since that drive may be the current one.
    fn check_other_drives(&mut self, drive: Drive, path: &Path, intent: Intent) -> FileResult {
        let Some(history) = self.files.get_mut(path) else { return Ok(()) };
        let is_guessed = |drive| matches!(drive, Drive::Guessed(_));
        let clashes = |&other: &Drive| other != drive && (is_guessed(other) || is_guessed(drive));
        let Some(other) = [history.drive].into_iter().chain(history.also_on).find(clashes) else {
            return Ok(());
        };
        // A ledger that has been saved, and is now to be backed up, must not be taken back to the old one.
        let is_saved = path.metadata().is_ok_and(|about| about.len() > 0);
        if is_saved && (!is_guessed(history.drive) || intent.destroys()) {
            history.old = None;
        }
        let has_one_letter = drive == Drive::Current || other == Drive::Current;
        if has_one_letter && history.old.is_none() && !intent.changes() && (history.is_new || path.exists()) {
            history.also_on = Some(if drive == history.drive { other } else { drive });
            return Ok(());
        }
        let restored =
            history.old.take().map(|(bytes, permissions)| match restore(path, &bytes, permissions) {
                Ok(None) => ". It has been put back as it was".into(),
                Ok(Some(aside)) => {
                    format!(". It has been put back as it was, and the new one is {}", aside.display())
                }
                Err(error) => format!(". It could not be put back as it was ({error})"),
            });
        let [first, second] = [other, drive].map(|drive| {
            drive.letter().map_or("the current drive".into(), |letter| format!("drive {letter}:"))
        });
        let problem = format!(
            "{} would be one file on {first} and on {second}{}",
            path.display(),
            restored.unwrap_or_default()
        );
        Err(self.stop(problem, &[other, drive]))
    }
}

/// Gives the name that the file's successor now has, if it has one.
fn restore(path: &Path, bytes: &[u8], permissions: fs::Permissions) -> std::io::Result<Option<PathBuf>> {
    let name = |number: u32| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".new{number}"));
        PathBuf::from(name)
    };
    let aside = (1..).map(name).find(|name| name.symlink_metadata().is_err()).filter(|_| path.exists());
    aside.iter().try_for_each(|aside| fs::rename(path, aside))?;
    fs::write(path, bytes)?;
    fs::set_permissions(path, permissions).map(|()| aside)
}
