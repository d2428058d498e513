//! The files of a recorded run: each as it was when the program first named it, and those that it has changed.
//!
//! ```text
//! start "/home/ada/shop"
//! file "STOCK.DAT"            A replay makes these before the program starts,
//! data "nails,40\r\n"
//! absent "STOCK.BAK"
//! wrote "STOCK.DAT"           and compares these when it ends.
//! data "nails,35\r\n"
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::format::{Entry, Quoted, unquote};
use super::mirror::Mirror;
use super::reader::Line;
use crate::core::host::{Folders, Host};
use crate::devices::file_system::{Intent, absolute, identity};

/// The lines that hold for the whole run, wherever they stand.
pub(super) const SETUP_WORDS: [&str; 9] =
    ["sandbox", "start", "drive", "printer", "file", "seen", "folder", "absent", "listed"];
/// The most bytes of first contents in one recording.
const MOST_KEPT: u64 = 64 << 20;

#[derive(Clone, PartialEq)]
pub(super) enum State {
    Absent,
    Folder,
    /// A file that the program has only asked about, whose contents are none of the recording's business.
    Seen,
    File(Vec<u8>),
}

pub(super) type States = BTreeMap<PathBuf, State>;

#[derive(Default)]
pub(super) struct Files {
    start: PathBuf,
    first: States,
    listed: BTreeSet<PathBuf>,
    /// The first name of each file, by its identity.
    names: BTreeMap<PathBuf, PathBuf>,
    kept: u64,
    /// What a replay has yet to make.
    setup: Vec<Line>,
    mirror: Option<Mirror>,
    pub printer: Option<PathBuf>,
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let mut paths =
        Vec::from_iter(folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()));
    paths.sort();
    paths
}

/// Only then does [`absolute`] leave a `..`.
fn is_above_root(path: &Path) -> bool {
    path.components().any(|part| part == Component::ParentDir)
}

/// `path` as a recording spells it on every system, with `C:\` as `/C/`.
fn slashed(path: &Path) -> String {
    let part = |part: Component<'_>| match part {
        Component::Prefix(drive) => {
            Some(drive.as_os_str().to_string_lossy().replace(|sign: char| !sign.is_alphanumeric(), ""))
        }
        Component::RootDir => None,
        _ => Some(part.as_os_str().to_string_lossy().into_owned()),
    };
    Vec::from_iter(path.components().filter_map(part)).join("/")
}

impl Files {
    pub fn to_replay(setup: Vec<Line>) -> Self {
        Self { setup, ..Self::default() }
    }

    fn whole_name(&self, path: &Path) -> String {
        let inner = self.mirror.as_ref().and_then(|mirror| path.strip_prefix(&mirror.root).ok());
        format!("/{}", slashed(inner.unwrap_or(path)))
    }

    fn line(&self, word: &str, path: &Path) -> String {
        let name = path.strip_prefix(&self.start).map_or_else(|_| self.whole_name(path), slashed);
        format!("{word} {}", Quoted(if name.is_empty() { "." } else { &name }))
    }

    /// Whether `path` is in a folder that the program has made.
    fn is_new(&self, path: &Path) -> bool {
        path.ancestors().skip(1).any(|folder| self.first.get(folder) == Some(&State::Absent))
    }

    /// Starts to record a program that has these folders.
    pub fn begin(&mut self, folders: &Folders, entries: &mut Vec<Entry>) -> Result<(), String> {
        self.start = absolute(folders.start());
        entries.push(Entry::new(format!("start {}", Quoted(self.whole_name(&self.start)))));
        self.first.extend(self.start.ancestors().map(|folder| (folder.into(), State::Folder)));
        for (letter, root) in folders.drives() {
            entries.push(Entry::new(format!("{} {letter}", self.line("drive", &absolute(&root)))));
            self.keep(&absolute(&root), Intent::Look, entries)?;
        }
        Ok(())
    }

    pub fn keep_printer(&mut self, path: &Path, entries: &mut Vec<Entry>) -> Result<(), String> {
        let path = absolute(path);
        if self.printer.replace(path.clone()).is_none() {
            entries.push(Entry::new(self.line("printer", &path)));
        }
        self.keep(&path, Intent::Append, entries)
    }

