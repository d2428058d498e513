//! How the translator gets at included files.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use basic2rs_runtime::internal::find_as_dos;

/// Supplies the files that a program names in `$INCLUDE`. The translator reads none itself.
///
/// ```
/// use std::{io, path::{Path, PathBuf}};
///
/// struct Constants;
///
/// impl basic2rs::Loader for Constants {
///     fn load(&mut self, _from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
///         Ok((name.into(), b"CONST RATE = 5".to_vec()))
///     }
/// }
///
/// let source = b"'$INCLUDE: 'RATES.BI'\nPRINT RATE";
/// let translation = basic2rs::translate("pay.bas", source, &basic2rs::Options::new(), &mut Constants);
/// assert!(translation.rust().unwrap().contains("const RATE: i16 = 5;"));
/// ```
pub trait Loader {
    /// The path and bytes of the file that the file `from` calls `name`.
    fn load(&mut self, from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)>;
}

/// Reads included files from beside the file that names them, under any DOS spelling.
///
/// ```
/// let options = basic2rs::Options::new();
/// let translation = basic2rs::translate("hi.bas", b"PRINT 1", &options, &mut basic2rs::FileLoader::new());
/// assert!(translation.diagnostics().is_empty());
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FileLoader {}

impl FileLoader {
    /// A loader of files on disk.
    pub fn new() -> Self {
        Self {}
    }

    /// Reads a source file. Of one too large to convert, it reads only enough to show that.
    pub fn read(path: impl AsRef<Path>) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(super::MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The path of the file that the file `from` calls `name`.
    pub(super) fn locate(from: &Path, name: &str) -> PathBuf {
        let folder = from.parent().unwrap_or(Path::new(""));
        match find_as_dos(folder, name) {
            path if path.exists() || path.extension().is_some() => path,
            _ => find_as_dos(folder, &format!("{name}.bas")),
        }
    }
}

impl Loader for FileLoader {
    fn load(&mut self, from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let path = Self::locate(from, name);
        Self::read(&path).map(|bytes| (path, bytes))
    }
}
