//! From a place in the Rust to the BASIC line that it came from.

use std::panic::Location;
use std::path::Path;

/// The table that lets an error name its BASIC line, at no cost to a program that has none.
#[derive(Clone, Copy, Debug)]
pub struct Lines {
    /// False once lines have been added to or taken from the Rust.
    current: bool,
    files: &'static [(&'static str, &'static [u32])],
    modules: &'static [(&'static str, Lines)],
}

impl Lines {
    pub(crate) const NONE: Self = Self { current: false, files: &[], modules: &[] };

    /// `files` holds, for each BASIC file, its name and pairs of a Rust line and a BASIC line.
    /// The name is empty where the BASIC lines are line numbers. The table was written at Rust
    /// line `written_at`; if it `now_at` another, the Rust was edited and the table is ignored.
    pub const fn new(written_at: u32, now_at: u32, files: &'static [(&'static str, &'static [u32])]) -> Self {
        Self { current: written_at == now_at, files, modules: &[] }
    }

    /// Adds the tables of the program's other Rust files, each with the end of its path.
    pub const fn with_modules(mut self, modules: &'static [(&'static str, Lines)]) -> Self {
        self.modules = modules;
        self
    }

    pub(crate) fn find(&self, location: &Location<'_>) -> Option<(&'static str, u32)> {
        let path = Path::new(location.file());
        if let Some((_, lines)) = self.modules.iter().find(|(name, _)| path.ends_with(name)) {
            return lines.find(location);
        }
        let entries = self
            .files
            .iter()
            .flat_map(|&(file, pairs)| pairs.chunks_exact(2).map(move |pair| (pair[0], file, pair[1])));
        let nearest = entries.filter(|entry| self.current && entry.0 <= location.line()).max();
        nearest.map(|(_, file, line)| (file, line))
    }
}
