//! Writes Rust and executables so that no reader sees half a file, and nobody's work is lost.
//!
//! The last line of the Rust holds a checksum of the lines above. It cannot be the first, because the
//! table of lines counts them.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use basic2rs_runtime::internal::{replace_file, replaced_bytes};

use crate::cache::STAGING;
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

fn refusal(path: &Path, reason: &str) -> Failure {
    Failure::io(
        "overwrite",
        path,
        format!("{reason}; choose another file with -o, or give --force to replace it"),
    )
}

pub fn write_rust(path: &Path, rust: &str, force: bool) -> Result<(), Failure> {
    let (text, cannot_write) = (sealed(rust), |error| Failure::io("write", path, error));
    let old = match replaced_bytes(path) {
        Err(error) if !force => return Err(cannot_write(error)),
        old => old.ok().flatten().unwrap_or_default(),
    };
    match reason_to_keep(&String::from_utf8_lossy(&old)) {
        Some(reason) if !force => Err(refusal(path, reason)),
        _ if old == text.as_bytes() => Ok(()),
        _ => fs::create_dir_all(path.parent().unwrap_or(path))
            .and_then(|()| replace_file(path, |file| file.write_all(text.as_bytes())))
            .map_err(cannot_write),
    }
}

/// A names file is there to be edited, so none is replaced unasked.
pub fn write_names(path: &Path, text: &str, force: bool) -> Result<(), Failure> {
    let cannot_write = |error| Failure::io("write", path, error);
    if path == Path::new("-") {
        return print(text.as_bytes());
    }
    if !force
        && replaced_bytes(path)
            .map_err(cannot_write)?
            .is_some_and(|old| !old.is_empty() && old != text.as_bytes())
    {
        return Err(refusal(path, "it may hold your names, which --names with that file carries over"));
    }
    replace_file(path, |file| file.write_all(text.as_bytes())).map_err(cannot_write)
}

/// Which files an executable may take the place of, besides one that basic2rs built.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replaces {
    NoOther,
    /// The user named it, and may have made it only to reserve the name.
    Empty,
    Any,
}

/// Whether `bytes` are an executable that was linked with a runtime from the cache, by any release.
///
/// The runtime's panics name its source files, and those were in a folder that only the cache makes.
/// That outlasts `strip`, and is not in a user's own crate that embeds BASIC.
fn is_built_here(bytes: &[u8]) -> bool {
    const FORMATS: [&[u8]; 4] = [b"\x7fELF", b"MZ", b"\xcf\xfa\xed\xfe", b"\xce\xfa\xed\xfe"];
    let is_source_folder = |path: &[u8]| {
        path.strip_prefix(STAGING.as_bytes()).is_some_and(|rest| {
            matches!(rest, [random @ .., b'/' | b'\\', b's', b'r', b'c'] if random.iter().all(u8::is_ascii_alphanumeric))
        })
    };
    FORMATS.iter().any(|format| bytes.starts_with(format))
        && bytes.windows(STAGING.len() + "XXXXXX/src".len()).any(is_source_folder)
}

/// Copies the executable that rustc has `built` to `path`.
pub fn write_executable(built: &Path, path: &Path, replaces: Replaces) -> Result<(), Failure> {
    let cannot_write = |error| Failure::io("write", path, error);
    let read = fs::read(built).and_then(|bytes| Ok((bytes, fs::metadata(built)?.permissions())));
    let (bytes, permissions) = read.map_err(|error| Failure::io("read", built, error))?;
    if replaces != Replaces::Any
        && let Some(old) = replaced_bytes(path).map_err(cannot_write)?
        && !(old == bytes || is_built_here(&old) || old.is_empty() && replaces == Replaces::Empty)
    {
        return Err(refusal(path, "it is not an executable that basic2rs built"));
    }
    let write = |file: &mut fs::File| {
        // A device keeps its own permissions.
        if file.metadata()?.is_file() {
            file.set_permissions(permissions)?;
        }
        file.write_all(&bytes)
    };
    replace_file(path, write).map_err(cannot_write)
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
