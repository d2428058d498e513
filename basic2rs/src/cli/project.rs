//! A Cargo project that needs nothing of basic2rs, because it carries the runtime's source.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use basic2rs::Translation;
use basic2rs::internal::{overflow_checks, printable, products};
use basic2rs_runtime::internal::{LICENCES, MANIFEST, SOURCE};
use heck::ToSnakeCase;

use crate::failure::Failure;
use crate::{output, rustfmt};

/// Names that cargo refuses for an executable, or that would clash with a crate.
const TAKEN_NAMES: [&str; 5] = ["build", "deps", "examples", "incremental", "basic2rs-runtime"];

const RECORDING_START: &[u8] = b"basic2rs recording";

const REPLAY: &str = r#"//! Each test runs the program with the keys, clock and files of a recorded run, and expects the same output.

use std::process::{Command, Stdio};

#[track_caller]
fn replay(recording: &str) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/recordings");
    let run = Command::new(env!("CARGO_BIN_EXE_PACKAGE"))
        .env("BASIC_REPLAY", format!("{folder}/{recording}"))
        .stdin(Stdio::null())
        .output()
        .expect("the program starts");
    let difference = String::from_utf8_lossy(&run.stderr);
    assert!(run.status.success(), "{difference}");
}
"#;

pub struct Project<'a> {
    folder: &'a Path,
    program: &'a Path,
    /// Each test's name, and its recording.
    tests: BTreeMap<String, Vec<u8>>,
}

impl<'a> Project<'a> {
    /// `folder` must be new or empty.
    pub fn new(folder: &'a Path, program: &'a Path, recordings: &[PathBuf]) -> Result<Self, Failure> {
        match fs::read_dir(folder).map(|mut entries| entries.next().is_none()) {
            Ok(false) => return Err(Failure::io("make a project in", folder, "it is not empty")),
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(Failure::io("make a project in", folder, error));
            }
            _ => {}
        }
        let mut tests = BTreeMap::new();
        for path in recordings {
            let bytes = fs::read(path).map_err(|error| Failure::io("read", path, error))?;
            if !bytes.starts_with(RECORDING_START) {
                return Err(Failure::io("make a test of", path, "it is not a recording from `run --record`"));
            }
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let stem =
                stem.replace(|character: char| !character.is_ascii_alphanumeric(), "_").to_snake_case();
            let stem = if stem.is_empty() { "run".into() } else { stem };
            let mut names = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}_{number}")));
            let name = names.find(|name| !tests.contains_key(name)).unwrap_or_default();
            tests.insert(name, bytes);
        }
        Ok(Self { folder, program, tests })
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        let path = self.folder.join(name);
        write_new(&path, bytes.as_ref()).map_err(|error| Failure::io("write", &path, error))
    }

    pub fn create(&self, translation: &Translation) -> Result<(), Failure> {
        let sources = products(translation);
        for (index, (name, text)) in sources.iter().enumerate() {
            self.write(&format!("src/{name}"), if index == 0 { output::sealed(text) } else { text.clone() })?;
        }
        let package = package_name(self.folder);
        self.write(".gitignore", "/target\n")?;
        self.write("rustfmt.toml", rustfmt::SETTINGS)?;
        self.write("README.md", self.readme(&package, sources))?;
        self.write_tests(&package)?;
        self.write("runtime/Cargo.toml", MANIFEST)?;
        self.write(
            "runtime/rustfmt.toml",
            "# This is a copy of a library.\ndisable_all_formatting = true\n",
        )?;
        LICENCES.iter().try_for_each(|(name, text)| self.write(&format!("runtime/{name}"), text))?;
        SOURCE.iter().try_for_each(|(name, text)| self.write(&format!("runtime/src/{name}"), text))?;
        self.write("Cargo.toml", manifest(&package, translation.runtime_features()) + &profiles(translation))
    }

    fn write_tests(&self, package: &str) -> Result<(), Failure> {
        let mut rust = REPLAY.replace("PACKAGE", package);
        for (name, recording) in &self.tests {
            self.write(&format!("tests/recordings/{name}.rec"), recording)?;
            rust += &format!("\n#[test]\nfn replays_{name}() {{\n    replay(\"{name}.rec\");\n}}\n");
        }
        if self.tests.is_empty() { Ok(()) } else { self.write("tests/recordings.rs", rustfmt::format(&rust)) }
    }

    fn readme(&self, package: &str, sources: &[(String, String)]) -> String {
        let program = printable(&self.program.file_name().unwrap_or_default().to_string_lossy(), &[]);
        let modules: String = sources[1..].iter().map(|(name, _)| format!(", `src/{name}`")).collect();
        let tests = match self.tests.is_empty() {
            true => "",
            false => {
                "\n`cargo test` replays the runs in `tests/recordings`, and fails where the program now does something else.\n\
                 To add one, run the program with `BASIC_RECORD=tests/recordings/NAME.rec`, and name it in `tests/recordings.rs`.\n"
            }
        };
        format!(
            "# {package}

This is {program}, converted from BASIC by basic2rs. Run it with `cargo run --release`.
{tests}
| Where | What |
|---|---|
| `src/main.rs`{modules} | The program, with a file for each of the BASIC's. It starts at `fn program`. |
| `runtime` | A copy of the library that has BASIC's statements and functions, under its own licences. `cargo doc -p basic2rs-runtime --open` describes it. |

A table at the end of each file lets an error name its BASIC line. Once you add or remove lines in a file, its errors
name the line of Rust instead.

BASIC's errors and END unwind, so the profiles must keep `panic = \"unwind\"`.
"
        )
    }
}

fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::File::create_new(path)?.write_all(bytes)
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

fn profiles(translation: &Translation) -> String {
    match overflow_checks(translation) {
        None => "",
        Some(true) => "\n# In this BASIC, an integer that overflows is an error.\n[profile.release]\noverflow-checks = true\n",
        Some(false) => "\n# In this BASIC, an integer that overflows wraps round.\n[profile.dev]\noverflow-checks = false\n",
    }
    .into()
}
