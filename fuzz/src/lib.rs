//! What the fuzz targets share.

use std::io;
use std::path::{Path, PathBuf};

use basic2rs::{Dialect, Loader, Options};

/// Gives the program itself for any name, so that no file is read.
struct Mirror<'a>(&'a [u8]);

impl Loader for Mirror<'_> {
    fn load(&mut self, _: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        if name.len() == 1 { Ok((name.into(), self.0.into())) } else { Err(io::ErrorKind::NotFound.into()) }
    }
}

/// Translates `source` in each of `dialects`. There must be Rust or an error, and never both.
pub fn translate(source: &[u8], dialects: &[Dialect]) {
    for &dialect in dialects {
        let translation =
            basic2rs::translate("fuzz.bas", source, &Options::new().dialect(dialect), &mut Mirror(source));
        let errors =
            translation.diagnostics().iter().filter(|own| own.severity() == basic2rs::Severity::Error);
        assert_eq!(translation.rust().is_some(), errors.count() == 0);
        assert!(translation.diagnostics().iter().take(3).all(|own| own.to_string().contains(own.file())));
    }
}