    /// Notes how `path` and the folders on the way to it are, before the program uses it.
    pub fn keep(&mut self, path: &Path, intent: Intent, entries: &mut Vec<Entry>) -> Result<(), String> {
        for folder in Vec::from_iter(path.ancestors().skip(1)).into_iter().rev() {
            self.keep_one(&absolute(folder), false, entries)?;
        }
        let path = absolute(path);
        if is_above_root(&path) {
            return Err(format!("{} leads above the root", path.display()));
        }
        self.keep_one(&path, intent != Intent::Look, entries)?;
        // A folder takes all that it holds with it when it is renamed or deleted.
        if intent.changes() && !path.is_symlink() && path.is_dir() {
            self.keep_listing(&path, entries)?;
            let inner = children(&path).into_iter().filter(|child| !child.is_symlink());
            for child in inner {
                self.keep(&child, intent, entries)?;
            }
        }
        Ok(())
    }

    fn keep_one(&mut self, path: &Path, is_opened: bool, entries: &mut Vec<Entry>) -> Result<(), String> {
        let is_known = self.first.get(path).is_some_and(|state| !(is_opened && *state == State::Seen));
        if is_known || self.is_new(path) {
            return Ok(());
        }
        let (about, shown) = (path.metadata().ok(), path.display());
        if is_opened && let Some(other) = self.names.insert(identity(path), path.into()) {
            return Err(format!("the program used {shown}, which is also {}", other.display()));
        }
        let access = |about: &fs::Metadata| if about.permissions().readonly() { " read-only" } else { "" };
        let (state, text) = match about {
            None => (State::Absent, self.line("absent", path)),
            Some(about) if about.is_dir() => (State::Folder, self.line("folder", path)),
            Some(about) if !is_opened => {
                (State::Seen, format!("{} {}{}", self.line("seen", path), about.len(), access(&about)))
            }
            Some(about) if !about.is_file() => return Err(format!("{shown} is a device or a pipe")),
            Some(about) => {
                self.kept += about.len();
                if self.kept > MOST_KEPT {
                    return Err(format!(
                        "with {shown}, the program's files hold over {} MiB",
                        MOST_KEPT >> 20
                    ));
                }
                let bytes = fs::read(path).map_err(|error| format!("{shown} could not be read: {error}"))?;
                (State::File(bytes), self.line("file", path) + access(&about))
            }
        };
        entries.push(Entry {
            text,
            data: if let State::File(bytes) = &state { bytes.clone() } else { Vec::new() },
        });
        self.first.insert(path.into(), state);
        Ok(())
    }

    /// Notes the names in `folder`, before the program lists them.
    pub fn keep_listing(&mut self, folder: &Path, entries: &mut Vec<Entry>) -> Result<(), String> {
        self.keep(folder, Intent::Look, entries)?;
        let folder = absolute(folder);
        if self.listed.insert(folder.clone()) {
            entries.push(Entry::new(self.line("listed", &folder)));
            return children(&folder).iter().try_for_each(|child| self.keep_one(child, false, entries));
        }
        match children(&folder).iter().find(|child| !self.first.contains_key(*child) && !self.is_new(child)) {
            Some(child) => Err(format!("another program made {} between two listings", child.display())),
            None => Ok(()),
        }
    }

