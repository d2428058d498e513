//! Writes a whole file so that a failure leaves the old one, and no reader sees half of the new.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;

/// Has `write` fill a new file, which then takes the place and the permissions of any at `path`.
///
/// A link stays, and the file that it points to is replaced. A device or a pipe is written to.
pub fn replace_file(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return write(&mut File::options().write(true).open(path)?);
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let mut attempt = 0;
    let (temporary, mut file) = loop {
        let temporary = path.with_file_name(format!(".basic2rs-{}-{attempt}", std::process::id()));
        match File::create_new(&temporary) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            file => break (temporary, file?),
        }
    };
    let written =
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions())).and_then(|()| write(&mut file));
    drop(file);
    written.and_then(|()| fs::rename(&temporary, &path)).inspect_err(|_| _ = fs::remove_file(&temporary))
}

/// What would be lost by replacing `path`: `None` if nothing is there, or only a device, a pipe or a folder.
pub fn replaced_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::metadata(path) {
        Ok(old) if old.is_file() => fs::read(path).map(Some),
        Ok(_) => Ok(None),
        Err(_) if path.is_symlink() => Err(io::Error::other("it is a link that leads nowhere")),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}
