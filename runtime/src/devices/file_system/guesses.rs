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
    is_changed: bool,
    /// What it held before it was emptied or deleted.
    old: Option<(Vec<u8>, fs::Permissions)>,
}

pub(super) struct Guesses {
    files: HashMap<PathBuf, History>,
    kept: u64,
    /// The unmapped letters that the program's text names, or that have led to a file.
    letters: BTreeSet<char>,
    is_start_mapped: bool,
    /// Whether every name in the program's text starts with one and the same letter.
    has_one_drive: bool,
}

impl Guesses {
    /// `named` is as for `Program::drives`.
    pub fn new(named: &[&str], drives: &Drives) -> Self {
        let letters = named.iter().filter_map(|name| name.chars().next());
        Self {
            files: HashMap::new(),
            kept: 0,
            letters: letters.filter(|&letter| !drives.is_mapped(letter)).collect(),
            is_start_mapped: drives.is_start_mapped(),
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
        let is_lost = is_old && intent.destroys() && history.is_none_or(|history| history.old.is_none());
        let size = if is_lost { path.metadata()?.len() } else { 0 };
        let mut can_keep = self.kept + size <= MOST_KEPT;
        if let Drive::Guessed(letter) = drive {
            let has_used_drive = self.files.values().any(|history| history.drive == drive);
            self.letters.insert(letter);
            let is_sure = match intent {
                Intent::Look | Intent::Read | Intent::Open | Intent::Append => true,
                _ if self.letters.len() > 1 || self.is_start_mapped => false,
                Intent::Update | Intent::Replace => true,
                Intent::Delete => history.is_some() || self.has_one_drive && has_used_drive,
                Intent::DeleteMatch => history.is_some(),
            };
            if is_old && !(is_sure && can_keep) {
                let verb =
                    if matches!(intent, Intent::Delete | Intent::DeleteMatch) { "delete" } else { "change" };
                let problem =
                    format!("drive {letter}: is not mapped, so this would {verb} {}", path.display());
                return Err(self.stop(problem, &[drive]));
            }
        } else {
            can_keep &= size <= FLOPPY_SIZE;
        }
        let new = History { drive, also_on: None, is_new: !exists, is_changed: false, old: None };
        let history = self.files.entry(key).or_insert(new);
        history.is_changed |= intent.changes();
        if is_lost && can_keep {
            history.old = fs::read(path).ok().zip(path.metadata().ok().map(|about| about.permissions()));
            self.kept += size;
        }
        Ok(())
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