    /// Makes the files as they were at first, and gives the folders that the program has among them.
    pub fn restore(&mut self) -> io::Result<Host<'static>> {
        let mirror = Mirror::create()?;
        self.start = mirror.root.clone();
        let (mut host, mut read_only) = (Host::new(), Vec::new());
        for line in std::mem::take(&mut self.setup) {
            let (word, damaged) =
                (line.word(), || io::Error::other(format!("line {} is damaged", line.number)));
            let (name, rest) = unquote(line.entry.text[word.len()..].trim_start()).ok_or_else(damaged)?;
            let path = mirror.path_of(&self.start, &String::from_utf8_lossy(&name));
            let value = rest.trim_end_matches("read-only").trim();
            read_only.extend(rest.ends_with("read-only").then(|| path.clone()));
            match word {
                "start" => {
                    fs::create_dir_all(&path)?;
                    let inner = path.ancestors().filter(|folder| folder.starts_with(&mirror.root));
                    self.first.extend(inner.map(|folder| (folder.into(), State::Folder)));
                    self.start = path;
                }
                "drive" => host = host.drive(value.parse().map_err(|_| damaged())?, path),
                "printer" => self.printer = Some(path),
                "listed" => _ = self.listed.insert(path),
                "absent" => _ = self.first.insert(path, State::Absent),
                "folder" => {
                    fs::create_dir_all(&path)?;
                    self.first.insert(path, State::Folder);
                }
                "seen" => {
                    fs::File::create(&path)?.set_len(value.parse().map_err(|_| damaged())?)?;
                    self.first.insert(path, State::Seen);
                }
                _ => {
                    fs::write(&path, &line.entry.data)?;
                    self.first.insert(path, State::File(line.entry.data));
                }
            }
        }
        for path in read_only {
            let mut permissions = path.metadata()?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(path, permissions)?;
        }
        self.mirror = Some(mirror);
        Ok(host.directory(&self.start))
    }

    /// What an absolute name is in a replay.
    pub fn mirrored(&self, name: &str) -> Option<String> {
        let whole = Some(Path::new(name)).filter(|path| path.is_absolute() || name.starts_with('/'))?;
        Some(self.mirror.as_ref()?.root.join(slashed(whole)).to_string_lossy().into())
    }

    /// In a replay, fails with what the program does, unless the recording knows enough of `path` for that.
    pub fn require_known(&self, path: &Path, intent: Intent) -> Result<(), String> {
        let path = absolute(path);
        let is_inside = self.mirror.as_ref().is_some_and(|mirror| path.starts_with(&mirror.root))
            && !is_above_root(&path);
        let is_known =
            self.first.get(&path).is_some_and(|state| *state != State::Seen || intent == Intent::Look);
        if is_inside && (is_known || self.is_new(&path)) { Ok(()) } else { Err(self.line("a use of", &path)) }
    }

    pub fn require_listed(&self, folder: &Path) -> Result<(), String> {
        let folder = absolute(folder);
        if self.listed.contains(&folder) { Ok(()) } else { Err(self.line("a listing of", &folder)) }
    }

    /// How all that the program has named is now.
    pub fn states(&self) -> States {
        let (mut states, mut paths) = (States::new(), Vec::from_iter(self.first.keys().cloned()));
        while let Some(path) = paths.pop() {
            let first = self.first.get(&path).unwrap_or(&State::Absent);
            let state = match path.metadata() {
                Err(_) => State::Absent,
                Ok(about) if about.is_dir() => State::Folder,
                Ok(about) if *first == State::Seen || !about.is_file() => State::Seen,
                Ok(_) => fs::read(&path).map_or(State::Seen, State::File),
            };
            if (first, &state) == (&State::Absent, &State::Folder) && !path.is_symlink() {
                paths.extend(children(&path));
            }
            states.insert(path, state);
        }
        states
    }

    /// The lines for what is not as it was `before`, or else at first. A folder comes before what it holds.
    pub fn changes(&self, before: Option<&States>) -> Vec<Entry> {
        let (before, mut now) = (before.unwrap_or(&self.first), self.states());
        before.keys().for_each(|path| _ = now.entry(path.clone()).or_insert(State::Absent));
        now.retain(|path, state| before.get(path).unwrap_or(&State::Absent) != state);
        let entry = |(path, state): (PathBuf, State)| match state {
            State::Absent => Entry::new(self.line("deleted", &path)),
            State::Folder => Entry::new(self.line("made", &path)),
            State::Seen => Entry::new(self.line("wrote", &path)),
            State::File(data) => Entry { text: self.line("wrote", &path), data },
        };
        now.into_iter().map(entry).collect()
    }

    /// In a replay, the path in the line of a change, and its first word.
    fn changed<'t>(&self, text: &'t str) -> Option<(&'t str, PathBuf)> {
        let (word, name) = text.split_once(' ')?;
        Some((word, self.mirror.as_ref()?.path_of(&self.start, &String::from_utf8_lossy(&unquote(name)?.0))))
    }

    /// Whether the line `text` may be true by now. It reads no file.
    pub fn has_length(&self, text: &str, length: usize) -> bool {
        let written = self.changed(text).filter(|(word, _)| *word == "wrote");
        written.is_none_or(|(_, path)| path.metadata().is_ok_and(|about| about.len() == length as u64))
    }

    /// Makes the change of the line `text`, as a command once did.
    pub fn apply(&self, text: &str, data: &[u8]) -> io::Result<()> {
        match self.changed(text) {
            Some(("wrote", path)) => fs::write(path, data),
            Some(("made", path)) => fs::create_dir(path),
            Some(("deleted", path)) if path.is_dir() => fs::remove_dir_all(path),
            Some(("deleted", path)) if path.exists() => fs::remove_file(path),
            Some(("deleted", _)) => Ok(()),
            _ => Err(io::Error::other("the line is damaged")),
        }
    }
}
