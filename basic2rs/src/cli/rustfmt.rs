//! Running rustfmt, so that `cargo fmt` finds nothing to change in a new project.

use std::process::Command;
use std::sync::Once;

use crate::rustc;

/// A project's `rustfmt.toml`. With it, settings from the folders above do not apply.
pub const SETTINGS: &str = "style_edition = \"2024\"\n";
/// rustfmt may change its own output, but seldom twice.
const MOST_RUNS: usize = 4;

fn run(text: &str) -> Option<String> {
    let folder = rustc::scratch_folder().ok()?;
    std::fs::write(folder.path().join("rustfmt.toml"), SETTINGS).ok()?;
    let mut rustfmt = Command::new(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()));
    let output = rustc::output(rustfmt.args(["--edition", "2024"]).current_dir(folder.path()), text).ok()?;
    String::from_utf8(output.stdout).ok().filter(|formatted| output.status.success() && !formatted.is_empty())
}

/// Where rustfmt fails, the text stays as it is.
pub fn format(text: &str) -> String {
    static WARNING: Once = Once::new();
    let mut text = text.to_owned();
    for _ in 0..MOST_RUNS {
        match run(&text) {
            Some(formatted) if formatted == text => break,
            Some(formatted) => text = formatted,
            None => {
                WARNING.call_once(|| {
                    eprintln!("warning: rustfmt did not run; after `cargo fmt`, errors will name lines of Rust and not of BASIC")
                });
                break;
            }
        }
    }
    text
}
