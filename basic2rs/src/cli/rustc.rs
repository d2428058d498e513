//! Running the Rust compiler.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

use crate::cache;
use crate::failure::Failure;

/// From this many bytes of Rust on, a program is compiled in several units.
const LARGE_PROGRAM: usize = 1 << 20;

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

/// Whether rustc's `message` says that a library is not as it was written.
pub fn blames_library(message: &str) -> bool {
    let signs =
        ["E0460", "E0463", "E0514", "E0786", "internal compiler error", "compiler unexpectedly panicked"];
    signs.iter().any(|sign| message.contains(sign))
        || message.contains("linking with") && message.contains("rlib")
}

/// `features`, and those that the user has asked for.
fn with_wanted<'a>(features: &[&'a str]) -> Vec<&'a str> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0");
    let wanted = [("BASIC_SCREENSHOT", "graphics"), ("BASIC2RS_AUDIO", "audio")]
        .into_iter()
        .filter(|(variable, _)| is_set(variable));
    let all: std::collections::BTreeSet<_> =
        wanted.map(|(_, feature)| feature).chain(features.iter().copied()).collect();
    all.into_iter().collect()
}

/// Compiles a converted program against the cached runtime.
pub fn compile(rust: &str, features: &[&str], executable: &Path, debug: bool) -> Result<(), Failure> {
    let (features, folder) = (with_wanted(features), scratch_folder()?);
    // rustc names its intermediate files after its output, so builds that run at once each need a folder.
    let built = folder.path().join("program");
    let attempt = |runtime: &cache::Runtime| {
        let mut rustc = command();
        rustc.args(["-", "--crate-name", "program", "-C", "strip=debuginfo", "-o"]).arg(&built);
        runtime.link(&mut rustc);
        if !debug {
            rustc.args(["-C", "opt-level=3"]);
            // One unit gives the quickest code, but a program of many parts would wait too long for it.
            rustc.args([
                "-C",
                if rust.len() < LARGE_PROGRAM { "codegen-units=1" } else { "codegen-units=64" },
            ]);
        }
        output(&mut rustc, rust)
    };
    let runtime = cache::runtime(&features)?;
    let mut result = attempt(&runtime)?;
    if !result.status.success() && blames_library(&String::from_utf8_lossy(&result.stderr)) {
        runtime.discard();
        result = attempt(&cache::runtime(&features)?)?;
    }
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
