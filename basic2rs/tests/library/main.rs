//! What the library makes of files as people have them, and of input that no person would write.

mod computers;
mod detection;
mod diagnostics;
mod freebasic_names;
mod keywords;
mod limits;
mod machines;
mod names;
mod sources;
mod text;

use std::io;
use std::path::{Path, PathBuf};

use basic2rs::{Dialect, Loader, Options, Severity, Translation};

/// Makes up the text of each included file from its name.
struct Includes(fn(&str) -> Option<String>);

impl Loader for Includes {
    fn load(&mut self, _: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        Ok((name.into(), self.0(name).ok_or(io::ErrorKind::NotFound)?.into()))
    }
}

fn translate(source: impl AsRef<[u8]>, dialect: impl Into<Option<Dialect>>) -> Translation {
    basic2rs::translate("a.bas", source.as_ref(), &Options::new().dialect(dialect), &mut Includes(|_| None))
}

#[track_caller]
fn rust(translation: &Translation) -> &str {
    translation.rust().unwrap_or_else(|| panic!("refused: {}", translation.diagnostics()[0]))
}

#[track_caller]
fn assert_refused(translation: &Translation, reason: &str) {
    let errors = translation.diagnostics().iter().filter(|own| own.severity() == Severity::Error);
    let messages: Vec<_> = errors.map(|error| error.message()).take(5).collect();
    assert!(
        translation.rust().is_none() && messages.iter().any(|own| own.contains(reason)),
        "{reason}: {messages:?}"
    );
}
