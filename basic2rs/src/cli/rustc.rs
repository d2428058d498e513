//! Running the Rust compiler.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use basic2rs::Translation;
use basic2rs::internal::overflow_checks;
use tempfile::TempDir;

use crate::cache;
use crate::crates::DEFAULT_FEATURES;
use crate::failure::Failure;

/// From this many bytes of Rust on, a program is compiled in several units.
const LARGE_PROGRAM: usize = 1 << 20;

/// How rustc and cargo are started.
#[derive(Clone, Copy)]
pub struct Tools {
    /// They then run away from the current folder, where a stranger's `rust-toolchain.toml` or
    /// `.cargo/config.toml` could name any program to run in their place.
    pub is_sandboxed: bool,
}

impl Tools {
    pub fn rustc(self) -> Command {
        let mut command = self.command("RUSTC", "rustc");
        command.args(["--edition", "2024", "--cap-lints", "allow"]);
        command
    }

    pub fn cargo(self) -> Command {
        self.command("CARGO", "cargo")
    }

    fn command(self, variable: &str, default: &str) -> Command {
        let program = PathBuf::from(std::env::var_os(variable).unwrap_or_else(|| default.into()));
        if !self.is_sandboxed {
            return Command::new(program);
        }
        let absolute = std::path::absolute(&program).ok().filter(|_| program.components().count() > 1);
        let mut command = Command::new(absolute.unwrap_or(program));
        command.current_dir(std::path::MAIN_SEPARATOR_STR);
        command
    }
}

/// Whether an environment variable that is a switch is on.
pub fn is_set(name: &str) -> bool {
    std::env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0")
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

/// `features`, the default ones, and those that the user has asked for.
fn with_wanted<'a>(features: &[&'a str]) -> Vec<&'a str> {
    let wanted = [("BASIC_SCREENSHOT", "graphics"), ("BASIC2RS_AUDIO", "audio")]
        .into_iter()
        .filter(|(variable, _)| is_set(variable));
    let all: std::collections::BTreeSet<_> =
        wanted.map(|(_, feature)| feature).chain(features.iter().copied()).chain(DEFAULT_FEATURES).collect();
    all.into_iter().collect()
}

/// Where rustc is to write an executable. It names its intermediate files after its output, so builds that
/// run at once each need a `folder`.
pub fn executable_in(folder: &TempDir) -> PathBuf {
    folder.path().join("program").with_extension(std::env::consts::EXE_EXTENSION)
}

/// Compiles a converted program against the cached runtime.
pub fn compile(
    rust: &str,
    translation: &Translation,
    built: &Path,
    tools: Tools,
    debug: bool,
) -> Result<(), Failure> {
    let features = with_wanted(translation.runtime_features());
    let attempt = |runtime: &cache::Runtime| {
        let mut rustc = tools.rustc();
        rustc.args(["-", "--crate-name", "program", "-C", "strip=debuginfo", "-o"]).arg(built);
        runtime.link(&mut rustc);
        rustc.args(overflow_checks(translation).map(|is_on| format!("-Coverflow-checks={is_on}")));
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
    let runtime = cache::runtime(&features, tools)?;
    let mut result = attempt(&runtime)?;
    if !result.status.success() && blames_library(&String::from_utf8_lossy(&result.stderr)) {
        runtime.discard();
        result = attempt(&cache::runtime(&features, tools)?)?;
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
    Ok(())
}
