//! Running the Rust compiler.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

use crate::cache;
use crate::failure::Failure;

pub fn command() -> Command {
    let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    command.args(["--edition", "2024", "--cap-lints", "allow"]);
    command
}

/// Runs `command` with `input` on its standard input.
pub fn output(command: &mut Command, input: &str) -> Result<Output, Failure> {
    let run = |command: &mut Command| {
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        // If rustc stops before it has read everything, its own message says why.
        _ = child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    };
    run(command).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Failure::Usage(
            "cannot find rustc, which `run` and `build` need: install Rust, or set RUSTC to its path".into(),
        ),
        _ => Failure::io("run", Path::new(command.get_program()), error),
    })
}

pub fn scratch_folder() -> Result<TempDir, Failure> {
    tempfile::Builder::new()
        .prefix("basic2rs-")
        .tempdir()
        .map_err(|error| Failure::io("make a folder in", &std::env::temp_dir(), error))
}

/// Compiles a converted program against the cached runtime.
pub fn compile(rust: &str, features: &[&str], executable: &Path, debug: bool) -> Result<(), Failure> {
    let (runtime, folder) = (cache::runtime(features)?, scratch_folder()?);
    // rustc names its intermediate files after its output, so builds that run at once each need a folder.
    let built = folder.path().join("program");
    let mut library = std::ffi::OsString::from("basic2rs_runtime=");
    library.push(runtime.library());
    let mut rustc = command();
    rustc
        .args(["-", "--crate-name", "program", "-C", "strip=debuginfo", "--extern"])
        .arg(library)
        .arg("-o")
        .arg(&built);
    if !debug {
        rustc.args(["-C", "opt-level=3", "-C", "codegen-units=1"]);
    }
    let result = output(&mut rustc, rust)?;
    if !result.status.success() {
        let message = String::from_utf8_lossy(&result.stderr);
        let is_about_the_code = message.contains("<anon>");
        return Err(if is_about_the_code {
            Failure::Internal(message.into())
        } else {
            Failure::Usage(format!("rustc failed:\n{message}"))
        });
    }
    // A program that is running cannot be overwritten, but it can be replaced.
    if executable.is_file() {
        _ = std::fs::remove_file(executable);
    }
    std::fs::rename(&built, executable)
        .or_else(|_| std::fs::copy(&built, executable).map(drop))
        .map_err(|error| Failure::io("write", executable, error))
}
