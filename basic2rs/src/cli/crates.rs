//! Has cargo build the crates that the runtime's features need.

use std::io::{ErrorKind, IsTerminal};
use std::path::Path;
use std::{env, fs};

use basic2rs_runtime::internal::MANIFEST;

use crate::cache::write;
use crate::failure::Failure;
use crate::rustc::Tools;

/// The runtime's default features. Their crates came with this command, so they need no network.
pub const DEFAULT_FEATURES: [&str; 2] = ["locks", "signals"];

fn is_default(feature: &&str) -> bool {
    DEFAULT_FEATURES.contains(feature)
}

/// The features to do without, when `features` cannot all be built.
pub fn dispensable<'a>(features: &[&'a str]) -> Vec<&'a str> {
    let extra = Vec::from_iter(features.iter().copied().filter(|feature| !is_default(feature)));
    match &extra[..] {
        [] => features.into(),
        _ if extra.contains(&"audio") => vec!["audio"],
        _ => extra,
    }
}

/// Builds an empty crate that has the runtime's dependencies, and moves their libraries to `entry`.
/// `version` is what `rustc -vV` prints.
pub fn build(
    features: &[&str],
    tools: Tools,
    version: &str,
    entry: &Path,
    work: &Path,
) -> Result<(), Failure> {
    // As a dependency, it has cargo look up only the crates of the features that are in use.
    let manifest = format!(
        "[package]\nname = \"crates\"\nedition = \"2024\"\n[workspace]\nexclude = [\"runtime\"]\n[dependencies]\n\
         basic2rs-runtime = {{ path = \"runtime\", default-features = false, features = {features:?} }}\n"
    );
    let files = [
        ("Cargo.toml", &*manifest),
        ("src/lib.rs", ""),
        ("runtime/Cargo.toml", MANIFEST),
        ("runtime/src/lib.rs", ""),
    ];
    files.iter().try_for_each(|(name, text)| write(&work.join(name), text))?;
    if !features.iter().all(is_default) || std::io::stderr().is_terminal() {
        eprintln!("note: building the crates for {}; this is done once", features.join(", "));
    }
    let (host, target) = (
        version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap_or_default(),
        work.join("target"),
    );
    let cargo = |flags: &[&str]| {
        // It runs where rustc does, not in `work`, so that rustup chooses the toolchain that it chooses for rustc.
        let mut cargo = tools.cargo();
        cargo.args(["build", "--quiet", "--release", "--target", host]).args(flags);
        cargo.arg("--manifest-path").arg(work.join("Cargo.toml")).arg("--target-dir").arg(&target);
        // The libraries must suit the runtime, whatever the user's settings for their own crates are.
        cargo.env("CARGO_BUILD_BUILD_DIR", &target).env("CARGO_ENCODED_RUSTFLAGS", "");
        cargo.env("CARGO_PROFILE_RELEASE_PANIC", "unwind").env("CARGO_PROFILE_RELEASE_LTO", "off");
        cargo.output().map_err(|error| match error.kind() {
            ErrorKind::NotFound => {
                Failure::Usage("cannot find cargo: install it, or set CARGO to its path".into())
            }
            _ => Failure::io("run", Path::new("cargo"), error),
        })
    };
    let built = cargo(&["--offline"]).and_then(|built| {
        if built.status.success() { Ok(built) } else { cargo(&["--config", "net.retry=1"]) }
    })?;
    if !built.status.success() {
        return Err(Failure::Usage(format!("cargo failed:\n{}", String::from_utf8_lossy(&built.stderr))));
    }
    // Procedural macros are built apart from the libraries.
    for (folder, extension) in [(target.join(host), "rlib"), (target, env::consts::DLL_EXTENSION)] {
        for file in fs::read_dir(folder.join("release/deps")).into_iter().flatten().flatten() {
            let (name, path) = (file.file_name(), file.path());
            if path.extension() == Some(extension.as_ref())
                && !name.to_string_lossy().contains("basic2rs_runtime")
            {
                fs::rename(&path, entry.join(name)).map_err(|error| Failure::io("write", entry, error))?;
            }
        }
    }
    Ok(())
}
