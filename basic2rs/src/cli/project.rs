//! A Cargo project that needs nothing of basic2rs, because it carries the runtime's source.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use basic2rs_runtime::internal::{MANIFEST, SOURCE};

use crate::failure::Failure;
use crate::output;

/// Names that cargo refuses for an executable, or that would clash with a crate.
const TAKEN_NAMES: [&str; 5] = ["build", "deps", "examples", "incremental", "basic2rs-runtime"];

/// `folder` must be new or empty.
pub fn create(folder: &Path, rust: &str, features: &[&str]) -> Result<(), Failure> {
    match fs::read_dir(folder).map(|mut entries| entries.next().is_none()) {
        Ok(false) => return Err(Failure::io("make a project in", folder, "it is not empty")),
        Err(error) if error.kind() != ErrorKind::NotFound => {
            return Err(Failure::io("make a project in", folder, error));
        }
        _ => {}
    }
    let write = |name: &str, text: &str| {
        let path = folder.join(name);
        write_new(&path, text).map_err(|error| Failure::io("write", &path, error))
    };
    write("src/main.rs", &output::sealed(rust))?;
    write(".gitignore", "/target\n")?;
    write("runtime/Cargo.toml", MANIFEST)?;
    SOURCE.iter().try_for_each(|(name, text)| write(&format!("runtime/src/{name}"), text))?;
    write("Cargo.toml", &manifest(&package_name(folder), features))
}

fn write_new(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::File::create_new(path)?.write_all(text.as_bytes())
}

fn package_name(folder: &Path) -> String {
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let words: Vec<_> = name
        .split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
        .collect();
    match words.join("-") {
        name if name.is_empty() => "program".into(),
        name if name.starts_with(|first: char| first.is_ascii_digit()) || TAKEN_NAMES.contains(&&*name) => {
            format!("program-{name}")
        }
        name => name,
    }
}

fn manifest(name: &str, features: &[&str]) -> String {
    let features = if features.is_empty() { String::new() } else { format!(", features = {features:?}") };
    format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"

[dependencies]
basic2rs-runtime = {{ path = "runtime"{features} }}

# As a member, the runtime would have cargo look up the crates of features that are not in use.
[workspace]
exclude = ["runtime"]
"#
    )
}
