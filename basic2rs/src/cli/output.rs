//! Writes Rust so that no reader sees half a file, and nobody's work is lost.
//!
//! The last line holds a checksum of the lines above. It cannot be the first, because the Rust's
//! table of lines counts them.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use crate::failure::Failure;

const SEAL: &str = "// basic2rs overwrites this file only while it matches this checksum: ";

/// Line ends do not count, since version control may change them.
fn checksum(text: &str) -> String {
    format!("{:08x}", crc32fast::hash(text.replace("\r\n", "\n").as_bytes()))
}

pub fn sealed(rust: &str) -> String {
    format!("{rust}{SEAL}{}\n", checksum(rust))
}

/// Why a file that holds `text` must be kept, if it must.
fn reason_to_keep(text: &str) -> Option<&'static str> {
    match text.rsplit_once(SEAL) {
        _ if text.is_empty() => None,
        Some((rust, sum)) if sum.trim_end() == checksum(rust) => None,
        Some(_) => Some("it has been edited since basic2rs wrote it"),
        None => Some("basic2rs did not write it"),
    }
}

pub fn write_rust(path: &Path, rust: &str, force: bool) -> Result<(), Failure> {
    let (text, cannot_write) = (sealed(rust), |error| Failure::io("write", path, error));
    if path.exists() && !path.is_file() {
        // A device or a pipe has nothing to lose, and must not be replaced.
        return fs::write(path, text).map_err(cannot_write);
    }
    let old = match fs::read(path) {
        Err(error) if error.kind() != ErrorKind::NotFound && !force => return Err(cannot_write(error)),
        old => old.unwrap_or_default(),
    };
    match reason_to_keep(&String::from_utf8_lossy(&old)) {
        Some(reason) if !force => {
            Err(Failure::io("overwrite", path, format!("{reason}; give --force to replace it")))
        }
        _ if old == text.as_bytes() => Ok(()),
        // A link stays, and the file that it points to is replaced.
        _ => replace(&path.canonicalize().unwrap_or_else(|_| path.into()), &text).map_err(cannot_write),
    }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file =
        tempfile::Builder::new().prefix(".basic2rs-").make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A reader that has gone away, such as `head`, is no failure.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::io("write to", Path::new("standard output"), error))
        }
        _ => Ok(()),
    }
}

pub fn require_other_file(source: &Path, output: &Path) -> Result<(), Failure> {
    match (source.canonicalize(), output.canonicalize()) {
        (Ok(source), Ok(output)) if source == output => {
            Err(Failure::io("write", &output, "it is the program itself; choose another file with -o"))
        }
        _ => Ok(()),
    }
}
