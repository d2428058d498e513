//! What the file system, the printer and SHELL tell a [`Tape`].

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::files::Files;
use super::format::{Entry, Quoted};
use super::replay::Replay;
use super::{Side, Tape, observe};
use crate::core::error::{Code, Fallible, FileError, FileResult};
use crate::core::host::{Folders, Host};
use crate::devices::file_system::Intent;

impl Tape {
    /// Called before the program first uses a file. A replay gives other folders, which hold the recorded files.
    pub fn open_files(&self, folders: &Folders) -> Option<Folders> {
        self.with(|session| match &mut session.side {
            Side::Record(record) => {
                record.keep(|files, entries| files.begin(folders, entries));
                None
            }
            Side::Replay(replay) => {
                let host = replay.files.restore().unwrap_or_else(|error| {
                    replay.refuse(format_args!("no files, since they could not be made: {error}"));
                    Host::new()
                });
                Some(host.sandbox(replay.is_sandboxed).folders)
            }
        })
    }

    /// What the program's `name` is on this computer: in a replay, an absolute one leads to the recorded files.
    pub fn local_name<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.if_replay(|replay| replay.files.mirrored(name)).map_or(name.into(), Cow::Owned)
    }

    /// A replay that is over uses no more files.
    fn require_known(&self, require: impl FnOnce(&Files) -> Result<(), String>) -> FileResult {
        let is_over = self.if_replay(|replay| {
            require(&replay.files)
                .unwrap_or_else(|did| replay.refuse(did + ", which is not in the recording"));
            replay.verdict.is_some()
        });
        if is_over { Err(FileError::fatal(Code::ILLEGAL_CALL, "the replay is over".into())) } else { Ok(()) }
    }

    /// Called before the program uses `path`.
    pub fn use_file(&self, path: &Path, intent: Intent) -> FileResult {
        self.if_record(|record| {
            if intent != Intent::Look && record.is_own_file(path) {
                record.give_up("the program used the recording itself".into());
            }
            record.keep(|files, entries| files.keep(path, intent, entries))
        });
        self.require_known(|files| files.require_known(path, intent))
    }

    /// Called before the program lists `folder`.
    pub fn list_folder(&self, folder: &Path) -> FileResult {
        self.if_record(|record| record.keep(|files, entries| files.keep_listing(folder, entries)));
        self.require_known(|files| files.require_listed(folder))
    }

    /// The file that the user has `named` for the printer, or that stands for it in a replay.
    pub fn printer(&self, named: Option<PathBuf>) -> FileResult<Option<PathBuf>> {
        if let Some(path) = &named {
            self.if_record(|record| record.keep(|files, entries| files.keep_printer(path, entries)));
        }
        self.require_known(|_| Ok(()))?;
        Ok(self.if_replay(|replay| replay.files.printer.clone()).or(named))
    }

    /// Gives the output of `run`, which runs `command`. A replay only changes the files as the command did.
    #[track_caller]
    pub fn run_command(&self, command: &str, run: impl FnOnce() -> Fallible<String>) -> Fallible<String> {
        let before = self.if_record(|record| Some(record.files.states()));
        let output = observe!(self, format_args!("shell {}", Quoted(command)), run());
        self.if_record(|record| {
            let changes = record.files.changes(before.as_ref()).into_iter();
            let by_command = |change: Entry| Entry { text: format!("command {}", change.text), ..change };
            record.entries(changes.map(by_command).collect());
        });
        self.if_replay(Replay::apply_changes);
        output
    }
}
