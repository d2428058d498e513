//! Under the feature `source`, lists this crate's files for a command that must compile or copy
//! the crate without a checkout.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_SOURCE").is_none() {
        return Ok(());
    }
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=Cargo.toml");
    let mut names = Vec::new();
    list(Path::new("src"), "", &mut names)?;
    names.sort();
    let entry = |name: &String| {
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/src/\", {name:?}))),")
    };
    let licence = |name| fs::read_to_string(name).map(|text| (name, text));
    let code = format!(
        "/// Each file under `src`, with its text.\npub const SOURCE: &[(&str, &str)] = &[{}];\n\
         /// A Cargo.toml for those files that needs no workspace.\npub const MANIFEST: &str = {:?};\n\
         /// The names and texts of their licences.\npub const LICENCES: &[(&str, &str)] = &{:?};\n",
        names.iter().map(entry).collect::<String>(),
        manifest()?,
        [licence("LICENSE-APACHE")?, licence("LICENSE-MIT")?],
    );
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("source.rs"), code)
}

fn list(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            list(&entry.path(), &format!("{name}/"), names)?
        } else {
            names.push(name)
        }
    }
    Ok(())
}

/// A package section of its own, then the features and dependencies as they are written here.
fn manifest() -> io::Result<String> {
    let mut manifest = format!(
        "[package]\nname = \"{}\"\nversion = \"{}\"\nedition = \"2024\"\nlicense = \"{}\"\n\n",
        env!("CARGO_PKG_NAME"),
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_LICENSE"),
    );
    let mut is_kept = false;
    for line in fs::read_to_string("Cargo.toml")?.lines() {
        if line.starts_with('[') {
            is_kept =
                ["[features", "[dependencies", "[target"].iter().any(|section| line.starts_with(section));
        }
        manifest.extend(is_kept.then(|| format!("{line}\n")));
    }
    Ok(manifest)
}
